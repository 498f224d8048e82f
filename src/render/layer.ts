// Keeps one area of a surface showing a screen. It looks only at rows that report damage, and within them
// paints only the cells that differ from what it painted before.

import { ERASED } from '../terminal/glyphs.ts';
import type { Line } from '../terminal/line.ts';
import type { Cursor, CursorShape, Screen, Slide } from '../terminal/screen.ts';
import { ATTRIBUTE_CELL, BLINK, BOLD, BOTTOM_HALF, INVISIBLE, STRIKE, TOP_HALF, UNDERLINE } from '../terminal/style.ts';
import { CellPainter, CellFlag } from './cell-painter.ts';
import type { Rect, Surface } from './display.ts';
import { Grid } from './geometry.ts';
import { Variant } from './glyph-cache.ts';
import { UNDER_BLOCK_CURSOR } from './inks.ts';

/** Whether blinking text and blinking cursors are in their visible phase. */
export interface Phase {
  readonly text: boolean;
  readonly cursor: boolean;
}

const NOT_PAINTED = -1;
/** Changed cells closer than this go out as one rectangle. */
const MAX_GAP = 6;

const CURSOR_PARTS: Record<CursorShape, number> = {
  none: 0,
  block: 0,
  underscore: CellFlag.CursorBelow,
  'over-and-underscore': CellFlag.CursorBelow | CellFlag.CursorAbove,
  box: CellFlag.CursorBelow | CellFlag.CursorAbove | CellFlag.CursorLeft | CellFlag.CursorRight,
};

const LINE_PARTS = {
  single: 0,
  'double-width': Variant.Wide,
  'double-top': Variant.Wide | Variant.Tall,
  'double-bottom': Variant.Wide | Variant.Tall | CellFlag.BottomHalf,
};

function cellLook(glyph: number, style: number): number {
  let look = style & INVISIBLE ? ERASED : glyph;
  if (style & BOLD) look |= Variant.Bold;
  if (style & UNDERLINE && !(style & ATTRIBUTE_CELL)) look |= Variant.Underline;
  if (style & STRIKE) look |= Variant.Strike;
  if (style & TOP_HALF) look |= Variant.Tall;
  if (style & BOTTOM_HALF) look |= Variant.Tall | CellFlag.BottomHalf;
  return look;
}

interface PaintedRow {
  line?: Line;
  revision: number;
  planeRevision: number;
  blinks: boolean;
  hasCursor: boolean;
  readonly looks: Int32Array;
  readonly styles: Uint32Array;
}

export class Layer {
  readonly grid: Grid;
  private readonly painter: CellPainter;
  private readonly painted: PaintedRow[];
  private textPhase = true;

  /**
   * @param first The first screen it will show, which settles its layout and colours. See `suits`.
   * @param black The area is black already, so erased cells on black paper need no painting.
   */
  constructor(
    private readonly surface: Surface,
    area: Rect,
    private readonly first: Screen,
    black = false,
  ) {
    const { cols } = first;
    this.grid = new Grid(area, first.lines.length + (first.status ? 1 : 0), cols);
    this.painter = new CellPainter(surface, this.grid, first);
    this.painted = Array.from({ length: this.grid.rows }, () => ({
      revision: 0,
      planeRevision: 0,
      blinks: false,
      hasCursor: false,
      looks: new Int32Array(cols).fill(NOT_PAINTED),
      styles: new Uint32Array(cols),
    }));
    if (black && !first.graphics) this.skipBlanks(first);
  }

  /** Some text on show blinks. */
  get blinks(): boolean {
    return this.painted.some((row) => row.blinks);
  }

  /** Whether this layer can show the screen. If not, every pixel is in question and a new layer is needed. */
  suits(screen: Screen): boolean {
    const { first } = this;
    return (
      screen.lines.length + (screen.status ? 1 : 0) === this.grid.rows &&
      !screen.status === !first.status &&
      screen.cols === first.cols &&
      screen.firstCol === first.firstCol &&
      screen.palette === first.palette &&
      screen.blinkLook === first.blinkLook &&
      screen.reverse === first.reverse &&
      screen.heavy === first.heavy &&
      screen.lightBlue === first.lightBlue &&
      screen.softGlyphs === first.softGlyphs &&
      screen.graphics?.plane === first.graphics?.plane &&
      screen.graphics?.colours === first.graphics?.colours
    );
  }

  /** Returns the rectangles that it painted. */
  update(screen: Screen, phase: Phase): Rect[] {
    return screen.slide ? this.updateSliding(screen, screen.slide, phase) : this.updateRows(screen, phase);
  }

  /** Takes as painted the erased cells that have the first cell's style, if that is black. */
  private skipBlanks({ lines }: Screen): void {
    const style = lines[0]?.styles[0] ?? 0;
    if (!this.painter.hasBlackPaper(style)) return;
    for (const { looks, styles } of this.painted) {
      looks.fill(ERASED);
      styles.fill(style);
    }
  }

