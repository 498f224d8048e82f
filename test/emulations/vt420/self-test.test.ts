// DECTST, from the host and from the keyboard with loopback plugs.

import { expect, test } from 'vitest';
import { bytes } from '../../support/rig.ts';
import { answer, csi, setUp, vt } from './support.ts';

const shown = (t) => t.text().split(/\s*\n\s*/);
const typed = (tests) => vt({ on_line: false }).type(csi(`4;${tests}y`));
const status = (t) => answer(setUp(t, {}), csi('5n'));

/** A second passes with a plug in each port. */
function plugged(t) {
  t.headless.session.receiveFromPrinter(bytes(t.printed()));
  return t.host(t.sent()).wait(1000);
}

test('the power-up test resets, and shows its result in the centre until the next byte', () => {
  const t = vt().host('old', csi('4;1y'));
  expect(t.text()).toBe(`${'\n'.repeat(12)}${' '.repeat(36)}VT420 OK`);
  expect(t.host('new').text()).toBe('new');
});

test.each(['2;1y', '4;5y', '4;9y'])('CSI %s is no test', (body) => expect(vt().host('a', csi(body)).text()).toBe('a'));

test('on line no pattern is sent, and the screen says so', () => {
  const t = vt().host(csi('4;0y'));
  expect([t.sent(), t.printed(), shown(t)]).toEqual([
    '',
    '',
    [...['RS-232', 'Printer', 'Modem'].map((port) => expect.stringMatching(`^${port}.* not run`)), 'VT420 OK'],
  ]);
});

test('off line, ports with plugs pass', () => {
  const t = plugged(plugged(plugged(typed('2;3;7'))));
  expect([t.text().trim(), status(t)]).toEqual(['VT420 OK', csi('0n')]);
});

test('ports without fail, which is a malfunction until a reset', () => {
  const t = typed('3;7').wait(2000);
  expect([shown(t), status(t)]).toEqual([['Printer port loopback failed', 'DEC-423 port loopback failed'], csi('3n')]);
  expect(answer(t, `\x1bc${csi('5n')}`)).toBe(csi('0n'));
});

test('repeating goes on until a failure', () => {
  const t = plugged(plugged(plugged(typed('2;9'))));
  expect(t.text().trim()).toBe('Testing');
  expect(shown(t.wait(5000))).toEqual(['RS-232 port loopback failed']);
});

test('a key ends it', () => expect(plugged(typed('2;9')).type('a').wait(5000).text()).toBe('a'));
