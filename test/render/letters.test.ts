// What keeps letters and figures readable, in every cell from 3 x 7 up. docs/fonts.md states the same limits.

import { describe, expect, test } from 'vitest';
import { builtInFont } from '../../src/render/font.ts';
import { GlyphCache, Spare, Variant } from '../../src/render/glyph-cache.ts';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const WIDTHS = [...range(3, 14), 16, 17, 20, 25];
const HEIGHTS = [...range(7, 21), 24, 25, 28, 32, 38, 48];
const WEIGHTS = { normal: [false, 0], heavy: [true, 0], 'heavy and bold': [true, Variant.Bold] };

const ASCII = String.fromCharCode(...range(0x21, 0x7e));
const CHARACTERS = builtInFont().names.filter((name) => name.length === 1);
/** Unicode says which letters have a mark above them. */
const MARKED = CHARACTERS.filter((name) => /[\u0300-\u030a]/.test(name.normalize('NFD')));
const LETTERS = [...new Set([...ASCII, ...CHARACTERS.filter((name) => /\p{L}/u.test(name))])];

function font(width, height, weight = 'normal', flags = 0) {
  const [heavy, bold] = WEIGHTS[weight];
  const cache = new GlyphCache(width, height, undefined, heavy);
  return (character) => cache.get(character.charCodeAt(0) | bold | flags);
}

/** Runs `faultsIn` for each height, and gives what it finds. */
const sweep = (width, faultsIn, heights = HEIGHTS) =>
  heights.flatMap((height) => faultsIn(height).map((fault) => `${fault} at ${width}x${height}`));

const isLit = (amount) => amount >= 128;
const difference = (a, b) => a.coverage.filter((amount, i) => isLit(amount) !== isLit(b.coverage[i])).length;
const light = ({ coverage }) => coverage.reduce((sum, amount) => sum + amount, 0);
const inLastColumn = ({ coverage, width }) => coverage.some((amount, i) => amount > 0 && i % width === width - 1);

/** How many bands of ink there are from top to bottom, with wholly clear rows between them. */
function bands({ coverage, width, height }) {
  const inked = range(0, height - 1).map((y) => coverage.subarray(y * width, (y + 1) * width).some(Boolean));
  return inked.filter((ink, y) => ink && !inked[y - 1]).length;
}

/** How many strokes the column through the middle of the ink crosses. */
function strokesDown({ coverage, width, height }) {
  const inked = range(0, width - 1).filter((x) => range(0, height - 1).some((y) => isLit(coverage[y * width + x])));
  const x = (inked[0] + inked.at(-1)) >> 1;
  return range(0, height - 1).filter((y) => isLit(coverage[y * width + x]) && !isLit(coverage[(y - 1) * width + x]))
    .length;
}

/** Pairs, and the pixels that they must differ by in a cell under 6 pixels wide and in any other. */
const LOOKALIKES = [
  ['08 0B 0O', 4, 8],
  ['8B 5S 56 1l 1I lI l| 2Z', 3, 5],
  ['68 89 38 06 09 8S 17', 4, 5],
  ['8O', 3, 4],
  ['0D OD', 2, 6],
];

describe.each(Object.keys(WEIGHTS))('%s', (weight) => {
  describe.each(WIDTHS)('in a cell %i wide', (width) => {
    test('lookalikes differ', () => {
      const alike = (height) => {
        const mask = font(width, height, weight);
        return LOOKALIKES.flatMap(([pairs, narrow, wide]) =>
          pairs.split(' ').filter(([a, b]) => difference(mask(a), mask(b)) < (width < 6 ? narrow : wide)),
        );
      };
      expect(sweep(width, alike)).toEqual([]);
    });

    test('both holes of an 8 are open, and a zero is empty unless the cell is 12 x 21 or more', () => {
      const faults = (height) => {
        const mask = font(width, height, weight);
        const mayHaveDot = width >= 12 && height >= 21;
        return [strokesDown(mask('8')) !== 3 && '8', !mayHaveDot && strokesDown(mask('0')) !== 2 && '0'].filter(
          Boolean,
        );
      };
      expect(sweep(width, faults)).toEqual([]);
    });

    test('every dot and accent has a clear row between it and its letter', () => {
      const joined = (height) => {
        const mask = font(width, height, weight);
        return [...'ij!?:;=¡¿', ...MARKED].filter((character) => bands(mask(character)) < 2);
      };
      expect(sweep(width, joined)).toEqual([]);
    });

    test('every letter leaves a clear column, which a cell of 3 has only when it is one of the wider', () => {
      const touching = (height) => {
        const mask = width === 3 ? font(3.5, height, weight, Spare.Column) : font(width, height, weight);
        return LETTERS.filter((character) => inLastColumn(mask(character)));
      };
      expect(sweep(width, touching, [7, 10, 12, 19, 32])).toEqual([]);
    });
  });
});

describe.each(WIDTHS)('in a cell %i wide', (width) => {
  test('no two characters of ASCII are the same, nor a letter with and without its umlaut or in both cases', () => {
    const twins = (height) => {
      const mask = font(width, height);
      const characters = [...ASCII, ...'ÄÖÜäöü'];
      const pictures = characters.map((character) => mask(character).coverage.map(isLit).join(''));
      return characters.filter((_, i) => pictures.indexOf(pictures[i]) !== i);
    };
    expect(sweep(width, twins, [7, 8, 9, 12, 14, 19, 24])).toEqual([]);
  });

  test('heavy figures have more light than normal ones: a tenth more from a width of 5', () => {
    const weak = (height) => {
      const [normal, heavy] = ['normal', 'heavy'].map((weight) =>
        [...'0123456789'].map(font(width, height, weight)).reduce((sum, mask) => sum + light(mask), 0),
      );
      return heavy > normal * (width < 5 ? 1 : 1.1) ? [] : ['weak'];
    };
    expect(sweep(width, weak)).toEqual([]);
  });

  test('an underline is clear of the figure above it', () => {
    const joined = (height) => (bands(font(width, height, 'normal', Variant.Underline)('2')) === 2 ? [] : ['2']);
    expect(sweep(width, joined)).toEqual([]);
  });
});

test.each(WIDTHS.filter((width) => width >= 6))(
  'in a cell %i wide, a decimal point is four pixels or more',
  (width) => {
    const faint = (height) => (font(width, height)('.').coverage.filter(isLit).length >= 4 ? [] : ['.']);
    expect(sweep(width, faint)).toEqual([]);
  },
);

test.each([4.85, 5.8])('where cells average %d pixels, a letter in one of the wider has a clear column', (width) => {
  const mask = font(width, 19.2, 'heavy', Spare.Column);
  expect([mask('M').width, LETTERS.filter((character) => inLastColumn(mask(character)))]).toEqual([
    Math.ceil(width),
    [],
  ]);
});
