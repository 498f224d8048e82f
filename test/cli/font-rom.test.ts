// `afterglow font` with dumps of character ROMs. The ROMs are built here, from our own dot font and made-up symbols.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/toolchain.js';
import { readRom } from '../../src/render/font-files/rom.ts';
import { readFontFile } from '../../src/state/font-files.ts';
import { crop, fromPng } from '../support/pixels.ts';
import { afterglow, running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

const FIVE_BY_SEVEN = new Map(
  readFileSync(join(root, 'fonts/afterglow.dots'), 'utf8')
    .split('\n')
    .map((line) => line.split(/ +/))
    .map((words) => [words[0], words.at(-1).split('/')]),
);

/** Eight rows of six dots, with the letter's gap on the left and below. */
const letter = (character) => Array.from({ length: 8 }, (_, y) => `.${FIVE_BY_SEVEN.get(character)?.[y] ?? '.....'}`);
/** A stem with a flag that spells the number, so that no two are alike and none is symmetrical. */
function symbol(number) {
  const flag = (bits) => `#.${(16 + bits).toString(2).slice(1).replaceAll('0', '.').replaceAll('1', '#')}`;
  return [flag(number & 15), flag(number & 15), '#.....', '#.....', flag(number >> 4), '#.....', '#.....', '###...'];
}

const codes = (first, count) => Array.from({ length: count }, (_, i) => first + i);
const setOf = (glyphFor) =>
  codes(0, 128).map((code) => (code < 32 || code >= 96 ? glyphFor(code) : letter(String.fromCharCode(code))));
const PROCESS = setOf(symbol);
const FORMS = setOf((code) => symbol(code + 128));
const LOWERCASE = setOf((code) => (code < 32 ? symbol(code) : letter(String.fromCharCode(code))));
const NO_FLAGGED = setOf((code) => (code < 32 ? letter(' ') : symbol(code)));
const SYMBOL_CODES = [...codes(0, 32), ...codes(96, 32)];

function rom(glyphs, { bytes = 8, padding = 0, mirrored = false, inverted = false, left = '', right = '..' } = {}) {
  const byte = (row) => {
    const dots = [...(left + row + right)].map((dot) => Number((dot === '#') !== inverted));
    return parseInt((mirrored ? dots.reverse() : dots).join(''), 2);
  };
  return Buffer.from(glyphs.flatMap((rows) => [...rows.map(byte), ...Array(bytes - 8).fill(padding)]));
}

/** A line for each 16 bytes that are not all unprogrammed. */
function records(bytes, address, line) {
  return codes(0, bytes.length / 16)
    .map((i) => [address + 16 * i, [...bytes.subarray(16 * i, 16 * i + 16)]])
    .filter(([, data]) => data.some((byte) => byte !== 0xff))
    .map(([at, data]) => `${line([at >> 8, at & 0xff], data)}\r\n`)
    .join('');
}

const summed = (bytes, total) =>
  Buffer.from([...bytes, bytes.reduce((left, byte) => left - byte, total)]).toString('hex');
const intelHex = (bytes, address) =>
  `${records(bytes, address, (at, data) => `:${summed([16, ...at, 0, ...data], 0)}`)}:00000001FF\r\n`;
const sRecords = (bytes, address) => records(bytes, address, (at, data) => `S1${summed([19, ...at, ...data], 0xff)}`);

const only = (set, wanted) => wanted.map((code) => set[code]);
const joined = (...parts) => Buffer.concat(parts);
const unprogrammed = (length) => Buffer.alloc(length, 0xff);
const inChip = (bytes) => joined(bytes, unprogrammed(2 ** Math.ceil(Math.log2(bytes.length)) - bytes.length));
const PROGRAM = joined(...codes(0, 64).map((i) => createHash('sha256').update(`${i}`).digest()));
const dots = (rows) => rows.map((row) => row.map((lit) => (lit ? '#' : '.')).join(''));
const drawn = ({ width, height, pixels }) =>
  dots(codes(0, height).map((y) => [...pixels.subarray(y * width, (y + 1) * width)]));

function expectSet(glyphs, set, wanted = codes(0, 128)) {
  expect(new Map([...glyphs].map(([code, glyph]) => [code, drawn(glyph)]))).toEqual(
    new Map(wanted.map((code) => [code, set[code]])),
  );
}

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  const path = (name) => join(cwd, name);
  return {
    cwd,
    path,
    font: (...args) => afterglow(['font', ...args, '--state-dir', cwd], { cwd }),
    stored: () => readFontFile(/font_\w+ = "(.*)"/.exec(readFileSync(path('settings.toml'), 'utf8'))[1]),
  };
}

