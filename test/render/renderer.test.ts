import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { letterbox } from '../../src/render/geometry.ts';
import { cellAt } from '../../src/render/locate.ts';
import { Renderer, STEADY } from '../../src/render/renderer.ts';
import { FIRST_SOFT_GLYPH } from '../../src/terminal/glyphs.ts';
import { Page } from '../../src/terminal/page.ts';
import { PixelPlane } from '../../src/terminal/pixel-plane.ts';
import { colours, STRIKE } from '../../src/terminal/style.ts';
import { layOut } from '../../src/ui/layout.ts';
import { crop, differingPixels, pixelAt, rendered } from '../support/pixels.ts';
import { rig } from '../support/rig.ts';

const VGA = { width: 640, height: 480 };
const OFF = { text: false, cursor: false };
const PANELS = [
  [640, 480],
  [800, 480],
  [1024, 600],
  [1024, 768],
  [1280, 1024],
  [1366, 768],
  [1920, 1080],
  [1080, 1920],
  [3840, 2160],
];
const intecolor = (...input) =>
  rig('intecolor', { cursor: 'none' })
    .host(...input)
    .ui.screen();
const vt420 = (input) => rig('vt420', { status_line: 'none' }).host('\x1b[?25l', input).ui.screen();
const underNotice = (panel, paragraphs = ['Text']) =>
  layOut({
    panel,
    aspect: 4 / 3,
    screen: intecolor(),
    viewport: rig('intecolor').ui.viewport,
    notice: { tone: 'problem', title: 'Title', paragraphs, buttons: [] },
  });
const cellColours = (picture, row, col) => new Set(crop(picture, col * 8, row * 10, 8, 10).flat());

/** The box around all that is not black. */
function litBounds({ pixels, width }) {
  const [first, last] = [pixels.findIndex(Boolean), pixels.findLastIndex(Boolean)];
  return { left: first % width, top: Math.floor(first / width), right: last % width, bottom: Math.floor(last / width) };
}

describe.each(PANELS)('on a %i x %i panel', (width, height) => {
  test('the picture is 4:3, centred, and reaches two edges', () => {
    const picture = rendered(intecolor(6, 0x20, 12), width, height);
    const { left, top, right, bottom } = litBounds(picture);
    expect((right - left + 1) / (bottom - top + 1)).toBeCloseTo(4 / 3, 2);
    expect([Math.abs(left - (width - 1 - right)), Math.abs(top - (height - 1 - bottom))].every((gap) => gap <= 1)).toBe(
      true,
    );
    expect(Math.min(left, top)).toBe(0);
    expect(picture.pixels.filter((pixel) => pixel === 0x0000ff).length).toBe((right - left + 1) * (bottom - top + 1));
  });

  test.each([80, 132])('a box across %i columns is unbroken and equally thick all round', (cols) => {
    const sides = Array.from({ length: 22 }, (_, i) => `\x1b[${i + 2}Hx\x1b[${i + 2};${cols}Hx`).join('');
    const across = 'q'.repeat(cols - 2);
    const picture = rendered(
      vt420(`\x1b[?3${cols === 80 ? 'l' : 'h'}\x1b(0l${across}k${sides}\x1b[24Hm${across}j`),
      width,
      height,
    );
    const { left, top, right, bottom } = litBounds(picture);
    const pen = crop(picture, left, (top + bottom) >> 1, 20, 1)[0].indexOf(0);
    const onFrame = (x, y) =>
      x >= left && x <= right && y >= top && y <= bottom && Math.min(x - left, right - x, y - top, bottom - y) < pen;
    expect(pen).toBeGreaterThan(0);
    expect(
      picture.pixels.findIndex((pixel, i) => (pixel === 0xd0d0d0) !== onFrame(i % width, Math.floor(i / width))),
    ).toBe(-1);
  });
});

test('stretched, the picture covers the panel', () => {
  const renderer = new Renderer({ width: 800, height: 480 }, undefined);
  renderer.render(intecolor(6, 0x20, 12));
  expect(new Set(renderer.surface.pixels)).toEqual(new Set([0x0000ff]));
});

/** Copies the dirty rectangles of a frame to a display, as a driver does. */
function present(renderer, display, ...frame) {
  const { pixels, width: stride } = renderer.surface;
  for (const { x, y, width, height } of renderer.render(...frame)) {
    for (let at = y * stride + x, left = height; left > 0; left--, at += stride)
      display.pixels.set(pixels.subarray(at, at + width), at);
  }
}

