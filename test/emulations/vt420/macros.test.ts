// Macros and their limits.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

const hex = (text) => Buffer.from(text, 'latin1').toString('hex');
const define = (id, text) => dcs(`${id};0;1!z${hex(text)}`);

test.each([
  ['text', dcs('1!zab\r\nc') + csi('1*z 1*z'), 'abcabc'],
  ['hex and repeats', dcs('1;0;1!z41!3;4243;44!;45') + csi('1*z'), 'ABCBCBCDE'],
  ['commands, in their place among the bytes', `${define(0, `${csi('2C')}b`)}a${csi('*z')}c`, 'a  bc'],
  ['one that is not defined', csi('5*z'), ''],
  ['deleting all', dcs('1!za') + dcs('2;1!zb') + csi('1*z 2*z'), 'b'],
  ['numbers out of range', dcs('64!za') + dcs('1;2!zb') + dcs('2;0;2!zc') + csi('64*z 1*z 2*z'), ''],
  ...['\x1b7', '\x18', '\x9b0m'].map((end) => [
    `one that ends in ${JSON.stringify(end)}`,
    `\x1bP1!zab${end}${csi('1*z')}`,
    'ab',
  ]),
  ['a last odd digit', dcs('1;0;1!z414') + csi('1*z'), 'A'],
  ['a faulty one in place of a good one', dcs('1!za') + dcs('1;0;1!z4x') + csi('1*z'), ''],
  ['a stray semicolon', dcs('1;0;1!z41;42') + csi('1*z'), ''],
  ['a definition inside a macro', define(1, dcs('2!zb')) + csi('1*z 2*z'), ''],
  ['sixteen deep', define(1, `x${csi('1*z')}`) + csi('1*z'), 'x'.repeat(16)],
])('%s', (_, input, text) => expect(vt().host(input).text()).toBe(text));

test('there are 6 KB, reported in units of 16 bytes', () => {
  const t = vt();
  expect(answer(t, csi('?62n'))).toBe(csi('384*{'));
  expect(answer(t, dcs('1;0;1!z!6112;41;') + dcs('2;0;1!z!33;42;') + csi('?62n 2*z'))).toBe(csi('2*{'));
  expect(t.text()).toBe('');
});

test('their checksum', () => {
  expect(answer(vt(), csi('?63;5n') + dcs('!zAB') + csi('?63;6n'))).toBe(dcs('5!~0000') + dcs('6!~FF7D'));
});

test('one that multiplies itself gives way to the keyboard, and comes to an end', () => {
  const t = vt().host(define(1, csi('1*z').repeat(50)), csi('1*z'), 'end');
  expect([t.type('k').sent(), t.text()]).toEqual(['k', '']);
  expect(t.wait(1000).text()).toBe('end');
});
