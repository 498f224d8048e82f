// `afterglow font`: brings a character set in, takes one out, or changes a font file's format.

import { extname, join } from 'node:path';
import { emulations } from '../emulations/registry.ts';
import { builtInBitmap } from '../render/built-in-bitmap.ts';
import { ENCODERS, type Glyphs, MAX_SIDE } from '../render/font-files/formats.ts';
import { rasteriseOutline } from '../render/font-files/outline.ts';
import { UsageError } from '../settings/error.ts';
import { wholeNumber } from '../settings/parsing.ts';
import { fullSchema } from '../settings/schema.ts';
import { foldersFor, SETTINGS_FILE } from '../state/folders.ts';
import { fontStore, readFontFile } from '../state/font-files.ts';
import { savedSettings, saveSettings } from '../state/settings-file.ts';
import { oneOf, readArguments, STATE_OPTIONS, TEXT, writeOutput } from './arguments.ts';

const USAGE = { import: 'FILE SET', export: 'SET FILE', convert: 'FILE FILE' };
const FORMATS = Object.keys(ENCODERS) as (keyof typeof ENCODERS)[];

/** The sets by their short names, as in `custom-1`. */
const SETS = new Map(
  Object.entries(fullSchema(emulations)).flatMap(([key, setting]) =>
    'font' in setting
      ? [[key.replace(/.*\.font_/, '').replace('_', '-'), { key, builtIn: setting.font ?? '' }] as const]
      : [],
  ),
);

function cellSize(text: string): { width: number; height: number } {
  const [width = '', height = ''] = text.split(/x/i);
  return {
    width: wholeNumber(width, 'the width in --size', { min: 2, max: MAX_SIDE }),
    height: wholeNumber(height, 'the height in --size', { min: 2, max: MAX_SIDE }),
  };
}

async function load(path: string, size: string): Promise<Glyphs> {
  const cell = cellSize(size);
  try {
    return /\.[ot]tf$/i.test(path) ? await rasteriseOutline(path, cell) : readFontFile(path);
  } catch (error) {
    throw new UsageError(`cannot use ${path}: ${(error as Error).message}`);
  }
}

function store(path: string, glyphs: Glyphs, given: string | undefined): void {
  const format = oneOf(
    '--format',
    given ?? FORMATS.find((name) => extname(path).toLowerCase() === `.${name}`) ?? 'raw',
    FORMATS,
  );
  let bytes: Uint8Array;
  try {
    bytes = ENCODERS[format](glyphs);
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${(error as Error).message}`);
  }
  writeOutput(path, bytes);
}

export async function main([verb = '', ...args]: string[]): Promise<void> {
  const action = oneOf('The word after "font"', verb, ['import', 'export', 'convert']);
  const options = { ...STATE_OPTIONS, format: TEXT, size: { type: 'string', default: '8x10' } } as const;
  const { values, positionals } = readArguments({ args, options, allowPositionals: true });
  const [from, to, ...surplus] = positionals;
  if (from === undefined || to === undefined || surplus.length > 0)
    throw new UsageError(`font ${action} takes ${USAGE[action]}`);
  if (action === 'convert') return store(to, await load(from, values.size), values.format);

  const { key, builtIn } = SETS.get(oneOf('SET', action === 'import' ? to : from, [...SETS.keys()]))!;
  const { state } = foldersFor(values['state-dir']);
  const file = values.config ?? join(state, SETTINGS_FILE);
  if (action === 'import')
    return saveSettings(file, { [key]: fontStore(state).write(key, await load(from, values.size)) });
  const path = String(savedSettings(file).choices[key]);
  const own: Glyphs = path === '' ? new Map() : await load(path, values.size);
  const { width, height } = [...own.values()][0] ?? cellSize(values.size);
  const whole = Array.from(
    builtIn,
    (glyph, code) => [code, builtInBitmap(glyph.charCodeAt(0), width, height)] as const,
  );
  store(to, new Map([...whole, ...own]), values.format);
}
