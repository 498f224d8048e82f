// A page as one run of cells in reading order. An address counts cells from the top left: row * cols + col.
// A span is `from` up to, but not including, `to`, and crosses row ends.

import { ERASED } from './glyphs.ts';
import type { Line } from './line.ts';
import type { Page, Position } from './page.ts';
import { ATTRIBUTE_CELL } from './style.ts';

const SPACE = 0x20;

export const cellCount = (page: Page): number => page.rows * page.cols;
export const addressOf = (page: Page, { row, col }: Position): number => row * page.cols + col;
export const lineAt = (page: Page, address: number): Line => page.line(Math.floor(address / page.cols));
export const glyphAt = (page: Page, address: number): number => lineAt(page, address).glyphs[address % page.cols]!;
export const styleAt = (page: Page, address: number): number => lineAt(page, address).styles[address % page.cols]!;
export const isBlank = (glyph: number): boolean => glyph === ERASED || glyph === SPACE;

export function positionOf(page: Page, address: number): Position {
  return { row: Math.floor(address / page.cols), col: address % page.cols };
}

/** Without a style, the cell keeps the one it has. */
export function putCell(page: Page, address: number, glyph: number, style = styleAt(page, address)): void {
  lineAt(page, address).put(address % page.cols, glyph, style);
}

/** Visits each row's part of a span, as columns. */
export function eachRow(
  page: Page,
  from: number,
  to: number,
  visit: (line: Line, fromCol: number, toCol: number) => void,
): void {
  if (from >= to) return;
  const { cols } = page;
  for (let row = Math.floor(from / cols); row * cols < to; row++) {
    visit(page.line(row), Math.max(from - row * cols, 0), Math.min(to - row * cols, cols));
  }
}

/** Without a style, the cells keep the ones they have. Field marks stay. */
export function fillCells(page: Page, from: number, to: number, glyph: number, style?: number): void {
  eachRow(page, from, to, (line, fromCol, toCol) => {
    line.glyphs.fill(glyph, fromCol, toCol);
    if (style !== undefined) line.styles.fill(style, fromCol, toCol);
    line.wrote(fromCol, toCol);
  });
}

/** Replaces the style bits that `mask` selects. */
export function restyleCells(page: Page, from: number, to: number, style: number, mask = -1): void {
  eachRow(page, from, to, (line, fromCol, toCol) => {
    const { styles } = line;
    for (let col = fromCol; col < toCol; col++) styles[col] = (styles[col]! & ~mask) | (style & mask);
    line.damage();
  });
}

/** The first address in the span whose cell passes the test, or -1. */
export function findCell(
  page: Page,
  from: number,
  to: number,
  test: (glyph: number, style: number) => boolean,
): number {
  const { cols } = page;
  for (let row = Math.floor(from / cols), at = from; at < to; row++) {
    const { glyphs, styles } = page.line(row);
    for (let col = at - row * cols; col < cols && at < to; col++, at++) if (test(glyphs[col]!, styles[col]!)) return at;
  }
  return -1;
}

/** The last address in the span whose cell passes the test, or -1. */
export function findLastCell(
  page: Page,
  from: number,
  to: number,
  test: (glyph: number, style: number) => boolean,
): number {
  const { cols } = page;
  for (let at = to - 1, row = Math.floor(at / cols); at >= from; row--) {
    const { glyphs, styles } = page.line(row);
    for (let col = at - row * cols; col >= 0 && at >= from; col--, at--)
      if (test(glyphs[col]!, styles[col]!)) return at;
  }
  return -1;
}

/**
 * Where the span ends once the padding at its end is left off. It also answers the entry checks:
 * a span is empty if this is `from`, and has room for `n` more characters if this is at most `to - n`.
 */
export function trimmedEnd(page: Page, from: number, to: number, isPad = isBlank): number {
  const { cols } = page;
  for (let end = to, row = Math.floor((to - 1) / cols); end > from; row--) {
    const { glyphs } = page.line(row);
    // Padding comes in long runs, and one test does for a whole run.
    for (let col = end - 1 - row * cols, pad = -1; col >= 0 && end > from; col--, end--) {
      if (glyphs[col] === pad) continue;
      pad = glyphs[col]!;
      if (!isPad(pad)) return end;
    }
  }
  return from;
}

/** No cell of the span is padding. */
export function isFilled(page: Page, from: number, to: number, isPad = isBlank): boolean {
  return findCell(page, from, to, isPad) < 0;
}

/** What a shift leaves in the cells that it empties. */
export interface Padding {
  readonly glyph: number;
  /** With a style, styles move with their characters. Without one, they stay where they are. */
  readonly style?: number;
}

/** Opens a gap at `from`. Characters pushed to `to` or beyond are lost. Field marks stay. */
export function insertInSpan(page: Page, from: number, to: number, count: number, pad: Padding): void {
  const gap = Math.min(count, to - from);
  const { cols } = page;
  for (let end = to; end > from + gap;) {
    const length = Math.min(end - from - gap, end % cols || cols, (end - gap) % cols || cols);
    end -= length;
    copyCells(page, end - gap, end, length, pad);
  }
  fillCells(page, from, from + gap, pad.glyph, pad.style);
}

/** Removes characters at `from`, and closes the gap with those before `to`. Field marks stay. */
export function deleteInSpan(page: Page, from: number, to: number, count: number, pad: Padding): void {
  const gap = Math.min(count, to - from);
  const { cols } = page;
  for (let at = from; at < to - gap;) {
    const length = Math.min(to - gap - at, cols - (at % cols), cols - ((at + gap) % cols));
    copyCells(page, at + gap, at, length, pad);
    at += length;
  }
  fillCells(page, to - gap, to, pad.glyph, pad.style);
}

/** Enters a character as a calculator does: it goes in the last cell, and the rest move left. */
export function enterFromRight(page: Page, from: number, to: number, glyph: number): void {
  deleteInSpan(page, from, to, 1, { glyph });
}

/** Neither the source nor the target may cross a row end. */
function copyCells(page: Page, source: number, target: number, length: number, pad: Padding): void {
  const from = lineAt(page, source);
  const to = lineAt(page, target);
  const fromCol = source % from.cols;
  const toCol = target % to.cols;
  const withStyles = pad.style !== undefined;
  if (from === to) {
    to.glyphs.copyWithin(toCol, fromCol, fromCol + length);
    if (withStyles) to.styles.copyWithin(toCol, fromCol, fromCol + length);
  } else {
    for (let i = 0; i < length; i++) to.glyphs[toCol + i] = from.glyphs[fromCol + i]!;
    if (withStyles) for (let i = 0; i < length; i++) to.styles[toCol + i] = from.styles[fromCol + i]!;
  }
  to.copyAges(from, fromCol, fromCol + length, toCol);
  to.damage();
}

const isAttributeCell = (_glyph: number, style: number): boolean => (style & ATTRIBUTE_CELL) !== 0;

/** Makes a cell a blank that gives its style to every cell up to the next such blank, or the end of the page. */
export function setAttributeCell(page: Page, address: number, style: number): void {
  putCell(page, address, ERASED, style | ATTRIBUTE_CELL);
  spreadStyle(page, address + 1, style);
}

/** Styles the cells from an address up to the next attribute cell. Returns where it stopped. */
export function spreadStyle(page: Page, from: number, style: number): number {
  const next = findCell(page, from, cellCount(page), isAttributeCell);
  const end = next < 0 ? cellCount(page) : next;
  restyleCells(page, from, end, style);
  return end;
}
