// The indicator and host-writable status lines.

import { expect, test } from 'vitest';
import { answer, csi, dcs, vt } from './support.ts';

test('the indicator follows the cursor', () => {
  expect(vt().host('\x1b[12;40H').screen().status).toMatch(/1 \(012,040\) +Printer: Ready/);
});

test('the host can write on it, and the page keeps its cursor', () => {
  const t = vt().host('ab\x1b[2$~\x1b[1$}\x1b[9;3Hhello\x1b[0$}c');
  expect([t.screen().status, t.text()]).toEqual(['  hello', 'abc']);
  expect(t.host('\x1b[0$~').screen().status).toBe('');
});

test('it has its own saved cursor, and no side margins', () => {
  const t = vt().host('ab\x1b7', csi('2$~ ?69h 1$} 1;5H'), '\x1b7', csi('2;3s H'), '\x1b8x', csi('$} H'), '\x1b8c');
  expect([t.screen().status, t.text()]).toEqual(['    x', 'abc']);
});

test.each([
  ['DECSTR', '!p', 'a'],
  ['DECSCL', '64;1"p', 'a'],
  ['DECCOLM', '?3l $}', ''],
])('after %s the host is on the page again', (_, list, status) => {
  const t = vt().host(csi('2$~ 1$}'), 'a', csi(list), 'b');
  expect([t.screen().status, t.text()]).toEqual([status, 'b']);
});

test('it has its own rendition and character sets, which last between visits', () => {
  const t = vt().host(csi('2$~ 7m'), '\x1b(0q', csi('1$}'), 'q', csi('1m $}'), 'q', csi('1$}'), 'q');
  expect([t.text(), t.cell(0, 1).attrs, t.screen().status]).toEqual(['──', ['reverse'], 'qq']);
  expect(answer(t, dcs('$qm') + csi('!p 1$}') + dcs('$qm'))).toBe(dcs('1$r0;1m').repeat(2));
});

test.each([
  ['?6', 'h', 2],
  ['?7', 'h', 2],
  ['?25', 'l', 1],
  ['4', 'h', 1],
])("after the page's CSI %s%s, the status line reports %i", (mode, final, value) =>
  expect(answer(vt(), csi(`2$~ ${mode}${final} 1$} ${mode}$p`))).toBe(csi(`${mode};${value}$y`)),
);

test('DECALN erases it', () => expect(vt().host(csi('2$~ 1$}'), 'a', csi('$}'), '\x1b#8').screen().status).toBe(''));

test('a visit keeps the scrolling region', () =>
  expect(answer(vt(), csi('2$~ 5;9r 1$} 2;3r $}') + dcs('$qr'))).toBe(dcs('1$r5;9r')));

test("a restart ends the other display's symbols too", () => {
  const t = vt().host(csi('2$~ 1$}'), '\x1b(0', csi('$}'), '\x1b(0');
  t.headless.session.terminal.trust.restart([]);
  expect([t.host('q', csi('1$}'), 'q').text(), t.screen().status]).toEqual(['q', 'q']);
});

test('with none, its row shows a 25th line of a longer page', () => {
  const t = vt().host(csi('25t'), 'top', csi('25H'), 'last', csi('0$~'));
  expect(t.screen().lines.map((line) => line.trim())).toEqual(['top', ...Array(23).fill(''), 'last']);
});
