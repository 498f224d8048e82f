// What passes from the host to the printer: as on the real terminals, and with `printer.clear_path`.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { block, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { frame } from '../emulations/pwt120/uniscope.ts';
import { seated } from '../support/operator.ts';
import { running } from '../support/processes.ts';
import { bytes, latin1, rig, settingsFor } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { EVERY_BYTE, networkPrinter } from './shop.ts';

const [XON, XOFF] = '\x11\x13';
const FLOW = { 'line.flow_control': 'xon-xoff' };
const CLEAR = { ...FLOW, 'printer.clear_path': true };
const [START, END] = ['\x1b[5i', '\x1b[4i'];
/** Every byte, the command that starts the mode, and beginnings of the one that ends it. Its last XOFF has no XON. */
const LABEL = `${EVERY_BYTE}${START}\x1b[4\0i\x1b[${XON}4i\x9b\xdb\xb4x\x1b\x1b[4${XOFF}\x93\x1b`;

const marked = (text) => latin1(bytes(text).map((byte) => byte | 0x80));
const without = (text, pattern) => text.replace(pattern, '');
const LOW = EVERY_BYTE.slice(0, 128);

test.each([
  ['vt420', {}, without(EVERY_BYTE, /[\0\x11\x13]/g)],
  ['vt420', { mode: 'vt100' }, without(LOW + LOW, /[\0\x11\x13]/g)],
  ['pt200', {}, without(LOW + LOW, /[\x11\x13]/g)],
  ['pt200', { environment: '8-bit' }, without(EVERY_BYTE, /[\x11\x13]/g)],
])('without the setting, a %s with %j filters as the real one does', (name, settings, printed) => {
  const t = rig(name, { ...FLOW, ...settings });
  expect(t.host(START, EVERY_BYTE, END).printed()).toBe(printed);
});

test.each([
  ['vt420', {}, START, END],
  ['vt420', {}, '\x9b5i', '\x9b4i'],
  ['vt420', { mode: 'vt100' }, marked(START), marked(END)],
  ['vt420', { mode: 'vt52' }, '\x1bW', '\x1bX'],
  ['vt420', { ssu: 'ready' }, START, END],
  ['vt420', { 'line.flow_control': 'ctrl-f-ctrl-g' }, START, END],
  // Smooth scrolling keeps the label waiting in the link, behind the command that starts it.
  ['vt420', {}, `\x1b[?4h\x1b[24H\n\n${START}`, `${END}\x1b[H`],
  ['pt200', {}, START, END],
  ['pt200', {}, marked(START), marked(END)],
  ['pt200', { environment: '8-bit' }, START, END],
])('a %s with %j passes every byte after %j, however they are split', (name, settings, start, end) => {
  const stream = `${start}${LABEL}${end}ok`;
  const check = (cuts) => {
    const t = rig(name, { ...CLEAR, ...settings });
    const places = [0, ...cuts.toSorted((a, b) => a - b)];
    places.forEach((from, i) => t.host(stream.slice(from, places[i + 1])));
    expect([t.wait(2000).printed(), t.text(), t.type('k').sent()]).toEqual([LABEL, 'ok', 'k']);
  };
  check([]);
  check(Array.from(stream, (_, i) => i));
  fc.assert(fc.property(fc.array(fc.nat(stream.length)), check), { numRuns: 20 });
});

describe.each(['vt420', 'pt200'])('on a %s with a clear path', (name) => {
  test('XOFF and XON are obeyed on either side of a label', () => {
    const t = rig(name, CLEAR).host(XOFF, START, XON, END).type('a');
    expect([t.printed(), t.sent(), t.host(XON).sent()]).toEqual([XON, '', 'a']);
    t.host(START, 'x', END, XOFF).type('b');
    expect([t.printed(), t.sent(), t.host(XON).sent()]).toEqual(['x', '', 'b']);
  });

  test('a restart in the middle of what might be the end loses no bit', () => {
    const [before, after] = [rig(name, CLEAR).host(START, 'a\x9b\xdb'), rig(name, CLEAR)];
    after.headless.session.terminal.restore(JSON.parse(JSON.stringify(before.headless.session.terminal.save())));
    expect(before.printed() + after.host('b', END).printed()).toBe('a\x9b\xdbb');
  });
});

test('what waits behind Hold Screen is sorted in its turn, even if the setting goes off meanwhile', () => {
  const t = rig('vt420', CLEAR).host(XOFF).key('ScrollLock').host('a', START, XOFF, END, XON);
  expect([t.key('ScrollLock').printed(), t.type('k').sent()]).toEqual([XOFF, 'k']);
  t.host(XOFF).key('ScrollLock').host('b', XON);
  t.headless.core.adopt(settingsFor('vt420', FLOW));
  expect(t.host('c').key('ScrollLock').type('k').sent()).toBe('k');
});

