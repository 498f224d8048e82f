// Dead keys work on what reaches the screen, typed or echoed: an accent waits under the cursor for its letter.

import { advance, advanceInForm } from './advance.ts';
import { areaAt, isGuarded } from './areas.ts';
import { codeOf, LANGUAGES } from './code-tables.ts';
import type { Machine } from './machine.ts';
import { GRAPHICS } from './state.ts';

/** Leaves a waiting accent as it is, and moves past it. */
export function settleAccent(pt: Machine): void {
  pt.state.accent = 0;
  const area = pt.asserted ? areaAt(pt, pt.at) : undefined;
  if (area && !isGuarded(area, pt.at)) advanceInForm(pt, area);
  else advance(pt);
}

/** The code to enter for one that has arrived. It is negative if it takes the place of the accent before it. */
export function joinAccent(pt: Machine, code: number): number {
  const { state } = pt;
  const { accent } = state;
  const { accents = [] } = LANGUAGES[state.language];
  const joined = accents.find((entry) => codeOf(entry) === accent && codeOf(entry.charAt(1)) === code);
  if (joined) {
    state.accent = 0;
    return -codeOf(joined.charAt(2));
  }
  if (accent !== 0) settleAccent(pt);
  if (!(state.rendition & GRAPHICS) && accents.some((entry) => codeOf(entry) === code)) state.accent = code;
  return code;
}