describe('damage', () => {
  test('one changed cell is one cell of dirt, and no change is none', () => {
    const t = rig('intecolor', { cursor: 'none' }).host('HELLO');
    const renderer = new Renderer(VGA, 4 / 3);
    expect(renderer.render(t.ui.screen())).toEqual([{ x: 0, y: 0, ...VGA }]);
    expect(renderer.render(t.host(8, 'HELLO').ui.screen())).toEqual([]);
    expect(renderer.render(t.host(3, 10, 5, 'X').ui.screen())).toEqual([{ x: 80, y: 50, width: 8, height: 10 }]);
  });

  test('a blink repaints only what blinks', () => {
    const screen = intecolor('A', 31, 'B');
    const renderer = new Renderer(VGA, 4 / 3);
    renderer.render(screen);
    expect([renderer.blinks, renderer.render(screen, OFF)]).toEqual([true, [{ x: 8, y: 0, width: 8, height: 10 }]]);
  });

  test('a display that is given only the dirty rectangles always matches a fresh picture', () => {
    const commands = [
      'text',
      '\r\n',
      '\x1b[24H\n',
      '\x1b[H\x1bM',
      '\x1b[5m',
      '\x1b[7m',
      '\x1b[m',
      '\x1b#6',
      '\x1b#3',
      '\x1b[2J',
      '\x1b[3;70H',
      '\x1b[P',
      '\x1b[?5h',
      '\x1b[?3h',
      '\x1bc',
    ];
    const step = fc.tuple(fc.array(fc.constantFrom(...commands), { maxLength: 4 }), fc.boolean(), fc.nat(5));
    const size = { width: 450, height: 310 };
    const notice = underNotice(size);
    const property = fc.property(fc.array(step, { minLength: 8, maxLength: 16 }), (steps) => {
      const t = rig('vt420');
      const renderer = new Renderer(size, 4 / 3);
      const display = { pixels: new Uint32Array(size.width * size.height).fill(1) };
      let frame;
      for (const [input, lit, overlay] of steps) {
        frame = [t.host(...input).ui.screen(), lit ? STEADY : OFF, overlay < 2 ? notice : undefined];
        present(renderer, display, ...frame);
      }
      const fresh = new Renderer(size, 4 / 3);
      fresh.render(...frame);
      expect(differingPixels(display, fresh.surface)).toBe(0);
    });
    fc.assert(property, { seed: 420, numRuns: 60 });
  });
});

describe('smooth scroll', () => {
  // 25 rows of 24 pixels.
  const size = { width: 800, height: 600 };
  const filled = () =>
    rig('vt420').host(
      ...Array.from({ length: 24 }, (_, row) => `\x1b[${row + 1}HRow ${row}`),
      '\x1b[?25l\x1b[?4h\x1b[5;15r',
    );
  const SCROLLS = [
    ['up', '\x1b[15H\n'],
    ['down', '\x1b[5H\x1bM'],
  ];

  test.each(SCROLLS)('half way %s, the region has moved by half a row and the rest not at all', (direction, input) => {
    const t = filled();
    const strip = (picture, y, height) => crop(picture, 0, y, 80, height);
    const before = rendered(t.ui.screen(), 800, 600);
    const during = rendered(t.host(input).wait(50).ui.screen(), 800, 600);
    const [from, to] = direction === 'up' ? [108, 96] : [96, 108];
    expect(strip(during, to, 252)).toEqual(strip(before, from, 252));
    expect([strip(during, 0, 96), strip(during, 360, 216)]).toEqual([strip(before, 0, 96), strip(before, 360, 216)]);
  });

  test.each(SCROLLS)('each frame %s, drawn from the last, matches a fresh picture, under a notice too', (_, input) => {
    for (const overlay of [undefined, underNotice(size)]) {
      const t = filled();
      const renderer = new Renderer(size, 4 / 3);
      const display = { pixels: new Uint32Array(size.width * size.height) };
      present(renderer, display, t.ui.screen(), STEADY, overlay);
      t.host(input, 'new', input);
      for (let frame = 0; frame < 8; frame++, t.wait(40)) {
        const fresh = new Renderer(size, 4 / 3);
        fresh.render(t.ui.screen(), STEADY, overlay);
        present(renderer, display, t.ui.screen(), STEADY, overlay);
        expect(differingPixels(display, fresh.surface)).toBe(0);
      }
      expect(t.ui.screen().slide).toBeUndefined();
    }
  });
});

