import { describe, expect, test } from 'vitest';
import { intecolor } from '../../../src/emulations/intecolor/index.ts';
import { bare, bytes, rig, settingsFor } from '../../support/rig.ts';

const isc = (settings = {}) => rig('intecolor', settings);
const ESC = 27;

test('it starts as a blank 80 x 48 page, white on black', () => {
  expect(isc().screen()).toMatchObject({ rows: 48, cols: 80, cursor: { row: 0, col: 0 } });
  expect(isc().host('A').cell(0, 0)).toEqual({ char: 'A', fg: '#ffffff', bg: '#000000', attrs: [] });
});

describe('colour', () => {
  test.each(
    ['#000000', '#ff0000', '#00ff00', '#ffff00', '#0000ff', '#ff00ff', '#00ffff', '#ffffff'].map((fg, i) => [
      16 + i,
      fg,
    ]),
  )('code %i is %s', (code, fg) => expect(isc().host(code, 'A').cell(0, 0).fg).toBe(fg));

  test.each([
    ['FLAG steers a colour to the background', [29, 17, 30, 20], { fg: '#ff0000', bg: '#0000ff' }],
    ['CCI 0x21 is red on blue', [6, 0x21], { fg: '#ff0000', bg: '#0000ff', attrs: [] }],
    ['CCI bit 6 blinks', [6, 0x42], { fg: '#00ff00', attrs: ['blink'] }],
    ['CCI bit 7 shows text as a plot pattern', [6, 0x81], { plot: 0x41 }],
    ['US blinks', [31], { attrs: ['blink'] }],
    ['SI stops it', [31, 15], { attrs: [] }],
    ['bit 7 of a control is dropped', [0x91], { fg: '#ff0000' }],
  ])('%s', (_, input, cell) =>
    expect(
      isc()
        .host(...input, 'A')
        .cell(0, 0),
    ).toMatchObject(cell),
  );

  test("the manual's bit order is a setting, in both directions", () => {
    const t = isc({ cci_order: 'background-first' }).host(6, 0x21, 'A', 26, ESC, 'C');
    expect([t.cell(0, 0).fg, t.cell(0, 0).bg, t.sentBytes()[4]]).toEqual(['#0000ff', '#ff0000', 0x21]);
  });

  test('FLAG maps codes 96-127 to glyphs 0-31', () => expect(isc().host('a', 30, 'aA', 29, 127).text()).toBe('a␁A␡'));
});

describe('cursor', () => {
  test.each([
    ['ETX is column, then row', [3, 10, 5], [5, 10]],
    ['DC1 and DC3 are coordinates', [3, 17, 19], [19, 17]],
    ['a row too large wraps', [3, 0, 50], [2, 0]],
    ['row 128, which curses sends for 0', [3, 10, 128], [0, 10]],
    ['only six bits of the row count', [3, 10, 0x45], [5, 10]],
    ['and what they give wraps', [3, 10, 0xf2], [2, 10]],
    ['BS is home', [3, 9, 9, 8], [0, 0]],
    ['HT', ['A', 9], [0, 8]],
    ['HT past the last stop', [3, 72, 0, 9], [1, 0]],
    ['LF keeps the column', ['AB', 10], [1, 2]],
    ['LF wraps in page mode', [3, 4, 47, 10], [0, 4]],
    ['CR', [3, 9, 9, 13], [9, 0]],
    ['EM', [25], [0, 1]],
    ['SUB from column 0', [3, 0, 5, 26], [4, 79]],
    ['SUB from home', [26], [47, 79]],
    ['FS from the top', [3, 4, 0, 28], [47, 4]],
    ['text wraps at once', [3, 79, 0, 'A'], [1, 0]],
    ['and from the last cell to the first', [3, 79, 47, 'A'], [0, 0]],
    ['ESC J writes downwards and wraps', [ESC, 'J', 3, 5, 47, 'AB'], [1, 5]],
    ['only five bits of the command count', [ESC, 'j', 'A', ESC, 24, 'B', ESC, 10, 'C'], [2, 1]],
    ['CUP counts from 0', ['\x1b[5;10H'], [5, 10]],
    ['HVP stops at the edges', ['\x1b[99;99f'], [47, 79]],
    ['a control abandons an ANSI sequence', ['\x1b[5', 3, 72, 7], [7, 72]],
  ])('%s', (_, input, cursor) =>
    expect(
      isc()
        .host(...input)
        .cursor(),
    ).toEqual(cursor),
  );

  test('scroll mode scrolls', () => {
    const t = isc().host(ESC, 'K', 'A', 10, 'B', 3, 5, 47, 10);
    expect([t.text(), t.cursor()]).toEqual([' B', [47, 5]]);
  });

  test('the byte after ESC can be made to count exactly, but not on a strict 8001', () => {
    const written = (settings) =>
      isc({ escape_byte: 'exact', ...settings })
        .host(ESC, 'jAB', ESC, 'JCD')
        .text();
    expect([written({}), written({ strict_8001: true })]).toEqual(['ABC\n  D', 'A\nB\nC\nD']);
  });

  test('a strict 8001 reads ESC [ as ESC ESC', () =>
    expect(isc({ strict_8001: true }).host('\x1b[2J').text()).toBe('2J'));
});

