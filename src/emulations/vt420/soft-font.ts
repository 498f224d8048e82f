// The soft character set. A cell holds only a code in it, so reloading a glyph changes what is already on the screen.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { DEL, SP } from '../../terminal/controls.ts';
import { type Charset, codeTable, ERROR_GLYPH } from '../../terminal/dec-character-sets.ts';
import { type Bitmap, FIRST_SOFT_GLYPH } from '../../terminal/glyphs.ts';
import type { Machine } from './machine.ts';
import { NARROW, type SoftGlyph, WIDE } from './state.ts';

/** The screen that each value of Pss is for. */
const SCREENS: Record<number, [cols: number, rows: number]> = {
  1: [NARROW, 24],
  2: [WIDE, 24],
  11: [NARROW, 36],
  12: [WIDE, 36],
  21: [NARROW, 48],
  22: [WIDE, 48],
};
const CELL_HEIGHTS: Record<number, number> = { 24: 16, 36: 10, 48: 8 };
const VT220_HEIGHT = 10;
/** Wider than any cell, but the manual's own example uses it. */
const EXAMPLE_WIDTH = 12;
const MAX_BANDS = 3;

const cellWidth = (cols: number): number => (cols === NARROW ? 10 : 6);
const firstGlyph = (session: number): number => FIRST_SOFT_GLYPH + 128 * session;
const TABLES = [0, 1].map((session) => ({
  94: codeTable(firstGlyph(session), 94),
  96: codeTable(firstGlyph(session), 96),
}));

export function softCharset({ state: { softFont }, chassis }: Machine): Charset {
  const { name = ' @', size = 94 } = softFont ?? {};
  return { names: [name], size, glyphs: TABLES[chassis.session]![size] };
}

/** Where a glyph sits in its cell; nothing for a combination of parameters that the manual forbids. */
function layout(sequence: Sequence, cols: number, rows: number): Omit<SoftGlyph, 'sixels'> | undefined {
  const [matrixWidth, fullCell] = [sequence.get(3), sequence.get(5) === 2];
  const widest = fullCell ? cellWidth(cols) : cols === NARROW ? 8 : 5;
  const vt220 = matrixWidth >= 2 && matrixWidth <= 4;
  const width = vt220
    ? Math.min(matrixWidth + 3, widest)
    : matrixWidth === 0 || matrixWidth === EXAMPLE_WIDTH
      ? widest
      : matrixWidth;
  if (matrixWidth === 1 || width > widest || sequence.get(5) > 2 || (!vt220 && sequence.get(6) > CELL_HEIGHTS[rows]!))
    return undefined;
  return {
    left: fullCell ? 0 : Math.ceil((cellWidth(cols) - width) / 2),
    height: vt220 ? VT220_HEIGHT : CELL_HEIGHTS[rows]!,
  };
}

export function loadSoftFont({ state }: Machine, sequence: Sequence): void {
  const [, name, patterns = ''] = /^([ -/]{0,2}[0-~])(.*)$/s.exec(sequence.data.replace(/[\0-\x1f]/g, '')) ?? [];
  const screen = SCREENS[sequence.get(4, 1)];
  const placing = screen && layout(sequence, ...screen);
  const erase = sequence.get(2);
  if (!name || !placing || sequence.get(0) > 1 || erase > 2 || sequence.get(7) > 1) return;
  const size = sequence.get(7) === 1 ? 96 : 94;
  const same = state.softFont?.name === name && state.softFont.size === size && erase !== 2;
  const renditions = same ? { ...state.softFont?.renditions } : {};
  const key = screen.join('x');
  const glyphs = erase === 1 ? { ...renditions[key] } : {};
  const pieces = patterns.replace(/[^?-~/;]/g, '').split(';');
  if (pieces.at(-1) === '') pieces.pop();
  pieces.forEach((pattern, i) => {
    const code = SP + sequence.get(1) + i;
    const sixels = pattern
      .split('/', MAX_BANDS)
      .map((band) => band.slice(0, cellWidth(NARROW)))
      .join('/');
    if (size === 96 ? code <= DEL : code > SP && code < DEL) glyphs[code] = { ...placing, sixels };
  });
  // A new object, which is how the screen knows to draw it afresh.
  state.softFont = { name, size, renditions: { ...renditions, [key]: glyphs } };
}

function bitmapOf({ sixels, left, height }: SoftGlyph, width: number): Bitmap {
  const bands = sixels.split('/');
  const dot = (x: number, y: number): number =>
    (((bands[Math.floor(y / 6)]?.charCodeAt(x - left) || 0x3f) - 0x3f) >> (y % 6)) & 1;
  return {
    width,
    height,
    pixels: Uint8Array.from({ length: width * height }, (_, i) => dot(i % width, Math.floor(i / width))),
  };
}

export function screenKey({ mainPage, state }: Machine): string {
  return `${mainPage.cols}x${state.screenRows}`;
}

/** The session's glyphs for the present screen size. One that is not defined for it is the error character. */
export function softGlyphEntries(vt: Machine): [number, Bitmap | number][] {
  const glyphs = vt.state.softFont?.renditions[screenKey(vt)];
  return Array.from({ length: 96 }, (_, i) => {
    const glyph = glyphs?.[SP + i];
    return [
      firstGlyph(vt.chassis.session) + SP + i,
      glyph ? bitmapOf(glyph, cellWidth(vt.mainPage.cols)) : ERROR_GLYPH,
    ];
  });
}
