// Media copy.

import { describe, expect, test } from 'vitest';
import { bare, bytes } from '../../support/rig.ts';
import { csi, vt } from './support.ts';

test.each([
  ['the cursor line', 'ab  \x1b[?1i', 'ab\r\n'],
  ['the scrolling region', 'a\r\nb\r\nc\x1b[2;3r\x1b[i', 'b\r\nc\r\n'],
  ['between the side margins', 'abcd\r\nefgh\x1b[?69h\x1b[2;3s\x1b[1;2r\x1b[i', 'bc\r\nfg\r\n'],
  ['the whole page, with a form feed', 'a\x1b[2;3r\x1b[?18;19h\x1b[0i', `a${'\r\n'.repeat(24)}\f`],
  ['autoprint', '\x1b[?5ia\r\nb\f\x1b[?4ic\n', 'a\r\nb\r\f'],
  ['controller mode', '\x1b[5ia\x1b[4m\0\x11\x1b\x1b[4ib', 'a\x1b[4m\x1b'],
  ['VT52 controller mode', '\x1b[?2l\x1bWa\x1bH\x1bXb\x1bV', 'a\x1bHb\r\n'],
])('%s', (_, input, printed) => expect(vt().host(input).printed()).toBe(printed));

test('controller mode shows nothing', () => expect(vt().host('a\x1b[5ib\x9b4ic').text()).toBe('ac'));

test('with no printer the terminal says so and ignores the commands', () => {
  const { terminal, log } = bare('vt420');
  terminal.receive(bytes('\x1b[?15n\x1b[5ia'));
  expect([log.sent, terminal.screen().lines[0].text().trim()]).toEqual(['\x1b[?13n', 'a']);
});

test.each([
  ['the screen', `a${csi('2;3r 2$~ 1$}')}st${csi('$} ?10i')}`, `a${'\r\n'.repeat(24)}st\r\n`],
  ['all pages', `${csi('72t ?18h')}a${csi('U')}b${csi('?11i')}`, `a${'\r\n'.repeat(72)}\fb${'\r\n'.repeat(72)}\f`],
  ['a line that wraps', `${csi('?7h ?5i 1;80H')}ab`, `${' '.repeat(79)}a\r\n`],
  ['lines, as plain text', `\x1b(0lqx${csi('?1i')}`, '+-|\r\n'],
  ['nothing of hidden text', `a${csi('8m')}b${csi('?1i')}`, 'a\r\n'],
])('prints %s', (_, input, printed) => expect(vt().host(input).printed()).toBe(printed));

test('attributes and graphics go as sequences', () => {
  const t = vt({ printed_data: 'attributes' }).host('\x1b#6a', csi('1m'), 'b\x1b(0q', csi('?1i'));
  expect(t.printed()).toBe('\x1b#6\x1b[0ma\x1b[0;1mb\x1b(0q\x1b(B\x1b[0m\r\n');
});

test.each([
  ['text', '-\xe9\xd7a\r\n'],
  ['national', '-eOEa\r\n'],
  ['line-drawing', '\x1b#5\x1b[0m\x1b(0q\x1b(BeOEa\x1b[0m\r\n'],
  ['attributes', '\x1b#5\x1b[0m\x1b(0q\x1b(B\xe9\xd7\x1b(>a\x1b(B\x1b[0m\r\n'],
])('a printer that takes %s', (printed_data, printed) =>
  expect(vt({ printed_data }).host('\x1b(0q\xe9\xd7\x1b(>a', csi('?1i')).printed()).toBe(printed),
);

test('the printer reaches the host only while that is turned on', () => {
  const t = vt();
  for (const [list, text] of [
    ['m', 'a'],
    ['?9i', 'b'],
    ['?8i', 'c'],
  ])
    t.host(csi(list)).headless.session.receiveFromPrinter(bytes(text));
  expect(t.sent()).toBe('b');
});

describe('a printer with no room', () => {
  function withPrinter() {
    const printer = { state: 'busy', write: () => undefined, status: () => printer.state };
    return { printer, ...bare('vt420', {}, { printer }) };
  }

  test.each(['5i', '?1i', 'i'])('holds the host after CSI %s, until it has some', (body) => {
    const { terminal, printer } = withPrinter();
    expect(terminal.receive(bytes(csi(body), 'more'))).toBe(csi(body).length);
    printer.state = 'ready';
    expect(terminal.receive(bytes('more'))).toBe(4);
  });

  test('does not hold a host that is not printing', () =>
    expect(withPrinter().terminal.receive(bytes('a\r\nb'))).toBe(4));
});