describe('the layout is found', () => {
  const layouts = [8, 10, 16].flatMap((bytes) =>
    [false, true].flatMap((mirrored) =>
      [false, true].map((inverted) => ({ bytes, mirrored, inverted, padding: bytes === 16 ? 0xff : 0 })),
    ),
  );

  test.each(layouts)('by the letters: %j', (layout) =>
    expectSet(readRom(inChip(rom(PROCESS, layout)), {}).glyphs, PROCESS),
  );

  test.each(layouts)('with symbols alone: %j', (layout) =>
    expectSet(readRom(rom(only(PROCESS, SYMBOL_CODES), layout), {}).glyphs, PROCESS, SYMBOL_CODES),
  );

  test.each([
    ['12 bytes a glyph', rom(PROCESS, { bytes: 12 })],
    ['dots in the low six bits', rom(PROCESS, { left: '..', right: '' })],
    ['spare bits that read as 1', rom(PROCESS, { right: '##' })],
    ['or do so in part of the ROM', joined(rom(PROCESS.slice(0, 32)), rom(PROCESS.slice(32), { right: '#.' }))],
    ['a stray dot in a spare bit', rom(PROCESS).map((byte, i) => (i === 927 ? byte | 3 : byte))],
    ['a chip read as a larger type', joined(...Array(4).fill(rom(PROCESS)))],
    ['the lower half of a chip', joined(rom(PROCESS), unprogrammed(1024))],
    ['the upper half', joined(unprogrammed(1024), rom(PROCESS))],
    ['glyphs after a program', joined(PROGRAM, rom(PROCESS))],
    ['two chips, the letters first', rom(only(PROCESS, [...codes(64, 32), ...codes(32, 32), ...SYMBOL_CODES]))],
  ])('%s', (_, dump) => expectSet(readRom(dump, {}).glyphs, PROCESS));

  test.each([
    ['codes 32-95', PROCESS, codes(32, 64)],
    ['the same by their low six bits', PROCESS, [...codes(64, 32), ...codes(32, 32)]],
    ['codes 32-127', LOWERCASE, codes(32, 96)],
    ['small letters, which are not taken for capitals', LOWERCASE, SYMBOL_CODES],
    ['32 symbols', FORMS, codes(96, 32)],
  ])('in a small ROM of %s', (_, set, wanted) => {
    expectSet(readRom(rom(only(set, wanted)), {}).glyphs, set, wanted);
    expectSet(readRom(joined(rom(only(set, wanted)), unprogrammed(1024 - 8 * wanted.length)), {}).glyphs, set, wanted);
  });

  test.each(['8x10', '8x16'])('with the letters of another font, at %s', (size) => {
    const { font, path } = folderWith({});
    font(
      'convert',
      execFileSync('fc-match', ['-f', '%{file}', 'DejaVu Sans Mono']).toString(),
      'a.psf',
      '--size',
      size,
    );
    const { layout, glyphs } = readRom(
      readFileSync(path('a.psf'))
        .subarray(32)
        .map((byte) => ~byte),
      {},
    );
    expect(layout).toEqual({ bytesPerGlyph: Number(size.slice(2)), bitOrder: 'msb', inverted: true });
    expect(glyphs.get(82)).toEqual(readFontFile(path('a.psf')).get(82));
  });

  test('a plot ROM has 256 codes', () => {
    const patterns = codes(0, 256).map((code) =>
      codes(0, 8).map((y) => [0, 4].map((side) => ((code >> (side + (y >> 1))) & 1 ? '###' : '...')).join('')),
    );
    expectSet(readRom(rom(patterns), {}, 256).glyphs, patterns, codes(0, 256));
  });

  test('an unpadded raw font stays 8 x 10 however small its glyphs, unless told', () => {
    const font = rom(PROCESS, { bytes: 10 });
    expect(readRom(font, {}).glyphs.get(65)).toMatchObject({ width: 8, height: 10 });
    expectSet(readRom(font, { cell: { width: 6, height: 8 } }).glyphs, PROCESS);
  });

  test('a raw font is still 8 x 10, with all its 256 glyphs', () => {
    const { glyphs } = readRom(Buffer.alloc(4096).fill(0x18, 16 * 200, 16 * 200 + 10), {});
    expect([glyphs.size, drawn(glyphs.get(200))]).toEqual([256, Array(10).fill('...##...')]);
  });
});

