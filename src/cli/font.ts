// `afterglow font`: brings a character set in, takes one out, or changes a font file's format.

import { extname, join, resolve } from 'node:path';
import { emulations } from '../emulations/registry.ts';
import { builtInBitmap } from '../render/built-in-bitmap.ts';
import { ENCODERS, type Glyphs, MAX_SIDE, parseHeaded, unzipped } from '../render/font-files/formats.ts';
import { rasteriseOutline } from '../render/font-files/outline.ts';
import { readRom } from '../render/font-files/rom.ts';
import { fontPicture } from '../render/font-picture.ts';
import { encodePng } from '../render/png.ts';
import { UsageError } from '../settings/error.ts';
import { fullSchema } from '../settings/schema.ts';
import { writeAtomic } from '../state/atomic-files.ts';
import { foldersFor, SETTINGS_FILE } from '../state/folders.ts';
import { fontStore, readFontBytes, readFontFile } from '../state/font-files.ts';
import { announce } from '../state/log.ts';
import { savedSettings, saveSettings } from '../state/settings-file.ts';
import { oneOf, readArguments, STATE_OPTIONS, TEXT, writeOutput } from './arguments.ts';
import { describeRom, ROM_OPTIONS, type RomArguments, romOptions, sizeOption } from './font-rom.ts';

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

/** The capitals and figures of every other set come from this one. */
const SHARED_SET = 'lowercase';
const CAPITAL_A = 'A'.charCodeAt(0);

const cellSize = (text: string) => sizeOption('--size', text, { width: MAX_SIDE, height: MAX_SIDE });

async function reading<Result>(path: string, read: () => Promise<Result> | Result): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw new UsageError(`cannot use ${path}: ${(error as Error).message}`);
  }
}

/** Any font file or ROM dump, with what there is to say about how it was read. */
function load(
  path: string,
  values: RomArguments & { size: string },
  setSize?: number,
): Promise<{ glyphs: Glyphs; remarks: string[] }> {
  const [cell, options] = [cellSize(values.size), romOptions(values)];
  return reading(path, async () => {
    const outline = /\.[ot]tf$/i.test(path) ? await rasteriseOutline(path, cell) : undefined;
    const bytes = outline ? Buffer.of() : unzipped(readFontBytes(path));
    const glyphs = outline ?? parseHeaded(bytes);
    if (!glyphs) {
      const rom = readRom(bytes, options, setSize);
      return { glyphs: rom.glyphs, remarks: describeRom(rom) };
    }
    const given = Object.keys(ROM_OPTIONS).find((name) => name in values);
    if (given) throw new Error(`it is a font with a layout of its own, and --${given} is for a ROM dump`);
    return { glyphs, remarks: [] };
  });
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
  const options = {
    ...STATE_OPTIONS,
    ...ROM_OPTIONS,
    format: TEXT,
    picture: TEXT,
    size: { type: 'string', default: '8x10' },
  } as const;
  const { values, positionals } = readArguments({ args, options, allowPositionals: true });
  const [from, to, ...surplus] = positionals;
  if (from === undefined || to === undefined || surplus.length > 0)
    throw new UsageError(`font ${action} takes ${USAGE[action]}`);
  if (values.picture !== undefined && [from, to].some((path) => resolve(path) === resolve(values.picture!)))
    throw new UsageError(`--picture ${values.picture} would replace the font file of the same name`);
  const write = (glyphs: Glyphs): void => {
    store(to, glyphs, values.format);
    if (values.picture !== undefined) writeOutput(values.picture, encodePng(fontPicture(glyphs)));
  };
  if (action === 'convert') {
    const { glyphs, remarks } = await load(from, values);
    write(glyphs);
    return remarks.forEach((remark) => announce(remark));
  }

  const { key, builtIn } = SETS.get(oneOf('SET', action === 'import' ? to : from, [...SETS.keys()]))!;
  const { state } = foldersFor(values['state-dir']);
  const file = values.config ?? join(state, SETTINGS_FILE);
  if (action === 'import') {
    const { glyphs, remarks } = await load(from, values, builtIn.length);
    // The picture comes first, so that if it cannot be written the set stays as it was.
    const picture = values.picture ?? resolve(state, 'fonts', `${to}.png`);
    (values.picture === undefined ? writeAtomic : writeOutput)(picture, encodePng(fontPicture(glyphs)));
    saveSettings(file, { [key]: fontStore(state).write(key, glyphs) });
    if (to !== SHARED_SET && builtIn[CAPITAL_A] === 'A' && glyphs.has(CAPITAL_A))
      remarks.push(`Codes 32-95 are the same in every set. To use this file's, import it as ${SHARED_SET} too.`);
    return [...remarks, `Check the ${to} set in ${picture}`].forEach((remark) => announce(remark));
  }
  const path = String(savedSettings(file).choices[key]);
  const own: Glyphs = path === '' ? new Map() : await reading(path, () => readFontFile(path));
  const { width, height } = [...own.values()][0] ?? cellSize(values.size);
  const whole = Array.from(
    builtIn,
    (glyph, code) => [code, builtInBitmap(glyph.charCodeAt(0), width, height)] as const,
  );
  write(new Map([...whole, ...own]));
}
