// One row of cell memory. Rows are objects so that scrolling, paging and panning move references, never cells.

import { ERASED, glyphText } from './glyphs.ts';
import { fillFromRuns, toRuns } from './runs.ts';
import { INVISIBLE } from './style.ts';

/** Every size but `single` shows the first half of the row's cells at twice the width. */
export type LineSize = 'single' | 'double-width' | 'double-top' | 'double-bottom';

/** The arrays are runs. */
export interface SavedLine {
  cols: number;
  glyphs: number[];
  styles: number[];
  fieldMarks: number[] | null;
  size: LineSize;
}

/** The last kind of row that one was cleared to. Copying it is several times quicker than two fills. */
let blank: Line | undefined;
/** A loop beats the call of a built-in up to about this many cells. */
const SHORT_SPAN = 24;
/** The bytes that text was last written from, as words. */
let source: { bytes: Uint8Array; words: DataView } | undefined;

export class Line {
  readonly glyphs: Uint16Array;
  readonly styles: Uint32Array;
  /** Non-zero where a field starts; the bits are the emulation's own. Null until the row has held a field. */
  fieldMarks: Uint32Array | null = null;
  size: LineSize = 'single';
  /** Changes whenever the row does. It is a counter, not a flag, so that any number of renderers can follow it. */
  revision = 0;
  /**
   * Non-zero for each cell that is from before a restart or an outage: the core's number for its age. It moves with the
   * cell, and goes when the cell is written. It is not part of the saved state, and the host never learns of it.
   */
  ages: Uint8Array | null = null;
  /** The styles and then the glyphs. */
  private readonly bytes: Uint8Array;
  private readonly glyphPairs: DataView;

  constructor(
    readonly cols: number,
    blankStyle: number,
  ) {
    this.bytes = new Uint8Array(6 * cols);
    this.styles = new Uint32Array(this.bytes.buffer, 0, cols).fill(blankStyle);
    this.glyphs = new Uint16Array(this.bytes.buffer, 4 * cols, cols);
    this.glyphPairs = new DataView(this.bytes.buffer, 4 * cols);
  }

  /** Reports damage. Call it, or `wrote`, after writing to `glyphs` or `styles` directly. */
  damage(): void {
    this.revision = (this.revision + 1) & 0x3fffffff;
  }

  /** Reports that the columns from `from` up to, but not including, `to` have new characters, even if the same ones. */
  wrote(from: number, to: number): void {
    if (this.ages !== null) this.ages.fill(0, from, to);
    this.damage();
  }

  put(col: number, glyph: number, style: number): void {
    this.glyphs[col] = glyph;
    this.styles[col] = style;
    this.wrote(col, col + 1);
  }

  /** Writes as much of the text as fits. */
  write(col: number, text: string, style: number): void {
    const count = Math.min(text.length, this.cols - col);
    for (let i = 0; i < count; i++) this.put(col + i, text.charCodeAt(i), style);
  }

