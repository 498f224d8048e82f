// Cuts the bytes of a character ROM into glyphs: a byte is a row of dots, and a glyph's rows follow one another.

import type { Bitmap } from '../../terminal/glyphs.ts';
import type { Rect } from '../display.ts';
import { unpack } from './rows.ts';

export interface RomLayout {
  readonly bytesPerGlyph: number;
  /** Which bit is the leftmost dot. */
  readonly bitOrder: 'msb' | 'lsb';
  /** A lit dot is a 0. */
  readonly inverted: boolean;
}

export const ROM_WIDTH = 8;
export const TERMINAL_CELL = { width: 6, height: 8 };
/** Real ROMs have a few dots in bits that are not shown. A column that no more of the glyphs than this use may be such. */
const STRAY_SHARE = 1 / 24;
/** ROMs arrange their glyphs in runs of this many codes. */
export const RUN = 32;
/** What fewer drawn glyphs than this have in common may be chance. */
const ENOUGH_TO_JUDGE = RUN / 2;

/** Whole pieces only. */
export function pieces(bytes: Uint8Array, size: number): Uint8Array[] {
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

/** A glyph of nothing but 0s or nothing but 1s may be unprogrammed, so it says nothing of the layout. */
export const isDrawn = (rows: Uint8Array): boolean => [0, 0xff].every((plain) => rows.some((row) => row !== plain));

const MIRRORED = Uint8Array.from({ length: 256 }, (_, byte) =>
  parseInt(Array.from(byte.toString(2).padStart(8, '0')).reverse().join(''), 2),
);

/** The two bits that a glyph of six dots leaves over, at either end of the byte. */
const SPARE_BITS = [0x03, 0xc0];

/** Spare bits, and rows that only pad a glyph, may read as lit all through a run. */
function clearSpareDots(run: readonly Uint8Array[]): void {
  const drawn = run.filter(isDrawn);
  if (drawn.length < ENOUGH_TO_JUDGE) return;
  const alwaysLit = drawn[0]!.map((_, y) => drawn.reduce((lit, rows) => lit & rows[y]!, 0xff));
  const lines = alwaysLit.subarray(0, TERMINAL_CELL.height).reduce((lit, row) => lit & row);
  for (const rows of drawn)
    for (let y = TERMINAL_CELL.height; y < rows.length; y++) if (alwaysLit[y] === 0xff) rows[y] = 0;
  const used = drawn.reduce((lit, rows) => rows.reduce((dots, row) => dots | row, lit), 0) & ~lines;
  const spare = SPARE_BITS.find((bits) => bits & lines && !(bits & used)) ?? 0;
  for (const rows of drawn) rows.forEach((row, y) => (rows[y] = row & ~spare));
}

/** Each glyph's rows, with the leftmost dot in bit 7 and a lit dot as 1. */
export function uprightRows(bytes: Uint8Array, { bytesPerGlyph, bitOrder, inverted }: RomLayout): Uint8Array[] {
  const upright = bytes.map((byte) => (bitOrder === 'lsb' ? MIRRORED[byte]! : byte) ^ (inverted ? 0xff : 0));
  const runs = pieces(upright, RUN * bytesPerGlyph).map((run) => pieces(run, bytesPerGlyph));
  runs.forEach(clearSpareDots);
  return runs.flat();
}

/** The smallest box round the lit dots of all these glyphs. */
export function litBox(glyphs: readonly Uint8Array[]): Rect | undefined {
  let [columns, top, bottom] = [0, Infinity, 0];
  for (const rows of glyphs) {
    rows.forEach((row, y) => {
      if (row === 0) return;
      columns |= row;
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    });
  }
  if (columns === 0) return undefined;
  const margin = (byte: number): number => Math.clz32(byte) - 24;
  const x = margin(columns);
  return { x, y: top, width: ROM_WIDTH - x - margin(MIRRORED[columns]!), height: bottom - top + 1 };
}

/** The box round the dots, if they fill the terminal's cell, or all of it but the gaps between letters. */
export function terminalBox(glyphs: readonly Uint8Array[]): Rect | undefined {
  const drawn = glyphs.filter(isDrawn);
  if (drawn.length < ENOUGH_TO_JUDGE) return undefined;
  let shown = 0;
  for (let bit = 1; bit <= 0x80; bit <<= 1)
    if (drawn.filter((rows) => rows.some((row) => row & bit)).length > STRAY_SHARE * drawn.length) shown |= bit;
  const box = litBox(drawn.map((rows) => rows.map((row) => row & shown)));
  if (!box) return undefined;
  const gaps = [TERMINAL_CELL.width - box.width, TERMINAL_CELL.height - box.y - box.height];
  return gaps.every((gap) => gap === 0 || gap === 1) ? box : undefined;
}

export function cut(rows: Uint8Array, { x, y, width, height }: Rect): Bitmap {
  return unpack(
    rows.subarray(y, y + height).map((row) => row << x),
    width,
    height,
  );
}
