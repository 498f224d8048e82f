// Print data is never cut or dropped in silence, whatever ends a job, a login or the run.

import { cpSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Session } from '../../src/core/session.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { askAboutHeldJob } from '../../src/ui/held-job.ts';
import { seated } from '../support/operator.ts';
import { scratch } from '../support/processes.ts';
import { bytes, latin1, settingsFor } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { scriptedPrinter, shop } from './shop.ts';

const label = (number) => `^XA^FDPallet ${number}^FS^XZ\r\n`;
const labels = (count) => Array.from({ length: count }, (_, number) => label(number));
const HALF = '^XA^FDPal';
const CUT = 'Printer job was cut short';
const LOST = 'Printer data may have been lost';
const [ON, OFF] = ['\x1b[5i', '\x1b[4i'];
const TERMINALS = [
  ['vt420', ON, OFF],
  ['pt200', ON, OFF],
  ['tandem6530', '\x1b-O', '\x12'],
];
const gets = (printer, ...connections) => expect.poll(() => printer.connections).toEqual(connections);
const holds = (s) => s.jobs().flatMap(({ hold }) => (hold ? [[hold.excerpt, hold.partial]] : []));

/** A terminal on a telnet line, whose own time stands still. */
function loggedIn(name, s, settings = {}, framing = 'line') {
  const out = { sent: '', bells: 0 };
  const options = { clock: new VirtualClock(), printers: () => s, bell: () => out.bells++, framing, realTime: true };
  const session = new Session(settingsFor(name, { host: 'telnet:127.0.0.1', ...settings }), options);
  const connect = (line = 0) => {
    session.links[line].attach({ write: (data) => ((out.sent += latin1(data)), data.length), setReading() {} });
    session.connected(line);
  };
  session.links.forEach((_, line) => connect(line));
  onTestFinished(() => session.close());
  return { session, out, connect, host: (...parts) => session.receive(bytes(...parts)) };
}

const ENDINGS = [
  ['a stop', (t) => t.session.finish()],
  ['a reset', (t) => t.session.reset()],
  ['a new login', (t) => t.connect()],
];
const hangUp = ({ session }) => (session.links[0].detach(), session.disconnected());

describe.each(TERMINALS)('%s', (name, open, close) => {
  describe.each([...ENDINGS, ['a hang-up', hangUp]])('%s', (_, end) => {
    test('inside a label ends its job, with a note that outlasts a restart until it is read', async () => {
      const printer = await scriptedPrinter();
      const s = await shop({ port: printer.port });
      const t = loggedIn(name, s);
      t.host(open, HALF);
      await gets(printer, HALF);
      end(t);
      await s.says(CUT);
      await s.empties();
      await s.close();
      const next = await shop({ port: printer.port }, { stateDir: s.stateDir });
      await next.says(CUT);
      next.notes.acknowledge();
      expect([next.titles(), next.files(), printer.connections]).toEqual([[], [], [HALF]]);
    });

    test('after whole labels, in a job that is never closed, leaves no note and no held job', async () => {
      const printer = await scriptedPrinter();
      const s = await shop({ port: printer.port });
      const t = loggedIn(name, s);
      t.host(open, label(1), label(2));
      end(t);
      await s.empties();
      expect([printer.connections, s.titles(), s.files()]).toEqual([[label(1) + label(2)], [], []]);
    });
  });

  test('a print that the host closes is whole, whatever is in it', async () => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    const t = loggedIn(name, s);
    t.host(open, 'any text');
    t.host(close);
    t.session.reset();
    await s.empties();
    expect([printer.connections, s.titles()]).toEqual([['any text'], []]);
  });

  test.each(ENDINGS)('%s prints what a full spool had kept waiting, once', async (_, end) => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port, enabled: false, spool_kib: 16 });
    const t = loggedIn(name, s);
    for (const each of labels(1000)) t.host(open, each, close);
    expect(t.session.links[0].backlog).toBeGreaterThan(5000);
    end(t);
    await s.change({ enabled: true });
    await s.empties();
    t.session.finish();
    await s.says();
    expect([printer.connections.join(''), s.jobs()]).toEqual([labels(1000).join(''), []]);
  });

  test.each([
    ['separate prints', (all) => all.map((each) => open + each + close).join('')],
    ['one print', (all) => open + all.join('') + close],
  ])('a run of labels longer than the spool, as %s, is cut only between two', async (_, wrap) => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port, spool_kib: 16 }, { changed: () => t.session.nudge() });
    const t = loggedIn(name, s);
    for (const piece of wrap(labels(1500)).match(/.{1,64}/gs)) t.host(piece);
    await expect.poll(() => printer.connections.join('')).toBe(labels(1500).join(''));
    expect(printer.connections.length).toBeGreaterThan(2);
    expect(printer.connections.filter((job) => !/^\^XA.*\^XZ\r\n$/s.test(job))).toEqual([]);
  });

  test('with a job for each print, a printer that reads one a connection gets them all', async () => {
    const printer = await scriptedPrinter((socket) => socket.resetAndDestroy());
    const s = await shop({ port: printer.port, job_per_print: true });
    loggedIn(name, s).host(open, 'one', close, open, 'two', close, open, label(1), label(2), close);
    await s.empties();
    expect([printer.connections, s.titles()]).toEqual([['one', 'two', label(1), label(2)], []]);
  });
});

