// The options of `afterglow font` that describe a character ROM, and the words for what was found in one.

import { MAX_ROM_BYTES } from '../render/font-files/hex-records.ts';
import type { RomOptions, RomSet } from '../render/font-files/rom.ts';
import { ROM_WIDTH, RUN } from '../render/font-files/rom-glyphs.ts';
import { BYTES_PER_GLYPH } from '../render/font-files/rom-layout.ts';
import { cellOf } from '../render/font-files/rows.ts';
import type { Size } from '../render/display.ts';
import { UsageError } from '../settings/error.ts';
import { wholeNumber } from '../settings/parsing.ts';
import { oneOf, TEXT } from './arguments.ts';

export const ROM_OPTIONS = {
  bytes: TEXT,
  'bit-order': TEXT,
  inverted: TEXT,
  cell: TEXT,
  bank: TEXT,
  codes: TEXT,
  offset: TEXT,
} as const;

export type RomArguments = Partial<Record<keyof typeof ROM_OPTIONS, string>>;

const RUN_CODES = Array.from({ length: 256 / RUN }, (_, i) => String(RUN * i));

export function sizeOption(option: string, text: string, most: Size): Size {
  const [width = '', height = ''] = text.split(/x/i);
  return {
    width: wholeNumber(width, `the width in ${option}`, { min: 2, max: most.width }),
    height: wholeNumber(height, `the height in ${option}`, { min: 2, max: most.height }),
  };
}

function runCodes(text: string): number[] {
  const codes = text.split(',').map((code) => Number(oneOf('A code in --codes', code.trim(), RUN_CODES)));
  if (new Set(codes).size < codes.length) throw new UsageError('--codes names a code twice');
  return codes;
}

export function romOptions(values: RomArguments): RomOptions {
  const read = <Value>(name: keyof RomArguments, parse: (text: string, option: string) => Value): Value | undefined =>
    values[name] === undefined ? undefined : parse(values[name], `--${name}`);
  return {
    bytesPerGlyph: read('bytes', (text, option) => wholeNumber(text, option, BYTES_PER_GLYPH)),
    bitOrder: read('bit-order', (text, option) => oneOf(option, text, ['msb', 'lsb'])),
    inverted: read('inverted', (text, option) => oneOf(option, text, ['yes', 'no']) === 'yes'),
    cell: read('cell', (text, option) => sizeOption(option, text, { width: ROM_WIDTH, height: BYTES_PER_GLYPH.max })),
    bank: read('bank', (text, option) => wholeNumber(text, option, { min: 1, max: 256 })),
    codes: read('codes', runCodes),
    offset: read('offset', (text, option) => wholeNumber(text, option, { min: 0, max: MAX_ROM_BYTES })),
  };
}

const DOUBTS = {
  letters: [],
  dots: [
    'No letters were found in it, so what you did not give is a guess. If the picture is mirrored, change --bit-order.',
  ],
  none: ['Read this way, it does not look like glyphs.'],
};

/** The layout is given as the options that would ask for it, so that one of them is easily changed. */
export function describeRom({ glyphs, layout, evidence, codes, bank, banks }: RomSet): string[] {
  const { width, height } = cellOf(glyphs);
  const options = [
    `--bytes ${layout.bytesPerGlyph} --bit-order ${layout.bitOrder} --inverted ${layout.inverted ? 'yes' : 'no'}`,
    `--cell ${width}x${height} --codes ${codes.join(',')}`,
  ];
  const others = banks.filter((other) => other !== bank).join(', ');
  return [
    `Read ${glyphs.size} glyphs with ${options.join(' ')}`,
    ...DOUBTS[evidence],
    ...(others ? [`It holds ${banks.length} sets, and this is bank ${bank}. --bank chooses another: ${others}`] : []),
  ];
}
