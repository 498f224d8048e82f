// Identity, status, mode and setting reports.

import { expect, test } from 'vitest';
import { answer, csi, dcs, portsAfter, vt } from './support.ts';

test.each([
  ['\x1b[c', '\x1b[?64;1;2;6;7;8;9;15;18;19;21c'],
  ['\x1b[1c', ''],
  ['\x1b[>0c', '\x1b[>41;20;1c'],
  ['\x1b[5n', '\x1b[0n'],
  ['\x1b[3;7H\x1b[6n', '\x1b[3;7R'],
  ['\x1b[5;9r\x1b[?6h\x1b[2;7H\x1b[6n', '\x1b[2;7R'],
  ['\x1b[3;7H\x1b[?6n', '\x1b[?3;7;1R'],
  ['\x1b[?15n', '\x1b[?10n'],
  ['\x1b[?25n\x1bP|\x1b\\\x1b[?25n', '\x1b[?20n\x1b[?21n'],
  ['\x1b[?26n', '\x1b[?27;1;0;1n'],
  ['\x1b G\x1b[5n\x1b F\x1b[5n', '\x9b0n\x1b[0n'],
  ['\x1b[64"p\x1b[5n', '\x9b0n'],
  ['\x1b[4;5;7m\x1bP$qm\x1b\\', '\x1bP1$r0;5;7;4m\x1b\\'],
  ['\x1bP$qr\x1b\\', '\x1bP1$r1;24r\x1b\\'],
  ['\x1bP$q"p\x1b\\', '\x1bP1$r64;1"p\x1b\\'],
  ['\x1bP$qx\x1b\\', '\x1bP0$r\x1b\\'],
  ['\x1bZ', ''],
  ['\x1b[61"p\x1bZ', '\x1b[?64;1;2;6;7;8;9;15;18;19;21c'],
  ['\x1b G\x1bP$q"p\x9c', '\x901$r64;2"p\x9c'],
  ['\x1bP$q*x\x18', '\x1bP1$r1*x\x1b\\'],
  ['\x1b[?2l\x1bZ', '\x1b/Z'],
])('%j', (request, reply) => expect(vt().host(request).sent()).toBe(reply));

test('the alias and the answerback come from the settings', () => {
  expect(vt({ terminal_id: 'vt100', answerback: 'LINE 4' }).host('\x1b[c\x05').sent()).toBe('\x1b[?1;2cLINE 4');
});

test.each([
  ['=c', dcs('!|00000000')],
  ['61"p c', csi('?64;1;2;6;7;8;9;15;18;19;21c')],
  ['61"p =c ?25n ?75n ?85n 4$p &u "v *y', ''],
  ['61"p ?26n', csi('?27;1n')],
  ['?75n ?75n', csi('?73n ?70n')],
  ['?85n', csi('?83n')],
  ['3_P ?6n', csi('?1;1;3R')],
  ['?69h 5;9s 3;9r ?6h 2;3H 6n', csi('2;3R')],
  ['3$p 99$p ?99$p ?60$p', csi('3;4$y 99;0$y ?99;0$y ?60;4$y')],
])('CSI %s', (list, reply) => expect(answer(vt(), csi(list))).toBe(reply));

test.each('2 4 12 20 ?1 ?3 ?4 ?5 ?6 ?7 ?8 ?18 ?19 ?25 ?42 ?61 ?64 ?66 ?67 ?68 ?69 ?73 ?81'.split(' '))(
  'mode %s is set, reset and reported',
  (mode) => {
    const t = vt().host(csi(`${mode}h ${mode}$p ${mode}l ${mode}$p`));
    expect(t.sent()).toBe(csi(`${mode};1$y ${mode};2$y`));
  },
);

test.each([1, 5, 7, 10, 11, 13, 14, 15, 16, 17, 18, 19])('mode %i is permanently reset', (mode) => {
  expect(answer(vt(), csi(`${mode}h ${mode}$p`))).toBe(csi(`${mode};4$y`));
});

test.each(['1"q', '2$~', '2*x', '132$|', '72t', '36*|', '3;9s', '4;5r'])('DECRQSS gives back CSI %s', (body) => {
  expect(answer(vt(), csi(`?69h ${body}`) + dcs(`$q${body.replace(/^[\d;]+/, '')}`))).toBe(dcs(`1$r${body}`));
});

test('a limited terminal sends 150 to 180 characters a second, evenly', () => {
  const t = vt({ limit_transmit: true }).type('x'.repeat(200));
  const counts = Array.from({ length: 200 }, () => t.wait(5).sent().length);
  expect(counts.reduce((sum, count) => sum + count)).toSatisfy((sum) => sum >= 150 && sum <= 180);
  expect(Math.max(...counts)).toBe(1);
});

test('what a VT420 does not have is counted, and what it skips is not', () => {
  const input = `${csi('?1049;7h 5G 2_q m')}\x1b%G${dcs('q#0')}\x1b]0;title\x1b\\\0${csi('?2l')}\x1bE`;
  expect(portsAfter(input).unrecognised).toEqual(['CSI ?1049h', 'CSI G', 'CSI  q', 'ESC %G', 'DCS q', 'ESC E']);
});
