// Where the cursor goes once a character has been written.

import { type Area, areaAt, isGuarded, Mark } from './areas.ts';
import type { Machine } from './machine.ts';
import { inputFrom } from './tabs.ts';
import { index, moveTo, moveToAddress } from './window.ts';

/** What comes after the end of a line is not shown. */
export const truncates = (pt: Machine): boolean => pt.state.away !== null || (pt.state.modes.truncate && !pt.asserted);

/** Moves on from a cell that has just been written. */
export function advance(pt: Machine): void {
  const { state, page } = pt;
  const { cursor, modes } = state;
  if (cursor.col < page.cols - 1) {
    if (state.size === '160x24') moveTo(pt, cursor.row, cursor.col + 1);
    else cursor.col++;
    return;
  }
  state.pastLineEnd = truncates(pt);
  if (state.pastLineEnd) return;
  // The last cell of a page of block mode must be writable, or no dump could be played back.
  const holdsPage = modes.block && !modes.sendLine && !modes.screenWrap && cursor.row === page.rows - 1;
  if (!holdsPage) index(pt, 0);
}

/** Moves on from a cell of a form, and from the last of its area to the next that takes input. */
export function advanceInForm(pt: Machine, area: Area): void {
  const { at } = pt;
  if (area.mark & Mark.RightJustify) return;
  if (at + 1 < area.end) return advance(pt);
  const wrapped = pt.state.dsc && at + 1 === pt.end && !isGuarded(areaAt(pt, 0), 0);
  moveToAddress(pt, wrapped ? 0 : inputFrom(pt, at, 1));
}
