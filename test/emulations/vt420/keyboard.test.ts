// What the keys send.

import { expect, test } from 'vitest';
import { parseKey } from '../../../src/control/requests.ts';
import { bare } from '../../support/rig.ts';
import { csi, dcs, setUp, vt } from './support.ts';

test.each([
  ['', 'KeyA Shift+KeyA Shift+Digit2 Space Tab Escape Enter Backspace', 'aA@ \t\x1b\r\x7f'],
  [
    '',
    'Ctrl+KeyC Ctrl+Space Ctrl+Digit3 Ctrl+Backslash Ctrl+Digit5 Ctrl+Digit6 Ctrl+Digit7 Ctrl+Digit8',
    '\x03\0\x1b\x1c\x1d\x1e\x1f\x7f',
  ],
  ['\x1b[?67h\x1b[20h', 'Backspace Enter NumpadEnter', '\b\r\n\r\n'],
  ['', 'ArrowUp ArrowDown ArrowRight ArrowLeft', '\x1b[A\x1b[B\x1b[C\x1b[D'],
  ['\x1b[?1h', 'ArrowUp', '\x1bOA'],
  ['\x1b G', 'ArrowUp NumLock F6', '\x9bA\x8fP\x9b17~'],
  ['', 'Home Insert Delete End PageUp PageDown', '\x1b[1~\x1b[2~\x1b[3~\x1b[4~\x1b[5~\x1b[6~'],
  ['', 'F1 F5 F6 F10 F11 F12', '\x1b[11~\x1b[15~\x1b[17~\x1b[21~\x1b[23~\x1b[24~'],
  ['', 'Alt+F1 Alt+F3 Alt+F5 Alt+F6 Alt+F10 Alt+F12', '\x1b[23~\x1b[25~\x1b[28~\x1b[29~\x1b[34~\x1b[36~'],
  ['', 'Shift+F6 Shift+Alt+F6', '\x1b[17;2~\x1b[29;2~'],
  ['', 'NumLock NumpadDivide NumpadMultiply NumpadSubtract', '\x1bOP\x1bOQ\x1bOR\x1bOS'],
  ['', 'Numpad0 Numpad9 NumpadDecimal NumpadAdd Alt+NumpadSubtract', '09.+-'],
  [
    '\x1b=',
    'Numpad0 Numpad9 NumpadDecimal NumpadAdd Alt+NumpadSubtract NumpadEnter',
    '\x1bOp\x1bOy\x1bOn\x1bOl\x1bOm\x1bOM',
  ],
  ['\x1b[?66h\x1b>', 'Numpad5', '5'],
  ['\x1b[61"p', 'F6 Home F11 F12 Alt+F3', '\x1b\b\n'],
  ['\x1b[?2l\x1b=', 'ArrowUp NumLock Numpad1 NumpadEnter', '\x1bA\x1bP\x1b?q\x1b?M'],
  ['\x1b[2h', 'KeyA', ''],
  ['\x1bP1;1;1|34/5052494E54\x1b\\', 'Alt+F10 Shift+Alt+F10', 'PRINT\x1b[34;2~'],
  ['\x1bP1;1|17/41;18/42\x1b\\\x1bP0;1|18/43\x1b\\', 'Shift+F6 Shift+F7', '\x1b[17;2~C'],
  ['\x1bP1;0|17/41\x1b\\\x1bP1;1|17/42\x1b\\', 'Shift+F6', 'A'],
  [`\x1bP1;1|17/${'41'.repeat(767)};18/4242;19/43\x1b\\`, 'Shift+F7 Shift+F8', '\x1b[18;2~\x1b[19;2~'],
])('case %#: %j', (setUp, keys, sent) =>
  expect(
    vt()
      .host(setUp)
      .key(...keys.split(' '))
      .sent(),
  ).toBe(sent),
);

test('accented letters go in the preferred set, or not at all', () => {
  expect(vt().type('éœ×').sent()).toBe('\xe9\xf7');
  expect(vt({ preferred_set: 'latin-1' }).type('éœ×').sent()).toBe('\xe9\xd7');
  expect(vt({ mode: 'vt100' }).type('é').sent()).toBe('');
});

test('KAM shows as locked', () => {
  expect(vt().host('\x1b[2h').screen()).toMatchObject({ locked: true, status: expect.stringContaining('Wait') });
});

test('SRM reset echoes locally', () => {
  const t = vt().host('\x1b[12l').type('hi');
  expect([t.text(), t.sent()]).toEqual(['hi', 'hi']);
});

test('Return never repeats, and DECARM stops the rest', () => {
  const t = vt();
  const repeat = (name) => t.ui.key({ ...parseKey(name), action: 'repeat' });
  ['KeyA', 'Enter'].forEach(repeat);
  t.host('\x1b[?8l');
  repeat('KeyB');
  expect(t.sent()).toBe('a');
});

