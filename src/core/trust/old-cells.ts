// Which cells and dots are from before a restart or an outage. Each carries a number, which stands for a moment here.

import { isBlank } from '../../terminal/cells.ts';
import { MOSAIC } from '../../terminal/glyphs.ts';
import type { Line } from '../../terminal/line.ts';
import type { PixelPlane } from '../../terminal/pixel-plane.ts';
import { fillFromRuns, toRuns } from '../../terminal/runs.ts';
import type { Screen } from '../../terminal/screen.ts';
import { backgroundOf, INVISIBLE, REVERSE } from '../../terminal/style.ts';
import type { Moment } from './age.ts';

type Memory = readonly (Line | PixelPlane)[];
/** For each item of a memory, its ages as runs. */
export type SavedAges = readonly (readonly number[] | null)[];

const MAX_MOMENTS = 255;

const sizeOf = (item: Line | PixelPlane): number => ('pixels' in item ? item.pixels.length : item.cols);

/** Only what can be seen can mislead. A blank with a colour can: it may be part of a bar. */
function shows(item: Line | PixelPlane, at: number): boolean {
  if ('pixels' in item) return item.pixels[at] !== 0;
  const [glyph, style] = [item.glyphs[at]!, item.styles[at]!];
  const inked = !isBlank(glyph) && glyph !== MOSAIC && !(style & INVISIBLE);
  return inked || (style & REVERSE) !== 0 || backgroundOf(style) !== 0;
}

const shownLines = ({ sources, lines, status }: Screen): readonly (Line | undefined)[] => sources ?? [...lines, status];

export class OldCells {
  /** The moment for the number 1 comes first. */
  moments: Moment[] = [];

  /**
   * Gives this moment to all that shows something in `memory` and is not old already.
   * @param everything Every line's memory, to learn which numbers are free.
   */
  mark(memory: Memory, everything: Memory, moment: Moment): void {
    const number = this.numberFor(moment, everything);
    for (const item of memory) {
      const size = sizeOf(item);
      for (let at = 0; at < size; at++) {
        if (shows(item, at)) (item.ages ??= new Uint8Array(size))[at] ||= number;
        else if (item.ages) item.ages[at] = 0;
      }
    }
  }

  /** The rows of the screen that show something old, the status line last, and the moments that they are from. */
  find(screen: Screen): { rows: number[]; moments: Moment[] } {
    const [rows, numbers] = [new Set<number>(), new Set<number>()];
    const search = (item: Line | PixelPlane | undefined, rowOf: (at: number) => number): void => {
      const ages = item?.ages;
      if (!ages) return;
      let found = false;
      for (let at = 0; at < ages.length; at++) {
        if (ages[at] === 0 || !shows(item, at)) continue;
        found = true;
        rows.add(rowOf(at));
        numbers.add(ages[at]!);
      }
      if (!found) item.ages = null;
    };
    shownLines(screen).forEach((line, row) => search(line, () => row));
    const plane = screen.graphics?.plane;
    search(plane, (at) => Math.floor((at * screen.lines.length) / plane!.pixels.length));
    return { rows: [...rows].sort((a, b) => a - b), moments: [...numbers].map((each) => this.moments[each - 1] ?? {}) };
  }

  /** The operator vouches only for what is on show: another page stays old. */
  dismiss(screen: Screen): void {
    for (const item of [...shownLines(screen), screen.graphics?.plane]) if (item) item.ages = null;
  }

  /** Takes off the marks from each moment that passes the test. */
  forgive(everything: Memory, test: (moment: Moment) => boolean): void {
    const forgiven = [false, ...this.moments.map(test)];
    for (const item of everything) item.ages &&= item.ages.map((number) => (forgiven[number] ? 0 : number));
  }

  save(memory: Memory): SavedAges {
    return memory.map(({ ages }) => ages && toRuns(ages));
  }

  restore(memory: Memory, saved: SavedAges): void {
    memory.forEach((item, i) => (item.ages = saved[i] ? fillFromRuns(new Uint8Array(sizeOf(item)), saved[i]) : null));
  }

  /** With no number free it gives one that is in use, so that an age can be too great but never too small. */
  private numberFor(moment: Moment, everything: Memory): number {
    const used = new Uint8Array(MAX_MOMENTS + 1);
    for (const { ages } of everything) if (ages) for (const each of ages) used[each] = 1;
    const free = used.indexOf(0, 1);
    if (free < 0) return MAX_MOMENTS;
    this.moments[free - 1] = moment;
    return free;
  }
}