describe('half a label that the printer has yet to get', () => {
  test.each([[''], [label(1)]])('is held across a stop, and %j before it is printed', async (whole) => {
    const printer = await scriptedPrinter();
    const first = await shop({ port: printer.port, enabled: false });
    loggedIn('vt420', first).host(ON, whole, HALF);
    await expect.poll(first.files).toEqual(['1.job', '1.unfinished']);
    await first.close();
    const s = await shop({ port: printer.port }, { stateDir: first.stateDir });
    s.write(label(2));
    await expect.poll(() => s.jobs().length).toBe(1);
    expect([printer.connections.join(''), holds(s)]).toEqual([whole + label(2), [[HALF, 'known']]]);
    await s.says('Printer job is held');
  });

  test.each([
    [HALF, 'Printer job is held'],
    ['in no known langu', CUT],
  ])('is known after a power cut: %j', async (text, note) => {
    const first = await shop({ port: 'pdf', enabled: false });
    loggedIn('vt420', first).host(ON, text);
    await expect.poll(() => first.saved('1.job')).toContain(text);
    const stateDir = scratch();
    cpSync(first.stateDir, stateDir, { recursive: true });
    await (await shop({ port: (await scriptedPrinter()).port }, { stateDir })).says(note);
  });
});

test.each([
  [HALF, [CUT]],
  ['in no known language', []],
])('a job that is left open after %j times out with the notes %j', async (text, notes) => {
  const s = await shop({ port: (await scriptedPrinter()).port, open_job_gap_ms: 0 });
  const t = loggedIn('vt420', s);
  t.host(ON, text);
  await s.empties();
  t.session.finish();
  await s.says(...notes);
});

test.each(['\f\x1bE', '\f\r\x1b@', '\f\x1bE\x1b%-12345X'])('a report that ends with %j is whole', async (end) => {
  const s = await shop({ port: (await scriptedPrinter()).port });
  const t = loggedIn('vt420', s);
  t.host(ON, 'Total 25\r\n', end);
  t.session.finish();
  await s.empties();
  expect(s.titles()).toEqual([]);
});

test('a power cut while the spool is full is noted, and a stop is not', async () => {
  const settings = { port: (await scriptedPrinter()).port, spool_kib: 16, enabled: false };
  const s = await shop(settings);
  s.write(labels(1000).join(''));
  await expect.poll(s.files).toContain('losses.json');
  expect(s.titles()).not.toContain(LOST);
  const cut = scratch();
  cpSync(s.stateDir, cut, { recursive: true });
  await s.close();
  expect(s.files()).not.toContain('losses.json');
  await expect.poll((await shop(settings, { stateDir: cut })).titles).toContain(LOST);
});

test('one print that is longer than the spool is cut with a note', async () => {
  const s = await shop({ port: (await scriptedPrinter()).port, spool_kib: 16 });
  loggedIn('vt420', s).host(ON, 'x'.repeat(20_000));
  await s.says(CUT);
});

describe('what waits when a new login begins', () => {
  const SMOOTH = `\x1b[?4h${'x\r\n'.repeat(60)}`;
  const controlS = (t) => t.session.key({ action: 'down', code: 'KeyS', ctrl: true });
  const holdScreen = (t) => t.session.key({ action: 'down', code: 'ScrollLock' });

  test.each([
    ['vt420', 'a smooth scroll', (t) => t.host(SMOOTH), ON + label(1) + OFF],
    ['vt420', 'Hold Screen', holdScreen, ON + label(1) + OFF],
    ['tandem6530', 'a delay', (t) => t.host('\x1b@'), `\x1b-O${label(1)}\x12`],
  ])('on a %s behind %s is printed, and does nothing else', async (name, _, stall, print) => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    const t = loggedIn(name, s, { ...(name === 'tandem6530' && { host: 'exec:true' }) });
    stall(t);
    t.host('\x07\x1b[cunseen', print);
    expect(s.jobs()).toEqual([]);
    Object.assign(t.out, { sent: '', bells: 0 });
    t.connect();
    await gets(printer, label(1));
    const shown = t.session.terminal.screen().lines.map((line) => line.text());
    expect([t.out, shown.join().includes('unseen'), s.titles()]).toEqual([{ sent: '', bells: 0 }, false, []]);
  });

  test("leaves the other line's waiting print to that line", async () => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    const t = loggedIn('vt420', s, { second_host: 'telnet:127.0.0.1:24' });
    t.host(ON, label(1));
    t.session.receive(bytes('second\x1b[?1i'), 1);
    holdScreen(t);
    t.host(OFF);
    t.connect();
    await s.empties();
    expect(printer.connections.join('')).toBe(`${label(1)}second\r\n`);
  });

  test.each([
    ['intecolor', (t) => (controlS(t), t.host('\x1bM\x3c')), [LOST]],
    ['intecolor', (t) => (controlS(t), t.host('only text')), []],
    ['vt420', (t) => (holdScreen(t), t.host(ON, 'x'.repeat(70_000), OFF), t.session.finish()), [LOST]],
  ])('on the %s gets a note if some may not have been printed (%#)', async (name, send, notes) => {
    const s = await shop({ port: (await scriptedPrinter()).port });
    const t = loggedIn(name, s, name === 'intecolor' ? { hold_screen: true } : {});
    send(t);
    expect(t.session.links[0].backlog > 0 || s.jobs().length > 0).toBe(true);
    t.connect();
    await s.empties();
    await s.close();
    await (await shop({ port: 'pdf' }, { stateDir: s.stateDir })).says(...notes);
  });

  test('is not printed for a PWT 120, whose host would send it again, but noted', async () => {
    const s = await shop({ port: 'pdf', enabled: false, spool_kib: 16 });
    s.write('x'.repeat(16_384));
    const t = loggedIn('pwt120', s, {}, 'none');
    t.host('label\x12');
    t.connect();
    await expect.poll(s.titles).toContain(LOST);
    expect(s.jobs().map((job) => job.bytes)).toEqual([16_384]);
  });
});

