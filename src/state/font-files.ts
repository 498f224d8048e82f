// Loads the font files that a terminal's settings name, since an emulation does no I/O.

import { readFileSync, statSync } from 'node:fs';
import { MAX_FONT_BYTES, parseBitmapFont } from '../render/font-files/formats.ts';
import { UsageError } from '../settings/error.ts';
import type { Settings } from '../settings/settings.ts';
import type { Bitmap } from '../terminal/glyphs.ts';
import type { Ports } from '../terminal/terminal.ts';

export function readFontFile(path: string): Map<number, Bitmap> {
  const stat = statSync(path);
  if (!stat.isFile() || stat.size > MAX_FONT_BYTES)
    throw new Error(`it must be a file of at most ${MAX_FONT_BYTES} bytes`);
  return parseBitmapFont(readFileSync(path));
}

export function loadFonts({ emulation, own }: Settings): Ports['fonts'] {
  const named = Object.entries(emulation.settings).filter(([key, setting]) => 'font' in setting && own[key] !== '');
  const fonts = named.map(([key]) => {
    const path = own[key] as string;
    try {
      return [key, readFontFile(path)] as const;
    } catch (error) {
      throw new UsageError(`${emulation.name}.${key}: cannot use ${path}: ${(error as Error).message}`);
    }
  });
  return Object.fromEntries(fonts);
}
