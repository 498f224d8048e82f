// A cell's glyph is a 16-bit code: a Unicode code point, or one of the special codes here.

/** A cell that was never written, or was erased. Some terminals tell it from a written space. */
export const ERASED = 0;

/** 256 block patterns, two wide and four tall. Bits 0-3 are the left column from the top, bits 4-7 the right. */
export const MOSAIC = 0xe000;

/** From here to U+EFFF, codes are free for an emulation's `SoftGlyphs`. */
export const FIRST_SOFT_GLYPH = 0xe100;

/** A picture as rows of pixels, one byte a pixel, non-zero where lit. It is stretched to fill the cell. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

/** Glyphs that a host or a site defines, in place of the font's. To change one, make a new map: a new map is what repaints the screen. */
export type SoftGlyphs = ReadonlyMap<number, Bitmap | AnotherGlyph>;

/** The code of the font's glyph to show instead. */
type AnotherGlyph = number;

export function isMosaic(glyph: number): boolean {
  return (glyph & 0xff00) === MOSAIC;
}

/** The glyph as one Unicode character. A mosaic reads as the Braille pattern with the same dots. */
export function glyphText(glyph: number): string {
  if (glyph === ERASED) return ' ';
  if (!isMosaic(glyph)) return String.fromCharCode(glyph);
  // Braille numbers the upper three dots of each column first and the bottom pair last.
  return String.fromCharCode(0x2800 | (glyph & 0x87) | ((glyph & 0x70) >> 1) | ((glyph & 0x08) << 3));
}

/** The letters, figures and signs among these glyphs that ASCII lacks, each once. */
export function outsideAscii(glyphs: Iterable<number>): string {
  return String.fromCharCode(...new Set(glyphs)).replace(/[\0-\xa0\xad]|[^\p{L}\p{N}\p{P}\p{S}]/gu, '');
}
