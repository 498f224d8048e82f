// Finds a line's speed by listening at one after another until what arrives makes sense.

import type { Detection, DetectionOptions } from '../ui/set-up/api.ts';
import { readFormat, type Reading, type Sample } from './format.ts';
import { MAX_SAMPLE_BYTES, type Ranking, rankTerminals } from './rank.ts';

/** The likeliest first. */
export const RATES = [9600, 19200, 4800, 2400, 1200, 38400, 300, 57600, 115200, 600, 7200, 1800, 150, 110];
export const WINDOW_MS = 500;
/** At one speed, once something has been heard. */
const MAX_WINDOWS = 8;
const ENOUGH_BYTES = 400;
const LEAST_TEXT = 12;
const MAX_ERROR_SHARE = 0.05;
/** One for each time round the speeds: a carriage return with its top bit clear and set, which suit every parity. */
const PROMPTS = [0x0d, 0x8d];
/** What text is made of. Bytes read at a wrong speed are often letters too, but seldom such runs of them. */
const WORDING = /(?<![A-Za-z])(?:[A-Z]?[a-z]*[aeiou][a-z]*|[A-Z]*[AEIOU][A-Z]*|\d+)[ :.,\r\n]+| {2,}|\r\n/g;

/** With the speed that it was really read at, since a device server may keep its own. */
type Heard = Sample & { readonly baudRate?: number | undefined };

/** Reads 8N1 at a speed for a while, having first sent any prompt. It gives nothing if the port lacks that speed. */
export type Listen = (baudRate: number, ms: number, prompt?: number) => Promise<Heard | undefined>;

export interface LineDetection extends Detection {
  readonly ranking?: Ranking;
}

function isText({ bytes }: Reading): boolean {
  const wording = Buffer.from(bytes).toString('latin1').match(WORDING)?.join('') ?? '';
  return wording.length >= Math.max(LEAST_TEXT, bytes.length / 2) && new Set(wording).size >= 8;
}

/** Nothing, unless the sample makes sense. */
export function judge(baudRate: number, sample: Sample): LineDetection | undefined {
  const reading = readFormat({ ...sample, bytes: sample.bytes.subarray(0, MAX_SAMPLE_BYTES) });
  // Listening may have begun in the middle of a byte.
  if (reading.errors > 2 + MAX_ERROR_SHARE * reading.bytes.length) return undefined;
  const ranking = rankTerminals(reading);
  if (ranking.terminal === undefined && !isText(reading)) return undefined;
  return { line: { baudRate, format: reading.format }, terminal: ranking.terminal, heard: reading.bytes, ranking };
}

const joined = (a: Sample, b: Sample): Sample => ({
  bytes: Buffer.concat([a.bytes, b.bytes]),
  framingErrors: a.framingErrors + b.framingErrors,
});

/** Silence says nothing about the speed, so it is waited out, unless a prompt has gone unanswered. */
async function tryRate(
  listen: Listen,
  rate: number,
  prompt: number | undefined,
  { signal, progress }: DetectionOptions,
): Promise<LineDetection | undefined> {
  let sample: Sample = { bytes: new Uint8Array(), framingErrors: 0 };
  let found: LineDetection | undefined;
  for (let windows = 0; windows < MAX_WINDOWS && !signal.aborted;) {
    progress(`Trying ${rate} baud: ${sample.bytes.length} bytes so far.`);
    const more = await listen(rate, WINDOW_MS, windows % 2 === 0 && !found ? prompt : undefined);
    if (!more) break;
    sample = joined(sample, more);
    if (prompt !== undefined || sample.bytes.length > 0) windows++;
    if (more.bytes.length > 0) found = judge(more.baudRate ?? rate, sample) ?? found;
    // Once it makes sense, the rest of the host's screen is worth hearing, to show when the terminal is on the line.
    const over = found
      ? more.bytes.length === 0
      : sample.bytes.length >= ENOUGH_BYTES || (sample.bytes.length === 0 && windows > 1);
    if (over) break;
  }
  return found;
}

export async function detectLine(listen: Listen, options: DetectionOptions, rates = RATES): Promise<LineDetection> {
  for (const prompt of PROMPTS) {
    for (const rate of rates) {
      const found = await tryRate(listen, rate, options.prompt ? prompt : undefined, options);
      if (found) return found;
    }
  }
  return { heard: new Uint8Array() };
}
