import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CODE_TABLES as INTECOLOR_SETS } from '../../src/emulations/intecolor/code-tables.ts';
import { dotGlyph, faceFor } from '../../src/render/dot-font.ts';
import { builtInFont, Font } from '../../src/render/font.ts';
import { GlyphCache } from '../../src/render/glyph-cache.ts';
import { Mask } from '../../src/render/mask.ts';
import { Metrics } from '../../src/render/metrics.ts';
import { rasterise } from '../../src/render/rasterise.ts';
import { CHARSETS } from '../../src/terminal/dec-character-sets.ts';
import { PC_CODE_TABLES } from '../../src/terminal/pc-code-tables.ts';

/** Intecolor and VT420 cells, from 640x480 to 4K. */
const CELLS = [480, 600, 768, 1024, 1080, 1440, 2160].flatMap((height) =>
  [48, 25].map((rows) => [(height * 4) / 3 / 80, height / rows]),
);

test('every definition parses', () => {
  for (const name of builtInFont().names) expect(builtInFont().shapes(name), name).not.toHaveLength(0);
});

test('a version 1 font opens, and draws', () => {
  const font = new Font(readFileSync(new URL('../fixtures/stroke-font-v1.font', import.meta.url), 'utf8'), 'v1');
  const blank = font.names.filter((name) => {
    const mask = new Mask(12, 24);
    rasterise(mask, font.shapes(name), new Metrics(mask), 2);
    return !mask.coverage.some(Boolean);
  });
  expect([font.shapes('Ä').map(({ kind }) => kind), blank]).toEqual([Array(4).fill('stroke'), []]);
});

test.each([
  [3, 5],
  [5, 5],
  [3, 7],
  [4, 7],
  [5, 7],
])('the dot font has all of ASCII at %i x %i, with at most one row of descender', (columns, rows) => {
  for (let code = 0x21; code < 0x7f; code++) {
    const { width, height } = dotGlyph(String.fromCharCode(code), faceFor(columns, rows));
    expect([`${columns}x${rows}`, `${columns}x${rows + 1}`], String.fromCharCode(code)).toContain(`${width}x${height}`);
  }
});

test("it has the arrows of the appliance's own keys", () =>
  expect([...'←→↑↓◀▶▲▼'].filter((name) => !builtInFont().shapes(name))).toEqual([]));

test('it has every character of every set', () => {
  // Private-use codes are the blank glyphs that a site fills in.
  const others = [...Object.values({ ...INTECOLOR_SETS, ...PC_CODE_TABLES }).join('')]
    .map((name) => name.charCodeAt(0))
    .filter((code) => code < 0xe000);
  const glyphs = [...Object.values(CHARSETS).flatMap((set) => [...set.glyphs]), ...others];
  const missing = glyphs.map((glyph) => String.fromCharCode(glyph)).filter((name) => !builtInFont().shapes(name));
  expect([...new Set(missing)].sort()).toEqual(['\0', ' ', '\xa0']);
});

describe.each(CELLS)('in a cell of %d x %d', (width, height) => {
  const cache = new GlyphCache(width, height);
  const mask = (character) => cache.get(character.charCodeAt(0));
  const runs = (values) =>
    values
      .map((value) => (value === 255 ? '#' : value === 0 ? ' ' : '~'))
      .join('')
      .trim()
      .split(/ +/);

  test('stems and bars are all equally thick, with no blur', () => {
    const { coverage, width: w, height: h } = mask('H');
    const lit = [...Array(h).keys()].filter((y) => coverage.subarray(y * w, (y + 1) * w).includes(255));
    const y = lit[Math.floor(lit.length / 5)];
    const stems = runs([...coverage.subarray(y * w, (y + 1) * w)]);
    const bars = runs([...mask('E').coverage.filter((_, i) => i % w === w >> 1)]);
    expect([...stems, ...bars]).toEqual(Array(5).fill('#'.repeat(cache.pen)));
  });

  test.each(['0O', '1l', '1I', 'lI', 'l|', '5S', '8B'])('%s differ in a tenth of their ink or more', ([a, b]) => {
    const [first, second] = [mask(a).coverage, mask(b).coverage];
    const difference = first.reduce((sum, value, i) => sum + Math.abs(value - second[i]), 0);
    expect(difference / first.reduce((sum, value) => sum + value, 0)).toBeGreaterThan(0.1);
  });
});

test.each([
  ['A 0,0', /f:1: expected "afterglow-font 1"/],
  ['afterglow-font 1\nA 0,0\nA 1,1', /f:3: A is defined twice/],
  ['afterglow-font 1\n\nA 0;0', /f:3: "0;0" is not a point/],
  ['afterglow-font 1\nA use B', /f:2: "B" is not defined/],
  ['afterglow-font 2\nA 0,0 | above B', /f:2: "B" is not defined/],
  ['afterglow-font 1\nA use A', /f:2: "A" uses itself/],
])('a fault in %j names its line', (text, message) => expect(() => new Font(text, 'f').shapes('A')).toThrow(message));