test('Hold Screen keeps what arrives until it is released', () => {
  const t = vt().host('a').key('ScrollLock').host('b').host('c');
  expect([t.text(), t.screen().status]).toEqual(['a', expect.stringContaining('Hold Screen')]);
  expect(t.key('ScrollLock').text()).toBe('abc');
});

test('the keypad goes by position, whatever the keyboard says that it types', () => {
  const t = vt();
  for (const code of ['Numpad7', 'NumpadDecimal']) t.ui.key({ ...parseKey(code), text: '' });
  expect(t.key('Alt+NumpadAdd').sent()).toBe('7.,');
});

test('the PC layout has Home, Delete and Num Lock as labelled', () => {
  const t = vt({ key_layout: 'pc' }).key('Home', 'Delete', 'Numpad8', 'NumpadDivide', 'NumLock', 'Numpad8');
  expect(t.sent()).toBe('\x1b[H\x7f\x1b[A/8');
});

test.each([
  ["e'", '\xe9'],
  ['"A', '\xc4'],
  ['ss', '\xdf'],
  ['L-', '\xa3'],
  ['oe', '\xf7'],
  ['qq', ''],
])('Compose %s', (keys, sent) => expect(vt().key('ContextMenu').type(`${keys}.`).sent()).toBe(`${sent}.`));

test('Compose takes a code in hex from the keypad', () => {
  expect(vt().key('ContextMenu', 'Numpad9', 'NumpadDivide').sent()).toBe('\x9b');
});

test('a bad hex pair ends the loading of keys, and the rest goes to the screen', () => {
  const t = vt().host(dcs('1;1|17/41;18/4Z;19/43')).key('Shift+F6', 'Shift+F8');
  expect([t.sent(), t.text()]).toEqual([`A${csi('19;2~')}`, '4Z;19/43']);
});

test('Break, disconnect and answerback', () => {
  const { terminal, log } = bare('vt420', { answerback: 'here' });
  for (const name of ['Alt+Pause', 'Shift+Pause', 'Ctrl+Pause']) terminal.key(parseKey(name));
  expect(log).toMatchObject({ breaks: 1, hangUps: 1, sent: 'here' });
});

test('the screen says when it is held', () => expect(vt().key('ScrollLock').ui.screen().held).toBe(true));

test('each of the 48 function keys has a definition of its own', () => {
  const numbers = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
  const t = vt();
  const keys = ['', 'Shift+', 'Alt+', 'Alt+Shift+'].flatMap((modifiers, group) =>
    numbers.map((number, i) => {
      t.host(dcs(`1;1;${group + 1}|${number}/${(0x30 + 12 * group + i).toString(16)}`));
      return `${modifiers}F${i + 1}`;
    }),
  );
  expect(t.key(...keys).sentBytes()).toEqual(keys.map((_, i) => 0x30 + i));
});

test('F13 is Alt+F3, and with Alt there is no key past F12', () => {
  const t = vt().host(dcs('1;1;1|25/41'), dcs('1;1;3|25/42;26/43'));
  expect(t.key('F13', 'Alt+F3', 'Alt+F4').sent()).toBe(`AA${csi('26~')}`);
});

test('PF1 leaves Num Lock alone', () => {
  const t = vt({ key_layout: 'pc' }).key('NumLock').host('\x1b=').key('NumLock').host('\x1b>');
  expect(t.key('Numpad8').sent()).toBe('\x1bOP8');
});

test('with seven bits, Compose makes no eighth', () =>
  expect(
    vt({ mode: 'vt100' }).key('ContextMenu', 'Numpad9', 'Numpad1', 'ContextMenu', 'Numpad4', 'Numpad1').sent(),
  ).toBe('A'));

test.each([
  ['german', 'äÖßaé', '{\\~a\xe9'],
  ['british', '£', '#'],
  ['french', 'ç', '\\'],
  ['north-american', 'ä', '\xe4'],
])('the data processing keys of a %s keyboard', (keyboard, typed, sent) => {
  expect(vt({ keyboard }).host(csi('?68h')).type(typed).sent()).toBe(sent);
  expect(vt({ keyboard, data_processing_keys: true }).type(typed).sent()).toBe(sent);
  expect(vt({ keyboard }).type(typed).sent()).toBe(typed);
});

test('the settings take local keys away', () => {
  const settings = {
    hold_key: 'function-key',
    print_key: 'off',
    break_key: false,
    compose_key: false,
    answerback: 'x',
  };
  for (const t of [vt(settings), setUp(vt(), settings)]) {
    t.key('ScrollLock', 'PrintScreen', 'Ctrl+Pause', 'ContextMenu').type('ss').host('a');
    expect([t.sent(), t.printed(), t.text()]).toEqual([`${csi('11~')}ss`, '', 'a']);
  }
});

test('the keyboard shows Wait while there is no room for what it sends', () => {
  const t = vt({ limit_transmit: true }).host(csi('5n').repeat(1100));
  expect(t.screen()).toMatchObject({ locked: true, status: expect.stringContaining('Wait') });
  expect(t.wait(1000).screen().locked).toBe(false);
});
