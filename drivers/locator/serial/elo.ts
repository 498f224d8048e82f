// Elo controllers, in the SmartSet protocol.

import { fraction } from '../locator.ts';
import { Framer } from './framer.ts';
import type { Dialogue, Protocol } from './protocol.ts';

const [LEAD, TOUCH, MODE, ASK_IDENTITY] = [0x55, 0x54, 0x4d, 0x69];
const [FIRST, STREAM, RELEASE] = [1, 2, 4];
const REPORT_BYTES = 10;
const RANGE = { min: 96, max: 4000 };
const ACKNOWLEDGED = /UA[^]{8}/;

const checksum = (packet: Iterable<number>): number => [...packet].reduce((sum, byte) => sum + byte, 0xaa) & 0xff;

function command(letter: number, ...data: number[]): number[] {
  const packet = [LEAD, letter, ...data, 0, 0, 0, 0, 0, 0, 0].slice(0, 9);
  return [...packet, checksum(packet)];
}

/** One in 256 windows passes the checksum by chance, so the status and the top of Z must make sense too. */
function isTouch(frame: Buffer): boolean {
  const sensible = [FIRST, STREAM, RELEASE].includes(frame[2]! & 7) && frame[8] === 0;
  return frame[0] === LEAD && frame[1] === TOUCH && sensible && frame[9] === checksum(frame.subarray(0, 9));
}

export function elo(): Protocol {
  const framer = new Framer(REPORT_BYTES, isTouch);
  const check = async (line: Dialogue): Promise<boolean> =>
    (await line.ask(command(ASK_IDENTITY), ACKNOWLEDGED)) !== undefined;
  return {
    kind: 'touch',
    streamBytes: REPORT_BYTES,
    start: async (line) =>
      (await check(line)) && (await line.ask(command(MODE, 0, FIRST | STREAM | RELEASE), ACKNOWLEDGED)) !== undefined,
    check,
    take(byte) {
      const frame = framer.take(byte);
      if (!frame) return [];
      const status = frame[2]! & 7;
      const at = { x: fraction(frame.readInt16LE(3), RANGE), y: fraction(frame.readInt16LE(5), RANGE) };
      return [{ ...at, touching: status !== RELEASE, pressure: frame[7]!, fresh: status === FIRST }];
    },
  };
}
