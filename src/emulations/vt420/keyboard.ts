// What each key of a PC keyboard sends.

import { CHARSETS } from '../../terminal/dec-character-sets.ts';
import { outsideAscii } from '../../terminal/glyphs.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import { PC_CODE_TABLES } from '../../terminal/pc-code-tables.ts';
import { encodeCharacter } from './charsets.ts';
import { encode, KEYBOARDS } from './code-tables.ts';
import { composeKey } from './compose.ts';
import { withKeyOptions } from './key-options.ts';
import { isModifier, positionReport } from './key-position.ts';
import type { Machine } from './machine.ts';
import { scanCodes } from './scan-codes.ts';
import { ALT_OFFSET, FUNCTION_KEY_NUMBERS, userKeyName } from './user-keys.ts';

const ARROWS: Record<string, string> = { ArrowUp: 'A', ArrowDown: 'B', ArrowRight: 'C', ArrowLeft: 'D' };
const EDITING_KEYS: Record<string, number> = { Home: 1, Insert: 2, Delete: 3, End: 4, PageUp: 5, PageDown: 6 };
const PF_KEYS: Record<string, string> = { NumLock: 'P', NumpadDivide: 'Q', NumpadMultiply: 'R', NumpadSubtract: 'S' };
/** By position, because the keyboard's own layout and Num Lock have no say on a DEC keypad. */
const KEYPAD_SIGNS: Record<string, string> = {
  NumpadDecimal: '.',
  NumpadComma: ',',
  NumpadAdd: '+',
  NumpadSubtract: '-',
  NumpadMultiply: '*',
  NumpadDivide: '/',
};
/** What F11, F12 and F13 send where function keys do not exist. */
const VT100_FUNCTION_KEYS: Record<number, string> = { 23: '\x1b', 24: '\b', 25: '\n' };
/** Keys that make a control with Ctrl although their character is outside `@` to `_`. */
const CONTROL_KEYS: Record<string, number> = {
  ' ': 0,
  2: 0,
  3: 27,
  4: 28,
  5: 29,
  6: 30,
  '`': 30,
  '~': 30,
  7: 31,
  '/': 31,
  '?': 31,
  8: 127,
};
const NEVER_REPEAT = new Set(['Enter', 'NumLock', 'ContextMenu']);
/** In the PC layout with Num Lock off, the key that each keypad key stands for. */
const UNLOCKED_KEYPAD: Record<string, string> = {
  Numpad0: 'Insert',
  Numpad1: 'End',
  Numpad2: 'ArrowDown',
  Numpad3: 'PageDown',
  Numpad4: 'ArrowLeft',
  Numpad5: '',
  Numpad6: 'ArrowRight',
  Numpad7: 'Home',
  Numpad8: 'ArrowUp',
  Numpad9: 'PageUp',
  NumpadDecimal: 'Delete',
};

function returnKey(vt: Machine): string {
  return vt.state.modes.newLine ? '\r\n' : '\r';
}

function userKeyFor({ state }: Machine, place: number, { alt, shift }: KeyEvent): string | undefined {
  return state.keyboard.userKeys[userKeyName(place, alt, shift)];
}

function pfKey(vt: Machine, final: string): string {
  return (vt.state.modes.ansi ? vt.c1('SS3') : '\x1b') + final;
}

function sendsPfKeys({ settings, chassis }: Machine): boolean {
  return settings.f1_to_f4 === 'auto' ? chassis.unixHost() : settings.f1_to_f4 === 'pf-keys';
}

function functionKey(vt: Machine, place: number, event: KeyEvent): string {
  const number = FUNCTION_KEY_NUMBERS[event.alt ? place + ALT_OFFSET : place];
  if (number === undefined) return '';
  const userKey = vt.vt400 ? userKeyFor(vt, place, event) : undefined;
  const pf = !event.alt && !event.shift && sendsPfKeys(vt) ? Object.values(PF_KEYS)[place] : undefined;
  if (userKey !== undefined) return userKey;
  if (pf) return pfKey(vt, pf);
  if (!vt.vt400) return VT100_FUNCTION_KEYS[number] ?? '';
  return `${vt.c1('CSI')}${number}${event.shift ? ';2' : ''}~`;
}

function editingKey(vt: Machine, code: string): string {
  const pcLayout = vt.settings.key_layout === 'pc';
  if ((pcLayout || vt.family < 62) && code === 'Delete') return '\x7f';
  return vt.vt400 ? vt.c1('CSI') + (pcLayout && code === 'Home' ? 'H' : `${EDITING_KEYS[code]!}~`) : '';
}

function keypadKey(vt: Machine, event: KeyEvent): string {
  const { code, alt } = event;
  const text = alt && code === 'NumpadAdd' ? ',' : (KEYPAD_SIGNS[code] ?? /^Numpad(\d)$/.exec(code)?.[1] ?? '');
  const { ansi, applicationKeypad } = vt.state.modes;
  if (vt.settings.key_layout === 'pc' && !applicationKeypad && code !== 'NumpadEnter') {
    const other = vt.state.keyboard.numLock ? undefined : UNLOCKED_KEYPAD[code];
    return other === undefined ? text : codeFor(vt, { ...event, code: other, text: '' });
  }
  const pf = alt && code === 'NumpadSubtract' ? undefined : PF_KEYS[code];
  if (pf) return pfKey(vt, pf);
  if (!applicationKeypad) return code === 'NumpadEnter' ? returnKey(vt) : text;
  // Each application code is the key's own character moved up by 0x40. Plus stands where DEC has the comma.
  const character = code === 'NumpadEnter' ? '\r' : code === 'NumpadAdd' ? ',' : text;
  if (character === '') return '';
  return (ansi ? vt.c1('SS3') : '\x1b?') + String.fromCharCode(character.charCodeAt(0) + 0x40);
}

