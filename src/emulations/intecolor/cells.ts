// The terminal keeps two bytes a cell: a character and its composite colour information (CCI).
// This file turns that pair into a glyph and a style, and back again for reports.

import { isMosaic, MOSAIC } from '../../terminal/glyphs.ts';
import type { Line } from '../../terminal/line.ts';
import { backgroundOf, BLINK, BOTTOM_HALF, colours, foregroundOf, PROTECTED, TOP_HALF } from '../../terminal/style.ts';
import { type CharsetName, charsetOf, codeOf, glyphOf } from './code-tables.ts';

export const ROWS = 48;
export const COLS = 80;
/** A cell's address is `row * COLS + col`. */
export const CELLS = ROWS * COLS;
export const PAGES = 4;
export const PLOT_WIDTH = COLS * 2;
export const PLOT_HEIGHT = ROWS * 4;

export const CCI_FOREGROUND = 0x07;
export const CCI_BACKGROUND = 0x38;
export const CCI_BLINK = 0x40;
export const CCI_PLOT = 0x80;
export const WHITE_ON_BLACK = 0x07;
export const RED_ON_BLACK = 0x01;

/** Bit 7 of a text cell's character: double height. */
export const A7 = 0x80;

/** In the order of the colour codes: bit 0 is the red gun, bit 1 the green, bit 2 the blue. */
export const PALETTE = [0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff, 0xffffff];

export interface Cell {
  readonly character: number;
  readonly cci: number;
  /** The set that it was written in. */
  readonly charset: CharsetName;
}

export function styleOf(cci: number): number {
  return colours(cci & CCI_FOREGROUND, (cci & CCI_BACKGROUND) >> 3) | (cci & CCI_BLINK ? BLINK : 0);
}

/** The half of a double-height character that a row shows. */
export const halfOn = (row: number): number => (row & 1 ? BOTTOM_HALF : TOP_HALF);

/** In a form, the cell stays as protected or open as it was. */
export function storeCell(line: Line, row: number, col: number, { character, cci, charset }: Cell): void {
  const style = styleOf(cci) | (line.styles[col]! & PROTECTED);
  if (cci & CCI_PLOT) return line.put(col, MOSAIC | character, style);
  line.put(col, glyphOf(charset, character & ~A7), style | (character & A7 ? halfOn(row) : 0));
}

export function characterOf(glyph: number, style: number): number {
  return isMosaic(glyph) ? glyph & 0xff : codeOf(glyph) | (style & (TOP_HALF | BOTTOM_HALF) ? A7 : 0);
}

export function cciOf(glyph: number, style: number): number {
  const flags = (style & BLINK ? CCI_BLINK : 0) | (isMosaic(glyph) ? CCI_PLOT : 0);
  return foregroundOf(style) | (backgroundOf(style) << 3) | flags;
}

export function readCell(line: Line, col: number): Cell {
  const glyph = line.glyphs[col]!;
  const style = line.styles[col]!;
  return { character: characterOf(glyph, style), cci: cciOf(glyph, style), charset: charsetOf(glyph) };
}