// As the Compucolor II firmware treats column 64.
describe('column 80', () => {
  const parked = (row, ...input) => isc().host(3, 80, row, ...input);
  const shape = (t) => t.ui.screen().cursor.shape;

  test('parks the cursor out of sight, until it comes back', () =>
    expect([parked(5), parked(5, 10), parked(5, 28), parked(5, 13)].map(shape).join()).toBe(
      'none,none,none,underscore',
    ));

  test.each([
    ['CR stays on the row', [13], [5, 0]],
    ['SUB goes to the last column', [26], [5, 79]],
    ['EM goes on from the start of the next row', [25], [6, 1]],
    ['and so does HT', [9], [6, 8]],
    ['LF keeps it parked', [10, 26], [6, 79]],
    ['and so does FS', [28, 26], [4, 79]],
    ['VT stays on the row', [11], [5, 0]],
    ['text goes on in the next row', ['AB'], [6, 2]],
    ['or two rows down in double height', [14, 'A'], [7, 1]],
  ])('%s', (_, input, cursor) => expect(parked(5, ...input).cursor()).toEqual(cursor));

  test.each([
    ['a character goes in the next row', 0, ['AB'], '\nAB'],
    ['and so does each one written downwards', 0, [ESC, 'JAB'], '\nA\nB'],
    ['a tall one is in this row and the next', 1, [14, 'A'], '\nA\nA'],
    ['on the last row it is lost', 47, ['AB'], ' B'],
    ['the colour pad marks the next row', 0, [ESC, 'B', 16], '\n⠁'],
    ['off the page nothing is inserted, received or erased', 47, ['\x1b]A\x07\x1b[J\x1b[1J\x1bQ\x7fAB'], ' B'],
  ])('%s', (_, row, input, text) => expect(parked(row, ...input).text()).toBe(text));

  test('it does not scroll', () => expect(isc().host(ESC, 'KA', 3, 80, 47).text()).toBe('A'));

  test('ESC C reports it, with the first cell of the next row', () =>
    expect(isc().host(10, 'A', 3, 80, 0, ESC, 'C').sentBytes()).toEqual([3, 80, 0, 6, 7, 65, 13]));
});

describe('double height', () => {
  test('a character fills an odd row and the one above', () => {
    const t = isc().host(3, 2, 4, 14, 'A');
    expect([t.cell(4, 2), t.cell(5, 2)]).toMatchObject(Array(2).fill({ char: 'A', attrs: ['double-height'] }));
    expect(t.cursor()).toEqual([5, 3]);
  });

  test('vertical moves are two rows, until SI', () => {
    const t = isc().host(14, 10, 10, 28);
    expect(t.cursor()).toEqual([3, 0]);
    expect(t.host(15, 10).cursor()).toEqual([4, 0]);
  });
});

