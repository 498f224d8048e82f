// DEL that comes as text, from a control client or a macro, has no key that is the same on every terminal.

import type { KeyEvent } from '../../terminal/input.ts';

/** On a PT200 it is Backspace with Ctrl. */
export const delAsKey = (event: KeyEvent): KeyEvent =>
  event.text === '\x7f' ? { ...event, code: 'Backspace', text: '', ctrl: true } : event;
