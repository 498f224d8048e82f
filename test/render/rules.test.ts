// A rule is at least one pixel thick, unbroken, and as thick in every row and column, whatever the size of the cells.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Renderer } from '../../src/render/renderer.ts';
import { FIRST_SOFT_GLYPH, MOSAIC } from '../../src/terminal/glyphs.ts';
import { Page } from '../../src/terminal/page.ts';
import { PixelPlane } from '../../src/terminal/pixel-plane.ts';
import { BOLD, BOTTOM_HALF, colours, STRIKE, TOP_HALF, UNDERLINE } from '../../src/terminal/style.ts';
import { crop, differingPixels } from '../support/pixels.ts';
import { rig } from '../support/rig.ts';

const [WHITE, RED] = [0xffffff, 0xff0000];
const INK = colours(1, 0);
/** Cells each way. With these sizes there are cells of both widths and both heights, and pairs of both too. */
const SIDE = 6;
const SIZES = [3, 4, 5, 6, 7, 8, 10, 12, 16, 25].flatMap((width) =>
  [7, 8, 9, 10, 12, 14, 16, 19, 24, 38].map((height) => ({
    width: SIDE * width + 1 + (height % 4),
    height: SIDE * height + 1 + (width % 4),
  })),
);

const screenOf = (page, more) => ({
  lines: page.lines,
  cols: page.cols,
  cursor: { row: 0, col: 0, shape: 'none', blinks: false },
  palette: [0, WHITE],
  blinkLook: 'hidden',
  locked: false,
  ...more,
});

function picture(screen, size) {
  const renderer = new Renderer(size);
  renderer.render(screen);
  return renderer.surface;
}

const rowsOf = (surface) => crop(surface, 0, 0, surface.width, surface.height);
const transposed = (rows) => rows[0].map((_, x) => rows.map((row) => row[x]));

