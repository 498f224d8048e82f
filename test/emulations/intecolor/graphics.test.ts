import { describe, expect, test } from 'vitest';
import { pixelAt, rendered } from '../../support/pixels.ts';
import { rig } from '../../support/rig.ts';

const draw = (commands, settings = {}) =>
  rig('intecolor', { cursor: 'none', ...settings }).host('\x1bT', commands, '?');

/** Every dot that is not 0, as [x, y, colour index]. */
function dots(t) {
  const { pixels = [] } = t.ui.screen().graphics?.plane ?? {};
  return [...pixels].flatMap((value, i) => (value ? [[i % 480, 383 - Math.floor(i / 480), value]] : []));
}

/** The bottom left corner, top row first, with a digit for each colour. */
function corner(t, width, height) {
  const rows = Array.from({ length: height }, () => Array(width).fill('.'));
  for (const [x, y, value] of dots(t)) if (x < width && y < height) rows[height - 1 - y][x] = value;
  return rows.map((row) => row.join('')).join(' ');
}

const shown = (t, x, y) => pixelAt(rendered(t.ui.screen(), 480 * 4, 384 * 3.75), 4 * x + 2, 3.75 * (383 - y) + 2);

describe('drawing', () => {
  test.each([
    ['points', '.0,0,2,1,', '..... ..7.. 7....'],
    ['relative points', '.1,1,:2,1,-1,-2,', '...7. .7... ..7..'],
    ['a vector', 'H1,/0,0,2,2,', '..1.. .1... 1....'],
    ['separate vectors', 'L0,0,1,0,3,2,4,2,', '...77 ..... 77...'],
    ['concatenated vectors', '+0,2,0,0,3,0,', '7.... 7.... 7777.'],
    ['relative vectors', '.4,2,%-2,0,0,-2,', '..777 ..7.. ..7..'],
    ['a rectangle', '<3,2,0,0,', '7777. 7..7. 7777.'],
    ['a circle', '(1,1,1,', '.7... 7.7.. .7...'],
    ['a line style', 'T2,1,/0,0,4,0,', '..... ..... 77.77'],
    ['a polygon', 'H2,[+0,0,2,2,4,0,]', '..2.. .222. 22222'],
    ['a region', '<0,0,3,2,H4,F1,1,7,0,', '7777. 7447. 7777.'],
    ['a pattern', 'P\x80\x40\x1b\0\0\0\0\0H3,F0,0,7,1,', '...33 .3... 3....'],
    ['the write mask', 'E1,W6,H2,.1,0,', '11111 11111 13111'],
    ['clearing planes', 'E7,C5,', '22222 22222 22222'],
    ['any delimiter, and none before a letter', 'h2 . 1 1\r\n.3;1', '..... .2.2. .....'],
    ['an unknown letter', '.1,1,Q2,2,', '..... .7... .....'],
    ['clipping', '/-5,1,9999,1,', '..... 77777 .....'],
  ])('%s', (_, commands, picture) => expect(corner(draw(commands), 5, 3)).toBe(picture));

  test('chained vectors are a setting', () => {
    expect(corner(draw('/0,2,0,0,2,0,+2,2,', { graphics_vectors: 'chained' }), 3, 3)).toBe('7.7 7.7 777');
  });

  test('the far corner is 479, 383', () => expect(dots(draw('.479,383,480,0,0,384,'))).toEqual([[479, 383, 7]]));

  test.each([5, 30, 141])('a circle of radius %i is round, and holds a fill', (radius) => {
    const all = dots(draw(`(240,190,${radius},H1,F240,190,7,0,`));
    const distances = (colour) => all.filter((dot) => dot[2] === colour).map(([x, y]) => Math.hypot(x - 240, y - 190));
    expect(distances(7).every((distance) => Math.abs(distance - radius) <= 0.51)).toBe(true);
    expect(distances(1).every((distance) => distance < radius)).toBe(true);
    expect(distances(1).length).toBeGreaterThan(Math.PI * (radius - 1) ** 2);
  });

  test.each([
    ['0,90', [100, 120, 100, 120]],
    ['90,270', [80, 100, 80, 120]],
    ['270,0', [100, 120, 80, 100]],
    ['-90,90', [100, 120, 80, 120]],
  ])('an arc from %s', (angles, bounds) => {
    const all = dots(draw(`A100,100,20,${angles},`));
    const range = (axis) => [Math.min(...all.map((dot) => dot[axis])), Math.max(...all.map((dot) => dot[axis]))];
    expect([...range(0), ...range(1)]).toEqual(bounds);
  });

  test.each([
    ['0,16,16', [16, 0, 0]],
    ['32,16,16', [0, 16, 0]],
    ['64,16,8', [0, 0, 8]],
    ['16,16,16', [16, 16, 0]],
    ['88,16,16', [16, 0, 8]],
    ['0,8,16', [16, 8, 8]],
    ['40,0,4', [4, 4, 4]],
  ])('superpixel %s lights its share of each plane', (definition, counts) => {
    const all = dots(draw(`S${definition},*10,10,`));
    expect([1, 2, 4].map((plane) => all.filter((dot) => dot[2] & plane).length)).toEqual(counts);
  });

  test('a bar is measured in superpixels, and a region can be filled with them', () => {
    expect(dots(draw('B8,8,3,2,'))).toHaveLength(12 * 8);
    expect(dots(draw('S0,16,4,F0,0,7,2,'))).toHaveLength((480 * 384) / 4);
  });

  test('absurd arguments are clipped or bounded', () => {
    const huge = '9'.repeat(500);
    expect(dots(draw(`(${huge},${huge},${huge},A0,0,${huge},0,${huge},F${huge},0,1,0,(240,190,${huge},`))).toEqual([]);
    expect(dots(draw(`B-${huge},-${huge},${huge},${huge},`))).toHaveLength(480 * 384);
    expect(dots(draw(`[+-${huge},-${huge},${huge},-${huge},0,${huge},]`))).toHaveLength(480 * 384);
  });
});

