// One screen's memory and cursor. A cell holds the code that was sent, and only what is the cell's own: emphasis, and
// protection by SO. What its field and the national set make of it is left to view.ts, so an FCC restyles nothing.

import { fillCells, findCell, glyphAt, lineAt, styleAt } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import { type Field, fieldAt, fieldEnd, fieldsOf, markField, tagField, untagFields } from '../../terminal/fields.ts';
import { ERASED } from '../../terminal/glyphs.ts';
import { Page, type SavedPage } from '../../terminal/page.ts';
import { PROTECTED, STRIKE, UNDERLINE } from '../../terminal/style.ts';
import { encodeCoordinate } from './address.ts';
import { SOE } from './codes.ts';
import { CHANGED, isProtected, VIDEO_OFF } from './marks.ts';

export const ROWS = 24;
export const EMPHASIS = UNDERLINE | STRIKE;
/** What a cell holds for the code 0, which would otherwise be an erased cell. */
export const STORED_NUL = 0x100;
/** What a cell holds for DC3: a space that a print never trims. */
export const KEPT_SPACE = 0x100 | SP;

export const codeOf = (stored: number): number => (stored === ERASED ? SP : stored & 0xff);
export const isSpace = (stored: number): boolean => codeOf(stored) === SP;

const shifted = (_glyph: number, style: number): boolean => (style & PROTECTED) !== 0;

export interface SavedDisplay {
  page: SavedPage;
  cursor: number;
  unformattedChanged: boolean;
}

export class Display {
  /** An address, as in cells.ts. */
  cursor = 0;
  /** The changed mark of the cells before the first FCC. */
  unformattedChanged = false;
  readonly cols: number;
  readonly size: number;

  constructor(readonly page: Page) {
    this.cols = page.cols;
    this.size = ROWS * page.cols;
  }

  static blank(cols: number): Display {
    return new Display(Page.blank(ROWS, cols, 0));
  }

  static restore({ page, cursor, unformattedChanged }: SavedDisplay): Display {
    return Object.assign(new Display(Page.restore(page)), { cursor, unformattedChanged });
  }

  get row(): number {
    return Math.floor(this.cursor / this.cols);
  }

  get col(): number {
    return this.cursor % this.cols;
  }

  /** The address after the last cell of the cursor's row. */
  get rowEnd(): number {
    return (this.row + 1) * this.cols;
  }

  moveTo(row: number, col: number): void {
    this.cursor = Math.min(row, ROWS - 1) * this.cols + Math.min(col, this.cols - 1);
  }

  /** The cursor wraps at every edge, and nothing scrolls. */
  moveBy(cells: number): void {
    this.cursor = (this.cursor + cells + this.size) % this.size;
  }

  codeAt(address: number): number {
    return codeOf(glyphAt(this.page, address));
  }

  /** Y and X, as they are sent. */
  position(address: number): string {
    return encodeCoordinate(Math.floor(address / this.cols)) + encodeCoordinate(address % this.cols);
  }

  /** The cells before the first FCC count as a field whose mark is 0. */
  fieldAt(address = this.cursor): Field {
    return fieldAt(this.page, address) ?? { start: 0, end: fieldEnd(this.page, address), mark: 0 };
  }

  /** Every field with a cell in the span, whole. */
  fieldsIn(from: number, to: number): Field[] {
    return from < to ? [this.fieldAt(from), ...fieldsOf(this.page, from + 1, to)] : [];
  }

  setMark(address: number, mark: number): void {
    markField(this.page, address, mark);
    lineAt(this.page, address).damage();
  }

  markChanged(address = this.cursor): void {
    if (this.fieldAt(address).mark === 0) this.unformattedChanged = true;
    else tagField(this.page, address, CHANGED);
  }

  clearChanged(): void {
    untagFields(this.page, CHANGED);
    this.unformattedChanged = false;
  }

  /** By its field or by SO. */
  isProtected(address = this.cursor): boolean {
    return (styleAt(this.page, address) & PROTECTED) !== 0 || isProtected(this.fieldAt(address).mark);
  }

  /** The first unprotected cell at or after an address, or -1. */
  nextUnprotected(from: number): number {
    return this.findUnprotected(from, this.size, 'first');
  }

  /** The last unprotected cell before an address, or -1. */
  previousUnprotected(before: number): number {
    return this.findUnprotected(0, before, 'last');
  }

  /** Where the unprotected cells from the cursor end: with the field, at a cell protected by SO, or at the limit. */
  unprotectedEnd(limit: number): number {
    const { end, mark } = this.fieldAt();
    if (isProtected(mark)) return this.cursor;
    const found = findCell(this.page, this.cursor, Math.min(end, limit), shifted);
    return found < 0 ? Math.min(end, limit) : found;
  }

  /** Where what is sent or printed starts: the nearest SOE at or before the cursor, or home. */
  startOfEntry(): number {
    for (let { row, col } = this; row >= 0; row--, col = this.cols - 1) {
      const found = this.page.line(row).glyphs.lastIndexOf(SOE, col);
      if (found >= 0) return row * this.cols + found;
    }
    return 0;
  }

  /** The same text and fields at another width, cut or padded on the right. */
  resized(cols: number): Display {
    const resized = Display.blank(cols);
    this.page.lines.forEach((line, row) => resized.page.line(row).copyCells(line, 0, line.cols, 0));
    for (const { start, mark } of fieldsOf(this.page)) {
      // A field that starts off the edge still rules the next row, and may be what hides or protects it.
      const address = Math.floor(start / this.cols) * cols + Math.min(start % this.cols, cols);
      if (address < resized.size) resized.setMark(address, mark);
    }
    resized.moveTo(this.row, this.col);
    resized.unformattedChanged = this.unformattedChanged;
    return resized;
  }

  save(withoutSecrets: boolean): SavedDisplay {
    const { cursor, unformattedChanged } = this;
    const page = withoutSecrets ? Page.restore(this.page.save()) : this.page;
    for (const { start, end, mark } of withoutSecrets ? fieldsOf(page) : []) {
      if (mark & VIDEO_OFF) fillCells(page, start, end, ERASED);
    }
    return { page: page.save(), cursor, unformattedChanged };
  }

  private findUnprotected(from: number, to: number, which: 'first' | 'last'): number {
    if (from >= to) return -1;
    const { page, cols } = this;
    let { mark } = this.fieldAt(from);
    let found = -1;
    for (let at = from; at < to;) {
      const { styles, fieldMarks } = lineAt(page, at);
      for (let col = at % cols; col < cols && at < to; col++, at++) {
        if (fieldMarks !== null && fieldMarks[col] !== 0) mark = fieldMarks[col]!;
        if (isProtected(mark) || styles[col]! & PROTECTED) continue;
        if (which === 'first') return at;
        found = at;
      }
    }
    return found;
  }
}
