// The general operations: the keyboard lock, function keys, the message line, the bell and the shifts.

import { chars, ESC, SOH, SP, STX } from '../../terminal/controls.ts';
import { abandonRead } from './abandoned-line.ts';
import { attributeCell } from './codes.ts';
import { type Args, type Command, commandError } from './command.ts';
import type { Machine } from './machine.ts';
import { modified, pageText } from './reads.ts';
import { pageAndCursor } from './reports.ts';
import { stopTiming } from './response-time.ts';
import { reply, sendBlock } from './transmit.ts';

const MESSAGE_CELLS = 64;
const MAX_ENTER_KEY = 8;
const DELAY_MS = 1000;

export function sendFunctionKey(t: Machine, keycode: string): void {
  const { state } = t;
  const place = pageAndCursor(t, state.displayedPage);
  state.lock = 'locked';
  abandonRead(t);
  if (!t.inBlockMode) return reply(t, keycode + place.slice(1));
  if (!state.pfKey) return sendBlock(t, { opener: SOH, body: keycode + place }, true);
  const form = state.displayedPage === 0 ? t.selected : t.displayed;
  const fields = pageText(t, form, 0, form.size - 1, modified);
  sendBlock(t, { opener: STX, body: keycode + place + fields, pfKey: true }, true);
}

function writeMessage({ state }: Machine, _: Args, text: string): void {
  state.message = [];
  for (let at = 0; at < text.length && state.message.length < MESSAGE_CELLS; at++) {
    const code = text.charCodeAt(at);
    if (code === ESC && text[++at] === '6') state.message.push(attributeCell(text.charCodeAt(++at)));
    else if ((code & 0x7f) >= SP) state.message.push(code);
  }
}

function unlock(t: Machine): void {
  t.state.lock = null;
  t.state.keyboardLatch = false;
  stopTiming(t, 'unlock');
}

/** -1 if the count is out of range. */
function enterKeyLength(data: string): number {
  const count = data.charCodeAt(0) - SP;
  return count >= 0 && count <= MAX_ENTER_KEY ? count : -1;
}

const factoryTest = (mnemonic: string, letter: string, name: string): Command => ({
  mnemonic,
  syntax: `ESC ${letter}`,
  name: `${name}: for the factory, and ignored`,
  run: () => undefined,
});

/** The manual lists it among the commands that are no error, and says no more. The line monitor still shows it. */
export const timerCommand: Command = {
  mnemonic: 'TIMER',
  syntax: 'ESC k',
  name: 'Set PC timer: undescribed, and passed over',
  run: (t) => t.ports.unrecognised('ESC k'),
};

export const generalCommands: Command[] = [
  { mnemonic: 'BEL', syntax: 'BEL', name: 'Bell', run: (t) => t.bell() },
  { mnemonic: 'SO', syntax: 'SO', name: 'Shift out to G1', effort: 0, run: (t) => (t.state.shifted = true) },
  { mnemonic: 'SI', syntax: 'SI', name: 'Shift in to G0', effort: 0, run: (t) => (t.state.shifted = false) },
  {
    mnemonic: 'DLY',
    syntax: 'ESC @',
    name: 'Delay one second',
    run: (t) => Object.assign(t.state, { waitingFor: 'delay', delayMs: DELAY_MS }),
  },
  { mnemonic: 'UNLK', syntax: 'ESC b', name: 'Unlock keyboard', run: unlock },
  { mnemonic: 'LOCK', syntax: 'ESC c', name: 'Lock keyboard', run: (t) => (t.state.lock = 'locked') },
  {
    mnemonic: 'SFK',
    syntax: 'ESC d keycode',
    name: 'Simulate function key',
    run: (t, args) => sendFunctionKey(t, chars(args[0]!)),
  },
  { mnemonic: 'MSG', syntax: 'ESC o text CR', name: 'Write to message field', data: 'shown', run: writeMessage },
  {
    mnemonic: 'DEK',
    syntax: 'ESC u count text',
    name: 'Define Enter key function',
    data: 'raw',
    length: (_, data) => 1 + Math.max(enterKeyLength(data), 0),
    run(t, _, data) {
      if (enterKeyLength(data) < 0) commandError(t, 'ESC u');
      else t.state.enterKey = data.slice(1).replace(/[\0\x05]/g, '');
    },
  },
  factoryTest('TEST', 'z', 'Execute self test'),
  factoryTest('RIR', 'Y', 'Read IR data'),
  factoryTest('WIR', 'Z', 'Write IR data'),
];
