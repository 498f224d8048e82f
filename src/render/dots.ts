// Stretches a picture made of dots. Every dot gets the same number of pixels, and the pixels left over between dots
// are lit only to join two lit ones. So a line of dots is as thick wherever it lies, and a gap stays open.

import type { Bitmap } from '../terminal/glyphs.ts';
import type { Mask } from './mask.ts';

/** Where the dots go along one axis. */
export interface Spacing {
  /** The first pixel of each dot. */
  readonly starts: readonly number[];
  /** The pixels in a dot. */
  readonly size: number;
}

/** The pixels that two dots cover along one axis, each from its first up to, but not including, its `To`. */
interface Meeting {
  readonly aFrom: number;
  readonly aTo: number;
  readonly bFrom: number;
  readonly bTo: number;
}

/** Spaces dots evenly, the first starting at `from` and the last `reach` pixels further on. */
export function spread(count: number, from: number, reach: number): number[] {
  const last = count - 1;
  const offset = (i: number): number => Math.ceil((i * reach) / (last || 1) - 0.5);
  // Rounding is mirrored about the middle, so that a symmetrical picture stays so.
  return Array.from({ length: count }, (_, i) => from + (2 * i <= last ? offset(i) : reach - offset(last - i)));
}

/**
 * Shares the pixels between two dots that meet at a corner.
 * A dot that is part of a line across this axis takes none, because that would put a bump on the line.
 */
function meet({ starts, size }: Spacing, a: number, b: number, aInLine: boolean, bInLine: boolean): Meeting {
  const aStart = starts[a]!;
  const bStart = starts[b]!;
  const spare = Math.max(0, Math.abs(bStart - aStart) - size);
  const half = a < b ? spare >> 1 : spare - (spare >> 1);
  const forA = aInLine === bInLine ? half : aInLine ? 0 : spare;
  const forB = spare - forA;
  return a < b
    ? { aFrom: aStart, aTo: aStart + size + forA, bFrom: bStart - forB, bTo: bStart + size }
    : { aFrom: aStart - forA, aTo: aStart + size, bFrom: bStart, bTo: bStart + size + forB };
}

export function drawDots(mask: Mask, bitmap: Bitmap, across: Spacing, down: Spacing, amount = 255): void {
  const { width, height, pixels } = bitmap;
  const lit = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && pixels[y * width + x] !== 0;
  const inRow = (x: number, y: number): boolean => lit(x - 1, y) || lit(x + 1, y);
  const inColumn = (x: number, y: number): boolean => lit(x, y - 1) || lit(x, y + 1);
  const fill = (x: number, y: number, lastX: number, lastY: number): void =>
    mask.rectangle(
      across.starts[x]!,
      down.starts[y]!,
      across.starts[lastX]! + across.size,
      down.starts[lastY]! + down.size,
      amount,
    );
  const joinCorners = (x: number, y: number, nextX: number): void => {
    if (!lit(nextX, y + 1) || lit(nextX, y)) return;
    const columns = meet(across, x, nextX, inColumn(x, y), inColumn(nextX, y + 1));
    const rows = meet(down, y, y + 1, inRow(x, y), inRow(nextX, y + 1));
    mask.rectangle(columns.aFrom, rows.aFrom, columns.aTo, rows.aTo, amount);
    mask.rectangle(columns.bFrom, rows.bFrom, columns.bTo, rows.bTo, amount);
  };

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (pixels[y * width + x] === 0) continue;
      const right = lit(x + 1, y) ? x + 1 : x;
      if (lit(x, y + 1)) {
        if (right > x) fill(x, y, right, y);
        fill(x, y, lit(right, y + 1) ? right : x, y + 1);
      } else {
        fill(x, y, right, y);
        joinCorners(x, y, x - 1);
        joinCorners(x, y, x + 1);
      }
    }
  }
}
