// The blitter: puts one cell's pixels on the surface.

import type { Screen } from '../terminal/screen.ts';
import type { Surface } from './display.ts';
import type { Grid } from './geometry.ts';
import { GlyphCache, Spare, Variant } from './glyph-cache.ts';
import { blend, cursorColour, Inks } from './inks.ts';
import { PlaneView } from './plane-view.ts';

/** Flags that go above a glyph cache key to say all that a cell shows, its colours aside. */
export const CellFlag = {
  RightHalf: 1 << 21,
  BottomHalf: 1 << 22,
  CursorBelow: 1 << 23,
  CursorAbove: 1 << 24,
  CursorLeft: 1 << 25,
  CursorRight: 1 << 26,
} as const;

const CACHE_KEY = CellFlag.RightHalf - 1;
const CURSOR_BARS = CellFlag.CursorBelow | CellFlag.CursorAbove | CellFlag.CursorLeft | CellFlag.CursorRight;

/** The pixels in the two cells from `first` on. A pair that is half off the screen counts as one of the smallest. */
function pairSize(edges: Int32Array, first: number, average: number): number {
  return first < 0 || first + 2 >= edges.length ? Math.floor(2 * average) : edges[first + 2]! - edges[first]!;
}

export class CellPainter {
  /** The pixel plane, if there is one. It lies under all the rows but the status line. */
  readonly plane: PlaneView | undefined;
  private readonly glyphs: GlyphCache;
  private readonly inks: Inks;
  private readonly textRows: number;
  private readonly cellWidth: number;
  private readonly cellHeight: number;

  constructor(
    private readonly surface: Surface,
    private readonly grid: Grid,
    screen: Screen,
  ) {
    const { area, rows, cols, ys } = grid;
    this.cellWidth = area.width / cols;
    this.cellHeight = area.height / rows;
    this.glyphs = new GlyphCache(this.cellWidth, this.cellHeight, screen.softGlyphs, screen.heavy);
    this.inks = new Inks(screen);
    this.textRows = screen.lines.length;
    const text = { ...area, height: ys[this.textRows]! - area.y };
    this.plane = screen.graphics && new PlaneView(screen.graphics, text, screen.lightBlue);
  }

  hasBlackPaper(style: number): boolean {
    return this.inks.ramp(style)[0] === 0;
  }

  paint(row: number, col: number, look: number, style: number): void {
    const { xs, ys } = this.grid;
    const { pixels, width: stride } = this.surface;
    const left = xs[col]!;
    const top = ys[row]!;
    const width = xs[col + 1]! - left;
    const height = ys[row + 1]! - top;
    const { cellWidth, cellHeight } = this;
    let spare = (width > cellWidth ? Spare.Column : 0) | (height > cellHeight ? Spare.Row : 0);
    if (look & Variant.Wide) {
      const pair = pairSize(xs, look & CellFlag.RightHalf ? col - 1 : col, cellWidth);
      spare = (spare & Spare.Row) | (pair > 2 * cellWidth ? Spare.Column : 0);
    }
    if (look & Variant.Tall) {
      const pair = pairSize(ys, look & CellFlag.BottomHalf ? row - 1 : row, cellHeight);
      spare = (spare & Spare.Column) | (pair > 2 * cellHeight ? Spare.Row : 0);
    }
    const mask = this.glyphs.get((look & CACHE_KEY) | spare);
    const { coverage, width: maskWidth, height: maskHeight } = mask;
    const ramp = this.inks.ramp(style);
    const maskLeft = look & CellFlag.RightHalf ? maskWidth - width : 0;
    const maskTop = look & CellFlag.BottomHalf ? maskHeight - height : 0;
    let from = maskTop * maskWidth + maskLeft;

    if (this.plane && ramp[0] === 0 && row < this.textRows && !this.plane.isBlack(left, top, width, height)) {
      this.plane.paint(this.surface, left, top, width, height);
      // Over a colour, blue is better as it is than lightened.
      const ink = this.inks.trueInk(style);
      for (let y = 0, to = top * stride + left; y < height; y++, from += maskWidth, to += stride) {
        for (let x = 0; x < width; x++) {
          const amount = coverage[from + x]!;
          if (amount === 0) continue;
          const under = pixels[to + x]!;
          pixels[to + x] = under === 0 ? ramp[amount]! : amount === 255 ? ink : blend(under, ink, amount);
        }
      }
    } else {
      for (let y = 0, to = top * stride + left; y < height; y++, from += maskWidth, to += stride) {
        for (let x = 0; x < width; x++) pixels[to + x] = ramp[coverage[from + x]!]!;
      }
    }
    if (mask.isArea && ramp[0] === 0 && this.inks.trueInk(style) !== ramp[255]) {
      // Hosts fill an area with both blocks and backgrounds. It must not show as two levels, so only its rim is light.
      const ink = this.inks.trueInk(style);
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++)
          if (mask.isInside(maskLeft + x, maskTop + y)) pixels[(top + y) * stride + left + x] = ink;
      }
    }
    if (look & CURSOR_BARS) this.paintCursorBars(row, col, look, cursorColour(ramp[255]!, ramp[0]!));
  }

  private paintCursorBars(row: number, col: number, look: number, colour: number): void {
    const { pixels, width: stride } = this.surface;
    const { x, y, width, height } = this.grid.rect(row, col, col + 1);
    const { pen } = this.glyphs;
    for (let line = 0; line < height; line++) {
      const start = (y + line) * stride + x;
      const across =
        (look & CellFlag.CursorAbove && line < pen) || (look & CellFlag.CursorBelow && line >= height - pen);
      if (across) pixels.fill(colour, start, start + width);
      if (look & CellFlag.CursorLeft) pixels.fill(colour, start, start + pen);
      if (look & CellFlag.CursorRight) pixels.fill(colour, start + width - pen, start + width);
    }
  }
}
