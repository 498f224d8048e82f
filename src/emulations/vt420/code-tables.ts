// The keyboards' character sets, and the byte for a character.

import { DEL, SP } from '../../terminal/controls.ts';
import { CHARSETS, ERROR_GLYPH, type HardCharset } from '../../terminal/dec-character-sets.ts';

/** Each keyboard's number in a status report, and the set that it brings in national mode. */
export const KEYBOARDS = {
  'north-american': [1, 'ascii'],
  british: [2, 'british'],
  flemish: [3, 'french'],
  canadian: [4, 'canadian'],
  danish: [5, 'norwegian'],
  finnish: [6, 'finnish'],
  german: [7, 'german'],
  dutch: [8, 'ascii'],
  italian: [9, 'italian'],
  'swiss-french': [10, 'swiss'],
  'swiss-german': [11, 'swiss'],
  swedish: [12, 'swedish'],
  norwegian: [13, 'norwegian'],
  french: [14, 'french'],
  spanish: [15, 'spanish'],
  portuguese: [16, 'portuguese'],
  'canadian-english': [28, 'canadian'],
  'spanish-national': [32, 'spanish'],
} as const satisfies Record<string, readonly [number, HardCharset]>;

/** The byte for a character in a left-hand set or else a right-hand one; nothing if neither has it. */
export function encode(character: string, left: HardCharset, right: HardCharset | null): string | undefined {
  const glyph = character.charCodeAt(0);
  if (glyph < SP || glyph === DEL) return character;
  const inLeft = CHARSETS[left].glyphs.indexOf(glyph);
  if (inLeft >= 0) return String.fromCharCode(inLeft);
  const inRight = right && glyph !== ERROR_GLYPH ? CHARSETS[right].glyphs.indexOf(glyph) : -1;
  return inRight < 0 ? undefined : String.fromCharCode(0x80 + inRight);
}
