// PC TERM mode: scan codes and the PC character sets.

import { expect, test } from 'vitest';
import { answer, csi, setUp, vt } from './support.ts';

const pc = () => vt({ mode: 'pc-term' });

test('the host selects it: 25 lines, no status line, and its own XON', () => {
  const t = vt().host('old', csi('?1r'));
  expect([t.screen().rows, t.screen().status, t.text(), t.sent()]).toEqual([25, '', '', '\x65']);
  expect(t.headless.session.terminal.flow.standIns(0)).toEqual([0x67, 0x65]);
  expect(t.host(csi('?0r')).key('KeyA').sent()).toBe('a');
});

test.each([
  ['KeyA Escape Backquote Space', '1e9e018129a939b9'],
  ['F1 F10 F11 F12', '3bbb44c457d758d8'],
  ['Shift+KeyA', '2a1e9eaa'],
  ['ControlRight NumpadEnter NumpadDivide', 'e01de09de01ce09ce035e0b5'],
  ['Insert', 'e052e0d2'],
  ['Shift+ArrowLeft', '2ae0aae04be0cbe02aaa'],
  ['NumLock Home', '45c5e02ae047e0c7e0aa'],
  ['PrintScreen ScrollLock', 'e02ae037e0b7e0aa46c6'],
  ['Alt+PrintScreen', '3854d4b8'],
  ['Pause', 'e11d45e19dc5'],
  ['Ctrl+Pause', '1de046e0c69d'],
])('%s', (keys, hex) =>
  expect(
    Buffer.from(
      pc()
        .key(...keys.split(' '))
        .sentBytes(),
    ).toString('hex'),
  ).toBe(hex),
);

test('only questions about the keyboard are answered', () => {
  expect(answer(pc(), csi('c 6n 1*y >c ?26n'))).toBe(csi('>41;20;1c ?27;1;0;2n'));
});

test.each([
  [1, 'øØ×Á'],
  [2, '¢¥₧╡'],
  [3, 'øØ₧╡'],
  [5, '¢Ù₧╡'],
])('PC set %i, which VT mode can have too', (set, text) =>
  expect(
    vt()
      .host(csi(`?0;${set}r`), '\x9b\x9d\x9e\xb5')
      .text(),
  ).toBe(text),
);

test('most controls are characters, the rest are after ESC, and SCS is ignored', () => {
  expect(pc().host('\x01\x0e\x14\x18\x7f\r\n\x1b\r\x1b\x1b\x1b(0q', csi('C'), 'x').text()).toBe('☺♫¶↑⌂\n♪←q x');
});

test('its XON is sent too when set-up selects it, or a host at level 1', () =>
  expect([setUp(vt(), { mode: 'pc-term' }).sent(), answer(vt(), csi('61"p ?1r'))]).toEqual(['\x65', '\x65']));

test('it keeps eight bits and has no status line, whatever its set', () => {
  const t = vt().host(csi('?1;7r ?42h ?2l 2$~ 1$}'), '\xd7');
  expect([t.text(), t.screen().rows]).toEqual(['×', 25]);
});
