// Rectangular area operations.

import { expect, test } from 'vitest';
import { csi, rows, SQUARE, vt } from './support.ts';

const UNCHANGED = 'abcde/fghij/klmno/pqrst/uvwxy';

test.each([
  ['DECFRA', '42;2;2;3;4$x', 'abcde/f***j/k***o/pqrst/uvwxy'],
  ['DECFRA from GR', '233;;;1;1$x', 'ébcde/fghij/klmno/pqrst/uvwxy'],
  ['DECFRA with no graphic character', '31$x 127$x 159$x 256$x', UNCHANGED],
  ['DECFRA with none given', ';1;1;1;3$x', '   de/fghij/klmno/pqrst/uvwxy'],
  ['origin mode bounds it', '2;3r ?6h 42;1;1;9;4$x', 'abcde/****j/****o/pqrst/uvwxy'],
  ['and the target of a copy', '2;3r ?6h 1;1;2;2;1;2;3;1$v', 'abcde/fghij/klfgo/pqrst/uvwxy'],
  ['DECERA', '2;2;3;4$z', 'abcde/f   j/k   o/pqrst/uvwxy'],
  ['DECERA to the end of the page', '2;3$z', 'abcde/fg/kl/pq/uv'],
  ['DECERA with no numbers', '$z', ''],
  ['inside out', '3;2;2;4$z 2;4;3;2$z 3;3;2;2;1;1;1$v', UNCHANGED],
  ['margins do not bound it', '?69h 2;3s 2;3r 1;1;4;4$z', '    e/    j/    o/    t/uvwxy'],
  ['origin mode moves it', '?69h 2;3s 3;4r ?6h 1;1;1;2$z', 'abcde/fghij/k  no/pqrst/uvwxy'],
  ['DECCRA, overlapping', '1;1;3;3;1;2;2;1$v', 'abcde/fabcj/kfgho/pklmt/uvwxy'],
  ['DECCRA to the default place', '4;4;5;5$v', 'stcde/xyhij/klmno/pqrst/uvwxy'],
  ['DECCRA in origin mode', '?69h 2;5s 2;5r ?6h 1;1;1;2;1;3;3;1$v', 'abcde/fghij/klmno/pqrgh/uvwxy'],
  ['DECCRA to the last page', '1;1;2;2;1;1;2;99$v 6_P', ' ab/ fg'],
])('%s', (_, list, text) => expect(rows(vt().host(SQUARE, csi(list)))).toBe(text));

test('a copy is clipped at the edges, and the cursor stays', () => {
  const t = vt().host(SQUARE, csi(';;;;;23;79$v'));
  expect([
    t
      .screen()
      .lines.slice(22)
      .map((line) => line.trim()),
    t.cursor(),
  ]).toEqual([
    ['ab', 'fg'],
    [4, 5],
  ]);
});

test('a fill takes the rendition, and a copy keeps it', () => {
  expect(vt().host(csi('1m 42;1;1;1;1$x m 1;1;1;1;1;3;3$v')).cell(2, 2)).toMatchObject({ char: '*', attrs: ['bold'] });
});

test('DECSERA spares protected text and renditions; DECERA neither', () => {
  const t = vt().host(csi('4m'), 'a', csi('1"q'), 'b', csi('${'));
  expect([t.text(), t.cell(0, 0).attrs]).toEqual([' b', ['underline']]);
  expect([t.host(csi('$z')).text(), t.cell(0, 0).attrs]).toEqual(['', []]);
});

test.each([
  ['a stream', '1;4;3;4;1$r', 'defghijklmn'],
  ['a stream that ends left of its start', '1;4;3;2;1$r', ''],
  ['a stream between the margins, in origin mode', '?69h 2;3s ?6h 1;1;3;1;1$r', 'bcghl'],
  ['a rectangle', '2*x 1;2;3;3;1$r', 'bcghlm'],
  ['in turn', '2*x 1;1;1;3;1$r 1;2;1;2;1;22$r 1;3;1;3$r', 'a'],
  ['reversed', '2*x 1;1;1;2;1$r 1;2;1;3;1$t', 'ac'],
  ['all reversed', '2*x 1;1;1;1;$t', 'a'],
  ['none reversed', '2*x 1;1;1;1$t', ''],
])('attributes change: %s', (_, list, letters) => {
  const t = vt().host(SQUARE, csi(list));
  const cells = Array.from({ length: 25 }, (_, i) => t.cell(Math.floor(i / 5), i % 5));
  expect(cells.flatMap(({ char, attrs }) => (attrs.includes('bold') ? [char] : [])).join('')).toBe(letters);
});

test('an empty last parameter is 0, whatever the example in the manual means', () =>
  expect(vt().host('a', csi(';;;;0;4;5;$r')).cell(0, 0).attrs).toEqual([]));

test.each([
  ['a stream', '1*x', []],
  ['a rectangle', '2*x', ['reverse']],
])('a cell that was never written, in %s', (_, extent, attrs) =>
  expect(
    vt()
      .host('ab', csi(`${extent} 1;1;1;20;7$r`))
      .cell(0, 10).attrs,
  ).toEqual(attrs),
);

test('a double-width line takes half a fill', () =>
  expect(vt().host('\x1b#6', csi('42;1;1;1;80$x ?69h')).text()).toBe('*'.repeat(40)));
