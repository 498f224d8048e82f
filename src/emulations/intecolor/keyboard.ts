// What each key of a PC keyboard sends. Shift, Ctrl and Alt stand for SHIFT, CONTROL and COMMAND.

import { BS, CR, DEL, EM, ESC, FF, FS, HT, LF, SUB, VT } from '../../terminal/controls.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import { numbered, sameOnPc } from '../../terminal/key-legends.ts';
import { sendCodes, sendFunctionKey } from './function-keys.ts';
import { locatorKey } from './locator.ts';
import type { Command, Machine } from './machine.ts';
import { KEYS_A_LEVEL } from './programmed-keys.ts';
import type { Settings } from './settings.ts';

export const keyLegends = {
  ...sameOnPc(numbered('F', 1, 15)),
  F0: 'F16',
  Home: 'Home',
  'Erase Page': 'PageUp',
  'Erase Line': 'PageDown',
  'Insert Char': 'Insert',
  'Delete Char': 'Delete',
  'Keypad =': 'NumpadEnter',
  'Keypad x': 'NumpadMultiply',
  Break: 'Pause',
  'Print Screen': 'PrintScreen',
};

const NAMED_KEYS: Record<string, number[]> = {
  Enter: [CR],
  Tab: [HT],
  Escape: [ESC],
  Home: [BS],
  ArrowUp: [FS],
  ArrowDown: [LF],
  ArrowLeft: [SUB],
  ArrowRight: [EM],
  PageUp: [FF],
  PageDown: [VT],
  Insert: [ESC, 'Q'.charCodeAt(0)],
  Delete: [DEL],
  NumpadEnter: ['='.charCodeAt(0)],
  Pause: ['#'.charCodeAt(0)],
};

/** With Scroll Lock on, the key that each keypad key stands for. The rest, but for `*` and Enter, do nothing. */
const SCROLL_LOCKED: Record<string, string> = {
  Numpad0: 'Insert',
  Numpad2: 'ArrowDown',
  Numpad3: 'PageDown',
  Numpad4: 'ArrowLeft',
  Numpad6: 'ArrowRight',
  Numpad7: 'Home',
  Numpad8: 'ArrowUp',
  Numpad9: 'PageUp',
  NumpadDecimal: 'Delete',
  NumpadMultiply: 'NumpadMultiply',
  NumpadEnter: 'NumpadEnter',
};

/** The code of F0 at each level: plain, SHIFT, CONTROL and COMMAND. F1 to F15 follow it. */
const FUNCTION_KEY_CODES = [240, 208, 192, 224];

function functionKey(isc: Machine, onPc: number, { shift, ctrl, alt }: KeyEvent): void {
  const level = alt ? 3 : 2 * Number(ctrl) + Number(shift);
  // No PC has an F0, so F16 stands for it.
  const number = onPc % KEYS_A_LEVEL;
  if (onPc <= KEYS_A_LEVEL) sendFunctionKey(isc, level * KEYS_A_LEVEL + number, FUNCTION_KEY_CODES[level]! + number);
}

function characterKey({ text, shift, ctrl, alt }: KeyEvent): number[] {
  const code = text.charCodeAt(0);
  if (!(code <= DEL)) return [];
  if (!ctrl && !alt) return [code];
  // COMMAND is CONTROL with SHIFT, which on the terminal's own digit and sign keys flips bit 4.
  if (alt && text >= ',' && text <= ';') return [code ^ 0x90];
  if (code < 0x40) return [code | 0x80];
  // A PC needs Shift to type these three at all, so with Ctrl it does not make COMMAND.
  const command = alt || (shift && !'@^_'.includes(text));
  return [(code & 0x1f) | (command ? 0x80 : 0)];
}

function finishAltCode(isc: Machine): void {
  const { keyboard } = isc.state;
  const digits = keyboard.altDigits;
  keyboard.altDigits = '';
  if (digits !== '' && Number(digits) <= 0xff) sendCodes(isc, [Number(digits)]);
}

/** With Num Lock on, Alt and keypad digits spell any code. It goes at the third digit, or when Alt is let go. */
function altCodeKey(isc: Machine, { action, code, alt, text }: KeyEvent): boolean {
  const { keyboard } = isc.state;
  const digit = alt && keyboard.numLock && !keyboard.scrollLock && /^Numpad\d$/.test(code);
  if (digit && action === 'down') keyboard.altDigits += text;
  if (digit ? keyboard.altDigits.length === 3 : action === 'down' || (code.startsWith('Alt') && action === 'up'))
    finishAltCode(isc);
  return digit;
}

/** Keys that work the terminal itself, even while the keyboard is locked. */
function localKey({ state, settings, ports }: Machine, { action, code, ctrl, shift, alt }: KeyEvent): boolean {
  if (code === 'NumLock' || code === 'ScrollLock') {
    const lock = code === 'NumLock' ? 'numLock' : 'scrollLock';
    if (action === 'down') state.keyboard[lock] = !state.keyboard[lock];
    return true;
  }
  if (code === 'PrintScreen') {
    if (action === 'down') ports.printer?.dump();
    return true;
  }
  // The set-up key gets here only while the host has locked set-up.
  if (code === 'Escape' && alt) return true;
  if (!settings.hold_screen || !ctrl || shift || alt || (code !== 'KeyS' && code !== 'KeyQ')) return false;
  state.held = code === 'KeyS';
  return true;
}

export function pressKey(isc: Machine, event: KeyEvent): void {
  const { state, settings } = isc;
  if (altCodeKey(isc, event) || event.action === 'up' || localKey(isc, event) || state.keyboard.locked) return;
  const code = state.keyboard.scrollLock && event.code.startsWith('Numpad') ? SCROLL_LOCKED[event.code] : event.code;
  if (code === undefined || locatorKey(isc, { ...event, code })) return;
  if (code === 'Pause' && settings.break_key === 'line-break') isc.ports.sendBreak();
  else if (code === 'Backspace') sendCodes(isc, [event.shift ? DEL : settings.backspace === 'ctrl-z' ? SUB : BS]);
  else if (/^F\d+$/.test(code)) functionKey(isc, Number(code.slice(1)), event);
  else sendCodes(isc, NAMED_KEYS[code] ?? characterKey(event));
}

const duplex = (syntax: string, name: string, value: Settings['duplex']): Command => ({
  mnemonic: syntax,
  syntax,
  name,
  run: ({ state }) => (state.duplex = value),
});

export const keyboardCommands: Command[] = [
  duplex('ESC F', 'Full duplex: keys go to the host', 'full'),
  duplex('ESC H', 'Half duplex: keys go to the host and the screen', 'half'),
  duplex('ESC L', 'Local: keys go to the screen', 'local'),
];
