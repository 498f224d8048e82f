// Makes a letter heavier. No stroke grows into the last clear pixel before another, so the holes of an 8 stay open.

import type { Mask } from './mask.ts';
import type { Metrics } from './metrics.ts';

/** The coverage of a faint edge: it adds light, but is too weak to be taken for part of the shape. */
const FAINT = 80;

/** Grows by one pixel, in the direction `dx`, `dy`, the strokes in the columns from `left` up to `right`. */
function grow(mask: Mask, dx: number, dy: number, left = 0, right = mask.width, most = 255): void {
  const { coverage, width, height } = mask;
  const before = coverage.slice();
  const step = dy * width + dx;
  for (let y = 0; y + dy < height; y++) {
    for (let x = Math.max(left, -dx); x < right && x + dx < width; x++) {
      const at = y * width + x;
      if (before[at]! <= before[at + step]!) continue;
      const beyond = x + 2 * dx < 0 || x + 2 * dx >= width ? 0 : (before[at + 2 * step] ?? 0);
      coverage[at + step] = Math.max(before[at + step]!, Math.min(most, before[at]!, 255 - beyond));
    }
  }
}

export function thickenStems(mask: Mask, { growth, left, span, stem }: Metrics): void {
  const middle = growth.left > 0 ? left + (span >> 1) : 0;
  if (growth.left > 0) grow(mask, -1, 0, 0, middle);
  for (let i = 0; i < growth.right; i++) grow(mask, 1, 0, middle);
  if (growth.faint) grow(mask, 1, 0, 0, left + span + stem - 1, FAINT);
}

export function thickenBars(mask: Mask, { growth }: Metrics): void {
  const { coverage, width, height } = mask;
  const isClear = (y: number): boolean => !coverage.subarray(y * width, (y + 1) * width).some(Boolean);
  for (let i = 0; i < growth.down; i++) {
    // The last clear row above a dot stays clear all the way across.
    const gaps = Array.from({ length: height }, (_, y) => y).filter((y) => isClear(y) && !isClear(y + 1));
    grow(mask, 0, 1);
    for (const y of gaps) coverage.fill(0, y * width, (y + 1) * width);
  }
}
