// The built-in keyboard: the keys of a PC, by W3C code, and what each types in the US layout.

import type { KeyEvent, Modifiers } from './input.ts';
import { numbered } from './key-legends.ts';

/** Each key's plain and shifted character. Where two keys type the same, the first is the usual one. */
const LEGENDS = new Map<string, string>([
  ...Array.from('abcdefghijklmnopqrstuvwxyz', (c) => [`Key${c.toUpperCase()}`, c + c.toUpperCase()] as const),
  ...Array.from(')!@#$%^&*(', (shifted, digit) => [`Digit${digit}`, `${digit}${shifted}`] as const),
  ...Object.entries({
    Backquote: '`~',
    Minus: '-_',
    Equal: '=+',
    BracketLeft: '[{',
    BracketRight: ']}',
    Backslash: '\\|',
    Semicolon: ';:',
    Quote: `'"`,
    Comma: ',<',
    Period: '.>',
    Slash: '/?',
    Space: '  ',
    IntlBackslash: '\\|',
    NumpadDecimal: '..',
    NumpadComma: ',,',
    NumpadAdd: '++',
    NumpadSubtract: '--',
    NumpadMultiply: '**',
    NumpadDivide: '//',
    NumpadEqual: '==',
  }),
  ...numbered('', 0, 9).map((digit) => [`Numpad${digit}`, digit + digit] as const),
]);

const SILENT_KEYS = [
  'Escape Backspace Tab Enter NumpadEnter Insert Delete Home End PageUp PageDown ArrowUp ArrowDown ArrowLeft',
  'ArrowRight CapsLock NumLock ScrollLock PrintScreen Pause ContextMenu Help ShiftLeft ShiftRight ControlLeft',
  'ControlRight AltLeft AltRight MetaLeft MetaRight IntlRo IntlYen',
].flatMap((names) => names.split(' '));

const letters = (row: string): string => row.replace(/./g, 'Key$& ').trim();

/** The keys of the first PC, in the order of their scan codes, from 1. */
export const KEYS_BY_SCAN_CODE = [
  `Escape ${'1234567890'.replace(/./g, 'Digit$& ')}Minus Equal Backspace Tab`,
  `${letters('QWERTYUIOP')} BracketLeft BracketRight Enter ControlLeft`,
  `${letters('ASDFGHJKL')} Semicolon Quote Backquote ShiftLeft Backslash`,
  `${letters('ZXCVBNM')} Comma Period Slash ShiftRight NumpadMultiply AltLeft Space CapsLock`,
  'F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock',
  'Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd Numpad1 Numpad2 Numpad3 Numpad0 NumpadDecimal',
].flatMap((names) => names.split(' '));

export const KEY_CODES: ReadonlySet<string> = new Set([...LEGENDS.keys(), ...SILENT_KEYS, ...numbered('F', 1, 24)]);

/** What a key types; empty if it types nothing. */
export function usText(code: string, shift: boolean, capsLock = false): string {
  const shifted = shift !== (capsLock && code.startsWith('Key'));
  return LEGENDS.get(code)?.[shifted ? 1 : 0] ?? '';
}

export function keyDown(code: string, modifiers: Partial<Modifiers> = {}): KeyEvent {
  const { shift = false, ctrl = false, alt = false } = modifiers;
  return { action: 'down', code, text: usText(code, shift), shift, ctrl, alt };
}

const KEYS_FOR_CONTROLS: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\t': 'Tab',
  '\b': 'Backspace',
  '\x1b': 'Escape',
};

/** From a control to the character that is pressed with Ctrl to make it. */
const CONTROL_OFFSET = 0x40;

/** The key an operator would press to type this character. */
export function keyForCharacter(character: string): KeyEvent {
  const named = KEYS_FOR_CONTROLS[character];
  if (named) return keyDown(named);
  if (character < ' ') {
    const letter = String.fromCharCode(character.charCodeAt(0) + CONTROL_OFFSET).toLowerCase();
    return { ...keyForCharacter(letter), ctrl: true };
  }
  for (const [code, legend] of LEGENDS) {
    if (legend.includes(character)) return { ...keyDown(code, { shift: legend[0] !== character }), literal: true };
  }
  return { ...keyDown(''), text: character, literal: true };
}
