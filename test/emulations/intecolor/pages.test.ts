// Write directions, editing, pages, margins, block transfer and the line monitor.

import { describe, expect, test } from 'vitest';
import { rig } from '../../support/rig.ts';

const isc = (settings = {}) => rig('intecolor', settings);
const FOUR = 'A\r\nB\r\nC\r\nD';

test.each([
  ['X', '\n  ABC'],
  ['J', '\n  A\n  B\n  C'],
  ['T', '\nCBA'],
  ['Z', '\n  A\n   B\n    C'],
  ['\\', `   B\n  A${'\n'.repeat(46)}    C`],
])('without graphics, ESC %s is a write direction', (command, text) => {
  expect(isc({ graphics: false }).host(3, 2, 1, 27, command, 'ABC').text()).toBe(text);
});

describe('insert and delete', () => {
  test.each([
    ['ESC Q inserts through colour changes, until another command', ['AB\r\x1bQx', 17, 'y', 25, 'z'], 'xyAz'],
    ['ESC U', [FOUR, 3, 0, 1, '\x1bU'], 'A\n\nB\nC\nD'],
    ['ESC V', [FOUR, 3, 0, 1, '\x1bV'], 'A\nC\nD'],
    ['ESC U within margins', [FOUR, '\x1b[0;2r\x1bU'], '\nA\nB\nD'],
    ['ESC V in double height', [FOUR, 8, 14, '\x1bV'], 'C\nD'],
    ['ESC Q in double height', [14, 'AB\r\x1bQx'], 'xAB\nxAB'],
  ])('%s', (_, input, text) =>
    expect(
      isc()
        .host(...input)
        .text(),
    ).toBe(text),
  );

  test('127 can delete', () => expect(isc({ delete_code: 'delete' }).host('ABC', 26, 26, 127).text()).toBe('AC'));
});

describe('pages', () => {
  test('the host writes one while another is shown', () => {
    const t = isc().host('one\x1b[2p\btwo');
    expect([t.text(), t.ui.screen().cursor.shape]).toEqual(['one', 'none']);
    expect(t.host('\x1b[12p').text()).toBe('two');
    expect(t.host('\x1b[4;14p\bfour\x1b[11;10p!').text()).toBe('one !');
  });

  test('erasing is of the written page only', () => expect(isc().host('one\x1b[3p\f').text()).toBe('one'));
});

describe('margins', () => {
  test('scroll mode scrolls between them', () => {
    expect(isc().host(FOUR, '\x1b[1;2r\x1bK', 3, 0, 2, 10).text()).toBe('A\nC\n\nD');
  });

  test.each([
    ['page mode wraps to the top margin', [3, 0, 20, 10], [10, 0]],
    ['and back', [3, 0, 10, 28], [20, 0]],
    ['without origin mode, addresses are absolute', ['\x1b[2;3H'], [2, 3]],
    ['with it they count from the margin', ['\x1b[?6h\x1b[2;3H'], [12, 3]],
    ['and stay inside', ['\x1b[?6h\x1b[40;3H'], [20, 3]],
    ['and home is the margin', ['\x1b[?6h', 3, 5, 15, 8], [10, 0]],
    ['until it is reset', ['\x1b[?6h\x1b[?6l', 8], [0, 0]],
    ['double height stays above an even bottom margin', [3, 0, 20, 14], [19, 0]],
    ['when it wraps', [3, 0, 11, 14, 28], [19, 0]],
    ['and when it is addressed', [14, '\x1b[?6h\x1b[40;3H'], [19, 3]],
    ['CSI r clears them', ['\x1b[r', 3, 0, 20, 10], [21, 0]],
  ])('%s', (_, input, cursor) =>
    expect(
      isc()
        .host('\x1b[10;20r', ...input)
        .cursor(),
    ).toEqual(cursor),
  );
});

describe('block transfer', () => {
  test('CAN sends characters and CCIs from the cursor, then the marker', () => {
    expect(isc().host(3, 77, 47, 6, 0x21, 'A', 26, 24).sentBytes()).toEqual([65, 0x21, 32, 7, 255, 0]);
  });

  test("in the Compucolor's format it sends characters alone, with line ends", () => {
    expect(isc({ block_format: 'characters' }).host(3, 79, 46, 'AB', 26, 26, 24).sent()).toBe(
      `A\n\rB${' '.repeat(79)}\n\r\xff\r`,
    );
  });

  test('but none before its first character', () =>
    expect(isc({ block_format: 'characters' }).host('A', 6, 0, 14, 127, 15, 8, 24).sent()).toBe('A\xff\r'));

  test('it stops at a marker in the page', () => {
    expect(isc().host('A', 6, 0, 14, 127, 15, 8, 24).sentBytes()).toEqual([65, 7, 255, 0]);
  });

  test('ESC ] stores pairs, whatever their bytes, until the marker', () => {
    const t = isc().host(3, 1, 0, '\x1b]', 65, 1, 0x1b, 0x82, 13, 0x13, 255, 0, 8, 'Z');
    expect([0, 1, 2, 3].map((col) => t.cell(0, col))).toMatchObject([
      { char: 'Z' },
      { char: 'A', fg: '#ff0000' },
      { plot: 0x1b },
      { char: '␍', bg: '#00ff00' },
    ]);
  });

  test('or until the page is full', () =>
    expect(isc().host(3, 79, 47, '\x1b]', 65, 7, 8, 'B').text()).toMatch(/^B\s+A$/));

  test('what one terminal sends, another receives', () => {
    const from = isc().host(6, 0x61, 14, 'TALL', 15, 2, 30, 40, 242, 90, 99, 255, 8, 24);
    const to = isc().host('\x1b]', from.sent(), 24);
    expect([to.text(), to.cell(1, 0)]).toEqual([from.text(), from.cell(1, 0)]);
  });
});

test('the line monitor shows every byte and obeys none', () => {
  const t = isc({ line_monitor: true }).host(12, 27, 'a', 0x8d, 0xc1);
  expect([t.text(), t.cell(0, 0).fg, t.cell(0, 3).fg]).toEqual(['␌␛a␍A', '#00ff00', '#ff0000']);
});

test('padding inside an ANSI sequence is ignored', () =>
  expect(isc().host('\x1b[5;', 0, '6H').cursor()).toEqual([5, 6]));
