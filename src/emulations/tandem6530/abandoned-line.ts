// In telnet line mode the host has had none of the line in hand. One that is given up must not go in front of the next.

import { chars } from '../../terminal/controls.ts';
import type { Machine } from './machine.ts';

/** The host's read goes on, with its limit and its hiding of a password. */
export function abandonLine({ state }: Machine): void {
  state.typing.line = '';
}

/** The host's read ends too, so what is typed next is typed ahead of another. */
export function abandonRead(t: Machine): void {
  abandonLine(t);
  t.state.typing.limit = 0;
}

/** The part of the line that is echoed. */
export const shownPart = (line: string): string => line.replace(/[\0-\x1f]/g, '');

function isOnScreen({ state, window }: Machine): boolean {
  const text = window.map(({ glyphs }) => chars(...glyphs)).join('');
  return text.includes(shownPart(state.typing.line));
}

/** An erase that takes any of the line off the screen abandons it. */
export function erasing(erase: (t: Machine) => void): (t: Machine) => void {
  return (t) => {
    const shown = t.state.typing.line !== '' && isOnScreen(t);
    erase(t);
    if (shown && !isOnScreen(t)) abandonLine(t);
  };
}
