// Key position mode, and the host's control of the local functions.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

const report = (...bodies) => bodies.map((body) => `\x1b_:${body}\x1b\\`).join('');

test.each([
  ['?81h', 'KeyA ArrowRight ArrowLeft KeyB Space Enter', report('C0100', 'B1800', 'B1600', 'B0500', 'A0200', 'C1300')],
  ['?81h', 'Shift+KeyA Ctrl+KeyA', report('C0101', 'C0108')],
  ['?81h', 'ShiftLeft', ''],
  ['?81h 1;2+r', 'ShiftLeft', report('B9901', 'B9900')],
  ['?81h 1;2+r', 'Shift+KeyA', report('B9901/C01', 'B9900')],
  ['?81h', 'Alt+KeyA', report('A0010/C01', 'A0000')],
  ['81h', 'KeyA', report('C0100')],
  ['1;2+r', 'ShiftLeft', ''],
  ['?81h 4;3+r', 'Ctrl+KeyA', report('C0100')],
  ['?81h !p', 'KeyA', 'a'],
  ['2;2+q', 'Ctrl+ArrowUp', csi('A')],
  ['0;2+q 2;0+q', 'Ctrl+ArrowUp', ''],
  ['0;2*}', 'ScrollLock PrintScreen Shift+PrintScreen Alt+ScrollLock', csi('11~ 12~ 14~')],
])('after CSI %s, %s', (list, keys, sent) =>
  expect(
    vt()
      .host(csi(list))
      .key(...keys.split(' '))
      .sent(),
  ).toBe(sent),
);

test('a disabled key does nothing', () => {
  const t = vt().host(csi('0;3*}')).key('ScrollLock', 'PrintScreen').host('a');
  expect([t.sent(), t.printed(), t.text(), t.ui.screen().setUpLocked]).toEqual(['', '', 'a', true]);
});

test('DECRQSS lists every choice', () => {
  expect(answer(vt(), csi('2;2+q') + dcs('$q+q'))).toBe(dcs('1$r1;1;2;2;3;1+q'));
});
