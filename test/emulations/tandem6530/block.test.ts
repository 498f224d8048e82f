import { describe, expect, test } from 'vitest';
import { keyDown } from '../../../src/terminal/us-layout.ts';
import {
  at,
  block,
  buffer,
  conversational,
  cursor,
  field,
  header,
  nonprotect,
  protect,
  TO_BLOCK,
  TO_CONVERSATIONAL,
} from './support.ts';

const MODIFIED = '\x1b=  7o';
/** Fields at row 2, columns 11-15 and 31-35, and at row 4, columns 11-15. */
const FORM = [buffer(2, 2), 'Name', field(2, 10, 5), field(2, 30, 5, '0D'), field(4, 10, 5)];

describe('pages', () => {
  test('page 1 keeps the conversational screen, and going back clears everything', () => {
    const t = conversational().host('kept\x1bohello\r', TO_BLOCK);
    expect(t.screen()).toMatchObject({
      locked: true,
      cursor: { row: 0, col: 0 },
      status: `${' '.repeat(66)}BLOCK LOCKED`,
    });
    expect(t.host('K', TO_BLOCK).text()).toBe('Kept');
    expect([t.host(TO_CONVERSATIONAL).text(), t.screen().locked]).toEqual(['', false]);
  });

  test('text goes to the buffer address, and controls move only the cursor', () => {
    const t = nonprotect().host('\x11$!a\r\nb\x1b-5;72Cc', buffer(24, 80), 'yz');
    expect(t.screen().lines[4].trimEnd()).toBe(`${' ab'.padEnd(71)}c`);
    expect([t.cursor(), t.cell(0, 0).char]).toEqual([[1, 0], 'z']);
  });

  test('the host works on one page while the operator has another', () => {
    const t = nonprotect().host('\x1b:#three', cursor(5, 2)).type('one').host('\x1ba').key('F1');
    expect([t.text(), t.sent()]).toEqual(['one', header('_#$!') + header('@! #')]);
    expect([t.host('\x1b;#').text(), t.cursor()]).toEqual(['three', [4, 1]]);
  });

  test('a page number that is a control is ignored like any other that is out of range', () => {
    expect(nonprotect().host('a\x1b:\x1f\x1b;\x10\x1b: \x1b;~b').text()).toBe('ab');
  });

  test('Set PC Timer is no error in block mode', () => {
    expect([nonprotect().host('a\x1bkb').text(), conversational().host('\x1bk').text()]).toEqual(['ab', '␡']);
  });

  test('a new page limit waits for a change of submode', () => {
    const t = nonprotect().host('\x1bp2\x1b:#x\x1b;#');
    expect(t.text()).toBe('x');
    expect(t.host('\x1bX\x1b:#y\x1b;#').text()).toBe('y');
  });

  test('40-character lines wrap at 40, and may fill the screen', () => {
    const t = nonprotect().host('\x1b8', 'x'.repeat(41));
    expect(t.text()).toBe(`${'x'.repeat(40)}\nx`);
    expect(t.host('\x1bt').cell(0, 0).attrs).toEqual(['double-width']);
    expect(t.host('\x1b9', 'x'.repeat(41)).text()).toBe('x'.repeat(41));
  });

  test('reinitialising returns to a blank nonprotect page', () => {
    expect(
      protect(...FORM)
        .host('\x1bq\x1bb')
        .type('a')
        .text(),
    ).toBe('a');
  });
});