describe('font import', () => {
  test('sets from one ROM are what the running terminal shows', async () => {
    const layout = { mirrored: true, inverted: true };
    const { font, cwd, path } = folderWith({ 'rom.bin': rom([...LOWERCASE, ...PROCESS, ...FORMS], layout) });
    expect(font('import', 'rom.bin', 'lowercase').stdout).toBe(
      'Read 128 glyphs with --bytes 8 --bit-order lsb --inverted yes --cell 6x8 --codes 0,32,64,96\n' +
        'It holds 3 sets, and this is bank 1. --bank chooses another: 2, 3\n' +
        `Check the lowercase set in ${path('fonts/lowercase.png')}\n`,
    );
    expect(font('import', 'rom.bin', 'process', '--bank', '2').stdout).toMatch('import it as lowercase too');
    font('import', 'rom.bin', 'forms', '--bank', '3');
    const line = await serialLine();
    const app = await running([
      ...['--state-dir', cwd, '--terminal', 'intecolor', '--host', `serial:${line.path}`],
      ...['--set', 'screen.size=960x720'],
    ]);
    line.send('\x03\x00\x18g\x1b(CRg\x1eg\x1d\x1b(Dg.');
    await app.shows(/\. /);
    await app.ask({ png: path('screen.png') });
    // A cell is 12 x 15 pixels there. This takes one from the middle of each dot.
    const cell = (col) => crop(fromPng(readFileSync(path('screen.png'))), 12 * col, 15 * 24, 12, 15);
    const shown = (col) => dots([0, 2, 4, 6, 8, 10, 12, 14].map((y) => codes(0, 6).map((x) => cell(col)[y][2 * x])));
    expect(codes(0, 5).map(shown)).toEqual([letter('g'), letter('R'), PROCESS[103], PROCESS[7], FORMS[103]]);
  });

  test('the picture has each glyph in the place of its code, and nothing where there is none', () => {
    const { font, path } = folderWith({ 'rom.bin': rom(only(FORMS, SYMBOL_CODES)) });
    expect(font('convert', 'rom.bin', 'a.bdf', '--picture', 'a.png').stdout).toMatch('No letters were found');
    const picture = fromPng(readFileSync(path('a.png')));
    const place = (code) => crop(picture, 8 + 56 * (code % 16), 8 + 84 * (code >> 4), 48, 64);
    const shown = (code) => dots(codes(0, 8).map((y) => codes(0, 6).map((x) => place(code)[8 * y][8 * x])));
    expect([5, 127].map(shown)).toEqual([FORMS[5], FORMS[127]]);
    expect(new Set(place(65).flat()).size).toBe(1);
    expect(existsSync(path('settings.toml'))).toBe(false);
  });

  test('it is told a layout that it could not find', () => {
    const wanted = [...codes(96, 32), ...codes(0, 32)];
    const dump = rom(only(FORMS, wanted), { bytes: 9, left: '..', right: '', inverted: true });
    const { font, stored } = folderWith({ 'rom.bin': joined(Buffer.from('header'), dump) });
    const told = '--offset 6 --bytes 9 --bit-order msb --inverted yes --cell 6x8 --codes 96,0';
    expect(font('import', 'rom.bin', 'forms', ...told.split(' ')).stderr).toBe('');
    expectSet(stored(), FORMS, wanted);
  });

  test.each([
    ['Intel HEX', intelHex(rom(PROCESS), 0), PROCESS],
    ['with the addresses that it had in the terminal', intelHex(rom(PROCESS), 0xf800), PROCESS],
    ['above 64 KiB, from DOS', `:020000040800F2\r\n${intelHex(rom(PROCESS), 0)}\x1a\x1a`, PROCESS],
    ['with unprogrammed bytes left out', intelHex(rom(NO_FLAGGED, { inverted: true }), 0x400), NO_FLAGGED],
    ['S-records', `S0030000FC\n${sRecords(rom(PROCESS), 0x1800)}S9030000FC\n`, PROCESS],
  ])('it reads %s', (_, text, set) => {
    const { font, stored } = folderWith({ 'rom.txt': text });
    expect(font('import', 'rom.txt', 'process').stderr).toBe('');
    expectSet(stored(), set);
  });

  test.each([
    [unprogrammed(2048), '', /it is blank: every byte is FF/],
    [Buffer.alloc(1024), '', /it is blank: every byte is 00/],
    ['', '', /256 to 65536 bytes, not 0/],
    [Buffer.alloc(65537), '', /256 to 65536 bytes, not 65537/],
    [PROGRAM, '', /may be a program ROM/],
    ['Notes on the terminal.\n'.repeat(20), '', /it is text, but not BDF/],
    [rom(PROCESS).subarray(0, 1000), '', /no ROM has 1000 bytes/],
    [':0100000041BF\n:00000001FF\n', '', /line 1 has a wrong checksum/],
    [':0100000041BE\n:02000100\n', '', /line 2 is not a whole hex record/],
    [':0100000041BE\n', '', /there is no end record/],
    [':00000001FF\n', '', /hold no data/],
    [':0100000041BE\n:020000040100F9\n:0100000041BE\n:00000001FF\n', '', /span 16777217 bytes/],
    [rom(PROCESS), '--bank 2', /no set in bank 2. Allowed: 1/],
    [rom(PROCESS), '--bytes 99', /--bytes must be a whole number from 6 to 32/],
    [rom(PROCESS).subarray(0, 512), '--bytes 32', /fewer than 32 glyphs of 32 bytes/],
    [rom(PROCESS), '--bit-order left', /Allowed: msb, lsb/],
    [rom(PROCESS), '--cell 6x9', /8 bytes cannot be 9 dots tall/],
    [rom(PROCESS), '--codes 0,33', /Allowed: 0, 32/],
    [rom(PROCESS), '--codes 0,0', /names a code twice/],
    [rom(PROCESS), '--picture rom.bin', /would replace the font file/],
    [rom(PROCESS), '--picture none/a.png', /cannot write none\/a.png/],
    [joined(Buffer.of(0x36, 4, 0, 8), rom([...PROCESS, ...FORMS])), '--bytes 8', /--bytes is for a ROM dump/],
  ])('bad dump %# is refused, and nothing is changed', (dump, options, reason) => {
    const { font, path } = folderWith({ 'rom.bin': dump });
    const result = font('import', 'rom.bin', 'process', ...options.split(' ').filter(Boolean));
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
    expect(existsSync(path('settings.toml'))).toBe(false);
  });
});
