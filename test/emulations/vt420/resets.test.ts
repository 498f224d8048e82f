// Resets, operating levels and the self-test.

import { expect, test } from 'vitest';
import { answer, csi, dcs, portsAfter, vt } from './support.ts';

const XON_XOFF = { 'line.flow_control': 'xon-xoff' };

test('DECSTR resets modes and keeps the text', () => {
  const t = vt({ autowrap: true }).host('ab\x1b[2;3r\x1b[?6;1h\x1b[2;4h\x1b[1m\x1b(0\x1b[!p\x1b[Hq\x1b[2;80Hxy');
  expect([t.text(), t.cell(0, 0).attrs, t.key('ArrowUp').sent()]).toEqual([`qb\n${' '.repeat(79)}y`, [], '\x1b[A']);
});

test('RIS returns to the settings', () => {
  const t = vt({ columns: 132 }).host('\x1b[?3lab\x1b[61"p\x1bc\xe9');
  expect([t.screen().cols, t.text()]).toEqual([132, 'é']);
});

test.each(['61', '62;1', '64;1'])(
  'DECSCL %s is a soft reset, which keeps the text, the width and the tabs',
  (level) => {
    const t = vt().host(csi('?3h 3g 1;20H'), '\x1bH\rabc', csi(`5;9r ?1;6h 4h 7m ${level}"p H`), 'x\ty');
    expect([t.text(), t.cell(0, 0).attrs, t.screen().cols]).toEqual([`${'xbc'.padEnd(19)}y`, [], 132]);
    expect(t.key('ArrowUp').sent()).toBe(csi('A'));
  },
);

test.each(['60', '65', '62;3'])('DECSCL %s does nothing', (level) =>
  expect(answer(vt(), csi(`4h ${level}"p 4$p`))).toBe(csi('4;1$y')),
);

test('DECSCL keeps national mode, which DECSTR ends', () =>
  expect(answer(vt(), csi('?42h 62;1"p ?42$p !p ?42$p'))).toBe(csi('?42;1$y ?42;2$y')));

test.each([
  ['VT100 mode drops bit 7', '\x1b[61"p\xc1\x9b\xdbC\xc2', 'A B'],
  ['VT100 mode ignores ICH and ECH', '\x1b[61"pab\r\x1b[@\x1b[X', 'ab'],
  ['VT100 mode has the British set', '\x1b[61"p\x1b(A#', '£'],
  ['VT52 addressing and erasing', '\x1b[?2labc\x1bY!"x\x1bH\x1bC\x1bK', 'a\n  x'],
  ['VT52 moves and graphics', '\x1b[?2l\x1bB\x1bFq\x1bG\x1bA\x1bDq\x1bIz\x1bY" \x1bJ', ' z\nq'],
  ['VT52 mode starts with a soft reset', '\x1b[4h\x1b[1;2r\x1b[?2lab\rc\r\n\nd', 'cb\n\nd'],
  ['a VT52 address past 24 x 80 leaves that part', '\x1b[?3h\x1b[?2l\x1bY!"\x1bY8pa', '\n  a'],
  ['VT52 mode skips a sequence with intermediates', '\x1b[?2l\x1b#4a\x1b(%5b', 'ab'],
  ['VT52 erasing spares protected text', 'a\x1b[1"qb\x1b[?2l\x1bH\x1bJ', ' b'],
  ['leaving VT52 mode', '\x1b[?2l\x1b<\x1b[2Ca', '  a'],
])('%s', (_, input, text) => expect(vt().host(input).text()).toBe(text));

test('leaving VT52 mode gives level 1, or by a setting the level that it came from', () => {
  const input = `${csi('?2l')}\x1b<${csi('4$p')}`;
  expect([answer(vt(), input), answer(vt({ after_vt52: 'previous' }), input)]).toEqual(['', csi('4;2$y')]);
});

test.each([
  ['RIS', '\x1bc'],
  ['DECSR', csi('+p')],
])('%s clears keys, macros, the soft set and every page', (_, reset) => {
  const t = vt().host(dcs('|17/41'), dcs('!zX'), dcs('1;1{ @~'), csi('U'), 'text', reset, csi('*z'), '\x1b( @!');
  expect(t.key('Shift+F6').host(csi('1*y')).sent()).toBe(csi('17;2~') + dcs('1!~FFDF'));
});

test('DECSTR keeps macros, and clears the margins of every page', () => {
  const t = vt().host(dcs('!zX'), csi('2;3r U !p V *z'));
  expect([t.text(), answer(t, dcs('$qr'))]).toEqual(['X', dcs('1$r1;24r')]);
});

test('DECSR confirms with the number it was given, at either level', () => {
  expect(answer(vt(), csi('16383+p 61"p 0+p +p'))).toBe(csi('16383*q 0*q'));
});

test('DECSTR changes the modes of its table, DECVSSM, and no others', () => {
  const table = '2 4 ?1 ?6 ?7 ?42 ?66 ?69 ?81'.split(' ');
  const others = '12 20 ?4 ?5 ?8 ?18 ?19 ?25 ?61 ?64 ?67 ?68'.split(' ');
  const each = (modes, ending) => csi(modes.map((mode) => mode + ending).join(' '));
  const t = vt().host(each([...table, ...others], 'h'), csi('?25l 2;4s !p'));
  expect(answer(t, each(table, '$p'))).toBe(each(table, ';2$y'));
  expect(answer(t, each(others, '$p') + dcs('$qs'))).toBe(each(others, ';1$y') + dcs('1$r1;80s'));
});

test('by a setting, RIS sends XOFF and XON', () =>
  expect([true, false].map((reset_xon) => answer(vt({ ...XON_XOFF, reset_xon }), '\x1bc'))).toEqual(['\x13\x11', '']));

test.each([
  ['a locked keyboard', csi('2h')],
  ['a string with no end', '\x1b]'],
  ['printer controller mode', csi('5i')],
])('Clear Comm gets the operator out of %s, and sends XON', (_, trap) => {
  const t = vt(XON_XOFF).host('a', trap).key('Ctrl+Alt+End', 'KeyK').host('b');
  expect([t.text(), t.sent()]).toEqual(['ab', '\x11k']);
});

test('Reset Session is DECSTR, but for national mode', () => {
  const t = vt().host('a', csi('2h ?42h'), '\x1b(0').key('Ctrl+Alt+Home');
  expect([answer(t, `q${csi('2$p ?42$p')}`), t.text()]).toEqual([csi('2;2$y ?42;1$y'), 'aq']);
});

test('Recall is RIS, unless the host has taken set-up away', () => {
  const after = (input) => vt().host('a', input).key('Ctrl+Alt+PageUp').host('b').text();
  expect([after('\x1bP'), after(csi('3;3*}'))]).toEqual(['b', 'ab']);
});

test.each([
  ['RIS', '\x1bc', 1],
  ['DECTST', csi('4;1y'), 1],
  ['DECSR', csi('+p'), 0],
  ['DECSTR', csi('!p'), 0],
])('with modem control, %s (%j) disconnects %i times, and without it never', (_, input, count) => {
  expect([portsAfter(input, { modem_control: true }).hangUps, portsAfter(input).hangUps]).toEqual([count, 0]);
});