describe('looks', () => {
  test('an Intecolor blinks to black, not to the background', () => {
    const screen = intecolor(6, 0x61, 'H');
    expect(cellColours(rendered(screen, 640, 480), 0, 0)).toEqual(new Set([0x0000ff, 0xff0000]));
    expect(cellColours(rendered(screen, 640, 480, OFF), 0, 0)).toEqual(new Set([0x0000ff, 0]));
  });

  test('plot bit 0 is the top left block and bit 7 the bottom right', () => {
    const cell = crop(rendered(intecolor(2, 254, 0x81, 255), 1280, 960), 0, 0, 16, 20);
    const expected = cell.map((row, y) => row.map((_, x) => ((x < 8 && y < 5) || (x >= 8 && y >= 15) ? 0xffffff : 0)));
    expect(cell).toEqual(expected);
  });

  test('double height is one letter, about twice as tall, with no seam', () => {
    const rowsLit = (screen) =>
      crop(rendered(screen, 640, 480), 0, 0, 8, 20)
        .map((row) => (row.some(Boolean) ? '#' : ' '))
        .join('')
        .trim();
    expect(rowsLit(intecolor('H'))).toBe('#'.repeat(7));
    expect(rowsLit(intecolor(14, 'H'))).toMatch(/^#{13,15}$/);
  });

  test('a double-width line spreads 40 characters over the screen', () => {
    const { left, right } = litBounds(rendered(vt420('\x1b#6\x1b[7m' + ' '.repeat(40)), 640, 480));
    expect([left, right]).toEqual([0, 639]);
  });

  test('invisible text paints nothing; bold, underline and reverse each add light', () => {
    const light = (rendition) =>
      rendered(vt420(`\x1b[${rendition}mH`), 1280, 960).pixels.reduce((sum, pixel) => sum + (pixel & 0xff), 0);
    expect(light(8)).toBe(0);
    for (const rendition of [1, 4, 7]) expect(light(rendition)).toBeGreaterThan(1.1 * light(0));
  });

  test.each([
    ['block', 80],
    ['underscore', 8],
    ['box', 32],
  ])('a %s cursor lights %i pixels of 80, and blinks', (cursor, count) => {
    const screen = rig('intecolor', { cursor }).ui.screen();
    const lit = (phase) => rendered(screen, 640, 480, phase).pixels.filter(Boolean).length;
    expect([lit(STEADY), lit(OFF)]).toEqual([count, 0]);
  });
});

describe('what the contract carries', () => {
  const screenOf = (page, more) => ({ ...intecolor(), lines: page.lines, ...more });
  const blank = (cols = 80) => Page.blank(48, cols, colours(7, 0));

  test('a pixel plane shows under black cells only, and reports its own damage', () => {
    const page = blank();
    page.line(0).write(0, 'H', colours(1, 0));
    page.line(0).write(1, ' ', colours(7, 4));
    const plane = new PixelPlane(480, 384);
    const screen = screenOf(page, { graphics: { plane, colours: [0, 0x00ff00] } });
    const renderer = new Renderer(VGA, 4 / 3);
    renderer.render(screen);
    for (let y = 0; y < 8; y++) plane.fillSpan(y, 0, 18, 1);
    expect(renderer.render(screen)).toEqual([{ x: 0, y: 0, width: 640, height: 10 }]);
    expect([0, 1, 2, 3].map((col) => cellColours(renderer.surface, 0, col))).toEqual(
      [[0x00ff00, 0xff0000], [0x0000ff], [0x00ff00], [0]].map((set) => new Set(set)),
    );
  });

  test('a soft glyph is stretched over its cell', () => {
    const page = blank();
    page.line(0).put(0, FIRST_SOFT_GLYPH, colours(7, 0));
    const softGlyphs = new Map([[FIRST_SOFT_GLYPH, { width: 2, height: 2, pixels: Uint8Array.of(0, 1, 0, 0) }]]);
    expect(litBounds(rendered(screenOf(page, { softGlyphs }), 640, 480))).toEqual({
      left: 4,
      top: 0,
      right: 7,
      bottom: 4,
    });
  });

  test('a page wider than the screen can be panned', () => {
    const page = blank(160);
    page.line(0).write(100, ' ', colours(7, 0) | STRIKE);
    expect(litBounds(rendered(screenOf(page, { firstCol: 90 }), 640, 480))).toMatchObject({ left: 80, right: 87 });
  });
});

describe('touches on a wide panel', () => {
  const locate = (screen, x, y) => cellAt(letterbox({ width: 1920, height: 1080 }, 4 / 3), screen, { x, y });

  test.each([
    [240.5, 0, { row: 0, col: 0, inside: true }],
    [1679, 1079, { row: 47, col: 79, inside: true }],
    [960.5, 540.5, { row: 24, col: 40, inside: true }],
    [1900, 540.5, { row: 24, col: 79, inside: false }],
    [239, 0, { row: 0, col: 0, inside: false }],
  ])('at %d, %d', (x, y, cell) => expect(locate(intecolor(), x, y)).toEqual(cell));

  test('a double-width line has half the columns', () => expect(locate(vt420('\x1b#6'), 961, 5).col).toBe(20));
});

test('a notice wraps, and shows controls in its text as question marks', () => {
  const chrome = underNotice({ width: 800, height: 480 }, [`a\x1b[2Jb ${'x'.repeat(60)} end`]);
  expect(chrome.sheets[0].figures.flatMap(({ text }) => text ?? [])).toEqual([
    'Title',
    'a?[2Jb',
    'x'.repeat(56),
    'xxxx end',
  ]);
  const renderer = new Renderer({ width: 800, height: 480 });
  renderer.render(intecolor(), STEADY, chrome);
  expect(pixelAt(renderer.surface, 750, 240)).toBe(0x3a0d0d);
});
