// Character and line attributes.

import { expect, test } from 'vitest';
import { vt } from './support.ts';

test.each([
  ['\x1b[0;1;5;4m', ['bold', 'underline', 'blink']],
  ['\x1b[7m', ['reverse']],
  ['\x1b[1;4;5;7;8m\x1b[22;24;25;27;28m', []],
  ['\x1b[1;31;m', []],
  ['\x1b[1m\x1b7\x1b[m\x1b8', ['bold']],
  ['\x1b[1"q', ['protected']],
  ['\x1b#6', ['double-width']],
  ['\x1b#3', ['double-height', 'double-width']],
  ['\x1b#4\x1b[2J', []],
])('%j', (input, attrs) => expect(vt().host(input, 'x').cell(0, 0)).toMatchObject({ char: 'x', attrs }));

test('invisible text reads as spaces', () => {
  const t = vt().host('\x1b[8msecret');
  expect([t.text(), t.cell(0, 0)]).toMatchObject(['', { char: ' ', attrs: ['invisible'] }]);
});

test('DECSCNM and DECTCEM reach the screen', () => {
  expect(vt().host('\x1b[?5h\x1b[?25l').ui.screen()).toMatchObject({ reverse: true, cursor: { shape: 'none' } });
});