/** The thickness of each band of lines that are this colour from end to end. Any other line must be plain ground. */
function thicknesses(lines, ink = WHITE, ground = 0) {
  const all = (line, colour) => line.every((pixel) => pixel === colour);
  const kinds = lines.map((line) => (all(line, ink) ? '#' : all(line, ground) ? ' ' : '?')).join('');
  return kinds.includes('?') ? ['broken'] : (kinds.match(/#+/g) ?? []).map((band) => band.length);
}

const isEven = (found, count) => found.length === count && new Set(found).size === 1 && found[0] >= 1;

/** The sizes at which a screen full of one glyph does not show `count` equal rules. */
function uneven(direction, count, glyph, { style = () => 0, lineSize = () => 'single', ...more } = {}) {
  const page = Page.blank(SIDE, SIDE, INK);
  page.lines.forEach((line, row) => {
    line.write(0, glyph.repeat(SIDE), INK | style(row));
    line.size = lineSize(row);
  });
  return SIZES.filter((size) => {
    const rows = rowsOf(picture(screenOf(page, more), size));
    return !isEven(thicknesses(direction === 'level' ? rows : transposed(rows)), count);
  });
}

const DOUBLE_HEIGHT = { lineSize: (row) => (row % 2 ? 'double-bottom' : 'double-top') };
/** How many characters fit down and across. */
const MODES = [
  ['single size', {}, SIDE, SIDE],
  ['heavy and bold', { style: () => BOLD, heavy: true }, SIDE, SIDE],
  ['double width', { lineSize: () => 'double-width' }, SIDE, SIDE / 2],
  ['double size', DOUBLE_HEIGHT, SIDE / 2, SIDE / 2],
  ["the Intecolor's double height", { style: (row) => (row % 2 ? BOTTOM_HALF : TOP_HALF) }, SIDE / 2, SIDE],
];
const mosaic = (pattern) => String.fromCharCode(MOSAIC | pattern);

describe.each(MODES)('%s', (_, mode, down, across) => {
  test.each([...'─⎺⎻⎼⎽━▁▔\uf0b2\uf0b4', ...[0x11, 0x22, 0x44, 0x88].map(mosaic)])('level %j', (glyph) =>
    expect(uneven('level', down, glyph, mode)).toEqual([]),
  );

  test.each([...'│┃▏▕\uf0b1', ...[0x0f, 0xf0].map(mosaic)])('upright %j', (glyph) =>
    expect(uneven('upright', across, glyph, mode)).toEqual([]),
  );

  test('a double rule has a gap, which needs a width of 4 if it is upright', () => {
    const upright = uneven('upright', 2 * across, '║', mode).filter(({ width }) => width >= 4 * SIDE);
    expect([uneven('level', 2 * down, '═', mode), upright]).toEqual([[], []]);
  });

  test.each([UNDERLINE, STRIKE])('an underline or a strike (%i)', (flag) => {
    const style = (row) => flag | (mode.style?.(row) ?? 0);
    expect(uneven('level', down, ' ', { ...mode, style })).toEqual([]);
  });
});

describe.each([
  [8, 10],
  [10, 16],
  [6, 8],
])('a soft glyph of %i x %i', (width, height) => {
  const withRule = (isLit) => {
    const pixels = Uint8Array.from({ length: width * height }, (_, i) => isLit(i % width, Math.floor(i / width)));
    return { softGlyphs: new Map([[FIRST_SOFT_GLYPH, { width, height, pixels }]]) };
  };
  const glyph = String.fromCharCode(FIRST_SOFT_GLYPH);

  test.each([...Array(height).keys()])('keeps a rule in row %i', (row) =>
    expect(
      uneven(
        'level',
        SIDE,
        glyph,
        withRule((_, y) => y === row),
      ),
    ).toEqual([]),
  );

  test.each([...Array(width).keys()])('keeps a rule in column %i', (column) =>
    expect(
      uneven(
        'upright',
        SIDE,
        glyph,
        withRule((x) => x === column),
      ),
    ).toEqual([]),
  );
});

test.each([
  [640, 480],
  [800, 407],
  [480, 360],
  [1024, 600],
])("a PT200's bottom rule shows on all 24 rows of a picture %i x %i", (width, height) => {
  // In the line-drawing rendition, a character with only bit 1 of its low three is a line along the bottom.
  const rows = Array.from({ length: 24 }, (_, row) => `\x1b[${row + 1};2HBBBB`);
  const screen = rig('pt200')
    .host('\x1b[>3m', ...rows, '\x1b[1;40H')
    .ui.screen();
  const strip = crop(picture(screen, { width, height }), width / 40, 0, 10, Math.floor((height * 24) / 25));
  expect(isEven(thicknesses(strip), 24)).toBe(true);
});

describe('a pixel plane', () => {
  const PICTURES = [
    [464, 336],
    [480, 360],
    [640, 420],
    [640, 480],
    [800, 600],
    [1024, 530],
  ].map(([width, height]) => ({ width, height }));
  const over = (plane, more) =>
    screenOf(Page.blank(48, 80, INK), { graphics: { plane, colours: [0, WHITE, RED, 0x0000ff] }, ...more });
  const drawn = (valueAt) => {
    const plane = new PixelPlane(480, 384);
    plane.pixels.forEach((_, i) => (plane.pixels[i] = valueAt(i % 480, Math.floor(i / 480))));
    return over(plane);
  };

  describe.each([
    ['white on black', 1, 0],
    ['white on red', 1, 2],
    ['black on red', 0, 2],
  ])('%s', (_, ink, ground) => {
    const found = (lines) => thicknesses(lines, [0, WHITE][ink], [0, WHITE, RED][ground]);

    test.each(PICTURES)('keeps every line of a grid, equally thick, at %j', (size) => {
      // Both edges have a line, and a spacing of 7 meets the pixels in every way.
      const level = drawn((_, y) => (y % 7 === 0 || y === 383 ? ink : ground));
      const upright = drawn((x) => (x % 7 === 0 || x === 479 ? ink : ground));
      expect(isEven(found(rowsOf(picture(level, size))), 56)).toBe(true);
      expect(isEven(found(transposed(rowsOf(picture(upright, size)))), 70)).toBe(true);
    });
  });

  test.each(PICTURES)('leaves no gap in a slanting line at %j', (size) => {
    for (const slope of [1, 0.8, 0.3]) {
      const rows = rowsOf(
        picture(
          drawn((x, y) => Number(y === Math.round(x * slope))),
          size,
        ),
      );
      for (const lines of [rows, transposed(rows)])
        expect(lines.map((line) => (line.includes(WHITE) ? '#' : ' ')).join(''), `slope ${slope}`).toMatch(/^#+ *$/);
    }
  });

  test.each(PICTURES)('draws no false line across a chequered fill at %j', (size) => {
    const rows = rowsOf(
      picture(
        drawn((x, y) => (x + y) & 1),
        size,
      ),
    );
    expect([...rows, ...transposed(rows)].filter((line) => new Set(line.slice(9, -9)).size === 1).length).toBe(0);
  });

  test('drawn bit by bit, matches a fresh picture', () => {
    const span = fc.tuple(fc.nat(20), fc.nat(8), fc.integer({ min: 9, max: 16 }), fc.nat(3));
    const property = fc.property(
      fc.constantFrom(...PICTURES),
      fc.boolean(),
      fc.array(span, { minLength: 20, maxLength: 40 }),
      (size, lightBlue, spans) => {
        const plane = new PixelPlane(480, 384);
        const screen = over(plane, { lightBlue });
        const renderer = new Renderer(size);
        for (const each of spans) {
          plane.fillSpan(...each);
          renderer.render(screen);
        }
        expect(differingPixels(renderer.surface, picture(screen, size))).toBe(0);
      },
    );
    fc.assert(property, { seed: 8001, numRuns: 60 });
  });
});
