// Makes a letter heavier. No stroke grows into the last clear pixel before another, so the holes of an 8 stay open.

import type { Mask } from './mask.ts';
import type { Metrics } from './metrics.ts';

/** Grows every stroke by one pixel, along lines of `count` pixels that are `step` apart. */
function grow({ coverage }: Mask, step: number, count: number): void {
  const before = coverage.slice();
  for (let i = step; i < coverage.length; i++) {
    const behind = before[i - step]!;
    if (behind <= before[i]!) continue;
    const along = Math.floor(i / step) % count;
    const ahead = along + 1 < count ? before[i + step]! : 0;
    if (along > 0) coverage[i] = Math.max(before[i]!, Math.min(behind, 255 - ahead));
  }
}

/** Grows each upright stem by one pixel, within the columns from `left` up to `right`. */
function growInwards({ coverage, width, height }: Mask, left: number, right: number): void {
  const before = coverage.slice();
  for (let y = 0; y < height; y++) {
    const row = coverage.subarray(y * width, (y + 1) * width);
    for (let x = left; x < right; x++) {
      const at = y * width + x;
      if (before[at] !== 255 || (before[at - width] !== 255 && before[at + width] !== 255)) continue;
      const towards = 2 * x < left + right ? 1 : -1;
      if (!row[x + 2 * towards]) row[x + towards] = 255;
    }
  }
}

export function thickenStems(mask: Mask, { growth, left, span, stem }: Metrics): void {
  for (let i = 0; i < growth.across; i++) grow(mask, 1, mask.width);
  if (growth.inwards && span > 1) growInwards(mask, left, left + span + stem);
}

export function thickenBars(mask: Mask, { growth }: Metrics): void {
  for (let i = 0; i < growth.down; i++) grow(mask, mask.width, mask.height);
}
