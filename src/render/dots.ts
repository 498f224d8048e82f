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

/** Spaces dots evenly, the first starting at `from` and the last `reach` pixels further on. */
export function spread(count: number, from: number, reach: number): number[] {
  const last = count - 1;
  const offset = (i: number): number => Math.ceil((i * reach) / (last || 1) - 0.5);
  // Rounding is mirrored about the middle, so that a symmetrical picture stays so.
  return Array.from({ length: count }, (_, i) => from + (2 * i <= last ? offset(i) : reach - offset(last - i)));
}

/**
 * Shares the pixels between two dots that meet at a corner, and gives the range that each then covers.
 * A dot that is part of a line across this axis takes none, because that would put a bump on the line.
 */
function meet({ starts, size }: Spacing, a: number, b: number, aInLine: boolean, bInLine: boolean): [Range, Range] {
  if (a > b) {
    const [second, first] = meet({ starts, size }, b, a, bInLine, aInLine);
    return [first, second];
  }
  const [from, to] = [starts[a]!, starts[b]!];
  const spare = Math.max(0, to - from - size);
  const taken = aInLine === bInLine ? spare >> 1 : aInLine ? 0 : spare;
  return [
    [from, from + size + taken],
    [to - spare + taken, to + size],
  ];
}

type Range = readonly [from: number, to: number];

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
    for (const i of [0, 1] as const) mask.rectangle(columns[i][0], rows[i][0], columns[i][1], rows[i][1], amount);
  };

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (pixels[y * width + x] === 0) continue;
      const right = lit(x + 1, y) ? x + 1 : x;
      fill(x, y, right, y);
      if (lit(x, y + 1)) {
        fill(x, y, lit(right, y + 1) ? right : x, y + 1);
      } else {
        joinCorners(x, y, x - 1);
        joinCorners(x, y, x + 1);
      }
    }
  }
}