describe('nonprotect submode', () => {
  test.each([
    ['\x1b-5;72D', [4, 71]],
    ['\x1bA', [23, 0]],
    ['\b', [23, 79]],
    ['\b\x1bC', [0, 0]],
    ['\x1bF\n', [0, 0]],
    [`${buffer(1, 9)}\x1b1\t`, [0, 8]],
    [`${buffer(1, 9)}\x1b1\t\t`, [1, 0]],
    [`${buffer(1, 9)}\x1b1\x1bi`, [23, 8]],
    [`${buffer(1, 9)}\x1b1\t\x1bi`, [0, 0]],
  ])('%j leaves the cursor at %j', (text, place) => {
    expect(nonprotect().host(text).cursor()).toEqual(place);
  });

  test('a read gives lines without trailing spaces, and attributes from 40H', () => {
    const t = nonprotect().host('ab  \x1d#Tc  ', buffer(3, 2), 'd\x1b<');
    expect(t.sent()).toBe(block(`ab  \x1b6Cc\r\r d${'\r'.repeat(22)}`));
  });

  test.each(['\x1b=$$))', '\x1b]$$))', '\x1b=$$;))', '\x1b-5;5;10;10J', '\x1b-5;5;10;10K'])(
    '%j reads an area',
    (read) => {
      const t = nonprotect().host(buffer(5, 3), 'abcd', buffer(10, 9), 'wxyz', read);
      expect(t.sent()).toBe(block('cd\r\r\r\r\r        wx\r'));
      expect(t.host('\x1b=))$$').sent()).toBe(block(''));
    },
  );

  test.each(['\x1b-5;5;10;72J', '\x1b-5;5;10;72K'])('%j reads as far as column 72', (read) => {
    const t = nonprotect().host(buffer(5, 4), 'ab', buffer(10, 72), 'yz', read);
    expect(t.sent()).toBe(block(`b\r\r\r\r\r${'y'.padStart(72)}\r`));
  });

  test('an arrow moves the cursor with Shift too', () => {
    expect(nonprotect().key('Shift+ArrowDown', 'Shift+ArrowRight').cursor()).toEqual([1, 1]);
  });

  test.each([
    ['\x1bK', 'one\nt\nsix'],
    ['\x1bJ', 'one\nt'],
    ['\x1bL', 'one\n\ntwo\nsix'],
    ['\x1bM', 'one\nsix'],
    ['\x1bO', 'one\nt wo\nsix'],
    ['\x1bP', 'one\nto\nsix'],
    ['\x1bI "! ', 'on\n wo\nsix'],
    ['\x1b-1;3;2;1I', 'on\n wo\nsix'],
    ['\x1bI!   ', 'one\ntwo\nsix'],
  ])('%j edits at the buffer address', (command, text) => {
    expect(nonprotect().host('one\x11! two\x11" six\x11!!', command).text()).toBe(text);
  });

  test.each([
    ['Alt+Digit2', 'one\nt\nsix'],
    ['Alt+Shift+Digit2', 'one\nt'],
    ['Ctrl+Insert', 'one\n\ntwo\nsix'],
    ['Ctrl+Delete', 'one\nsix'],
    ['Insert', 'one\nt wo\nsix'],
    ['Delete', 'one\nto\nsix'],
    ['Escape', 'one\ntwo\nsix'],
  ])('%s edits at the cursor', (key, text) => {
    const t = nonprotect().host('one\x11! two\x11" six\x13!!').key(key);
    expect([t.text(), t.sent()]).toEqual([text, '']);
  });

  test('insert mode pushes text along until Ins ends it', () => {
    const t = nonprotect().host('ad').key('ArrowRight', 'Alt+Insert').type('bcx\b');
    expect(t.text()).toBe('abcd');
    expect(t.key('Insert').type('D\b').text()).toBe('abcD');
  });

  test.each([
    ['', 'Alt+ArrowUp', 'P'],
    ['', 'Alt+Shift+ArrowDown', 'q'],
    ['', 'PageDown', 'R'],
    ['', 'Alt+PageUp', 's'],
    ['\x1bN', 'Ctrl+Insert', 'T'],
    ['\x1bW\x1bb', 'Ctrl+Delete', 't'],
    ['\x1bvM1\r', 'Enter', 'V'],
    ['\x1bvM1\r', 'Shift+Enter', 'v'],
  ])('after %j, %s is function key %s', (setUp, key, code) => {
    const t = nonprotect().host(setUp).key(key);
    expect([t.sent(), t.screen().locked]).toEqual([header(`${code}!  `), true]);
  });

  test('compression is expanded, and used once the host asks for it', () => {
    const t = nonprotect().host('\x14\x33\x14\x45\x12\x3fAbbb');
    expect(t.text()).toBe(`${'0'.repeat(19)}     ${'A'.repeat(31)}bbb`);
    expect(t.host('\x1bvf 2\r\x1b=   o').sent()).toBe(block('\x14\x33\x14\x45\x12\x3fAbbb\r'));
    expect(t.host(TO_CONVERSATIONAL, TO_BLOCK, 'aaaaa\x1b=   o').sent()).toBe(block('aaaaa\r'));
  });

  test.each(['0', '1'])('f %s turns compression off again', (value) => {
    expect(nonprotect().host(`aaaaa\x1bvf2\r\x1bvf${value}\r\x1b=   o`).sent()).toBe(block('aaaaa\r'));
  });

  test.each([
    ['0'.repeat(31), '\x14\x3f'],
    ['0'.repeat(32), '\x12\x400'],
    [`${' '.repeat(63)}x`, '\x14\x7fx'],
    ['A'.repeat(98), '\x12\x7fAAAA'],
    ['0'.repeat(99), '\x12\x7f0\x14\x24'],
    ['aaaa\x1b6$aaaa', '\x12$a\x1b6D\x12$a'],
  ])('%j is compressed to %j', (text, sent) => {
    expect(protect('\x1bvf2\r\x1d @', text, '\x1b<').sent()).toBe(block(buffer(1, 2) + sent));
  });
});

