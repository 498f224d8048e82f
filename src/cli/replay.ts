// `afterglow replay`: feed a file of host bytes, or a recording, to a terminal, and write its last screen.

import { systemResources } from '../appliance/resources.ts';
import { describeScreen } from '../control/describe.ts';
import type { Core } from '../core/core.ts';
import { Headless } from '../core/headless.ts';
import { UsageError } from '../settings/error.ts';
import { Playback } from '../state/playback.ts';
import { isRecording } from '../state/recording.ts';
import { screenText } from '../terminal/screen.ts';
import {
  HEADLESS_OPTIONS,
  headlessArguments,
  inputChunks,
  oneOf,
  readArguments,
  settingsFrom,
  writeOutput,
} from './arguments.ts';

const FORMATS = ['text', 'json', 'png'] as const;

async function format(core: Core, kind: (typeof FORMATS)[number]): Promise<string | Buffer> {
  const screen = core.ui.screen();
  if (kind === 'json') return `${JSON.stringify(describeScreen(screen))}\n`;
  if (kind === 'text')
    return screenText(screen)
      .map((line) => `${line.replace(/ +$/, '')}\n`)
      .join('');
  return (await import('../core/panel-png.ts')).panelPng(core);
}

export async function main(args: string[]): Promise<void> {
  const options = { ...HEADLESS_OPTIONS, format: { type: 'string' }, out: { type: 'string' } } as const;
  const { values, positionals } = readArguments({ args, options, allowPositionals: true });
  const [settings, framing] = headlessArguments(values);
  const { out } = values;
  const kind = oneOf(
    '--format',
    values.format ?? FORMATS.find((name) => out?.toLowerCase().endsWith(`.${name}`)) ?? 'text',
    FORMATS,
  );
  const [path, ...surplus] = positionals;
  if (path === undefined || surplus.length > 0) throw new UsageError('replay takes one FILE, or - for standard input');
  if (kind === 'png' && out === undefined && process.stdout.isTTY)
    throw new UsageError('--format png needs --out FILE, or a pipe');

  const headless = new Headless(settings, framing, systemResources());
  let playback: Playback | false | undefined;
  for await (const chunk of inputChunks(path)) {
    if (playback === undefined && !isRecording(chunk)) headless.session.oneRequest(true);
    playback ??=
      isRecording(chunk) &&
      new Playback(headless, ({ choices }) =>
        settingsFrom(
          values,
          Object.entries(choices).map(([key, value]) => ({ key, value, source: path })),
        ),
      );
    if (playback) playback.take(chunk);
    else headless.play(chunk);
  }
  if (playback) playback.end();
  else headless.session.oneRequest(false);
  writeOutput(out, await format(headless.core, kind));
}