test('an operator turns it on by touch, and the next label passes', async () => {
  const o = seated('vt420', { ...FLOW, 'screen.size': '800x480' });
  await o.keys('Alt+Escape');
  await o.tap('Printer', 'Clear path', 'Save');
  expect(o.t.host(START, EVERY_BYTE, END).printed()).toBe(EVERY_BYTE);
});

test('an XON that follows a slow macro is obeyed', () => {
  const t = rig('vt420', CLEAR).host('\x1b[?4h\x1b[24H\x1bP1;0;1!z0A0A\x1b\\', XOFF, '\x1b[1*z', XON);
  expect(t.wait(2000).type('k').sent()).toBe('k');
});

test("a VT420's second line keeps its flow control while the first prints, and then its own label", () => {
  const t = rig('vt420', { ...CLEAR, second_host: 'tcp:box:4001' }).host(START, 'one');
  t.secondHost(XOFF, '\x1b[5n', XON, START, XOFF, '\0two', END).host(END).wait(10);
  expect([t.printed(), t.sentSecond()]).toEqual([`one${XOFF}\0two`, '\x1b[0n']);
});

test("a PT200's copy that is also shown stays as it was", () =>
  expect(rig('pt200', CLEAR).host('\x1b[>3i', XOFF, '\xe1', XON, END).printed()).toBe('a'));

test("a PT200's version 1 state goes on in the middle of the end of a copy", () => {
  const t = rig('pt200').host(START);
  const { terminal } = t.headless.session;
  const saved = terminal.save();
  delete saved.state.state.copyHeld;
  saved.state.state.copyEndMatched = 2;
  terminal.restore({ ...saved, version: 1 });
  expect(t.host('1m', END).printed()).toBe('\x1b[1m');
});

test("a PWT 120's PC printer gets CR for LF, but for transparent prints on a clear path", () => {
  const printed = (settings, command) =>
    rig('pwt120', { printer_type: 'pc', ...settings }, 'none')
      .host(`a\nb\x1bg${command}`)
      .printed();
  const commands = ['\x1bG', '\x1b\x12', '\x12'];
  expect(commands.map((each) => printed({}, each))).toEqual(['a\rb', 'a\rb', 'a\rb\r']);
  expect(commands.map((each) => printed({ 'printer.clear_path': true }, each))).toEqual(['a\nb', 'a\nb', 'a\rb\r']);
});

test('a block of the 6530 cannot carry ETX or EOT as themselves, but passes the rest', () => {
  const data = without(EVERY_BYTE, /[\x03\x04\x12]/g);
  const t = rig('tandem6530').host(TO_BLOCK, block(`\x1b-1O${data}\x12`));
  expect(t.printed()).toBe(data);
});

const placed = Array.from(bytes(EVERY_BYTE), (byte) => `\x1b{${byte}}`).join('');
const NO_DC2 = without(EVERY_BYTE, /\x12/);

test.each([
  ['vt420', [], `${START}${LABEL.repeat(40)}${END}`, LABEL.repeat(40)],
  ['pt200', [], `${marked(START)}${LABEL.repeat(40)}${marked(END)}`, LABEL.repeat(40)],
  // Its terminator is one byte, so the host changes to another to send that one.
  ['tandem6530', [], `\x1b-1O${NO_DC2}\x12\x1b-1;33O\x12!`, `${NO_DC2}\x12`],
  [
    'tandem6530',
    [],
    `\x1b{"LPT1"40 \x1bb${bytes(LOW).toString('hex').slice(0, 128)}80ff\r`,
    `${LOW.slice(0, 64)}\x80\xff`,
  ],
  ['pwt120', ['--set', 'pwt120.printer_type=pc'], frame(`\x02${placed}\x1bg\x1bG`), EVERY_BYTE],
])('under run, a %s passes a binary label from a serial line to the printer', async (name, more, stream, label) => {
  const [line, printer] = [await serialLine(), await networkPrinter()];
  const settings = [`printer.port=${printer.port}`, 'printer.clear_path=true'].flatMap((each) => ['--set', each]);
  const app = await running(['--terminal', name, '--host', `serial:${line.path},115200,8N1`, ...settings, ...more]);
  await expect.poll(() => app.stderr).toContain('connected to');
  line.send(stream);
  await expect.poll(() => printer.jobs.join('')).toBe(label);
});
