import { expect, test } from 'vitest';
import { latin1 } from '../../support/rig.ts';
import { ACK, alone, at, fcc, frame, from, NO_TRAFFIC, unframed, withPrinter } from './uniscope.ts';

const PAGE = 'top\x1e\x0eTo:\x0fAl\r\x1950pw\x19<3x\x1940\x1b\tyz\x1bg';
const [BUSY, READY] = [frame('\x10?', '!Qs'), frame('\x10;', '!Qs')];

test.each([
  ['PRNT', '\x12', 'To:Al\r  x yz\r'],
  ['FORM', '\x1bH', '   Al\r    yz\r'],
  ['XPAR', '\x1b\x12', `${'To:Al'.padEnd(76)}pwx\tyz`],
])('print %s, by command and by key', (mode, command, printed) => {
  expect(unframed().host(PAGE, command).printed()).toBe(printed);
  expect(unframed().host(PAGE, `\x1bo${mode}\x1bo`).key('PrintScreen').printed()).toBe(printed);
});

test('print ALL starts at home, and sends the SOE', () => {
  expect(unframed().host(PAGE, '\x1bG').printed()).toBe(`${'top\x1eTo:Al'.padEnd(80)}pwx\tyz`);
});

test("the manual's example sets an Epson's form length", () => {
  expect(unframed().host('\x1b{27}C\x1b{0}\x1b{8}\x1bg\x1bG').printed()).toBe('\x1bC\x00\x08');
});

test('every code reaches the printer', () => {
  const codes = Array.from({ length: 256 }, (_, code) => code);
  expect(
    unframed()
      .host(...codes.map((code) => `\x1b{${code}}`), '\x1bg\x1bG')
      .printed(),
  ).toBe(latin1(codes));
});

test.each([
  [{}, '\x9b\n\x0c '],
  [{ printer_type: 'pc' }, '\x1b\r\x0c '],
  [{ store_lf_ff: false }, '\x9b\n '],
])('with %j, ESC [ and LF print as %j', (settings, printed) => {
  expect(unframed(settings).host('\x1b[\x1b{10}\x0c\x1bG').printed()).toBe(printed);
});

test.each([
  ['BIN 7\nBIN 8\x1bg\x1b\x12', 'BIN 7\nBIN 8'],
  ['\x0cPICK LIST\x1bg\x1b\x12', '\x0cPICK LIST'],
  ['QTY\x13\x1312\x1bg\x1b\x12', 'QTY  12'],
  ['A\x13\x13  \rB \x13 \x12', 'A  \rB  \r'],
  ['\x13\r \x12', ' \r\r'],
  ['\x0eA\x13B\x0f\x1bH', '  \r'],
  ['A\x13\x1bg\x1bG', 'A '],
  ['A\x13\x1bg\x1bb\x12', 'A\r'],
])('%j prints %j', (text, printed) => expect(unframed().host(text).printed()).toBe(printed));

test('on the screen, to the operator and to the host, DC3 is a space', () => {
  const pwt = unframed().host('QTY\x13\x1312\x13\r\x11');
  expect([pwt.text(), pwt.sent()]).toEqual(['QTY  12', `${from(0, 0)}QTY  12\r \x03`]);
  const justified = `${fcc(0, 0, '46')}\x13\x13\x13\x13${fcc(0, 4, '<3')}\x1be`;
  expect(unframed().host(justified).type('12').text()).toBe('  12');
});

test('rows can end with CR LF', () => {
  expect(unframed({ print_line_end: 'cr-lf' }).host('a', at(2, 0), 'b\x12').printed()).toBe('a\r\n\r\nb\r\n');
});

test('the host hears busy, and then no longer busy', () => {
  const [pwt, printer] = withPrinter('ready');
  expect([pwt.say('\x02Hi\x12', '!Qs'), pwt.say(''), pwt.say(ACK), pwt.say(ACK)]).toEqual([
    '',
    BUSY,
    READY,
    NO_TRAFFIC,
  ]);
  expect(printer.paper).toBe('Hi\r');
});

test.each(['busy', 'offline'])('a print waits while the printer is %s', (state) => {
  const [pwt, printer] = withPrinter(state);
  pwt.say('\x02Hi\x12\x1be\x1bM', '!Qs');
  expect([pwt.say(''), pwt.say(ACK), printer.paper]).toEqual([BUSY, NO_TRAFFIC, '']);
  expect(pwt.terminal.screen().status.text()).toContain(`PRINTER ${state.toUpperCase()}`);
  pwt.say('\x02more');
  printer.state = 'ready';
  pwt.terminal.timers.elapse(0);
  expect([printer.paper, pwt.say('')]).toEqual(['Hi\r', frame(`${ACK}\x10;`, '!Qs')]);
});

test('a PC printer reports no fault', () => {
  const [pwt, printer] = withPrinter('offline', { printer_type: 'pc' });
  pwt.say('\x02Hi\x12', '!Qs');
  expect([pwt.say(''), pwt.say(ACK), printer.paper]).toEqual([BUSY, READY, 'Hi\r']);
});

test('with 16 prints held up, text goes unacknowledged until the operator aborts them', () => {
  const [pwt, printer] = withPrinter('offline');
  for (let i = 0; i < 16; i++) pwt.say('\x02\x12', '!Qs');
  expect([pwt.say(''), pwt.say(ACK), pwt.say('\x02x'), pwt.say(''), pwt.row(0)]).toEqual([
    BUSY,
    NO_TRAFFIC,
    '',
    NO_TRAFFIC,
    '',
  ]);
  pwt.key('Shift+PrintScreen');
  printer.state = 'ready';
  expect([pwt.say(''), printer.paper]).toEqual([READY, '']);
});

test('with no printer the text is acknowledged, and the operator is told', () => {
  const pwt = alone();
  pwt.say('\x02Hi\x12', '!Qs');
  expect([pwt.say(''), pwt.say(ACK)]).toEqual([frame(ACK), NO_TRAFFIC]);
  expect(pwt.terminal.screen().status.text()).toContain('NO PRINTER');
});
