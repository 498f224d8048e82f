// `afterglow replay`: feed a file of host bytes, or a recording, to a terminal, and write its last screen.

import { describeScreen } from '../control/describe.ts';
import type { Core } from '../core/core.ts';
import { Bench } from '../core/headless.ts';
import { UsageError } from '../settings/error.ts';
import { Playback } from '../state/playback.ts';
import { isRecording } from '../state/recording.ts';
import { screenText } from '../terminal/screen.ts';
import {
  BENCH_OPTIONS,
  benchArguments,
  inputChunks,
  oneOf,
  readArguments,
  settingsFrom,
  writeOutput,
} from './arguments.ts';

const FORMATS = ['text', 'json', 'png'] as const;

async function format(core: Core, kind: (typeof FORMATS)[number]): Promise<string | Buffer> {
  const screen = core.station.screen();
  if (kind === 'json') return `${JSON.stringify(describeScreen(screen))}\n`;
  if (kind === 'text')
    return screenText(screen)
      .map((line) => `${line.replace(/ +$/, '')}\n`)
      .join('');
  return (await import('../core/panel-png.ts')).panelPng(core);
}

export async function main(args: string[]): Promise<void> {
  const options = { ...BENCH_OPTIONS, format: { type: 'string' }, out: { type: 'string' } } as const;
  const { values, positionals } = readArguments({ args, options, allowPositionals: true });
  const [settings, framing] = benchArguments(values);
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

  const bench = new Bench(settings, framing);
  let playback: Playback | false | undefined;
  for await (const chunk of inputChunks(path)) {
    if (playback === undefined && !isRecording(chunk)) bench.session.terminal.oneRequest?.(true);
    playback ??=
      isRecording(chunk) &&
      new Playback(bench, ({ choices }) =>
        settingsFrom(
          values,
          Object.entries(choices).map(([key, value]) => ({ key, value, source: path })),
        ),
      );
    if (playback) playback.take(chunk);
    else bench.play(chunk);
  }
  if (playback) playback.end();
  else bench.session.terminal.oneRequest?.(false);
  writeOutput(out, await format(bench.core, kind));
}
