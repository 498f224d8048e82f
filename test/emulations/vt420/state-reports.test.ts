// Presentation and terminal state reports, and their restores.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

test.each([
  ['at power-up', '', '1;1;1;@;@;@;0;2;@;BB<<'],
  ['bold, underlined and protected', csi('2_P 3;4H 1;4m 1"q'), '3;4;2;C;A;@;0;2;@;BB<<'],
  ['origin mode, a pending wrap and SS3', `${csi('?6;7h 1;80H')}x\x1bO`, '1;80;1;@;@;M;0;2;@;BB<<'],
  ['other sets', '\x1b)0\x1b.A\x1b/A\x0e\x1b|', '1;1;1;@;@;@;1;3;L;B0AA'],
])('cursor information %s', (_, input, data) => {
  expect(answer(vt(), input + csi('1$w'))).toBe(dcs(`1$u${data}`));
  expect(answer(vt({ autowrap: true }), dcs(`1$t${data}`) + csi('1$w'))).toBe(dcs(`1$u${data}`));
});

test.each([
  ['missing fields stay', '2;;1;A', '2;5;1;A;@;@;0;2;@;BB<<'],
  ['so do those out of range', '2;3;9;@;A;@;5;0;@;B0<<', '2;3;1;@;A;@;0;2;@;B0<<'],
  ['no wrap is pending without autowrap', '2;80;1;@;@;H;0;2;@;BB<<', '2;80;1;@;@;@;0;2;@;BB<<'],
])('in a restored cursor, %s', (_, data, report) =>
  expect(answer(vt(), csi('5;5H') + dcs(`1$t${data}`) + csi('1$w'))).toBe(dcs(`1$u${report}`)),
);

test('tab stops', () => {
  expect(answer(vt(), csi('2$w'))).toBe(dcs('2$u9/17/25/33/41/49/57/65/73'));
  expect(vt().host(dcs('2$t4/30'), '\t\t').cursor()).toEqual([0, 29]);
});

test('the terminal state comes back from its report', () => {
  const questions =
    csi('1$w 2$w 4$p ?1$p ?7$p ?69$p &u') +
    ['r', 's', 't', '$|', '*|', '*x', '$~'].map((name) => dcs(`$q${name}`)).join('');
  const first = vt().host(
    csi('132$| 48t 36*| U ?69;1;7h 4h 3;40r 5;100s 2*x 2$~ 3g 9;9H 7m'),
    '\x1bH\x1b)>',
    dcs('1!uA'),
  );
  const second = vt().host(answer(first, csi('1$u')).replace('$s', '$p'));
  expect(answer(second, questions)).toBe(answer(first, questions));
  expect(answer(second, dcs('$qs'))).toBe(dcs('1$r5;100s'));
});

test.each(['1$t1;1', '0$t5;5;1;@;@;@;0;2;@;BBBB', '1$p1;2;3'])('%s restores nothing', (body) => {
  expect(vt().host('ab', dcs(body), '\t').cursor()).toEqual([0, 8]);
});

test('the terminal state has the keys, every page, the window and the status line', () => {
  const questions =
    ['$}', 'm', '+q', '*}', '+r'].map((name) => dcs(`$q${name}`)).join('') +
    csi('"v $} "v ?6n') +
    dcs('$qm') +
    csi('U') +
    dcs('$qr');
  const first = vt().host(csi('72t U 3;9r V 5;7H 2S 8m 1;2+q 2;3*} 1;2+r 2$~ 1$}'));
  const second = vt().host(answer(first, csi('1$u')).replace('$s', '$p'));
  expect(answer(second, questions)).toBe(
    ['1$}', '0m', '1;2;2;1;3;1+q', '1;1;2;3;3;1;4;1*}', '1;2;2;1;3;1;4;1;5;2;6;2;7;1;8;1+r']
      .map((body) => dcs(`1$r${body}`))
      .join('') +
      csi('1;80;1;1;1"w 24;80;1;3;1"w ?5;7;1R') +
      dcs('1$r0;8m') +
      dcs('1$r3;9r'),
  );
});
