// A character set as a chart, with each glyph enlarged over its code, for a technician to check.

import type { Bitmap } from '../terminal/glyphs.ts';
import { builtInBitmap } from './built-in-bitmap.ts';
import type { Surface } from './display.ts';
import { cellOf, type Glyphs } from './font-files/rows.ts';

const COLUMNS = 16;
/** About this many pixels across, in whole pixels a dot. */
const GLYPH_WIDTH = 48;
const DIGIT = { width: 8, height: 12 };
const GAP = 8;
const COLOURS = { ground: 0x404040, unlit: 0x000000, lit: 0xffffff, code: 0xffd060 };

/** A code that has no glyph has an empty place. */
export function fontPicture(glyphs: Glyphs): Surface {
  const cell = cellOf(glyphs);
  const scale = Math.ceil(GLYPH_WIDTH / Math.max(cell.width, cell.height / 2));
  const across = Math.max(scale * cell.width, 3 * DIGIT.width) + GAP;
  const down = scale * cell.height + DIGIT.height + GAP;
  const count = Math.max(...glyphs.keys()) < 128 ? 128 : 256;
  const width = COLUMNS * across + GAP;
  const height = (count / COLUMNS) * down + GAP;
  const pixels = new Uint32Array(width * height).fill(COLOURS.ground);
  const paint = (bitmap: Bitmap, left: number, top: number, size: number, lit: number, unlit: number): void => {
    for (let y = 0; y < size * bitmap.height; y++) {
      for (let x = 0; x < size * bitmap.width; x++) {
        const dot = bitmap.pixels[Math.floor(y / size) * bitmap.width + Math.floor(x / size)];
        pixels[(top + y) * width + left + x] = dot ? lit : unlit;
      }
    }
  };
  const digits = Array.from('0123456789', (digit) => builtInBitmap(digit.charCodeAt(0), DIGIT.width, DIGIT.height));
  for (let code = 0; code < count; code++) {
    const left = GAP + (code % COLUMNS) * across;
    const top = GAP + Math.floor(code / COLUMNS) * down;
    const glyph = glyphs.get(code);
    if (glyph) paint(glyph, left, top, scale, COLOURS.lit, COLOURS.unlit);
    for (const [i, digit] of Array.from(String(code)).entries())
      paint(
        digits[Number(digit)]!,
        left + i * DIGIT.width,
        top + scale * cell.height + 1,
        1,
        COLOURS.code,
        COLOURS.ground,
      );
  }
  return { width, height, pixels };
}
