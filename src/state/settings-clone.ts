// An exported settings file carries the site's fonts in comment lines, so that one file clones a unit.

import { gzipSync } from 'node:zlib';
import { emulations } from '../emulations/registry.ts';
import { encodeBdf } from '../render/font-files/bdf.ts';
import { parseBitmapFont } from '../render/font-files/formats.ts';
import { UsageError } from '../settings/error.ts';
import { fullSchema } from '../settings/schema.ts';
import { withValues } from '../settings/toml-edit.ts';
import { fontStore, readFontFile } from './font-files.ts';
import type { SettingsText } from './settings-file.ts';

const FONT_LINE = /^#afterglow-font-1 ([\w.]+) ([\w+/=]+)[ \t]*(?:\r?\n|$)/gm;

const fontKeys = (): string[] =>
  Object.entries(fullSchema(emulations)).flatMap(([key, setting]) => ('font' in setting ? [key] : []));

export function packFonts({ text, choices }: SettingsText): string {
  const lines = fontKeys()
    .filter((key) => choices[key] !== '')
    .map(
      (key) =>
        `#afterglow-font-1 ${key} ${gzipSync(encodeBdf(readFontFile(String(choices[key])))).toString('base64')}\n`,
    );
  return lines.length === 0 ? text : `${text.trimEnd()}\n${lines.join('')}`;
}

/** Puts the fonts in the state folder, and returns the settings with their paths there. */
export function unpackFonts(text: string, stateDir: string): string {
  const paths = [...text.matchAll(FONT_LINE)].map(([, key = '', data = '']) => {
    try {
      if (!fontKeys().includes(key)) throw new Error('there is no such font setting');
      const glyphs = parseBitmapFont(Buffer.from(data, 'base64'));
      return [key, fontStore(stateDir).write(key, glyphs)] as const;
    } catch (error) {
      throw new UsageError(`the font for ${key} cannot be used: ${(error as Error).message}`);
    }
  });
  return withValues(text.replace(FONT_LINE, ''), Object.fromEntries(paths));
}
