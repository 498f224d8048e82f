import { describe, expect, test } from 'vitest';
import { pt200 as emulation } from '../../../src/emulations/pt200/index.ts';
import { keyDown } from '../../../src/terminal/us-layout.ts';
import { alone, pt200 } from './support.ts';

const AUGMENTED = ['', 'Shift+', 'Ctrl+', 'Ctrl+Shift+'];
const codes = (legend) =>
  AUGMENTED.map((held) =>
    pt200('«[>13h')
      .key(held + emulation.keyLegends[legend])
      .sent(),
  ).join(' ');

test.each([
  ['Help', '«_1«\\ «_2«\\ «_3«\\ «_4«\\'],
  ['Menu', '«_0«\\ «_5«\\ «_6«\\ «_7«\\'],
  ['Stop', '\x13 «Oy «Oz \x10'],
  ['Delete', '«[P «[M «NY «NZ'],
  ['Insert', '«[4h «[4h «[4h «[4h'],
  ['Num Lock', '«[>10l «[>10l «[>10l «[>10l'],
  ['Prt Scn', '«[0i «[>2i «[>1i '],
  ['Scroll Lock', '«N1 «N2 «N3 «N4'],
  ['Unlabeled', '«N5 «N6 «N7 «N8'],
  ['Large Unlabeled', '«N9 «N: «N; «N<'],
  ['Scroll Up', '«[S «N= «N> «N?'],
  ['Scroll Down', '«[T «N@ «NA «NB'],
  ['Scroll Left', '«[k «NC «ND «NE'],
  ['Scroll Right', '«[j «NF «NG «NH'],
  ['Up', '«[A «NI «NJ «NK'],
  ['Down', '«[B «NL «NM «NN'],
  ['Left', '«[D «NO «NP «NQ'],
  ['Right', '«[C «NR «NS «NT'],
  ['Cancel', '«NU «NV «NW «NX'],
  ['Prev', '«$a «N[ «N\\ «N]'],
  ['Next', '«$b «N^ «N_ «N`'],
  ['Home', '«$A «$B «$B «$B'],
  ['Tab', '\t «[Z «O| «O{'],
  ['Backspace', '\b \b \x7f \x7f'],
  ['Clear', '«$G  «? '],
  ['Erase', '«[X «[K «[O «[J'],
  ['Enter', '\r \r  '],
  ['PA1', '«N! «N% «N) «N-'],
  ['PA4', '«N$ «N( «N, «N0'],
  ['F1', '«O! «O) «O1 «O9'],
  ['F8', '«O( «O0 «O8 «O@'],
  ['F9', '«OM «O[ «Oi «Ow'],
  ['PF1', '«OA «OO «O] «Ok'],
  ['PF12', '«OL «OZ «Oh «Ov'],
])('%s sends %j', (legend, expected) => expect(codes(legend)).toBe(expected));

test('the F and PF keys use each of their 88 codes once', () => {
  const legends = Object.keys(emulation.keyLegends).filter((legend) => /^P?F\d/.test(legend));
  const finals = legends.flatMap((legend) => codes(legend).split(' ')).map((code) => code.charCodeAt(2));
  expect(finals.sort((a, b) => a - b)).toEqual(Array.from({ length: 88 }, (_, i) => 0x21 + i));
});

test('every soft key has a legend', () =>
  expect(Object.keys(emulation.keyLegends)).toEqual(expect.arrayContaining(emulation.softKeys)));

test.each([
  ['', ['KeyA', 'Ctrl+KeyC', 'Enter', 'Escape', 'Alt+Pause'], 'a\x03\r«\x10'],
  ['', ['ArrowDown', 'Tab', 'Home'], ''],
  ['', ['Numpad1', 'NumpadDivide', 'NumLock', 'Numpad1', 'NumLock'], '«OA«N!«[>10l1«[>10h'],
  ['', ['Insert', 'Insert'], '«[4h«[4l'],
  ['', ['Alt+KeyI'], '\x0ei\x0f'],
  ['«[>1h', ['Enter'], '\r\n'],
  ['«[>18h', ['F1', 'Alt+Digit1', 'F11'], '«O!\r«N!\r«_1«\\'],
  ['«[>18;>2;>13h', ['F1', 'KeyA', 'ArrowUp', 'Delete', 'Enter'], '«O!'],
  ['«[>2h', ['Ctrl+KeyP', 'Ctrl+KeyC'], '\x10'],
  ['«[>2;>15h', ['Ctrl+KeyP'], ''],
  ['«[>21h', ['NumpadEnter', 'Shift+NumpadEnter'], '«Ne«Nf'],
  ['«[>21h', ['Ctrl+Enter', 'Ctrl+Shift+Enter'], '«Ne«Nf'],
  ['', ['Ctrl+Enter', 'Shift+Enter'], '\r\r'],
  ['«[>2h', ['Ctrl+Enter', 'Ctrl+Shift+Enter', 'Shift+Enter'], '«S«='],
  ['«[>20h', ['Ctrl+Enter'], '«S'],
  ['«[>16h', ['Ctrl+Shift+F12'], '«]2«\\'],
  ['«`', ['KeyA', 'F12', 'KeyB', 'Ctrl+Shift+Pause', 'KeyC'], '\x10c'],
  ['«`«b', ['KeyA'], 'a'],
  ['«[>2h«`«[>2l', ['KeyA'], 'a'],
  ['«$F', ['KeyA', 'F1', 'Shift+F12', 'KeyB'], 'b'],
  ['«$H', ['Escape'], ''],
  ['«$H«$I', ['Escape'], '«'],
  ['«[>20h', ['Shift+Alt+Enter', 'Ctrl+Alt+Enter', 'Alt+PageUp'], '«O}«O~'],
])('after %j, %j send %j', (start, keys, sent) =>
  expect(
    pt200(start)
      .key(...keys)
      .sent(),
  ).toBe(sent),
);

