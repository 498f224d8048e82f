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
    ['column 80 carries into the next row', [3, 80, 5], [6, 0]],
    ['a row too large wraps', [3, 0, 50], [2, 0]],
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

  test("the manual's six-byte form is a setting", () => {
    expect(isc({ blind_cursor_form: 'six-byte' }).host(3, 81, 9, 2, 1, 2, 'A').text()).toBe('\n  A');
  });
});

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