describe('showing', () => {
  test('graphics lie under the text, and a coloured background hides them', () => {
    const t = draw('E4,').host(3, 0, 47, 6, 0x09, ' ');
    expect([shown(t, 2, 2), shown(t, 100, 100), t.text()]).toEqual([0xff0000, 0x0000ff, '']);
  });

  test('the display mask hides a plane without erasing it', () => {
    const t = draw('E3,D2,');
    expect([shown(t, 9, 9), shown(t.host('\x1bTD7,?'), 9, 9)]).toEqual([0x00ff00, 0xffff00]);
  });

  test('defined colours wait for I, and for the setting', () => {
    expect(['E1,J1,4,', 'E1,J1,4,I', 'J0,2,I'].map((commands) => shown(draw(commands), 9, 9))).toEqual([
      0xff0000, 0x0000ff, 0x00ff00,
    ]);
    expect(shown(draw('E1,J1,4,I', { colour_mapping: false }), 9, 9)).toBe(0xff0000);
  });

  test('one page is drawn while another is shown', () => {
    const t = draw('.1,1,X4,1,H2,.2,2,');
    expect([dots(t), dots(t.host('\x1bTX4,4,?'))]).toEqual([[[1, 1, 7]], [[2, 2, 2]]]);
  });

  test('ESC \\ erases the graphics and FF the text, each alone', () => {
    const t = draw('.1,1,').host('A', 12, 'B');
    expect([dots(t).length, dots(t.host('\x1b\\')).length, t.text()]).toEqual([1, 0, 'B']);
  });
});

test('R reads a dot, and 255 asks for the pages', () => {
  expect(draw('X2,3,H5,.7,8,R7,8,R8,8,R-1,999,X255,255,').sent()).toBe('5\r0\r0\r2,3\r');
});

test('ESC ESC leaves the mode too', () => expect(rig('intecolor').host('\x1bT.1,\x1b\x1bA').text()).toBe('A'));

test('an ANSI command does not leave it', () => {
  const t = draw('.1,1\x1b[?1;2d.2,2,');
  expect([corner(t, 3, 3), t.text()]).toEqual(['..7 .7. ...', '']);
});
