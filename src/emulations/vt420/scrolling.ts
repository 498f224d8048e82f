// Moving the contents of the scrolling region, up and down or sideways.

import { ERASED } from '../../terminal/glyphs.ts';
import { rowsRemaining, SLIDE_FRAME_MS } from '../../terminal/sliding.ts';
import { type Machine, widthOf } from './machine.ts';

const FRAMES = { slow: 7, fast: 4 };

export const UP = 1;
export const DOWN = -1;

function fullWidth({ display, page }: Machine): boolean {
  return display.left === 0 && display.right === page.cols - 1;
}

/** Moves the rows from `top` to the bottom margin, between the side margins. */
export function shiftRows(vt: Machine, top: number, direction: 1 | -1, count: number): void {
  const { page } = vt;
  const { bottom, left, right } = vt.display;
  if (fullWidth(vt))
    return direction === UP
      ? page.scrollUp(top, bottom, count, vt.blank)
      : page.scrollDown(top, bottom, count, vt.blank);
  for (let row = direction === UP ? top : bottom; row >= top && row <= bottom; row += direction) {
    const source = row + direction * count;
    if (source >= top && source <= bottom) page.line(row).copyCells(page.line(source), left, right + 1, left);
    else page.line(row).fill(left, right + 1, ERASED, vt.blank);
  }
}

/** Moves the columns from `col` to the right margin, in every row of the region. */
export function shiftColumns(vt: Machine, col: number, edit: 'insertCells' | 'deleteCells', count: number): void {
  const { top, bottom, right } = vt.display;
  for (let row = top; row <= bottom; row++) {
    const line = vt.page.line(row);
    if (col < widthOf(line)) line[edit](col, Math.min(right + 1, widthOf(line)), count, vt.blank);
  }
}

/** Scrolls by one line. A smooth scroll changes the cells at once too, and then holds the host back while it is shown. */
export function scroll(vt: Machine, direction: 1 | -1): void {
  const { state } = vt;
  const { top, bottom } = vt.display;
  if (state.modes.smoothScroll && fullWidth(vt) && !state.onStatusLine) {
    vt.leavingLine = vt.page.line(direction === UP ? top : bottom).copy();
    state.slide = { top, bottom, direction, stepsLeft: FRAMES[vt.settings.smooth_speed] };
    state.timers.slide = SLIDE_FRAME_MS;
    vt.interrupt();
  }
  shiftRows(vt, top, direction, 1);
}

/** How far the rows have still to go, in rows. */
export function slideRemaining({ state: { slide }, settings }: Machine): number {
  return rowsRemaining(slide, FRAMES[settings.smooth_speed]);
}
