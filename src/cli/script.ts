// `afterglow script`: the control protocol on standard input and output, with the caller playing the host.

import { systemResources } from '../appliance/resources.ts';
import { Controller } from '../control/controller.ts';
import { serve } from '../control/serve.ts';
import { Headless } from '../core/headless.ts';
import { output as standard } from '../state/log.ts';
import { HEADLESS_OPTIONS, headlessArguments, readArguments } from './arguments.ts';

/** Of each kind, in one reply. A few bytes can ask for a whole page, so a request's own limit is not enough. */
const MAX_OUTPUT_BYTES = 32 << 20;

export async function main(args: string[]): Promise<void> {
  const [settings, framing] = headlessArguments(readArguments({ args, options: HEADLESS_OPTIONS }).values);
  const fresh = (): Record<string, string> => ({
    sent: '',
    printed: '',
    ...(settings.general.second_host && { sent_second: '' }),
  });
  let output = fresh();
  const collect = (kind: string, bytes: Uint8Array): void => {
    const sofar = output[kind] ?? '';
    if (sofar.length < MAX_OUTPUT_BYTES) output[kind] = sofar + Buffer.from(bytes).toString('latin1');
    else output.error = `"${kind}" was cut short after ${MAX_OUTPUT_BYTES} bytes: send less in one request`;
  };
  const takeOutput = (): object => {
    const taken = output;
    output = fresh();
    return taken;
  };
  const headless = new Headless(settings, framing, systemResources(), {
    sent: (bytes, line) => collect(line === 0 ? 'sent' : 'sent_second', bytes),
    printed: (bytes) => collect('printed', bytes),
    full: () => output.printed!.length >= MAX_OUTPUT_BYTES,
  });
  const controller = new Controller(headless.core, headless);
  await serve(process.stdin, standard('stdout'), (line) => controller.answer(line), takeOutput);
}
