// MicroTouch (3M) controllers, in tablet format.

import { Framer } from './framer.ts';
import type { Dialogue, Protocol } from './protocol.ts';

const [STATUS, TOUCHING] = [0x80, 0x40];
const REPORT_BYTES = 5;
const MAX = 0x3fff;
/** A reset takes up to two seconds. */
const ANSWER_MS = 2500;

async function obeys(line: Dialogue, command: string, answer = /\x010\r/): Promise<boolean> {
  return (await line.ask([...Buffer.from(`\x01${command}\r`)], answer, ANSWER_MS)) !== undefined;
}

export function microtouch(): Protocol {
  const framer = new Framer(REPORT_BYTES, (frame) => frame.every((byte, i) => byte >= STATUS === (i === 0)));
  return {
    kind: 'touch',
    streamBytes: REPORT_BYTES,
    start: async (line) => (await obeys(line, 'R')) && (await obeys(line, 'FT')) && obeys(line, 'MS'),
    check: (line) => obeys(line, 'OI', /\x01[ -~]+\r/),
    take(byte) {
      const frame = framer.take(byte);
      if (!frame) return [];
      const axis = (at: number): number => (frame[at]! + 128 * frame[at + 1]!) / MAX;
      // Its origin is the bottom left.
      return [{ x: axis(1), y: 1 - axis(3), touching: (frame[0]! & TOUCHING) !== 0 }];
    },
  };
}