describe('protect submode', () => {
  test('with no unprotected field the cursor is at home and nothing can be typed', () => {
    const t = protect(cursor(5, 5)).type('a').host('\x1ba');
    expect([t.text(), t.sent(), t.ui.screen().cursor.shape]).toEqual(['', header('_!  '), 'none']);
  });

  test.each([
    ['', [1, 10]],
    [cursor(2, 20), [1, 30]],
    [cursor(9, 1), [1, 10]],
    ['\t\t', [3, 10]],
    ['\t\t\t', [1, 10]],
    ['\x1bi', [3, 10]],
    [`${cursor(2, 33)}\x1bi`, [1, 30]],
    ['\t\b', [1, 14]],
    ['\b', [3, 14]],
    ['\n', [3, 10]],
    ['\x1bF\x1bA', [1, 30]],
    ['\t\r', [1, 10]],
    [`${cursor(2, 15)}\x1bC`, [1, 30]],
    [`\x1bI${at(2, 10)}${at(2, 10)}`, [1, 30]],
    [`${cursor(2, 12)}${buffer(2, 10)}\x1d \``, [1, 30]],
  ])('%j leaves the cursor at %j', (text, place) => {
    expect(protect(...FORM, text).cursor()).toEqual(place);
  });

  test('keys move by fields', () => {
    const t = protect(...FORM).type('ab');
    const after = (key) => t.key(key).cursor();
    const keys = ['Shift+Enter', 'Ctrl+Enter', 'Enter', 'Ctrl+Home', 'End', 'Shift+Tab', 'Home'];
    expect(keys.map(after).join(' ')).toBe('1,10 1,12 3,10 1,12 3,10 1,30 1,10');
  });

  test('a bad key is refused until the next one, and only changed fields are read', () => {
    const t = protect(...FORM).type('Smith1x');
    expect([t.screen().status, t.ui.screen().numericField]).toEqual([' INVALID DATA', true]);
    expect(t.type('2').screen().status.trim()).toBe('BLOCK PROT');
    expect(t.host(MODIFIED).sent()).toBe(block(`${buffer(2, 11)}Smith${buffer(2, 31)}12`));
    expect(t.host('\x1b>', MODIFIED).sent()).toBe(block(''));
    expect(t.host('\x1b<').sent()).toBe(block(`${buffer(2, 11)}Smith${buffer(2, 31)}12${buffer(4, 11)}`));
    expect(t.key('Alt+Digit2').host(MODIFIED).sent()).toBe(block(`${buffer(2, 31)}12`));
    expect([t.cell(1, 1).attrs, t.cell(1, 30).attrs]).toEqual([['protected'], ['underline']]);
  });

  test.each(['Aa5$ #', 'Aa', '5', 'Aa5', '5$', '5$ ', 'Aa ', 'Aa5 '].map((text, type) => [type, text]))(
    'data type %i takes %j',
    (type, text) => {
      const t = protect(field(1, 1, 9, ` ${String.fromCharCode(0x40 + 2 * type)}`)).type('Aa5$ #');
      expect(t.screen().lines[0].slice(1, t.cursor()[1])).toBe(text);
    },
  );

  test('the data type table can be redefined, whole or in part, until the next submode', () => {
    const numeric = field(1, 1, 9, ' D');
    expect(protect(numeric, '\x1br01', '04', '00'.repeat(94)).type('1!').text()).toBe(' !');
    const t = protect(numeric, '\x1b-34;35r0404').type('ABC1');
    expect(t.text()).toBe(' AB1');
    expect(t.host('\x1bW', numeric, '\x1bb').type('A1').text()).toBe(' 1');
  });

  test("the manual's GS 0 T is underscored and numeric, and stops overflow", () => {
    const t = protect(field(1, 1, 2, '0T'), field(2, 1, 2)).type('1a23');
    expect([t.text(), t.cursor()]).toEqual([' 12', [0, 3]]);
    expect(t.key('Delete', 'Tab').type('4').text()).toBe(' 12\n 4');
  });

  test('a field redefined under the cursor keeps its type until the cursor comes in again', () => {
    const t = protect(field(1, 1, 9), cursor(1, 2), field(1, 1, 9, ' D')).type('a');
    expect(t.key('Tab').type('b').text()).toBe(' a');
  });

  test('upshift, and the alternate input device', () => {
    const t = protect(field(1, 1, 1, ' @A'), field(2, 1, 1, ' @B'), field(3, 1, 2, ' @D'));
    const scan = (code) => t.ui.key({ ...keyDown(code), scanned: true });
    scan('KeyX');
    t.type('ax');
    scan('KeyB');
    scan('KeyC');
    expect(t.type('d').text()).toBe(' A\n b\n cd');
  });

  test('a read takes whole fields, from the first that begins in the area', () => {
    const t = protect(field(1, 10, 5, ' A', 'one'), field(1, 20, 5, '(a', 'two'), buffer(24, 80), '\x1d A');
    const read = (from, to) => t.host(`\x1b=${at(1, from)}${at(1, to)}`).sent();
    expect(read(11, 12)).toBe(block(`${buffer(1, 11)}one`));
    expect(read(12, 21)).toBe(block(`${buffer(1, 21)}two`));
    expect(t.host('\x1b>', MODIFIED).sent()).toBe(block(`${buffer(1, 21)}two`));
    expect(t.host('\x1b]  7o').sent()).toBe(
      block(`${buffer(1, 11)}one${buffer(1, 17)}${buffer(1, 21)}two${buffer(1, 27)}`),
    );
  });

  test('editing keeps to a field, across rows, and erasing the page spares protected text', () => {
    const t = protect(buffer(1, 78), '\x1d @abcd\x1d `label', buffer(1, 79), '\x1bO');
    const fields = () => t.host('\x1b]  7o').sent();
    expect(fields()).toBe(block(`${buffer(1, 79)} abc${buffer(2, 4)}label`));
    t.host('\x1bP', buffer(2, 4), '\x1bP');
    expect(fields()).toBe(block(`${buffer(1, 79)}abc${buffer(2, 4)}label`));
    t.host(buffer(1, 1), '\x1bJ', buffer(2, 6), '\x1bK');
    expect(fields()).toBe(block(`${buffer(1, 79)}${buffer(2, 4)}la`));
  });

  test('fields come from the fixed and the variable tables', () => {
    expect(protect('\x1c\x20\x2b\x7ex\x1b]  7o').sent()).toBe(block(`${buffer(1, 13)}x`));
    expect(protect('\x1c  \x50').cell(0, 1).attrs).toEqual(['invisible']);
    for (const entries of ['&FD&FD&FD', '264644264644264644']) {
      const t = protect('\x1b-0;1;3s', entries, '\x1c  "').type('a$');
      expect([t.text(), t.cell(0, 1).attrs]).toEqual([' a', ['blink', 'reverse']]);
      expect(t.host('\x1b-1s\x1c  "').cell(0, 1).attrs).toEqual([]);
    }
  });

  test('the first five lines of the variable table take fifteen characters', () => {
    const t = protect('\x1b-0;1;5s', '$@D'.repeat(5), '\x1c  $a\x1c! %b');
    expect([t.text(), t.cell(0, 1).attrs, t.cell(1, 1).attrs]).toEqual([' a\n b', ['reverse'], ['protected']]);
  });

  test('after a clear, the cursor starts in the first field of the next form', () => {
    expect(protect(...FORM, cursor(4, 12), '\x1bI  7o', ...FORM).cursor()).toEqual([1, 10]);
  });

  test.each([
    ['\x1bL', field(1, 1, 5, ' D'), field(2, 1, 5)],
    ['\x1bM', field(2, 1, 5), field(3, 1, 5, ' D')],
  ])('a field that %j moves under the cursor checks what is typed', (command, ...fields) => {
    const t = protect(...fields, cursor(2, 2), buffer(1, 1), command).type('a1');
    expect(t.screen().lines[1].trim()).toBe('1');
  });

  test('a cursor that auto-tab disable has stopped stays through a clear elsewhere, but not when its row goes', () => {
    const t = protect(field(1, 1, 2, ' P'), field(3, 1, 2)).type('ab');
    expect(t.host(`\x1bI${at(9, 1)}${at(9, 9)}`).cursor()).toEqual([0, 3]);
    expect(t.host(buffer(1, 1), '\x1bM').cursor()).toEqual([1, 1]);
  });

  test('Ctrl+Home goes past a full field, unless it is the last', () => {
    const t = protect(field(1, 1, 2, ' @', 'ab'), field(2, 1, 2));
    expect(t.key('Ctrl+Home').cursor()).toEqual([1, 1]);
    expect(t.type('cd').key('Ctrl+Home').cursor()).toEqual([1, 2]);
  });

  test("an alphabetic field takes a language's own letters, and a numeric one its currency sign", () => {
    const t = protect('\x1bvF6\r', field(1, 1, 3, ' BA'), field(2, 1, 3, ' H')).type('å¤ä\tö¤1');
    expect(t.text()).toBe(' ÅÄ\n ¤1');
  });

  test('a tap goes to a field, or to the one after a label', () => {
    const t = protect(...FORM).type('abc');
    expect([t.tap(3, 13).cursor(), t.tap(1, 11).cursor(), t.tap(1, 20).cursor(), t.tap(9, 9).cursor()]).toEqual([
      [3, 10],
      [1, 11],
      [1, 30],
      [1, 30],
    ]);
  });

  test('PFKey sends the key and the modified fields together', () => {
    const t = protect(...FORM, '\x1b-2m')
      .type('ab')
      .key('F2');
    expect(t.sent()).toBe(block(`0A!${at(2, 13)}${buffer(2, 11)}ab`));
    expect(t.host('\x1bW\x1bb').key('F2').sent()).toBe(header('A!  '));
  });

  test('the keyboard latch tells of typing since the last unlock', () => {
    const t = protect(...FORM)
      .key('Tab')
      .host('\x1b-o')
      .type('1')
      .host('\x1b-o\x1bb\x1b-o');
    expect(t.sent()).toBe(header('<0') + header('<1') + header('<0'));
  });
});

