// The keys that mean the same in both modes, and the choice of what handles the rest.

import { chars } from '../../terminal/controls.ts';
import type { KeyEvent } from '../../terminal/input.ts';
import { numbered } from '../../terminal/key-legends.ts';
import { abandonRead } from './abandoned-line.ts';
import { BLOCK_KEYS, blockKeycode, typeInForm } from './block-keys.ts';
import { codeOf } from './charsets.ts';
import { CONVERSATIONAL_KEYS, typeConversational } from './conversational-keys.ts';
import { sendFunctionKey } from './general.ts';
import type { Machine } from './machine.ts';
import { restart, softReset, terminate } from './modes.ts';
import { printForOperator } from './printing.ts';
import { startTiming } from './response-time.ts';

const FUNCTION_KEYS = 16;
/** Alt+F1 is F11. */
const ALT_OFFSET = 10;

const PC_FUNCTION_KEYS = [...numbered('F', 1, 12), ...numbered('Alt+F', 13 - ALT_OFFSET, FUNCTION_KEYS - ALT_OFFSET)];

export const keyLegends: Record<string, string> = {
  ...Object.fromEntries(PC_FUNCTION_KEYS.map((key, i) => [`F${i + 1}`, key])),
  ...Object.fromEntries(PC_FUNCTION_KEYS.map((key, i) => [`SF${i + 1}`, key.replace('F', 'Shift+F')])),
  Return: 'Enter',
  Tab: 'Tab',
  'Back Tab': 'Shift+Tab',
  Home: 'Home',
  'Home Down': 'End',
  'End of Line': 'Ctrl+Enter',
  'End of Text': 'Ctrl+Home',
  'Next Page': 'PageDown',
  'Prev Page': 'PageUp',
  'Shift Next Page': 'Alt+PageDown',
  'Shift Prev Page': 'Alt+PageUp',
  'Roll Up': 'Alt+ArrowUp',
  'Roll Down': 'Alt+ArrowDown',
  'Ins Char': 'Insert',
  'Del Char': 'Delete',
  'Insert Mode': 'Alt+Insert',
  'Ins Line': 'Ctrl+Insert',
  'Del Line': 'Ctrl+Delete',
  'Erase Line': 'Alt+Digit2',
  'Erase Page': 'Alt+Shift+Digit2',
  'Set Tab': 'Alt+Digit1',
  'Clear Tab': 'Alt+Shift+Digit1',
  'Clear All Tabs': 'Alt+Digit3',
  'Local Action': 'Alt+Enter',
  Print: 'Shift+PrintScreen',
  'Status On': 'Ctrl+PageUp',
  'Status Off': 'Ctrl+PageDown',
  Break: 'Ctrl+ScrollLock',
  'Hang Up': 'Alt+ScrollLock',
  Terminate: 'Ctrl+End',
  'Soft Reset': 'Ctrl+Backspace',
  'Program Reset': 'Alt+Backspace',
  'System Reset': 'Ctrl+Alt+Delete',
};

type Keys = Record<string, (t: Machine) => void>;

function sendBreak(t: Machine): void {
  abandonRead(t);
  t.ports.sendBreak();
}

const RESET_KEYS: Keys = {
  'Ctrl+End': terminate,
  'Ctrl+Backspace': softReset,
  'Alt+Backspace': (t) => restart(t, 'program'),
  'Ctrl+Alt+Delete': (t) => restart(t, 'system'),
};

/** These work while the keyboard is locked. Some keyboards report Ctrl+ScrollLock as Pause. */
const LIVE_KEYS: Keys = { ...RESET_KEYS, 'Ctrl+ScrollLock': sendBreak, 'Ctrl+Pause': sendBreak, Pause: sendBreak };

const COMMON_KEYS: Keys = {
  PrintScreen: printForOperator,
  'Shift+PrintScreen': printForOperator,
  'Alt+ScrollLock': (t) => t.ports.line.hangUp(),
  'Ctrl+PageUp': (t) => (t.state.statusShown = true),
  'Ctrl+PageDown': (t) => (t.state.statusShown = false),
};

const SAME_SHIFTED = /^Shift\+(Backspace|Arrow)/;

function nameOf({ code, ctrl, alt, shift }: KeyEvent): string {
  return `${ctrl ? 'Ctrl+' : ''}${alt ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${code === 'NumpadEnter' ? 'Enter' : code}`;
}

function functionKeycode({ code, ctrl, alt, shift }: KeyEvent): string | undefined {
  const number = Number(/^F(\d+)$/.exec(code)?.[1]) + (alt ? ALT_OFFSET : 0);
  return number <= FUNCTION_KEYS && !ctrl ? chars((shift ? 0x60 : 0x40) + number - 1) : undefined;
}

function controlCode(text: string): number | undefined {
  if (text === '-') return 0x1f;
  return /^[ @-_a-z]$/.test(text) ? text.charCodeAt(0) & 0x1f : undefined;
}

function typeKey(t: Machine, { text, ctrl, alt, scanned = false }: KeyEvent): void {
  if (alt) return;
  if (ctrl) {
    const code = controlCode(text);
    if (code !== undefined && !t.inBlockMode) typeConversational(t, code);
    return;
  }
  for (const character of text) {
    const code = codeOf(t.items.F, character);
    if (code === undefined) t.bell();
    else if (t.inBlockMode) typeInForm(t, code, scanned && t.settings.scanner === 'alternate-input');
    else typeConversational(t, code);
  }
}

/** Returns whether the key reset the terminal. */
export function pressKey(t: Machine, event: KeyEvent): boolean {
  if (event.action === 'up' || /^(Shift|Control|Alt|Meta)/.test(event.code)) return false;
  const name = nameOf(event);
  t.state.error = '';
  t.state.idleMs = 0;
  if (event.action === 'down') LIVE_KEYS[name]?.(t);
  if (name in LIVE_KEYS || t.locked) return name in RESET_KEYS;
  const keycode = functionKeycode(event) ?? (t.inBlockMode ? blockKeycode(t, name) : undefined);
  const keys = t.inBlockMode ? BLOCK_KEYS : CONVERSATIONAL_KEYS;
  const action = COMMON_KEYS[name] ?? keys[name] ?? (SAME_SHIFTED.test(name) ? keys[event.code] : undefined);
  if (keycode === undefined) {
    if (action) action(t);
    else typeKey(t, event);
  } else if (event.action === 'down' && !t.state.localAction) {
    // A key held down must not start a second transaction as soon as the first is answered.
    startTiming(t);
    sendFunctionKey(t, keycode);
  }
  return false;
}
