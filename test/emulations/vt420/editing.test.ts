// Writing, inserting, deleting and erasing.

import { expect, test } from 'vitest';
import { bare, bytes } from '../../support/rig.ts';
import { vt } from './support.ts';

const FIVE = 'a\r\nb\r\nc\r\nd\r\ne';
const GRID = 'abcde\r\nfghij\r\nklmno\x1b[2;3H';

test.each([
  ['IND scrolls the region', `${FIVE}\x1b[2;4r\x1b[4H\x1bD`, 'a\nc\nd\n\ne'],
  ['RI scrolls it back', `${FIVE}\x1b[2;4r\x1b[2H\x1bM`, 'a\n\nb\nc\ne'],
  ['LF below the region does not scroll', `${FIVE}\x1b[2;4r\x1b[24H\n`, 'a\nb\nc\nd\ne'],
  ['IL', `${FIVE}\x1b[1;4r\x1b[2H\x1b[2L`, 'a\n\n\nb\ne'],
  ['DL', `${FIVE}\x1b[1;4r\x1b[2H\x1b[M`, 'a\nc\nd\n\ne'],
  ['IL outside the region', `${FIVE}\x1b[2;4r\x1b[L`, 'a\nb\nc\nd\ne'],
  ['ICH', `${GRID}\x1b[2@`, 'abcde\nfg  hij\nklmno'],
  ['DCH', `${GRID}\x1b[2P`, 'abcde\nfgj\nklmno'],
  ['DCH of more than the line', `${GRID}\x1b[999P`, 'abcde\nfg\nklmno'],
  ['ECH', `${GRID}\x1b[2X`, 'abcde\nfg  j\nklmno'],
  ['EL 0', `${GRID}\x1b[K`, 'abcde\nfg\nklmno'],
  ['EL 1', `${GRID}\x1b[1K`, 'abcde\n   ij\nklmno'],
  ['EL 2', `${GRID}\x1b[2K`, 'abcde\n\nklmno'],
  ['EL takes a list', `${GRID}\x1b[0;1K`, 'abcde\n\nklmno'],
  ['so does DECSED', `${GRID}\x1b[?3;1J`, '\n   ij\nklmno'],
  ['ED 0', `${GRID}\x1b[J`, 'abcde\nfg'],
  ['ED 1', `${GRID}\x1b[1J`, '\n   ij\nklmno'],
  ['ED 2', `${GRID}\x1b[2J`, ''],
  ['ED 3 is no VT420 command', `${GRID}\x1b[3J`, 'abcde\nfghij\nklmno'],
  ['IRM', 'abc\r\x1b[4hXY', 'XYabc'],
  ['DECSEL spares protected text', 'a\x1b[1"qb\x1b[mc\x1b[0"qd\x1b[?2K', ' bc'],
  ['DECSED spares protected text', 'a\r\n\x1b[1"qb\x1b[2"qc\x1b[?2J', '\nb'],
  ['ED does not', '\x1b[1"qb\x1b[2J', ''],
  ['DECDWL loses the right half', 'a\x1b[1;41Hb\x1b#6\x1b#5', 'a'],
  ['NUL and DEL show nothing', 'a\0\x7fb', 'ab'],
  ['SUB shows the error character', 'a\x1b[1\x1ab', 'a⸮b'],
])('%s', (_, input, text) => expect(vt().host(input).text()).toBe(text));

test('DECALN fills the page with E and clears the margins', () => {
  const t = vt().host('\x1b[5;6r\x1b[9;9H\x1b#8');
  expect(t.screen().lines).toEqual(Array(24).fill('E'.repeat(80)));
  expect(t.cursor()).toEqual([0, 0]);
  expect(t.host('\x1b[99B').cursor()).toEqual([23, 0]);
});

test('DECCOLM changes the width and erases', () => {
  const t = vt().host('abc\x1b[?3h');
  expect([t.screen().cols, t.text(), t.cursor()]).toEqual([132, '', [0, 0]]);
  expect(t.host('\x1b[?3l').screen().cols).toBe(80);
});

test('BEL rings', () => {
  const { terminal, log } = bare('vt420');
  terminal.receive(bytes(7));
  expect(log.bells).toBe(1);
});
