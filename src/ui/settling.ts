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

interface Shown {
  readonly layout: Layout;
  /** The label of the hot spot on a cell, as the screen then was. */
  readonly spotAt: (cell: Position) => string | undefined;
  /** When the next took its place. */
  until: number;
}

export class Settling {
  private recent: Shown[] = [];

  /** This is now on the panel. */
  shown(layout: Layout, spotAt: Shown['spotAt'], now: number): void {
    const last = this.recent.at(-1);
    if (last) last.until = now;
    this.recent = [...this.recent.filter(({ until }) => now - until < SETTLE_MS), { layout, spotAt, until: Infinity }];
  }

  hasSettled(layout: Layout, point: Point, spot: Spot | undefined, now: number): boolean {
    return this.recent
      .filter(({ until }) => now - until < SETTLE_MS)
      .every((past) => sameUnder(past.layout, layout, point) && (!spot || past.spotAt(spot.cell) === spot.label));
  }
}
