// A VT420 starts a new login on one of its lines.

import { expect, test } from 'vitest';
import { plant } from '../support/plant.ts';

function after(old, settings = {}) {
  const p = plant('vt420', { host: 'telnet:plant', ...settings });
  p.t.host(old);
  p.lineDown();
  p.t.sent();
  p.lineUp();
  return p;
}

test.each([
  ['margins and origin mode', '\x1b[5;9r\x1b[?69h\x1b[9;19s\x1b[?6h', '\x1b[30;99H\x1b[6n', '\x1b[24;80R'],
  ['132 columns and a long page', '\x1b[?3h\x1b[72t', '\x1b[99;199H\x1b[6n', '\x1b[24;80R'],
  ['eight-bit controls', '\x1b G', '\x1b[5n', '\x1b[0n'],
  ['VT52 mode', '\x1b[?2l', '\x1b[5n', '\x1b[0n'],
  ['PC TERM mode', '\x1b[?1r', '\x1b[5n', '\x1b[0n'],
  ['printer controller mode', '\x1b[5i', '\x1b[5n', '\x1b[0n'],
  ['half a command', '\x1b[1', 'x\x1b[6n', '\x1b[1;2R'],
  ['two sessions under SSU', '\x14!@AB\x1c', '\x1b[5n', '\x1b[0n'],
])('it ends %s', (_, old, question, answer) => {
  expect(after(old).t.host(question).sent()).toBe(answer);
});

test("it ends the keypad's and cursor keys' modes, the character sets and the rendition", () => {
  const { t } = after('\x1b=\x1b[?1h\x1b[20h\x1b(0\x1b[7m');
  expect(t.key('Numpad1', 'ArrowUp', 'Enter').sent()).toBe('1\x1b[A\r');
  expect(t.host('q').cell(0, 0)).toMatchObject({ char: 'q', attrs: [] });
});

test('the old text stays above the new, marked as old, and a full page makes room', () => {
  const p = after('one\r\n\ntwo\x1b[H');
  expect([p.t.host('login:').text(), p.oldRows()]).toEqual(['one\n\ntwo\nlogin:', [0, 2]]);
  const full = after('first\r\nsecond\x1b[24Hlast');
  expect([full.t.host('login:').text(), full.oldRows()]).toEqual([`second${'\n'.repeat(22)}last\nlogin:`, [0, 22]]);
});

test.each([0, 1])('on line %i it leaves the other session as it is', (line) => {
  const { t, core } = plant('vt420', { host: 'telnet:plant', second_host: 'ssh:mill' });
  t.host('\x1b G').secondHost('\x1b G');
  core.session.connected(line);
  const answers = [t.host('\x1b[5n').sent(), t.secondHost('\x1b[5n').sentSecond()];
  expect(answers).toEqual(['\x9b0n', '\x9b0n'].with(line, '\x1b[0n'));
});
