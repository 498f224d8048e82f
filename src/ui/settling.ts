// A touch counts only if what is under it has been there long enough for the operator to have aimed at it.

import { contains, type Point } from '../render/geometry.ts';
import { SETTLE_MS } from '../terminal/input.ts';
import type { Position } from '../terminal/page.ts';
import type { Layout } from './layout.ts';

/** What a touch at this point would be a touch on. Two of these are for the same thing if their members are equal. */
function under({ sheets, picture, cells, dialog, seeThrough }: Layout, point: Point): unknown[] {
  const sheet = sheets.findLast(({ area }) => contains(area, point));
  const target = sheet?.targets.find(({ rect }) => rect && contains(rect, point));
  if (!sheet || (sheet.place === 'notice' && seeThrough && !target)) return [JSON.stringify(picture), cells, dialog];
  // Keys keep their places, and their labels change only when the operator has just asked for that.
  if (['bar', 'keyboard', 'more'].includes(sheet.place)) return [sheet.place, JSON.stringify(sheet.area)];
  return [sheet.place, dialog, target?.label];
}

export function sameUnder(a: Layout, b: Layout, point: Point): boolean {
  const [one, other] = [under(a, point), under(b, point)];
  return one.every((member, i) => member === other[i]);
}

/** A hot spot, which the host may have only just painted. */
export interface Spot {
  readonly cell: Position;
  readonly label: string;
}

interface Frame {
  readonly number: number;
  readonly layout: Layout;
  /** The label of the hot spot on a cell, as the screen then was. */
  readonly spotAt: (cell: Position) => string | undefined;
  /** When a later one took its place on the glass. */
  until: number;
}

/** Only a panel that has stopped taking frames has this many, and the later ones are drawn over before it gets them. */
const MOST_FRAMES = 256;

export class Settling {
  private recent: Frame[] = [];
  private count = 0;

  /** This is on its way to the panel. Returns the function to call when it has got there. */
  drawn(layout: Layout, spotAt: Frame['spotAt']): (now: number) => void {
    const number = ++this.count;
    if (this.recent.length >= MOST_FRAMES) this.recent.pop();
    this.recent.push({ number, layout, spotAt, until: Infinity });
    return (now) => {
      for (const frame of this.recent) if (frame.number < number) frame.until = Math.min(frame.until, now);
      this.recent = this.recent.filter(({ until }) => now - until < SETTLE_MS);
    };
  }

  hasSettled(layout: Layout, point: Point, spot: Spot | undefined, now: number): boolean {
    return this.recent
      .filter(({ until }) => now - until < SETTLE_MS)
      .every((past) => sameUnder(past.layout, layout, point) && (!spot || past.spotAt(spot.cell) === spot.label));
  }
}
