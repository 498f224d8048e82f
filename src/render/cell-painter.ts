// The blitter: puts one cell's pixels on the surface.

import type { Graphics, Screen } from '../terminal/screen.ts';
import type { Surface } from './display.ts';
import type { Grid } from './geometry.ts';
import { GlyphCache, Variant } from './glyph-cache.ts';
import { blend, cursorColour, Inks } from './inks.ts';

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

export class CellPainter {
  private readonly glyphs: GlyphCache;
  private readonly inks: Inks;
  private readonly graphics: Graphics | undefined;
  /** The height of the rows that the pixel plane lies under: all but the status line. */
  private readonly textHeight: number;
  /** The column of the pixel plane that shows in each column of the surface. */
  private readonly planeColumns: Uint16Array;

  constructor(
    private readonly surface: Surface,
    private readonly grid: Grid,
    screen: Screen,
  ) {
    const { area, rows, cols, ys } = grid;
    this.glyphs = new GlyphCache(area.width / cols, area.height / rows, screen.softGlyphs);
    this.inks = new Inks(screen);
    this.graphics = screen.graphics;
    this.textHeight = ys[screen.lines.length]! - area.y;
    const planeWidth = screen.graphics?.plane.width ?? 0;
    this.planeColumns = Uint16Array.from(
      { length: planeWidth && surface.width },
      (_, x) => ((x - area.x + 0.5) * planeWidth) / area.width,
    );
  }

  /** The row of the pixel plane that shows on this line of the surface. */
  planeRow(y: number, planeHeight: number): number {
    return Math.floor(((y - this.grid.area.y + 0.5) * planeHeight) / this.textHeight);
  }

  hasBlackPaper(style: number): boolean {
    return this.inks.ramp(style)[0] === 0;
  }

  paint(row: number, col: number, look: number, style: number): void {
    const { xs, ys, area } = this.grid;
    const { pixels, width: stride } = this.surface;
    const left = xs[col]!;
    const top = ys[row]!;
    const width = xs[col + 1]! - left;
    const height = ys[row + 1]! - top;
    const { coverage, width: maskWidth, height: maskHeight } = this.glyphs.get(look & CACHE_KEY);
    const ramp = this.inks.ramp(style);
    // The halves of a double-size character are cropped at their outer edges, so that the seam is whole.
    let from = 0;
    if (look & Variant.Wide) from += (maskWidth >> 1) - (look & CellFlag.RightHalf ? 0 : width);
    if (look & Variant.Tall) from += ((maskHeight >> 1) - (look & CellFlag.BottomHalf ? 0 : height)) * maskWidth;

    if (this.graphics && ramp[0] === 0 && top < area.y + this.textHeight) {
      const { plane, colours } = this.graphics;
      const { planeColumns } = this;
      for (let y = 0, to = top * stride + left; y < height; y++, from += maskWidth, to += stride) {
        const planeStart = this.planeRow(top + y, plane.height) * plane.width;
        for (let x = 0; x < width; x++) {
          const under = colours[plane.pixels[planeStart + planeColumns[left + x]!]!] ?? 0;
          const amount = coverage[from + x]!;
          if (amount === 0) pixels[to + x] = under;
          else pixels[to + x] = under === 0 || amount === 255 ? ramp[amount]! : blend(under, ramp[255]!, amount);
        }
      }
    } else {
      for (let y = 0, to = top * stride + left; y < height; y++, from += maskWidth, to += stride) {
        for (let x = 0; x < width; x++) pixels[to + x] = ramp[coverage[from + x]!]!;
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
