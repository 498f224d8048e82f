// A character set out of a dump of a terminal's character ROM, as an EPROM reader saves it.

import type { Rect, Size } from '../display.ts';
import { parseRaw, RAW, RAW_BYTES_PER_GLYPH } from './formats.ts';
import { isHexRecords, MAX_ROM_BYTES, parseHexRecords, UNPROGRAMMED } from './hex-records.ts';
import {
  cut,
  isDrawn,
  litBox,
  pieces,
  ROM_WIDTH,
  type RomLayout,
  RUN,
  TERMINAL_CELL,
  terminalBox,
  uprightRows,
} from './rom-glyphs.ts';
import { layoutByDots, layoutByLetters, looksLikeGlyphs, runOfCapitals } from './rom-layout.ts';
import type { Glyphs } from './rows.ts';

/** What the technician says. Whatever is left out is found. */
export interface RomOptions extends Partial<RomLayout> {
  /** Bytes to skip at the start. */
  readonly offset?: number;
  /** Which of the ROM's sets, from 1. */
  readonly bank?: number;
  /** The first code of each run of glyphs in a set. */
  readonly codes?: readonly number[];
  readonly cell?: Size;
}

export interface RomSet {
  readonly glyphs: Glyphs;
  readonly layout: RomLayout;
  /** What bears the layout out: an alphabet, only the look of glyphs, or nothing. */
  readonly evidence: 'letters' | 'dots' | 'none';
  readonly codes: readonly number[];
  readonly bank: number;
  /** Those that are not blank. */
  readonly banks: readonly number[];
}

const SMALLEST_ROM = RUN * TERMINAL_CELL.height;
const TEXT_SET = 128;
/** The order of a set's runs, by which of them holds the capitals. */
const CODES_BY_CAPITALS = [
  [64, 32, 0, 96],
  [32, 64, 96, 0],
  [0, 32, 64, 96],
  [0, 96, 32, 64],
];
/** A small ROM with no letters holds only the codes in which the sets differ. By its number of runs. */
const CODES_OF_SYMBOLS: Partial<Record<number, number[]>> = { 1: [96], 2: [0, 96] };

function romBytes(file: Buffer, offset: number): Buffer {
  const text = new TextDecoder().decode(file);
  const hex = isHexRecords(text);
  if (!hex && /^[\s -~]+$/.test(text)) throw new Error('it is text, but not BDF, Intel HEX or S-records');
  const bytes = (hex ? parseHexRecords(text) : file).subarray(offset);
  if (bytes.length < SMALLEST_ROM || bytes.length > MAX_ROM_BYTES)
    throw new Error(
      `it is not BDF or PSF, and a ROM dump has ${SMALLEST_ROM} to ${MAX_ROM_BYTES} bytes, not ${bytes.length}`,
    );
  if (bytes.every((byte) => byte === bytes[0])) {
    const value = bytes.toString('hex', 0, 1).toUpperCase();
    throw new Error(`it is blank: every byte is ${value}. Check the chip's type and seating in the reader`);
  }
  return bytes;
}

/** A chip that is read as a larger type comes out repeated. */
function withoutRepeats(bytes: Buffer): Buffer {
  const half = bytes.subarray(0, bytes.length >> 1);
  return half.length >= SMALLEST_ROM && half.equals(bytes.subarray(half.length)) ? withoutRepeats(half) : bytes;
}

function codesOf(set: Uint8Array, layout: RomLayout, setSize: number): number[] {
  const runs = pieces(set, RUN * layout.bytesPerGlyph);
  const inOrder = runs.map((_, i) => RUN * i);
  if (setSize !== TEXT_SET) return inOrder;
  const programmed = 1 + runs.findLastIndex((run) => run.some((byte) => byte !== UNPROGRAMMED));
  const codes = CODES_BY_CAPITALS[runOfCapitals(set, layout)] ?? CODES_OF_SYMBOLS[programmed] ?? inOrder;
  return codes.slice(0, codes[0] === 0 ? runs.length : programmed);
}

