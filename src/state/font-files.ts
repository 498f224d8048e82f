// Font files: loading those that a terminal's settings name, and keeping those that a site edits or imports.

import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { encodeBdf } from '../render/font-files/bdf.ts';
import { MAX_FONT_BYTES, parseBitmapFont } from '../render/font-files/formats.ts';
import { UsageError } from '../settings/error.ts';
import type { Settings } from '../settings/settings.ts';
import type { Bitmap } from '../terminal/glyphs.ts';
import type { Ports } from '../terminal/ports.ts';
import type { FontStore } from '../ui/set-up/api.ts';
import { writeAtomic } from './atomic-files.ts';

export function readFontBytes(path: string): Buffer {
  const stat = statSync(path);
  if (!stat.isFile() || stat.size > MAX_FONT_BYTES)
    throw new Error(`it must be a file of at most ${MAX_FONT_BYTES} bytes`);
  return readFileSync(path);
}

export const readFontFile = (path: string): Map<number, Bitmap> => parseBitmapFont(readFontBytes(path));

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

export function fontStore(stateDir: string): FontStore {
  return {
    read: readFontFile,
    write(key, glyphs) {
      const bytes = encodeBdf(glyphs);
      // A new name each time, so that the settings change and the saved ones never name a half-chosen font.
      const digest = process.getBuiltinModule('node:crypto').createHash('sha256').update(bytes).digest('hex');
      const path = resolve(join(stateDir, 'fonts', `${key}-${digest.slice(0, 8)}.bdf`));
      writeAtomic(path, bytes);
      return path;
    },
  };
}
