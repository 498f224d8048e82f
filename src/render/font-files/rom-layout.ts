// Finds how a character ROM is laid out: by looking for the alphabet in it, or failing that from its dots alone.

import { builtInBitmap } from '../built-in-bitmap.ts';
import {
  cut,
  isDrawn,
  litBox,
  pieces,
  type RomLayout,
  ROM_WIDTH,
  RUN,
  terminalBox,
  uprightRows,
} from './rom-glyphs.ts';
import { pack } from './rows.ts';

export const BYTES_PER_GLYPH = { min: 6, max: 32 };

const LETTERS = 26;
/** Letters are compared at this size, whatever their own. */
const SAMPLE = { width: 5, height: 7 };
/** The mean correlation with our own letters. Other fonts come well above it, and what is no alphabet well below. */
const LIKE_AN_ALPHABET = 0.45;
/** The share of a drawn glyph's rows that repeat the row above. In a program or a text it is a few in a hundred. */
const LIKE_GLYPHS = 0.15;
/** More than this share of 1s means that they are the background. */
const MOSTLY_ONES = 0.55;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The letter stretched over the sample, as a unit vector with a mean of 0, so that a dot product is a correlation. */
function shapeOf(rows: Uint8Array): number[] {
  const shape = new Array<number>(SAMPLE.width * SAMPLE.height).fill(0);
  const box = litBox([rows]);
  if (!box) return shape;
  const { width, height, pixels } = cut(rows, box);
  // Each sample is taken at four places, so that no thin stroke falls between two.
  for (let y = 0; y < 2 * SAMPLE.height; y++) {
    const row = Math.floor(((y + 0.5) * height) / (2 * SAMPLE.height));
    for (let x = 0; x < 2 * SAMPLE.width; x++) {
      const col = Math.floor(((x + 0.5) * width) / (2 * SAMPLE.width));
      shape[(y >> 1) * SAMPLE.width + (x >> 1)]! += pixels[row * width + col]!;
    }
  }
  const mean = sum(shape) / shape.length;
  const length = Math.hypot(...shape.map((value) => value - mean)) || 1;
  return shape.map((value) => (value - mean) / length);
}

const alphabetFrom = (first: string): number[][] =>
  Array.from({ length: LETTERS }, (_, i) => shapeOf(pack(builtInBitmap(first.charCodeAt(0) + i, 6, 10))));

let own: { capitals: number[][]; small: number[][] } | undefined;

/** How like each alphabet a run of glyphs is, up to 1. Both begin at the second code of their run. */
function likeness(run: Uint8Array, layout: RomLayout): { capitals: number; small: number } {
  own ??= { capitals: alphabetFrom('A'), small: alphabetFrom('a') };
  const shapes = uprightRows(run, layout)
    .slice(1, 1 + LETTERS)
    .map(shapeOf);
  const like = (alphabet: number[][]): number =>
    sum(shapes.map((shape, i) => sum(shape.map((value, at) => value * alphabet[i]![at]!)))) / LETTERS;
  return { capitals: like(own.capitals), small: like(own.small) };
}

/** The index of the run that holds the capitals, or -1. */
export function runOfCapitals(bytes: Uint8Array, layout: RomLayout): number {
  const scores = pieces(bytes, RUN * layout.bytesPerGlyph).map((run) => {
    const { capitals, small } = likeness(run, layout);
    return capitals > small ? capitals : 0;
  });
  // A set may have capitals for its small letters too.
  return scores.findIndex((score) => score > LIKE_AN_ALPHABET);
}

export function looksLikeGlyphs(bytes: Uint8Array, bytesPerGlyph: number): boolean {
  const drawn = pieces(bytes, bytesPerGlyph).filter(isDrawn);
  const repeats = sum(drawn.map((rows) => rows.filter((row, y) => row === rows[y - 1]).length));
  return repeats >= LIKE_GLYPHS * drawn.length * bytesPerGlyph;
}

/** Of the layouts that agree with what is given, the one in which some run is most like an alphabet, if any is. */
export function layoutByLetters(bytes: Uint8Array, given: Partial<RomLayout>): RomLayout | undefined {
  const { min, max } = BYTES_PER_GLYPH;
  const sizes = given.bytesPerGlyph ? [given.bytesPerGlyph] : Array.from({ length: max - min + 1 }, (_, i) => min + i);
  let best: { layout?: RomLayout; score: number } = { score: LIKE_AN_ALPHABET };
  for (const bytesPerGlyph of sizes) {
    const runs = pieces(bytes, RUN * bytesPerGlyph).filter(
      (run) => isDrawn(run) && looksLikeGlyphs(run, bytesPerGlyph),
    );
    for (const bitOrder of given.bitOrder ? [given.bitOrder] : (['msb', 'lsb'] as const)) {
      for (const inverted of given.inverted === undefined ? [false, true] : [given.inverted]) {
        const layout = { bytesPerGlyph, bitOrder, inverted };
        const score = Math.max(...runs.flatMap((run) => Object.values(likeness(run, layout))));
        if (score > best.score) best = { layout, score };
      }
    }
  }
  return best.layout;
}

/** The terminal's glyphs have 8 rows, and the PC emulator's 10. Either may be padded to 16. */
function likelySize(bytes: Uint8Array): number {
  if (bytes.length % (10 * RUN) === 0) return 10;
  const padding = pieces(bytes, 16)
    .filter(isDrawn)
    .flatMap((rows) => [...rows.subarray(10)]);
  return new Set(padding).size === 1 ? 16 : 8;
}

/** For a ROM with no letters. Symbols look as good in a mirror, so its bit order is little more than a guess. */
export function layoutByDots(bytes: Uint8Array, given: Partial<RomLayout>): RomLayout {
  const { bytesPerGlyph = likelySize(bytes) } = given;
  const glyphs = (inverted: boolean) =>
    uprightRows(bytes, { bytesPerGlyph, bitOrder: 'msb', inverted }).filter(isDrawn);
  const litDots = (inverted: boolean): number =>
    sum(glyphs(inverted).flatMap((rows) => Array.from(rows, (row) => row.toString(2).replaceAll('0', '').length)));
  const [ones, zeros] = [litDots(false), litDots(true)];
  const { inverted = looksLikeGlyphs(bytes, bytesPerGlyph) && ones > MOSTLY_ONES * (ones + zeros) } = given;
  // In the Compucolor's ROM the leftmost dot is at one end of the byte, and the spare bits are at the other.
  const box = terminalBox(glyphs(inverted));
  const { bitOrder = box && box.x + box.width === ROM_WIDTH ? 'lsb' : 'msb' } = given;
  return { bytesPerGlyph, bitOrder, inverted };
}
