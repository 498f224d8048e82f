// Carroll Touch infrared frames, in the Smart-Frame protocol.

import { fraction } from '../locator.ts';
import { Framer } from './framer.ts';
import type { Dialogue, Protocol } from './protocol.ts';

const [TOUCH, EXIT, END] = [0xfe, 0xfd, 0xff];
/** Every report starts and ends with a byte from here up, and no coordinate is as large. */
const HEADERS = 0xe0;
const [AUTOBAUD, SOFTWARE_RESET, TRANSFER_ON, GET_ERRORS, GET_FRAME_SIZE] = [0x0d, 0x3c, 0x44, 0x32, 0x37];
const [COORDINATES, TRACKING, ADD_EXIT, SCANNING_ON] = [0x23, 0x26, 0x29, 0x2a];
const BREAK_MS = 400;
const ERROR_REPORT = /\xf8[^\xff]+\xff/;
const FRAME_SIZE = /\xf4([\x02-\xdf])([\x02-\xdf])\xff/;

async function sendEach(line: Dialogue, commands: readonly number[], gapMs: number): Promise<void> {
  for (const command of commands) {
    line.send(command);
    await line.pause(gapMs);
  }
}

export function carroll(): Protocol {
  const framer = new Framer(
    4,
    ([header, x, y, end]) => (header === TOUCH || header === EXIT) && x! < HEADERS && y! < HEADERS && end === END,
  );
  /** The commonest frame, until this one has told its size. */
  let max = { x: 78, y: 58 };
  const check = async (line: Dialogue): Promise<boolean> => (await line.ask([GET_ERRORS], ERROR_REPORT)) !== undefined;
  return {
    kind: 'touch',
    async start(line) {
      line.sendBreak(BREAK_MS);
      await line.pause(BREAK_MS + 1000);
      await sendEach(line, [AUTOBAUD, AUTOBAUD, AUTOBAUD, AUTOBAUD, AUTOBAUD, SOFTWARE_RESET], 100);
      await sendEach(line, [TRANSFER_ON], 10);
      if (!(await check(line))) return false;
      const [, across, down] = (await line.ask([GET_FRAME_SIZE], FRAME_SIZE)) ?? [];
      if (!across || !down) return false;
      max = { x: across.charCodeAt(0) - 1, y: down.charCodeAt(0) - 1 };
      // A mode command cancels the exit report, so that is asked for after it.
      await sendEach(line, [COORDINATES, TRACKING, ADD_EXIT, SCANNING_ON], 10);
      return true;
    },
    check,
    take(byte) {
      const frame = framer.take(byte);
      if (!frame) return [];
      const at = { x: fraction(frame[1]!, { min: 0, max: max.x }), y: fraction(frame[2]!, { min: 0, max: max.y }) };
      return [{ ...at, touching: frame[0] === TOUCH }];
    },
  };
}