test.each([
  [labels(3), '3 labels'],
  [['one', 'two'], 'several prints'],
])('a reset after %j on one connection gets a note, and nothing is sent again', async (prints, words) => {
  const printer = await scriptedPrinter((socket, got) => got === prints.join('') && socket.resetAndDestroy());
  const s = await shop({ port: printer.port });
  for (const each of prints) s.write(each);
  await s.empties();
  await s.says('Printer may have missed labels');
  expect([printer.connections, s.notes.all()[0].detail]).toEqual([[prints.join('')], expect.stringContaining(words)]);
});

describe('a change of settings', () => {
  test('keeps an open job on its connection', async () => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    const t = loggedIn('vt420', s);
    t.host(ON, HALF);
    await gets(printer, HALF);
    await s.change({ form_feed: false, tries: 1, second_port: 'pdf' });
    t.host('let 1^FS^XZ\r\n', OFF);
    await s.empties();
    expect([printer.connections, s.titles()]).toEqual([[label(1)], []]);
  });

  test('that disables the printer inside a label holds the whole label', async () => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    const t = loggedIn('vt420', s);
    t.host(ON, HALF);
    await gets(printer, HALF);
    await s.change({ enabled: false });
    t.host('let 1^FS^XZ\r\n', OFF);
    await s.change({ enabled: true });
    await s.says('Printer job is held');
    s.sendAgain(1);
    await gets(printer, HALF, label(1));
  });

  test('to another port inside a label gets a note', async () => {
    const printer = await scriptedPrinter();
    const s = await shop({ port: printer.port });
    loggedIn('vt420', s).host(ON, HALF);
    await gets(printer, HALF);
    await s.change({ port: 'pdf' });
    await s.says(CUT);
  });

  test("keeps a serial printer's XOFF", async () => {
    const line = await serialLine();
    const s = await shop({ port: `serial:${line.path},115200` });
    s.write('a');
    await expect.poll(line.received).toBe('a');
    line.send('\x13stopped');
    await expect.poll(() => s.seen.received).toBe('stopped');
    for (const change of [{ clear_path: true }, { enabled: false }, { enabled: true }]) await s.change(change);
    s.write('b');
    // The spool is saved after a second, and a job that could print would have gone by then.
    await expect.poll(() => s.files().join()).toContain('.job');
    expect(line.received()).toBe('a');
    line.send('\x11');
    await expect.poll(line.received).toBe('ab');
  });
});

test('a held job is shown by its number, with how many labels it has, its end, and that the last is not whole', async () => {
  const printer = await scriptedPrinter((socket, got) => got.length > 200 && socket.resetAndDestroy());
  const s = await shop({ port: printer.port, open_job_gap_ms: 0 });
  s.write(labels(12).join(''), ' '.repeat(7 << 20), HALF);
  await expect.poll(() => holds(s)[0]?.[1]).toBe('known');
  const o = seated('vt420', {}, { printing: () => s });
  await o.keys('Alt+Escape');
  await o.tap('Printer', 'Print queue ▶');
  expect(await o.overlay()).toMatch(/Job 1: Text\n12 labels, \d+ bytes, held, unfinished/);
  askAboutHeldJob(o.core.ui.dialogs, s, 1);
  expect(await o.overlay()).toMatch(
    /only part of a label.*all 12 labels.*Pallet 0.*\d+ bytes more \.\.\.\] \^XA\^FDPal\n/s,
  );
});