describe('erasing', () => {
  test('VT fills the whole row in the current colours', () => {
    const t = isc().host('ABC', 6, 0x20, 11);
    expect([t.text(), t.cell(0, 79).bg, t.cell(1, 0).bg, t.cursor()]).toEqual(['', '#0000ff', '#000000', [0, 0]]);
  });

  test('FF fills the page and homes', () => {
    const t = isc().host('A', 10, 6, 0x08, 12);
    expect([t.text(), t.cell(47, 79).bg, t.cursor()]).toEqual(['', '#ff0000', [0, 0]]);
  });

  test('ESC Y fills with a character, and the cursor stays', () => {
    const t = isc().host(3, 4, 5, ESC, 'Y#');
    expect([t.screen().lines, t.cursor()]).toEqual([Array(48).fill('#'.repeat(80)), [5, 4]]);
  });

  test.each([
    ['ESC Y takes all eight bits of a pattern', [6, 0x81, 30, ESC, 'Y', 0xff], [0x81, 0xff]],
    ['or of a character', [ESC, 'Y', 0xc1], [7, 0xc1]],
    ['FF stores the whole CCI', [6, 0x81, 12], [0x81, 32]],
    ['and so does VT', [6, 0x81, 11], [0x81, 32]],
    ['and so does a scroll', [6, 0x81, ESC, 'K', 3, 0, 47, 10], [0x81, 32]],
    ['a scroll in plot mode brings in plot cells', [ESC, 'K', 3, 79, 47, 2, 254, 1, 255], [0x87, 32]],
    ['FLAG does not change the character of ESC Y', [30, ESC, 'Ya'], [7, 97]],
    ['FF in double height stores tall spaces', [14, 12], [7, 0xa0]],
    ['and so does VT, in both rows', [14, 11, 15, 28], [7, 0xa0]],
    ['and so does ED', [14, '\x1b[2J'], [7, 0xa0]],
    ['but not a scroll', [14, ESC, 'K', 3, 0, 47, 10], [7, 32]],
  ])('%s', (_, input, cell) =>
    expect(
      isc()
        .host(...input, 25, ESC, 'C')
        .sentBytes()
        .slice(4, 6),
    ).toEqual(cell),
  );

  test.each([
    ['0', 'ABC\nD'],
    ['1', '\n  F\nGHI'],
    ['2', ''],
  ])('ED %s', (extent, text) => expect(isc().host('ABC\r\nDEF\r\nGHI', 3, 1, 1, `\x1b[${extent}J`).text()).toBe(text));
});

describe('blind cursor', () => {
  test('five bytes start it, and the visible cursor is untouched', () => {
    const t = isc().host(3, 81, 79, 0, 2, 'AB', ESC, ESC, 'C');
    expect([t.cell(0, 79), t.cell(1, 0), t.cell(0, 0)]).toMatchObject([
      { char: 'A', fg: '#00ff00' },
      { char: 'B', fg: '#00ff00' },
      { char: 'C', fg: '#ffffff' },
    ]);
  });

  test('controls act on the visible cursor meanwhile, and ESC A resumes', () => {
    expect(isc().host(3, 81, 4, 0, 2, 'A', 10, 'B', 6, 7, 'x', ESC, 'AC').text()).toBe('    ABC\nx');
  });

  test('from 128 it writes double height', () => expect(isc().host(3, 128, 0, 1, 2, 'A').text()).toBe('A\nA'));

  test.each([
    ['only seven bits of its column count, and six of its row', [3, 127, 0x82, 0x41, 2, 'A'], '\n  A'],
    ['a column too large wraps within the row', [3, 127, 82, 1, 2, 'A'], '\n  A'],
    ['column 80 is column 0', [3, 127, 80, 0, 2, 'A'], 'A'],
    ['FF homes it', [3, 127, 5, 5, 2, 'A', 12, 'B'], 'B'],
    ['even while it is not in use', [3, 127, 5, 5, 2, ESC, ESC, 12, ESC, 'AB'], 'B'],
    ['and to row 0 in double height', [3, 128, 5, 5, 2, 12, 'AB'], 'AB'],
    ['in double height it runs on by one row', [3, 128, 79, 1, 2, ' A'], '\nA\nA'],
  ])('%s', (_, input, text) =>
    expect(
      isc()
        .host(...input)
        .text(),
    ).toBe(text),
  );

  test("the manual's six-byte form is a setting", () => {
    expect(isc({ blind_cursor_form: 'six-byte' }).host(3, 81, 9, 2, 1, 2, 'A').text()).toBe('\n  A');
  });
});