describe('EM3270 submode', () => {
  const em3270 = (...parts) => protect('\x1b-1m\x1bI  7o', ...parts);

  test('a page without fields takes keys anywhere, and is read without nulls or addresses', () => {
    expect(em3270('a\0b ', cursor(9, 9)).type('c').host('\x1b<').sent()).toBe(block('ab c'));
  });

  test('the cursor may rest on protected text, where keys are refused', () => {
    const t = em3270(field(2, 10, 5), cursor(2, 9)).type('x');
    expect([t.cursor(), t.text()]).toEqual([[1, 8], '']);
    expect(t.key('ArrowRight').cursor()).toEqual([1, 9]);
    expect(t.key('Tab').cursor()).toEqual([1, 10]);
    expect(em3270('\x1d `\x1bF').cursor()).toEqual([23, 0]);
  });

  test('the last field wraps round to the top', () => {
    const t = em3270(buffer(1, 4), '\x1d `', buffer(24, 78), '\x1d$@', cursor(24, 79)).type('abc ');
    expect(t.host(MODIFIED).sent()).toBe(block(`${buffer(24, 79)}abc `));
    expect(t.cell(0, 0).attrs).toEqual(['reverse']);
    expect(t.key('Shift+Tab', 'Delete').host(MODIFIED).sent()).toBe(block(`${buffer(24, 79)}bc `));
  });

  test('Read All Locations sends every cell', () => {
    expect(em3270('a\x1b[$TEb\x1b-n').sent()).toBe(block(`a\x1d$TEb${'\0'.repeat(1917)}`));
    expect(nonprotect().host('a\x1b-n').sent()).toBe(block('a'.padEnd(1920)));
  });
});
