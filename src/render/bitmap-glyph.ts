// Fits a host's or a site's bitmap, or a block pattern, to a cell, so that no rule in it is lost or changes thickness.

import type { Bitmap } from '../terminal/glyphs.ts';
import type { Size } from './display.ts';
import { drawDots, type Spacing, spread } from './dots.ts';
import type { Mask } from './mask.ts';
import { SPARE_PIXEL_AT } from './metrics.ts';

/** The coverage of a pixel that stands for both lit and unlit dots. */
const PARTLY_LIT = 150;

/** The dots are spaced for the smallest cell, and a larger one has its spare pixel at a fixed place among them. */
function spacing(count: number, smallest: number, pixels: number): Spacing {
  if (count === 1) return { starts: [0], size: pixels };
  const size = Math.max(1, Math.ceil(smallest / count - 0.5));
  const spare = (i: number): number => (i >= SPARE_PIXEL_AT * (count - 1) ? pixels - smallest : 0);
  return { starts: spread(count, 0, smallest - size).map((start, i) => start + spare(i)), size };
}

/** Marks the dots of every straight line that runs from an edge to the middle or beyond. */
function rulesOf({ width, height, pixels }: Bitmap): Uint8Array {
  const rules = new Uint8Array(pixels.length);
  const follow = (start: number, step: number, count: number): void => {
    let length = 0;
    while (length < count && pixels[start + length * step]) length++;
    if (length >= count >> 1) for (let i = 0; i < length; i++) rules[start + i * step] = 1;
  };
  for (let y = 0; y < height; y++) {
    follow(y * width, 1, width);
    follow((y + 1) * width - 1, -1, width);
  }
  for (let x = 0; x < width; x++) {
    follow(x, width, height);
    follow((height - 1) * width + x, -width, height);
  }
  return rules;
}

/** Merges dots down to this size. A merged dot is `solid` if all of its dots are lit, or if one is part of a rule. */
function shrunk(bitmap: Bitmap, width: number, height: number): { solid: Bitmap; partial: Bitmap } {
  const columns = spread(bitmap.width, 0, width - 1);
  const rows = spread(bitmap.height, 0, height - 1);
  const rules = rulesOf(bitmap);
  const blank = (): Uint8Array => new Uint8Array(width * height);
  const [lit, unlit, ruled] = [blank(), blank(), blank()];
  bitmap.pixels.forEach((dot, i) => {
    const to = rows[Math.floor(i / bitmap.width)]! * width + columns[i % bitmap.width]!;
    (dot ? lit : unlit)[to] = 1;
    if (rules[i]) ruled[to] = 1;
  });
  return {
    solid: { width, height, pixels: ruled.map((isRule, i) => isRule | (unlit[i]! ^ 1)) },
    partial: { width, height, pixels: lit },
  };
}

/** @param smallest The size of the smallest cell on the screen. The mask may be a pixel larger either way. */
export function drawBitmap(mask: Mask, bitmap: Bitmap, smallest: Size): void {
  const width = Math.min(bitmap.width, smallest.width);
  const height = Math.min(bitmap.height, smallest.height);
  const across = spacing(width, smallest.width, mask.width);
  const down = spacing(height, smallest.height, mask.height);
  if (width === bitmap.width && height === bitmap.height) return drawDots(mask, bitmap, across, down);
  const { solid, partial } = shrunk(bitmap, width, height);
  drawDots(mask, partial, across, down, PARTLY_LIT);
  drawDots(mask, solid, across, down);
}
