// Soft characters, judged by the pixels that they light.

import { expect, test } from 'vitest';
import { FIRST_SOFT_GLYPH } from '../../../src/terminal/glyphs.ts';
import { crop, rendered } from '../../support/pixels.ts';
import { csi, dcs, vt } from './support.ts';

/** The first cell, on a panel that gives it two pixels for each of the terminal's. */
function drawn(...input) {
  const picture = rendered(
    vt()
      .host(csi('?25l'), ...input)
      .ui.screen(),
    1600,
    1200,
  );
  // A row is 48 pixels here, which is three for each of 16 dots.
  return crop(picture, 0, 0, 20, 48)
    .filter((_, y) => y % 3 === 1)
    .map((row) => row.flatMap((pixel, x) => (x % 2 ? [] : [pixel ? '#' : '.'])).join(''));
}

const SHOW = '\x1b( @!';
const ERROR = drawn('\x1a');
const BLANK = '.'.repeat(10);
const load = (parameters, sixels, name = ' @') => dcs(`${parameters}{${name}${sixels}`);
const DOT = load('1;1;0;10;1;2', '@');

test('a full-cell glyph has its first sixel at the top left, low bit first', () => {
  expect(drawn(load('1;1;0;10;1;2', '@A/?????????@/G'), SHOW)).toEqual(
    Object.assign(Array(16).fill(BLANK), { 0: '#.........', 1: '.#........', 6: '.........#', 15: '#.........' }),
  );
});

test("a text glyph is centred, as in the manual's example", () => {
  const box = drawn(load('1;1;0;12;1;1;12;0', '~@@@@@@~/~??????~'), SHOW);
  expect([box[0], box[1], box[11], box[12]]).toEqual(['.########.', '.#......#.', '.#......#.', BLANK]);
});

test('a VT220 glyph of ten rows fills the height', () => {
  expect(drawn(load('1;1;0;4', '~/N'), SHOW)).toEqual(Array(16).fill('..#.......'));
});

test('reloading changes what is on the screen', () => {
  expect(drawn(DOT, SHOW, load('1;1;1;10;1;2', '?@'))[0]).toBe('.#........');
});

test("a soft set may take a hard set's place", () =>
  expect(drawn(load('1;1;0;10;1;2', '@', 'B'), '!')[0]).toBe('#.........'));

test('but not in VT52 mode', () =>
  expect(
    vt()
      .host(load('1;1', '@', 'B'), csi('?2l'), '!')
      .text(),
  ).toBe('!'));

test('a set of 96 has a glyph for the space', () =>
  expect(drawn(load('1;0;0;10;1;2;0;1', '@'), '\x1b- @\x0e ')[0]).toBe('#.........'));

test.each([
  ['was never loaded', [DOT, '\x1b( @"']],
  ['was erased by a later load', [DOT, SHOW, load('1;2;0', '~')]],
  ['was cleared', [DOT, SHOW, load('1;1;2', '')]],
  ['is only for another screen size', [load('1;1;0;6;2;2', '@'), SHOW]],
])('a glyph that %s is the error character', (_, input) => expect(drawn(...input)).toEqual(ERROR));

test.each(['2;1', '1;1;0;1', '1;1;0;9;1;1', '1;1;0;11;1;2', '1;1;0;0;3', '1;1;0;0;1;0;17', '1;1;0;0;21;0;9'])(
  'the parameters %s load nothing',
  (parameters) => expect(vt().host(load(parameters, '~'), SHOW).text()).toBe('!'),
);

test('each screen size has its own rendition', () => {
  const t = vt().host(DOT, load('1;1;0;6;22;2', '@'));
  const size = () => t.ui.screen().softGlyphs.get(FIRST_SOFT_GLYPH + 0x21);
  expect(size()).toMatchObject({ width: 10, height: 16 });
  t.host(csi('132$| 48*|'));
  expect(size()).toMatchObject({ width: 6, height: 8 });
});
