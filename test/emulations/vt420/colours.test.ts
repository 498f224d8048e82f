// ANSI colour.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

const coloured = (...input) => vt({ colour: true }).host(...input);
/** Which of red, green and blue are lit. */
const lit = (colour) =>
  Array.from('rgb', (name, i) => (parseInt(colour.substr(1 + 2 * i, 2), 16) ? name : '')).join('');
const look = ({ fg, bg, attrs }) => [lit(fg), lit(bg), ...attrs];

test.each(['', 'r', 'g', 'rg', 'b', 'rb', 'gb', 'rgb'].map((lights, n) => [n, lights]))('colour %i', (n, lights) =>
  expect(look(coloured(csi(`3${n};4${n}m`), 'a').cell(0, 0))).toEqual([lights, lights]),
);

test.each([
  ['39 is the default text', '31;44;39m', ['rgb', 'b']],
  ['49 is the default background', '31;44;49m', ['r', '']],
  ['0 is both', '31;44m m', ['rgb', '']],
  ['a soft reset is both', '31;44m !p', ['rgb', '']],
  ['renditions go with them', '1;32;7m', ['g', '', 'bold', 'reverse']],
  ['bold black is grey', '30m 1m', ['rgb', '', 'bold']],
  ['and black again without bold', '1;30m 22m', ['', '']],
  ['256 colours are skipped whole', '38;5;1;48;2;1;4;5;33m', ['rg', '']],
])('%s', (_, list, expected) => expect(look(coloured(csi(list), 'a').cell(0, 0))).toEqual(expected));

test.each([csi('2J'), csi('K'), csi('X'), csi('L'), csi('@'), csi('$z'), '\x1bM'])(
  '%j leaves the background colour',
  (erase) => expect(look(coloured(csi('31;44;7m'), erase).cell(0, 0))).toEqual(['rgb', 'b']),
);

test('DECRC restores them, and DECRQSS reports them', () =>
  expect(answer(coloured(csi('1;31;44m'), '\x1b7', csi('m')), `\x1b8${dcs('$qm')}`)).toBe(dcs('1$r0;1;31;44m')));

test('from the factory there is none', () =>
  expect(look(vt().host(csi('31;44m 2J'), 'a').cell(0, 0))).toEqual(['rgb', '']));

test('black on black counts as invisible text, which a restart ends', () => {
  const { trust } = coloured(csi('30m')).headless.session.terminal;
  expect(trust.oddModes()).toHaveLength(1);
  trust.restart([]);
  expect(trust.oddModes()).toEqual([]);
});
