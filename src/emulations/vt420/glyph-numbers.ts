// The number by which the terminal itself knows the character in a cell, as a checksum gives it away.

import { SP, SUB } from '../../terminal/controls.ts';
import { CHARSETS, ERROR_GLYPH, FROM_GRAPHICS, FROM_TECHNICAL } from '../../terminal/dec-character-sets.ts';
import { ERASED, FIRST_SOFT_GLYPH } from '../../terminal/glyphs.ts';
import type { Line } from '../../terminal/line.ts';

const NO_BREAK_SPACE = 0xa0;
/** The blank of the Special Graphic set, which is stored as an erased cell is. The rest of that set follows it. */
const GRAPHIC_BLANK = 0x5f;
/** Where the numbers of the second half of the terminal's font start. */
const SECOND_HALF = 0x1000;
const SUPPLEMENTAL_LETTERS = 'ŒŸœ';

/** 0 for an erased cell. */
export function glyphNumber({ glyphs, styles }: Line, col: number): number {
  const [glyph, style] = [glyphs[col]!, styles[col]!];
  if (glyph === ERASED) return 0;
  if (glyph === ERROR_GLYPH) return SECOND_HALF + SUB;
  if (glyph >= FIRST_SOFT_GLYPH) return SECOND_HALF + 0x80 + (glyph & 0x7f);
  if (style & FROM_TECHNICAL) return SECOND_HALF + CHARSETS.technical.glyphs.indexOf(glyph);
  const graphic = style & FROM_GRAPHICS ? CHARSETS['special-graphic'].glyphs.indexOf(glyph, GRAPHIC_BLANK) : -1;
  if (graphic >= 0) return graphic - GRAPHIC_BLANK;
  if (glyph <= 0xff) return glyph === NO_BREAK_SPACE ? SP : glyph;
  const letter = SUPPLEMENTAL_LETTERS.indexOf(String.fromCharCode(glyph));
  return SECOND_HALF + (letter < 0 ? SUB : 0x98 + letter);
}
