// The settings that change what a typewriter key types.

import type { KeyEvent } from '../../terminal/input.ts';
import { usText } from '../../terminal/us-layout.ts';
import type { Machine } from './machine.ts';

/** The keyboard has already applied its own Caps Lock. Only the US layout's shifted signs are known here. */
function shiftLocked({ state, settings }: Machine, event: KeyEvent): KeyEvent {
  const { code, text } = event;
  const shift = event.shift || state.keyboard.capsLock;
  const otherCase = shift ? text.toUpperCase() : text.toLowerCase();
  if (code.startsWith('Key') && otherCase.length === 1) return { ...event, text: otherCase };
  const usKey = settings.keyboard === 'north-american' && text !== '' && text === usText(code, false);
  return usKey && shift ? { ...event, shift, text: usText(code, true) } : event;
}

export function withKeyOptions(vt: Machine, pressed: KeyEvent): KeyEvent {
  const { lock_key, shifted_comma_period, angle_key, tilde_key } = vt.settings;
  // A scanner, a macro and a soft key give characters, whichever keys they use for them.
  if (pressed.scanned || pressed.literal || pressed.ctrl) return pressed;
  const event = lock_key === 'shift-lock' ? shiftLocked(vt, pressed) : pressed;
  const { code, text, shift } = event;
  if (shifted_comma_period === 'unchanged' && /^(Comma<|Period>)$/.test(code + text))
    return { ...event, text: usText(code, false) };
  if (angle_key === 'grave-tilde' && code === 'IntlBackslash') return { ...event, text: usText('Backquote', shift) };
  return tilde_key === 'escape' && code === 'Backquote' ? { ...event, code: 'Escape', text: '' } : event;
}
