// The blitter: puts one cell's pixels on the surface.

import type { Screen } from '../terminal/screen.ts';
import type { Rect, Surface } from './display.ts';
import type { Grid } from './geometry.ts';
import { GlyphCache, Spare, Variant } from './glyph-cache.ts';
import { blend, cursorColour, Inks } from './inks.ts';
import type { Mask } from './mask.ts';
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

/** Whether the two cells from `first` on have a spare pixel. A pair that is half off the screen has none. */
function isLargerPair(edges: Int32Array, first: number, average: number): boolean {
  return first >= 0 && first + 2 < edges.length && edges[first + 2]! - edges[first]! > 2 * average;
}

/** One line of a cell. It is a function of its own so that it is optimised early in the first frame. */
function blit(
  pixels: Uint32Array,
  to: number,
  coverage: Uint8Array,
  from: number,
  count: number,
  ramp: Uint32Array,
): void {
  for (let x = 0; x < count; x++) pixels[to + x] = ramp[coverage[from + x]!]!;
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
    let spare = (width > this.cellWidth ? Spare.Column : 0) | (height > this.cellHeight ? Spare.Row : 0);
    if (look & (Variant.Wide | Variant.Tall)) spare = this.spareOfPair(row, col, look, spare);
    const mask = this.glyphs.get((look & CACHE_KEY) | spare);
    const ramp = this.inks.ramp(style);
    let from = look & CellFlag.RightHalf ? mask.width - width : 0;
    if (look & CellFlag.BottomHalf) from += (mask.height - height) * mask.width;

    if (this.plane && ramp[0] === 0 && row < this.textRows && !this.plane.isBlack(left, top, width, height)) {
      this.plane.paint(this.surface, left, top, width, height);
      this.paintOverPlane(this.grid.rect(row, col, col + 1), mask, from, style);
    } else {
      for (let y = 0; y < height; y++)
        blit(pixels, (top + y) * stride + left, mask.coverage, from + y * mask.width, width, ramp);
    }
    if (mask.isArea && ramp[0] === 0 && this.inks.trueInk(style) !== ramp[255])
      this.paintInside(this.grid.rect(row, col, col + 1), mask, from, this.inks.trueInk(style));
    if (look & CURSOR_BARS) this.paintCursorBars(row, col, look, cursorColour(ramp[255]!, ramp[0]!));
  }

  /** The `Spare` flags of a double-size character, given those of one of its cells. */
  private spareOfPair(row: number, col: number, look: number, spare: number): number {
    const { xs, ys } = this.grid;
    const wider =
      look & Variant.Wide
        ? isLargerPair(xs, look & CellFlag.RightHalf ? col - 1 : col, this.cellWidth)
        : spare & Spare.Column;
    const taller =
      look & Variant.Tall
        ? isLargerPair(ys, look & CellFlag.BottomHalf ? row - 1 : row, this.cellHeight)
        : spare & Spare.Row;
    return (wider ? Spare.Column : 0) | (taller ? Spare.Row : 0);
  }

  /** @param from Where the cell's top left pixel is in the mask. */
  private paintOverPlane({ x: left, y: top, width, height }: Rect, mask: Mask, from: number, style: number): void {
    const { pixels, width: stride } = this.surface;
    const { coverage } = mask;
    const ramp = this.inks.ramp(style);
    // Over a colour, blue is better as it is than lightened.
    const ink = this.inks.trueInk(style);
    for (let y = 0, to = top * stride + left; y < height; y++, from += mask.width, to += stride) {
      for (let x = 0; x < width; x++) {
        const amount = coverage[from + x]!;
        if (amount === 0) continue;
        const under = pixels[to + x]!;
        pixels[to + x] = under === 0 ? ramp[amount]! : amount === 255 ? ink : blend(under, ink, amount);
      }
    }
  }

  /** Hosts fill an area with both blocks and backgrounds. It must not show as two levels, so only its rim is lightened. */
  private paintInside({ x: left, y: top, width, height }: Rect, mask: Mask, from: number, colour: number): void {
    const { pixels, width: stride } = this.surface;
    const [maskLeft, maskTop] = [from % mask.width, Math.floor(from / mask.width)];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++)
        if (mask.isInside(maskLeft + x, maskTop + y)) pixels[(top + y) * stride + left + x] = colour;
    }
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