/** The part of each glyph that is shown. */
function findCell(glyphs: readonly Uint8Array[], bytesPerGlyph: number, given?: Size): Rect {
  if (given && given.height > bytesPerGlyph)
    throw new Error(`a glyph of ${bytesPerGlyph} bytes cannot be ${given.height} dots tall`);
  const terminal = terminalBox(glyphs);
  const lit = terminal ?? litBox(glyphs.filter(isDrawn)) ?? { x: 0, y: 0, width: 0, height: 0 };
  const tallest = Math.min(Math.max(lit.y + lit.height, RAW.height), bytesPerGlyph);
  const size = given ?? (terminal ? TERMINAL_CELL : { width: ROM_WIDTH, height: tallest });
  // The terminal has the gap between letters on their left.
  return { x: Math.max(0, lit.x + lit.width - size.width), y: 0, ...size };
}

/** @param setSize The number of codes in the set that it is for. Throws with the reason if the file is no character ROM. */
export function readRom(file: Buffer, options: RomOptions, setSize = TEXT_SET): RomSet {
  const whole = romBytes(file, options.offset ?? 0);
  const bytes = withoutRepeats(whole);
  const byLetters = layoutByLetters(bytes, options);
  const layout = byLetters ?? layoutByDots(whole, options);
  const { bytesPerGlyph, bitOrder, inverted } = layout;
  const evidence = byLetters ? 'letters' : looksLikeGlyphs(bytes, bytesPerGlyph) ? 'dots' : 'none';
  const rawSize = RAW_BYTES_PER_GLYPH.get(whole.length) === bytesPerGlyph;
  const runBytes = RUN * bytesPerGlyph;
  if (options.bytesPerGlyph === undefined) {
    if (evidence === 'none' && !rawSize)
      throw new Error('it does not look like glyphs, and may be a program ROM. To read it anyway, give --bytes');
    if (whole.length % runBytes !== 0 && whole.length % SMALLEST_ROM !== 0)
      throw new Error(`no ROM has ${whole.length} bytes: it is cut short, or has a header for --offset to skip`);
  }

  const setBytes = runBytes * (options.codes?.length ?? setSize / RUN);
  const sets = Array.from({ length: Math.ceil(bytes.length / setBytes) }, (_, i) =>
    bytes.subarray(i * setBytes, (i + 1) * setBytes),
  );
  const banks = sets.flatMap((set, i) => (set.length >= runBytes && isDrawn(set) ? [i + 1] : []));
  if (banks.length === 0) throw new Error(`it holds fewer than ${RUN} glyphs of ${bytesPerGlyph} bytes`);
  const { bank = banks.find((each) => looksLikeGlyphs(sets[each - 1]!, bytesPerGlyph)) ?? banks[0]! } = options;
  if (!banks.includes(bank)) throw new Error(`it has no set in bank ${bank}. Allowed: ${banks.join(', ')}`);

  const set = sets[bank - 1]!;
  const codes = options.codes?.slice(0, Math.floor(set.length / runBytes)) ?? codesOf(set, layout, setSize);
  const rows = uprightRows(set.subarray(0, codes.length * runBytes), layout);
  const cell = findCell(rows, bytesPerGlyph, options.cell);
  const found = { layout, evidence, bank, banks } as const;
  // A file that is simply a raw font is read as a `font_` setting would read it. No chip has the size of an unpadded one.
  const rawCell =
    (bytesPerGlyph === RAW.height && !options.cell) || (cell.width === RAW.width && cell.height === RAW.height);
  const asRaw = rawSize && rawCell && bitOrder === 'msb' && !inverted;
  const inPlace = !options.codes && (byLetters ? bank === 1 && codes[0] === 0 : (options.bank ?? 1) === 1);
  if (asRaw && inPlace) return { ...found, bank: 1, codes: CODES_BY_CAPITALS[2]!, glyphs: parseRaw(whole) };
  const glyphs = new Map(rows.map((glyph, i) => [codes[Math.floor(i / RUN)]! + (i % RUN), cut(glyph, cell)]));
  return { ...found, codes, glyphs };
}