  /** Paints the rows at rest, then moves their pixels back by what is left of the slide. */
  private updateSliding(screen: Screen, { top, bottom, remaining, leaving }: Slide, phase: Phase): Rect[] {
    const { pixels, width: stride } = this.surface;
    const { ys, area } = this.grid;
    const upwards = remaining > 0;
    const edge = upwards ? top : bottom;
    // The pixels are about to move, so none that an overlay has covered may be left among them.
    this.forget(top, bottom);
    this.updateRow(edge, leaving, screen.firstCol ?? 0, [], []);
    const leavingPixels = pixels.slice(ys[edge]! * stride, ys[edge + 1]! * stride);
    const dirty = this.updateRows(screen, phase);

    const shift = Math.round((Math.abs(remaining) * leavingPixels.length) / stride) * stride;
    const [start, end] = [ys[top]! * stride, ys[bottom + 1]! * stride];
    if (upwards)
      pixels
        .copyWithin(start + shift, start, end - shift)
        .set(leavingPixels.subarray(leavingPixels.length - shift), start);
    else pixels.copyWithin(start, start + shift, end).set(leavingPixels.subarray(0, shift), end - shift);
    this.forget(top, bottom);
    const region = { x: area.x, y: ys[top]!, width: area.width, height: ys[bottom + 1]! - ys[top]! };
    return [region, ...dirty.filter(({ y }) => y < region.y || y >= region.y + region.height)];
  }

  /** Makes the next update paint these rows whole. */
  private forget(top: number, bottom: number): void {
    for (const painted of this.painted.slice(top, bottom + 1)) {
      painted.line = undefined;
      painted.looks.fill(NOT_PAINTED);
    }
  }

  private updateRows(screen: Screen, phase: Phase): Rect[] {
    const dirty: Rect[] = [];
    const cursors = [screen.cursor, screen.locatorCursor].filter(
      (cursor): cursor is Cursor => cursor !== undefined && cursor.shape !== 'none' && (phase.cursor || !cursor.blinks),
    );
    const flipped = phase.text !== this.textPhase;
    this.textPhase = phase.text;
    for (let row = 0; row < this.painted.length; row++) {
      const painted = this.painted[row]!;
      const line = screen.lines[row] ?? screen.status!;
      const hasCursor = cursors[0]?.row === row || cursors[1]?.row === row;
      const planeRevision = this.planeRevision(screen, row);
      const planeChanged = planeRevision !== painted.planeRevision;
      const textChanged = line !== painted.line || line.revision !== painted.revision;
      if (!(textChanged || planeChanged || hasCursor || painted.hasCursor || (flipped && painted.blinks))) continue;
      if (planeChanged) painted.looks.fill(NOT_PAINTED);
      Object.assign(painted, { line, revision: line.revision, planeRevision, hasCursor });
      const firstCol = line === screen.status ? 0 : (screen.firstCol ?? 0);
      this.updateRow(row, line, firstCol, hasCursor ? cursors.filter((cursor) => cursor.row === row) : [], dirty);
    }
    return dirty;
  }

  private planeRevision({ lines }: Screen, row: number): number {
    const { ys } = this.grid;
    return row < lines.length ? (this.painter.plane?.revision(ys[row]!, ys[row + 1]!) ?? 0) : 0;
  }

  private updateRow(row: number, line: Line, firstCol: number, cursors: readonly Cursor[], dirty: Rect[]): void {
    const painted = this.painted[row]!;
    const { looks, styles } = painted;
    const lineParts = LINE_PARTS[line.size];
    const wide = lineParts === 0 ? 0 : 1;
    let blinks = false;
    let runStart = -1;
    let runEnd = -1;
    for (let col = 0; col < looks.length; col++) {
      const source = firstCol + (col >> wide);
      let style = line.styles[source] ?? 0;
      let look = cellLook(line.glyphs[source] ?? ERASED, style) | lineParts | (col & wide ? CellFlag.RightHalf : 0);
      if (style & BLINK) blinks = true;
      if (this.textPhase) style &= ~BLINK;
      for (const cursor of cursors) {
        if (cursor.col !== col >> wide) continue;
        if (cursor.shape === 'block') style |= UNDER_BLOCK_CURSOR;
        look |= CURSOR_PARTS[cursor.shape] & ~(wide ? (col & 1 ? CellFlag.CursorLeft : CellFlag.CursorRight) : 0);
      }
      if (look === looks[col] && style === styles[col]) continue;
      looks[col] = look;
      styles[col] = style;
      this.painter.paint(row, col, look, style);
      if (runStart >= 0 && col - runEnd >= MAX_GAP) {
        dirty.push(this.grid.rect(row, runStart, runEnd));
        runStart = -1;
      }
      if (runStart < 0) runStart = col;
      runEnd = col + 1;
    }
    if (runStart >= 0) dirty.push(this.grid.rect(row, runStart, runEnd));
    painted.blinks = blinks;
  }
}