// The termcap entry for the 8001 has ESC Q for delete mode, 127 to delete and ESC F to end it.
test.each([
  ['127 deletes after ESC Q', '\x1bQ\x7f\x1bF', 'PMPS'],
  ['as often as it comes, with padding between', '\x1bQ\x7f\0\xff', 'PPS'],
  ['among insertions', '\x1bQ\x7fO\x7f', 'POPS'],
  ['with FLAG on', '\x1bQ\x1e\x7f', 'PMPS'],
  ['but not after ESC F', '\x1bQ\x1bF\x7f', 'P␡MPS'],
])('%s', (_, input, text) => expect(isc().host('PUMPS', 3, 1, 0, input).text()).toBe(text));

test('127 deletes after ESC Q in a field too', () =>
  expect(isc().host('[___]\x01_ABC\b\x1bQ\x7f').text()).toBe('[BC_]'));

test('ESC C reports the cursor and its cell', () => {
  expect(isc().host(3, 17, 19, 6, 0x61, 'Q', 26, ESC, 'C').sentBytes()).toEqual([3, 17, 19, 6, 0x61, 0x51, 13]);
});

test.each([true, false])('with the bell setting %s', (bell) => {
  const { terminal, log } = bare('intecolor', { bell });
  terminal.receive(bytes(7));
  expect(log.bells).toBe(Number(bell));
});

describe('keys', () => {
  test.each([
    ['KeyA Shift+KeyA Enter Tab Escape', [97, 65, 13, 9, 27]],
    ['Ctrl+KeyQ Ctrl+BracketRight Ctrl+Shift+Digit6 Ctrl+Shift+Minus', [17, 29, 30, 31]],
    ['Alt+KeyA Ctrl+Shift+KeyZ Alt+Digit0 Ctrl+Digit0 Ctrl+Shift+Digit1', [129, 154, 160, 176, 161]],
    ['Alt+Digit1 Alt+Digit9 Alt+Semicolon Alt+Comma Ctrl+Shift+Comma Alt+Slash', [161, 169, 171, 188, 188, 191]],
    ['F1 F12 Shift+F1 Ctrl+F1 Alt+F1 Ctrl+Shift+F1', [241, 252, 209, 193, 225, 225]],
    ['Home ArrowUp ArrowDown ArrowLeft ArrowRight PageUp PageDown End', [8, 28, 10, 26, 25, 12, 11]],
    ['Backspace Shift+Backspace NumpadEnter', [26, 127, 61]],
  ])('%s', (keys, sent) =>
    expect(
      isc()
        .key(...keys.split(' '))
        .sentBytes(),
    ).toEqual(sent),
  );

  test.each([
    ['F', 'a', ''],
    ['H', 'a', 'a'],
    ['L', '', 'a'],
  ])('after ESC %s', (command, sent, text) => {
    const t = isc().host(ESC, command).type('a');
    expect([t.sent(), t.text()]).toEqual([sent, text]);
  });
});

test('ESC M for a printer that is not in the table is counted as unrecognised', () => {
  const { terminal, log } = bare('intecolor');
  terminal.receive(bytes(ESC, 'MA'));
  expect(log.unrecognised).toEqual(['\x1bMA']);
});

describe('set-up', () => {
  const changed = (before, change, after) => {
    const t = isc().host(before);
    t.headless.core.adopt(settingsFor('intecolor', change));
    return t.host(after).text();
  };

  test.each([
    ['protect_mode', '\x01_'],
    ['graphics', '\x1bT'],
    ['fastscreen', '\x1bD'],
  ])('turning %s off leaves that mode', (key, entry) => expect(changed(entry, { [key]: false }, 'OK')).toBe('OK'));

  test('a character set for the whole screen changes what is there', () =>
    expect(changed('`', { character_set: 'forms', character_set_scope: 'screen' }, '')).toBe('─'));

  test("in the 8001G set-up the locator moves the host's cursor", () =>
    expect(
      isc({ ...intecolor.presets['8001G'], locator: 'enabled' })
        .tap(4, 5)
        .cursor(),
    ).toEqual([4, 5]));
});
