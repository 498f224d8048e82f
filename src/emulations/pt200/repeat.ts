// Repeat. It has the effect of entering a character over and over, without the cost of up to 255 searches and shifts.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { deleteInSpan, fillCells, findCell } from '../../terminal/cells.ts';
import { advance } from './advance.ts';
import { type Area, Mark } from './areas.ts';
import { makeRoom } from './editing.ts';
import type { Command, Machine } from './machine.ts';
import { enter, styleForEntry } from './text.ts';

const MAX_REPEAT = 255;

function enterRunFromRight(pt: Machine, { start, end }: Area, most: number): number {
  const limit = Math.min(start + most, end);
  const used = findCell(pt.page, start, limit, (code) => !pt.isPad(code));
  const run = (used < 0 ? limit : used) - start;
  deleteInSpan(pt.page, start, end, run, { glyph: pt.state.lastCode });
  return run;
}

/** Enters more of the character just entered, as far as none needs a check. Returns how many. */
function enterRun(pt: Machine, area: Area | undefined, most: number): number {
  const { at, page, state } = pt;
  const { modes } = state;
  if (pt.asserted && (!area || at < area.start || at >= area.end)) return 0;
  if (area && area.mark & Mark.RightJustify) return enterRunFromRight(pt, area, most);
  const run = Math.min(most, page.cols - state.cursor.col - 1, (area?.end ?? Infinity) - at - 1);
  if (run === 0 || (modes.insert && !makeRoom(pt, run))) return 0;
  fillCells(page, at, at + run, state.lastCode, modes.visualLock ? undefined : styleForEntry(pt, modes.insert));
  for (let i = 0; i < run; i++) advance(pt);
  return run;
}

/** It stops at the first character that is refused, as the rest would be too. */
function repeat(pt: Machine, sequence: Sequence): void {
  const { state } = pt;
  const { lastCode } = state;
  if (sequence.get(0) > MAX_REPEAT) return pt.fail();
  let area: Area | undefined;
  /** What was left each time that the cursor came to one place in a form. */
  const laps: number[] = [];
  let lapStart: number | undefined;
  pt.failed = false;
  for (let left = lastCode === 0 ? 0 : sequence.get(0, 1); left > 0;) {
    area = enter(pt, lastCode, area);
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- entering may have set it
    if (pt.failed) return;
    left--;
    if (state.dsc || state.accent !== 0) continue;
    left -= enterRun(pt, area, left);
    if (!area || area.mark & Mark.RightJustify || pt.at !== (lapStart ??= pt.at)) continue;
    // One lap of a form fills it and a second shows that nothing is refused, so further laps would change nothing.
    if (laps.push(left) === 3) left %= laps[1]! - left;
  }
}

export const repeatCommand: Command = {
  mnemonic: 'REP',
  syntax: 'CSI Pn b',
  name: 'Repeat the last character, up to 255 times',
  run: repeat,
};