  /**
   * Writes printable ASCII four bytes at a time, for as long as it lasts, and returns how many it wrote.
   * The caller sees that they fit, and calls `wrote`.
   */
  writeAscii(col: number, bytes: Uint8Array, start: number, end: number, style: number): number {
    if (source?.bytes !== bytes) source = { bytes, words: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
    const { words } = source;
    const { styles, glyphPairs } = this;
    let i = start;
    for (let at = col; i + 4 <= end; i += 4, at += 4) {
      const word = words.getInt32(i, true);
      // Bit 7 comes out set for a byte below 20 or above 7E.
      if ((word | (word - 0x20202020) | (word + 0x01010101)) & 0x80808080) break;
      glyphPairs.setInt32(2 * at, (word & 0xff) | ((word & 0xff00) << 8), true);
      glyphPairs.setInt32(2 * at + 4, ((word >> 16) & 0xff) | ((word >> 24) << 16), true);
      styles[at] = styles[at + 1] = styles[at + 2] = styles[at + 3] = style;
    }
    return i - start;
  }

  /** Fills the columns from `from` up to, but not including, `to`. Field marks stay. */
  fill(from: number, to: number, glyph: number, style: number): void {
    const { glyphs, styles } = this;
    if (to - from > SHORT_SPAN) {
      glyphs.fill(glyph, from, to);
      styles.fill(style, from, to);
    } else {
      for (let col = from, end = Math.min(to, this.cols); col < end; col++) {
        glyphs[col] = glyph;
        styles[col] = style;
      }
    }
    this.wrote(from, to);
  }

  /** Makes the row as new: erased, single size, with no fields. */
  clear(style: number): void {
    if (blank?.cols !== this.cols) blank = new Line(this.cols, style);
    else if (blank.styles[0] !== style) blank.styles.fill(style);
    this.bytes.set(blank.bytes);
    this.size = 'single';
    this.fieldMarks = this.ages = null;
    this.damage();
  }

  setSize(size: LineSize): void {
    this.size = size;
    this.damage();
  }

  /** Opens a gap of erased cells at `col`. Cells pushed to `end` or beyond are lost. */
  insertCells(col: number, end: number, count: number, style: number): void {
    const gap = Math.min(count, end - col);
    this.moveCells(col + gap, col, end - gap);
    this.vacate(col, col + gap, style);
  }

  /** Removes cells at `col` and closes the gap with the cells before `end`. */
  deleteCells(col: number, end: number, count: number, style: number): void {
    const gap = Math.min(count, end - col);
    this.moveCells(col, col + gap, end);
    this.vacate(end - gap, end, style);
  }

  /** The cell as it reads on the screen: an invisible one is a space, so that passwords stay hidden. */
  charAt(col: number): string {
    return (this.styles[col] ?? 0) & INVISIBLE ? ' ' : glyphText(this.glyphs[col] ?? ERASED);
  }

  text(from = 0, to = this.cols): string {
    let text = '';
    for (let col = from; col < to; col++) text += this.charAt(col);
    return text;
  }

  /** Copies the glyphs and styles of another row's columns, `from` up to `to`, to this row at `col`. */
  copyCells(source: Line, from: number, to: number, col: number): void {
    const end = Math.min(to, from + this.cols - col);
    this.glyphs.set(source.glyphs.subarray(from, end), col);
    this.styles.set(source.styles.subarray(from, end), col);
    this.copyAges(source, from, end, col);
    this.damage();
  }

  /** For whoever copies glyphs directly: a copy of an old cell is as old. */
  copyAges({ ages }: Line, from: number, to: number, col: number): void {
    if (ages) (this.ages ??= new Uint8Array(this.cols)).set(ages.subarray(from, to), col);
    else this.ages?.fill(0, col, col + to - from);
  }

  /** A separate row with the same text, cut or padded to a width. */
  copy(cols = this.cols, blankStyle = 0): Line {
    const line = new Line(cols, blankStyle);
    line.copyCells(this, 0, this.cols, 0);
    line.size = this.size;
    return line;
  }

  /** @param withoutSecrets Invisible cells are saved as erased. */
  save(withoutSecrets = false): SavedLine {
    const { cols, size, styles } = this;
    const glyphs = withoutSecrets
      ? this.glyphs.map((glyph, col) => (styles[col]! & INVISIBLE ? ERASED : glyph))
      : this.glyphs;
    return {
      cols,
      glyphs: toRuns(glyphs),
      styles: toRuns(styles),
      fieldMarks: this.fieldMarks && toRuns(this.fieldMarks),
      size,
    };
  }

  static restore(saved: SavedLine): Line {
    const line = new Line(saved.cols, 0);
    fillFromRuns(line.glyphs, saved.glyphs);
    fillFromRuns(line.styles, saved.styles);
    line.fieldMarks = saved.fieldMarks && fillFromRuns(new Uint32Array(saved.cols), saved.fieldMarks);
    line.size = saved.size;
    return line;
  }

  private moveCells(target: number, from: number, to: number): void {
    this.glyphs.copyWithin(target, from, to);
    this.styles.copyWithin(target, from, to);
    this.fieldMarks?.copyWithin(target, from, to);
    this.ages?.copyWithin(target, from, to);
  }

  private vacate(from: number, to: number, style: number): void {
    this.fill(from, to, ERASED, style);
    this.fieldMarks?.fill(0, from, to);
  }
}
