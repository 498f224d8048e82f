// The control protocol's framing: one JSON request a line in, one JSON reply a line out, in order.

import type { Writable } from 'node:stream';
import { LF } from '../terminal/controls.ts';

export const MAX_REQUEST_BYTES = 16 << 20;

const TOO_LONG = Symbol();

/** A line past the limit is reported as soon as it gets there, and the rest of it is skipped, not stored. */
async function* lines(input: AsyncIterable<Buffer>): AsyncGenerator<string | typeof TOO_LONG> {
  let parts: Buffer[] = [];
  let length = 0;
  for await (const chunk of input) {
    for (let start = 0; start < chunk.length;) {
      const newline = chunk.indexOf(LF, start);
      const end = newline < 0 ? chunk.length : newline;
      const wasWithin = length <= MAX_REQUEST_BYTES;
      length += end - start;
      if (length <= MAX_REQUEST_BYTES) parts.push(chunk.subarray(start, end));
      else if (wasWithin) {
        parts = [];
        yield TOO_LONG;
      }
      start = end + 1;
      if (newline < 0) continue;
      yield Buffer.concat(parts).toString();
      parts = [];
      length = 0;
    }
  }
  yield Buffer.concat(parts).toString();
}

/**
 * Resolves at the end of the input.
 * @param extra What every reply adds, errors included.
 */
export async function serve(
  input: AsyncIterable<Buffer>,
  output: Writable,
  answer: (line: string) => Promise<object>,
  extra: () => object = () => ({}),
): Promise<void> {
  for await (const line of lines(input)) {
    // Trimming also takes a byte-order mark and the CR of a CRLF.
    const request = line === TOO_LONG ? line : line.trim();
    if (request === '') continue;
    const reply =
      request === TOO_LONG ? { error: `a request may have at most ${MAX_REQUEST_BYTES} bytes` } : await answer(request);
    await new Promise<void>((resolve, reject) => {
      output.write(`${JSON.stringify({ ...reply, ...extra() })}\n`, (error) => (error ? reject(error) : resolve()));
    });
  }
}
