// A site's own character set, in any of its three formats: BDF, PSF, or a raw dump of 8 x 10 glyphs.

import type { Bitmap } from '../../terminal/glyphs.ts';
import { encodeBdf, parseBdf } from './bdf.ts';
import { encodePsf, isPsf, parsePsf } from './psf.ts';
import { cellOf, type Glyphs, packAll, unpackAll } from './rows.ts';

export { type Glyphs, MAX_SIDE } from './rows.ts';

export const MAX_FONT_BYTES = 4 << 20;
export const RAW = { width: 8, height: 10 };
/** Raw dumps by their size: 128 or 256 glyphs, of 10 bytes or padded to 16. */
export const RAW_BYTES_PER_GLYPH = new Map([
  [1280, 10],
  [2048, 16],
  [2560, 10],
  [4096, 16],
]);

function encodeRaw(glyphs: Glyphs): Buffer {
  const { width, height } = cellOf(glyphs);
  if (width !== RAW.width || height !== RAW.height)
    throw new Error(`a raw font is 8 x 10, and this one is ${width} x ${height}: use BDF or PSF`);
  return packAll(glyphs, Math.max(...glyphs.keys()) < 128 ? 128 : 256);
}

export const ENCODERS = { bdf: encodeBdf, psf: encodePsf, raw: encodeRaw };

/** Console fonts come gzipped, and are read so. */
export function unzipped(file: Uint8Array): Buffer {
  return file[0] === 0x1f && file[1] === 0x8b && file[2] === 8
    ? process.getBuiltinModule('node:zlib').gunzipSync(file, { maxOutputLength: MAX_FONT_BYTES })
    : Buffer.from(file);
}

/** A BDF or PSF font, or nothing if the file is neither. */
export function parseHeaded(bytes: Buffer): Map<number, Bitmap> | undefined {
  const text = new TextDecoder().decode(bytes);
  if (text.startsWith('STARTFONT')) return parseBdf(text);
  // PSF 1 is marked by only two bytes, which could be the first rows of a raw font.
  const raw = RAW_BYTES_PER_GLYPH.has(bytes.length) && bytes[0] === 0x36;
  return isPsf(bytes) && !raw ? parsePsf(bytes) : undefined;
}

export function parseRaw(bytes: Buffer): Map<number, Bitmap> {
  const step = RAW_BYTES_PER_GLYPH.get(bytes.length);
  if (step) return unpackAll(bytes, bytes.length / step, step, RAW.width, RAW.height);
  const sizes = [...RAW_BYTES_PER_GLYPH.keys()].join(', ');
  throw new Error(
    `it is not BDF or PSF, and a raw font has ${sizes} bytes, not ${bytes.length}. For a ROM dump, use afterglow font import`,
  );
}

/** Throws with the reason if the file is none of them. */
export function parseBitmapFont(file: Uint8Array): Map<number, Bitmap> {
  const bytes = unzipped(file);
  return parseHeaded(bytes) ?? parseRaw(bytes);
}
