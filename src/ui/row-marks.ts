// The marks beside the rows that may be out of date. They lie outside the picture, so the host's colours stay its own.

import { cellRect } from '../render/locate.ts';
import type { Pane } from '../render/sheet.ts';
import type { Screen } from '../terminal/screen.ts';
import type { Pen } from './pen.ts';
import { COLOUR } from './theme.ts';

export const MARKS_WIDTH = 16;
const CLEARANCE = 4;

export function drawRowMarks(
  pen: Pen,
  scale: number,
  { picture, window }: Pane,
  screen: Screen,
  rows: readonly number[],
): void {
  for (const row of rows) {
    const { y, height } = cellRect(picture, screen, { row, col: 0 });
    if (y < window.y || y >= window.y + window.height) continue;
    // A gap keeps one row's mark from running into the next.
    const gap = Math.max(1, Math.round(height / 10));
    const mark = {
      x: pen.bounds.x,
      width: MARKS_WIDTH - CLEARANCE,
      y: (y + gap) / scale,
      height: (height - 2 * gap) / scale,
    };
    pen.box(mark, COLOUR.accent);
  }
}
