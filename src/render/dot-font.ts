// Reads the font for cells that are too small for the pen. The format is described in docs/fonts.md.

import type { Bitmap } from '../terminal/glyphs.ts';
import { parseTiles, readBuiltIn } from './font.ts';

/** In the order of the file's columns. `rows` is the height of a capital. */
const FACES = [
  { columns: 3, rows: 5 },
  { columns: 5, rows: 5 },
  { columns: 3, rows: 7 },
  { columns: 4, rows: 7 },
  { columns: 5, rows: 7 },
] as const;

export type Face = (typeof FACES)[number];

/** The most detailed face whose capitals fit in this many pixels, or else the smallest. */
export function faceFor(width: number, height: number): Face {
  return FACES.findLast(({ columns, rows }) => columns <= width && rows <= height) ?? FACES[0];
}

let text: string | undefined;

/** The file is read when the first small cell is drawn, and only the lines that are shown are parsed. */
export function dotGlyph(name: string, face: Face): Bitmap | undefined {
  text ??= readBuiltIn('afterglow.dots')[0];
  const start = text.indexOf(`\n${name}  `);
  if (start < 0) return undefined;
  const [, ...faces] = text.slice(start + 1, text.indexOf('\n', start + 1)).split(/\s+/);
  return parseTiles(faces[FACES.indexOf(face)]);
}
