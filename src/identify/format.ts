// What bytes that were read as 8N1 say about the format that they were sent in.

import { oddOnes } from '../terminal/controls.ts';

export interface Sample {
  readonly bytes: Uint8Array;
  readonly framingErrors: number;
}

export interface Reading {
  readonly format: string;
  /** Without any parity bit. */
  readonly bytes: Uint8Array;
  /** The framing errors that the format does not account for. */
  readonly errors: number;
}

/** A line with a little noise on it still has its parity. */
const NEARLY_ALL = 0.97;
/** Any fewer different bytes could have one parity by chance. */
const LEAST_VARIETY = 8;

export function readFormat({ bytes, framingErrors }: Sample): Reading {
  const share = (test: (byte: number) => boolean): number =>
    bytes.reduce((count, byte) => count + Number(test(byte)), 0) / bytes.length;
  const [odd, high] = [share((byte) => oddOnes(byte) === 1), share((byte) => byte > 0x7f)];
  const sevenBit = (format: string): Reading => ({
    format,
    bytes: bytes.map((byte) => byte & 0x7f),
    errors: framingErrors,
  });
  if (high >= NEARLY_ALL) return sevenBit('7M1');
  if (high > 0 && new Set(bytes).size >= LEAST_VARIETY && Math.max(odd, 1 - odd) >= NEARLY_ALL)
    return sevenBit(odd > 0.5 ? '7O1' : '7E1');
  // A ninth bit falls where the stop bit should be, and is a framing error each time it is 0.
  const expected = { '8N1': 0, '8E1': (1 - odd) * bytes.length, '8O1': odd * bytes.length, '8S1': bytes.length };
  const [best] = Object.entries(expected)
    .map(([format, count]) => ({ format, bytes, errors: Math.abs(framingErrors - count) }))
    .sort((a, b) => a.errors - b.errors);
  return best!;
}