test('holding Ctrl+Enter sends the form once', () => {
  const { terminal, log, host } = alone();
  host('«[>2h');
  for (const action of ['down', 'repeat']) {
    terminal.key({ ...keyDown('Enter'), ctrl: true, action });
    terminal.timers.elapse(1000);
    host('«$G');
  }
  expect(log.sent).toBe('\x1bS');
});

test('cursor keys act locally, and typing shows only with local echo', () => {
  expect(pt200().key('ArrowDown', 'Tab').type('a').position()).toEqual([2, 9]);
  expect(pt200('«[12l').type('a').text()).toBe('a');
});

test('a cursor key that goes to the host does not act, even with local echo', () => {
  const t = pt200('«[12l«[>13h').key('ArrowDown', 'Tab');
  expect([t.sent(), t.position()]).toEqual(['«[B\t', [1, 1]]);
});

test('a national keyboard sends its own codes', () => {
  expect(pt200('«[3a').type('Ä[').sent()).toBe('[\x0eD\x0f');
  expect(pt200('', { environment: '8-bit' }).type('é').sent()).toBe('é');
  expect(pt200('«[>2;>22h«[2a').type('^eñ').text()).toBe('êñ');
});

test("typing does not disturb the host's half-sent sequence", () =>
  expect(pt200('«[>2h«[2;').type('a').host('3Hb').text()).toBe('a\n  b'));

test('Stop freezes the display until it is pressed again', () => {
  const t = pt200().key('Pause').host('late');
  expect([t.text(), t.screen().status.includes('XOFF'), t.ui.screen().held]).toEqual(['', true, true]);
  expect([t.key('Pause').text(), t.sent()]).toEqual(['late', '\x13\x11']);
});

test.each([
  ['', '\x10', 'a'],
  ['«[>15h', '', 'a\x10'],
])('after an XOFF with bit 7 set and %j, Ctrl-P sends %j at once', (start, atOnce, later) => {
  const t = pt200(`\x93${start}`, { 'line.flow_control': 'xon-xoff' });
  expect([t.key('KeyA', 'Ctrl+KeyP').sent(), t.host('\x91').sent()]).toEqual([atOnce, later]);
});

test('with transparent data, an XOFF is ignored while nothing is being sent', () =>
  expect(pt200('«[>15h\x13', { 'line.flow_control': 'xon-xoff' }).key('KeyA').sent()).toBe('a'));

test('a full buffer sends XOFF, unless data is transparent', () => {
  const flood = (start) =>
    pt200(`${start}«[>5h«[24;1H\n`, { 'line.flow_control': 'xon-xoff' }).host('x'.repeat(2000)).sent();
  expect([flood(''), flood('«[>15h')]).toEqual(['\x13', '']);
});

test('the margin bell, a line break, and the repeat rate', () => {
  const { host, terminal, log } = alone({ margin_bell: true, key_repeat: '5-long' });
  host('«[72G');
  terminal.key(keyDown('Pause', { alt: true, shift: true }));
  terminal.key(keyDown('KeyA'));
  host('\r');
  for (let ms = 0; ms < 1000; ms += 50) {
    terminal.timers.elapse(50);
    terminal.key({ ...keyDown('KeyA'), action: 'repeat' });
  }
  expect(log).toMatchObject({ bells: 1, breaks: 1, sent: 'aaaa' });
});

describe('a keyboard table', () => {
  const load = (changes, error = 0) => {
    const table = Object.assign([...Array(115).keys()], changes);
    const checksum = (128 - (table.reduce((sum, key) => sum + key) % 128) + error) % 128;
    return `«<${String.fromCharCode(...table, checksum)}«\\`;
  };

  test('moves Home to Scroll Lock, until an empty one restores the default', () => {
    const t = pt200(`«[>13h${load({ 94: 108, 108: 37 })}`);
    expect(t.key('ScrollLock', 'Shift+ScrollLock', 'Home').sent()).toBe('«]4«\\«$A«$B00');
    expect(t.host('«<«\\').key('ScrollLock').sent()).toBe('«]3«\\«N1');
  });

  test('is refused with a bad checksum', () =>
    expect(
      pt200(load({ 94: 108 }, 1))
        .key('ScrollLock')
        .sent(),
    ).toBe('«]3«\\«N1'));

  test("takes the manual's checksum: 106, for a remainder of 22", () =>
    expect(pt200(`«<${'\0'.repeat(114)}\x16j«\\`).sent()).toBe('«]4«\\'));

  test('may have ESC for its checksum', () => expect(pt200(`«<${'\0'.repeat(114)}e««\\`).sent()).toBe('«]4«\\'));

  test.each([115, 117, 118, 500])('of %d bytes is refused, and none of it is shown', (length) => {
    const t = pt200(`«<${'@'.repeat(length)}«\\x`);
    expect([t.sent(), t.text(), t.message()]).toEqual(['«]3«\\', 'x', '']);
  });

  test('moves the keys that the settings number', () => {
    expect(
      pt200(load({ 1: 2, 2: 125 }), { key_numbers: '1=KeyA 2=KeyB' })
        .type('Ab')
        .sent(),
    ).toBe('«]4«\\B+');
  });
});
