// Page memory, the screen heights, panning and cursor coupling.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

const extent = (t) => answer(t, csi('"v')).slice(2, -2);

test.each([
  [24, 6, 3],
  [25, 5, 2],
  [36, 4, 2],
  [48, 3, 1],
  [72, 2, 1],
  [144, 1, 1],
])('pages of %i lines: %i with one session; %i with two', (lines, one, two) => {
  const last = (settings) => answer(vt(settings), csi(`${lines}t 9_P 999H ?6n`));
  expect(last({})).toBe(csi(`?${lines};1;${one}R`));
  // Two sessions cannot have 144, so they get 72.
  expect(last({ second_host: 'demo' })).toBe(csi(`?${lines === 144 ? 72 : lines};1;${two}R`));
});

test.each([
  ['U', '1;1;2'],
  ['3U V', '1;1;3'],
  ['9V', '1;1;1'],
  ['4_P', '5;7;4'],
  ['4_P _P', '5;7;1'],
  ['_Q 2_Q _R', '5;7;3'],
  ['144t U', '1;1;1'],
  ['27t 99H', '36;1;1'],
  ['200t 999H', '144;1;1'],
  ['61"p 48t 99H', '24;1;1'],
  ['81$| 1;999H', '1;132;1'],
  ['?6h 2_P 5;8r 144t', '5;1;1'],
  ['3;9r ?6h 2H _Q', '2;1;2'],
])('CSI %s', (list, place) => expect(answer(vt(), csi(`5;7H ${list} ?6n`))).toBe(csi(`?${place}R`)));

test('each page keeps its text and its margins', () => {
  const t = vt().host('one', csi('?69h 2;9r 3;8s U'), 'two');
  const margins = () => answer(t, dcs('$qr') + dcs('$qs'));
  expect([t.text(), margins()]).toEqual(['two', dcs('1$r1;24r') + dcs('1$r1;80s')]);
  expect([t.host(csi('V')).text(), margins()]).toEqual(['one', dcs('1$r2;9r') + dcs('1$r3;8s')]);
  t.host(csi('U ?69l V'));
  expect(margins()).toBe(dcs('1$r2;9r') + dcs('1$r1;80s'));
});

test('DECRC goes back to the page', () =>
  expect(answer(vt(), `${csi('U')}\x1b7${csi('U')}\x1b8${csi('?6n')}`)).toBe(csi('?1;1;2R')));

test('a shorter page splits the text, and cuts the margins back', () => {
  const t = vt().host(csi('48t 2;30r 25H'), 'x', csi('24t U'));
  expect([t.text(), answer(t, csi('V') + dcs('$qr'))]).toEqual(['x', dcs('1$r2;24r')]);
});

test('a longer page leaves the margins where they were', () =>
  expect(answer(vt(), csi('48t') + dcs('$qr') + csi('U') + dcs('$qr'))).toBe(dcs('1$r1;24r').repeat(2)));

test('DECSCPP keeps the text that fits; DECCOLM erases every page', () => {
  const t = vt().host('a', csi('132$| 1;100H'), 'b', csi('$|'));
  expect([t.screen().cols, t.cursor(), t.host(csi('132$|')).text()]).toEqual([80, [0, 79], 'a']);
  expect(t.host(csi('U ?3l V')).text()).toBe('');
});

test.each([
  [1, 24],
  [25, 36],
  [36, 36],
  [37, 48],
  [255, 48],
])('DECSNLS %i shows %i lines', (asked, shown) =>
  expect(
    vt()
      .host(csi(`${asked}*|`))
      .screen().rows,
  ).toBe(shown),
);

test.each([
  ['72t 5S', '24;80;1;6;1'],
  ['72t 99S T', '24;80;1;48;1'],
  ['S', '24;80;1;1;1'],
  ['72t 30H', '24;80;1;7;1'],
  ['72t 30H 3H', '24;80;1;3;1'],
  ['72t ?61l 30H', '24;80;1;1;1'],
  ['?64l U', '24;80;1;1;1'],
  ['?64l U ?64h', '24;80;1;1;2'],
  ['36t 48*| 132$|', '36;132;1;1;1'],
  ['48t 36*|', '39;80;1;1;1'],
  ['72t 48*| 0$~', '50;80;1;1;1'],
  ['48t 3S 48t 24*| M', '24;80;1;4;1'],
  ['48t 3S ?61l', '24;80;1;1;1'],
  ['2_P 5H 48t', '24;80;1;5;2'],
  ['2_P 5H 36t', '24;80;1;1;2'],
  ['2$~ 1$}', '1;80;1;1;1'],
])('the window after CSI %s', (list, report) => expect(extent(vt().host(csi(list)))).toBe(report));

test('panning loses nothing, and hides a cursor that it leaves behind', () => {
  const t = vt().host(csi('72t'), 'a\r\nb', csi('H S'));
  expect([t.text(), t.ui.screen().cursor.shape, t.host(csi('T')).text()]).toEqual(['b', 'none', 'a\nb']);
});

test('the operator pans and turns pages', () => {
  const t = vt().host(csi('72t')).key('Ctrl+ArrowDown', 'Ctrl+ArrowDown', 'Ctrl+ArrowUp', 'Ctrl+PageDown');
  expect([t.sent(), extent(t)]).toEqual(['', '24;80;1;2;2']);
});

test.each([
  ['a pan', '', '24;80;1;1;1'],
  ['a pan, but not when uncoupled', csi('?61l'), '24;80;1;6;1'],
])('writing brings the window back after %s', (_, before, report) =>
  expect(extent(vt().host(csi('72t'), before, csi('5S'), 'x'))).toBe(report),
);

test.each([
  [25, 24],
  [36, 36],
  [72, 48],
])('with auto resize, a page of %i lines gets a screen of %i', (page, screen) =>
  expect(answer(vt({ auto_resize: true }), csi(`${page}t`) + dcs('$q*|'))).toBe(dcs(`1$r${screen}*|`)),
);

test('writing brings back the page that the operator turned', () =>
  expect(vt().key('Ctrl+PageDown').host('x').text()).toBe('x'));
