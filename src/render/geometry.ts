// Where things go on the panel.

import type { Rect, Size, Surface } from './display.ts';

export function createSurface({ width, height }: Size): Surface {
  return { width, height, pixels: new Uint32Array(width * height) };
}

export function centred(panel: Size, width: number, height: number): Rect {
  return { x: (panel.width - width) >> 1, y: (panel.height - height) >> 1, width, height };
}

/** The largest picture of this aspect that the panel holds; the whole panel if there is no aspect to keep. */
export function letterbox(panel: Size, aspect: number | undefined): Rect {
  if (aspect === undefined) return centred(panel, panel.width, panel.height);
  const width = Math.min(panel.width, Math.round(panel.height * aspect));
  return centred(panel, width, Math.min(panel.height, Math.round(width / aspect)));
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
}

export function covers(outer: Rect, { x, y, width, height }: Rect): boolean {
  return x >= outer.x && y >= outer.y && x + width <= outer.x + outer.width && y + height <= outer.y + outer.height;
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function intersection(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Shares an area out among cells. Edges fall on whole pixels, so cells differ in size by at most one. */
export class Grid {
  /** The left edge of each column, then the right edge of the last. */
  readonly xs: Int32Array;
  readonly ys: Int32Array;

  constructor(
    readonly area: Rect,
    readonly rows: number,
    readonly cols: number,
  ) {
    this.xs = Int32Array.from({ length: cols + 1 }, (_, col) => area.x + Math.floor((col * area.width) / cols));
    this.ys = Int32Array.from({ length: rows + 1 }, (_, row) => area.y + Math.floor((row * area.height) / rows));
  }

  /** The cells of one row from `from` up to, but not including, `to`. */
  rect(row: number, from: number, to: number): Rect {
    const { xs, ys } = this;
    return { x: xs[from]!, y: ys[row]!, width: xs[to]! - xs[from]!, height: ys[row + 1]! - ys[row]! };
  }

  /** The cell under a pixel. Outside the area, the row or column is -1 or one past the last. */
  cellAt(x: number, y: number): { row: number; col: number } {
    return { row: this.ys.findLastIndex((edge) => edge <= y), col: this.xs.findLastIndex((edge) => edge <= x) };
  }
}

export function sameRect(a: Rect, b: Rect | undefined): boolean {
  return b !== undefined && covers(a, b) && covers(b, a);
}

/** Copies a rectangle of the panel from a surface that lies on the panel with its top left at `origin`. */
export function copyRect(from: Surface, origin: Point, { x, y, width, height }: Rect, panel: Surface): void {
  for (let line = y; line < y + height; line++) {
    const start = (line - origin.y) * from.width + x - origin.x;
    panel.pixels.set(from.pixels.subarray(start, start + width), line * panel.width + x);
  }
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
