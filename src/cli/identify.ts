// `afterglow identify`: which terminal some host traffic is meant for, and at what speed it comes.

import { readFormat } from '../identify/format.ts';
import { identifyHost } from '../identify/host.ts';
import type { LineDetection } from '../identify/line.ts';
import { MAX_SAMPLE_BYTES, rankTerminals } from '../identify/rank.ts';
import { UsageError } from '../settings/error.ts';
import { wholeNumber } from '../settings/parsing.ts';
import { isRecording, RecordingReader } from '../state/recording.ts';
import { inputChunks, readArguments, settingsFrom, TEXT } from './arguments.ts';

async function sampleOf(path: string): Promise<Uint8Array> {
  let sample: Uint8Array = new Uint8Array();
  let reader: RecordingReader | false | undefined;
  for await (const chunk of inputChunks(path)) {
    reader ??= isRecording(chunk) && new RecordingReader();
    const parts = reader
      ? [...reader.take(chunk)].flatMap(({ kind, bytes }) => (kind === 'received' ? [bytes] : []))
      : [chunk];
    sample = Buffer.concat([sample, ...parts]).subarray(0, MAX_SAMPLE_BYTES);
    if (sample.length === MAX_SAMPLE_BYTES) break;
  }
  return sample;
}

function report({ line, ranking, heard }: LineDetection, format = line?.format): string[] {
  const rows = (ranking?.candidates ?? []).map(
    ({ name, score, typical, unrecognised }) =>
      `  ${name.padEnd(11)} score ${Math.round(score)}: ${typical} typical commands${unrecognised === undefined ? '' : `, ${unrecognised} unrecognised`}`,
  );
  const wire = [line && `${line.baudRate} baud`, format].filter(Boolean).join(' ');
  return [
    ranking?.terminal ?? 'unknown',
    heard.length === 0 ? 'Nothing that made sense was heard.' : `${heard.length} bytes, read as ${wire}`,
    ...rows,
  ];
}

export async function main(args: string[]): Promise<void> {
  const options = {
    host: TEXT,
    seconds: { type: 'string', default: '10' },
    'send-enter': { type: 'boolean', default: false },
  } as const;
  const { values, positionals } = readArguments({ args, options, allowPositionals: true });
  if (positionals.length + Number(values.host !== undefined) !== 1)
    throw new UsageError('identify takes one FILE, or --host HOST');
  const seconds = wholeNumber(values.seconds, '--seconds', { min: 1, max: 86400 });
  const found =
    values.host === undefined
      ? await sampleOf(positionals[0]!)
      : await identifyHost(
          settingsFrom({ host: values.host }).general.host,
          { prompt: values['send-enter'], signal: new AbortController().signal, progress: () => undefined },
          1000 * seconds,
        );
  if (!(found instanceof Uint8Array)) return console.log(report(found).join('\n'));
  const reading = readFormat({ bytes: found, framingErrors: 0 });
  console.log(report({ heard: found, ranking: rankTerminals(reading) }, reading.format).join('\n'));
}