function orBell(vt: Machine, byte: string | undefined): string {
  if (byte === undefined) vt.chassis.bell();
  return byte ?? '';
}

/** A national letter's key sends the ASCII character whose place the letter has in the national set. */
function dataProcessingCode({ state, settings }: Machine, text: string): string | undefined {
  return state.modes.dataProcessingKeys ? encode(text, KEYBOARDS[settings.keyboard][1], null) : undefined;
}

/** The keyboard language's own characters, and then the rest of the set that the keyboard can send from. */
export function nationalCharacters(vt: Machine): string {
  const { pcSet, preferredSet } = vt.state;
  const upperHalf = pcSet
    ? Array.from(PC_CODE_TABLES[pcSet], (each) => each.charCodeAt(0))
    : CHARSETS[preferredSet].glyphs;
  const all = outsideAscii([...CHARSETS[KEYBOARDS[vt.settings.keyboard][1]].glyphs, ...upperHalf]);
  return all.replace(/./gu, (each) => ((dataProcessingCode(vt, each) ?? encodeCharacter(vt, each)) ? each : ''));
}

function typedCharacter(vt: Machine, { text, ctrl }: KeyEvent): string {
  if (text === '') return '';
  if (ctrl) {
    const control = CONTROL_KEYS[text] ?? (/^[@-_a-}]$/.test(text) ? text.charCodeAt(0) & 0x1f : undefined);
    return control === undefined ? '' : String.fromCharCode(control);
  }
  return orBell(vt, dataProcessingCode(vt, text) ?? encodeCharacter(vt, text));
}

function codeFor(vt: Machine, event: KeyEvent): string {
  const { code } = event;
  const { modes } = vt.state;
  if (code in ARROWS) return (modes.ansi ? vt.c1(modes.applicationCursorKeys ? 'SS3' : 'CSI') : '\x1b') + ARROWS[code]!;
  if (code in EDITING_KEYS) return editingKey(vt, code);
  if (/^F\d+$/.test(code)) return functionKey(vt, Number(code.slice(1)) - 1, event);
  if (code.startsWith('Num')) return keypadKey(vt, event);
  if (code === 'Enter') return returnKey(vt);
  if (code === 'Tab') return '\t';
  if (code === 'Escape') return '\x1b';
  if (code === 'Backspace' && event.ctrl) return '\x18';
  if (code === 'Backspace') return modes.backarrowSendsBackspace ? '\b' : '\x7f';
  return typedCharacter(vt, event);
}

function trackModifiers({ state, settings }: Machine, { action, code, shift, ctrl, alt, literal }: KeyEvent): void {
  const { keyboard, modes, pcTerm } = state;
  const isPf1 = !pcTerm && (settings.key_layout === 'ansi' || modes.applicationKeypad);
  // A release can go to the other session, so what the event says is up is believed.
  const up = (key: string): boolean =>
    key === code ||
    (key.startsWith('Shift') && !shift) ||
    (key.startsWith('Control') && !ctrl) ||
    (key.startsWith('Alt') && !alt);
  keyboard.held = keyboard.held.filter((key) => !up(key));
  if (action !== 'up' && isModifier(code)) keyboard.held.push(code);
  if (action === 'down' && code === 'NumLock' && !isPf1) keyboard.numLock = !keyboard.numLock;
  if (action === 'down' && code === 'CapsLock') keyboard.capsLock = !keyboard.capsLock;
  if (settings.lock_key === 'shift-lock' && shift && !literal) keyboard.capsLock = false;
}

function composing(vt: Machine, event: KeyEvent): string {
  if (event.code === 'ContextMenu' && vt.settings.compose_key) vt.state.keyboard.compose = '';
  const result = isModifier(event.code) ? undefined : composeKey(vt, event);
  if (!result) return '';
  if ('character' in result) return orBell(vt, encodeCharacter(vt, result.character));
  return orBell(vt, vt.eightBit || result.byte < '\x80' ? result.byte : undefined);
}

/** What a key that is no local function sends to the host. */
export function codeForKey(vt: Machine, event: KeyEvent): string {
  const { modes, keyboard, pcTerm } = vt.state;
  const { action, code } = event;
  trackModifiers(vt, event);
  if (modes.keyboardLocked || (action === 'repeat' && !modes.autorepeat)) return '';
  if (pcTerm) {
    const userKey = /^F\d+$/.test(code) ? userKeyFor(vt, Number(code.slice(1)) - 1, event) : undefined;
    return userKey === undefined ? scanCodes(vt, event) : action === 'up' ? '' : userKey;
  }
  if (action === 'repeat' && NEVER_REPEAT.has(code)) return '';
  if (modes.keyPosition) return positionReport(vt, event);
  if (action === 'up') return '';
  const typed = withKeyOptions(vt, event);
  return code === 'ContextMenu' || keyboard.compose !== null ? composing(vt, typed) : codeFor(vt, typed);
}
