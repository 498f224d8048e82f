import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { Queue } from '../../src/print/queue.ts';
import { Spool } from '../../src/print/spool.ts';
import { scratch } from '../support/processes.ts';
import { bytes, rig } from '../support/rig.ts';
import { readPcl } from './decoders.ts';
import { EVERY_BYTE, networkPrinter, shop } from './shop.ts';

const HELD = { port: 'pdf', enabled: false };

test('with no port there is no printer', async () => {
  const s = await shop({});
  s.printScreen();
  s.printTestPage();
  expect([s.printer, s.secondPrinter, s.jobs(), s.files()]).toEqual([undefined, undefined, [], []]);
});

test('jobs outlast an offline printer and a restart, and keep their order', async () => {
  const printer = await networkPrinter({ on: false });
  const first = await shop({ port: printer.port }, { terminal: rig('intecolor').host(6, 0x08, ' ') });
  for (let i = 0; i < 5; i++) {
    first.write(`label ${i}`, EVERY_BYTE);
    first.printScreen();
  }
  first.write('last');
  await expect.poll(() => first.printer.status()).toBe('offline');
  await first.close();
  expect([first.titles(), first.files().length]).toEqual([[], 11]);

  printer.on = true;
  const second = await shop({ port: printer.port }, { stateDir: first.stateDir });
  second.write('new');
  await second.empties();
  const expected = [0, 1, 2, 3, 4].flatMap((i) => [`label ${i}${EVERY_BYTE}`, 'a red corner']);
  const described = printer.jobs.map((job) => (readPcl(job).rows[0]?.[0] === 1 ? 'a red corner' : job));
  expect(described).toEqual([...expected, 'last', 'new']);
  await expect.poll(second.files).toEqual([]);
  expect(second.printer.status()).toBe('ready');
});

test('a disabled printer keeps its jobs, and the operator can cancel them on either printer', async () => {
  const s = await shop({ ...HELD, second_port: 'pdf' });
  s.write('one');
  s.secondPrinter.write(bytes('two!'));
  s.printScreen();
  expect(s.jobs()).toMatchObject([
    { id: 1, printer: 1, title: 'Text', bytes: 3, state: 'held' },
    { id: 3, printer: 1, title: 'Screen' },
    { id: 2, printer: 2, title: 'Text', bytes: 4 },
  ]);
  await s.says('Printer is disabled', 'Second printer is disabled');
  await expect.poll(s.files).toEqual(['1.job', '3.job']);
  expect([s.cancel(1), s.cancel(2), s.cancel(2)]).toEqual([true, true, false]);
  await expect.poll(s.files).toEqual(['3.job']);
  await s.says('Printer is disabled');
});

test('a new job never takes the number of one that waits for a printer with no port', async () => {
  const before = await shop({ ...HELD, second_port: 'pdf' });
  before.secondPrinter.write(bytes('waiting'));
  await before.close();
  const s = await shop(HELD, { stateDir: before.stateDir });
  s.write('new');
  expect(s.jobs()).toMatchObject([{ id: 2, printer: 1 }]);
});

test('a full spool pushes back, says what it refuses, and tells the terminal when there is room', async () => {
  const s = await shop({ ...HELD, spool_kib: 16 });
  s.printer.jobCommand(true);
  s.write('x'.repeat(16383));
  expect(s.printer.status()).toBe('ready');
  s.write('the rest of a command');
  expect([s.printer.status(), s.jobs()[0].bytes]).toEqual(['busy', 16404]);
  s.write('x'.repeat(1 << 20));
  await s.says('Printer is disabled', 'Printer spool is full', 'Printer data was refused');
  const { changes } = s.seen;
  s.cancel(1);
  await s.says('Printer data was refused');
  expect([s.printer.status(), s.seen.changes > changes]).toEqual(['ready', true]);
});

test('unreadable and later files are shown, kept and passed over', async () => {
  const stateDir = scratch();
  mkdirSync(join(stateDir, 'spool/1'), { recursive: true });
  const picture = '"picture":{"printer":"epson","width":640,"height":480,"formFeed":true}';
  [
    '{"version":2,"title":"Text"}\nlater',
    '{"vers',
    `{"version":1,"title":"Screen",${picture}}\nx`,
    '{"version":1,"title":"Text"}\nfrom version 1\n',
  ].forEach((text, i) => writeFileSync(join(stateDir, `spool/1/${i + 8}.job`), text));
  const printer = await networkPrinter();
  const s = await shop({ port: printer.port }, { stateDir });
  await expect.poll(s.files).toEqual(['10.job', '8.job', '9.job']);
  expect(printer.jobs).toEqual(['from version 1\n']);
  expect(s.jobs().map(({ state }) => state)).toEqual(['unreadable', 'unreadable', 'unreadable']);
  expect(s.notes.all()[0].detail).toBe('Job 8 will not print: it has version 2, and this release reads version 1');
});

test('an empty file, as a kill can leave, is no job', async () => {
  const stateDir = scratch();
  mkdirSync(join(stateDir, 'spool/1'), { recursive: true });
  writeFileSync(join(stateDir, 'spool/1/4.job'), '');
  const s = await shop(HELD, { stateDir });
  expect([s.jobs(), s.files(), s.titles()]).toEqual([[], [], []]);
});

test('a disk that cannot be written is reported, and catches up when it can', async () => {
  const stateDir = scratch();
  writeFileSync(join(stateDir, 'spool'), 'in the way');
  const s = await shop(HELD, { stateDir });
  s.write('kept');
  await expect.poll(s.titles).toContain('Printer spool cannot be saved');
  rmSync(join(stateDir, 'spool'));
  await s.says('Printer is disabled');
  expect(readFileSync(join(s.spool, '1.job'), 'latin1')).toBe('{"version":1,"title":"Text"}\nkept');
  expect(statSync(join(s.spool, '1.job')).mode & 0o777).toBe(0o600);
});

/** A held queue on a clock that the test moves. */
function onTheBench(quota = 1 << 20) {
  const [clock, folder] = [new VirtualClock(), scratch()];
  const spool = new Spool(folder, (ms, action) => clock.after(ms, action));
  let id = 0;
  const port = { description: 'none', takes: 'wire' };
  const queue = new Queue({
    spool,
    port,
    clock,
    quota,
    gapMs: 2000,
    openGapMs: 0,
    held: true,
    nextId: () => ++id,
    changed() {},
    lost() {},
  });
  const send = (text, thenMs) => {
    queue.intake.write(bytes(text));
    clock.advance(thenMs);
  };
  return { queue, clock, folder, send, sizes: () => queue.jobs().map((job) => job.bytes) };
}

test('a pause ends a job, and cancelling one discards the rest of it', async () => {
  const { queue, send, sizes } = onTheBench();
  send('a', 1999);
  send('b', 2000);
  send('ccc', 10);
  expect(sizes()).toEqual([2, 3]);
  queue.cancel(2);
  send('ccc', 2000);
  send('d', 0);
  expect(sizes()).toEqual([2, 1]);
  await queue.close();
});

test('a pause that the full spool forced on the host does not end its job', async () => {
  const { queue, send, sizes } = onTheBench(10);
  send('first', 2000);
  queue.intake.jobCommand(true);
  send('second', 60_000);
  queue.cancel(1);
  send('!', 0);
  expect(sizes()).toEqual([7]);
  await queue.close();
});

test('writes to the disk are batched, and each adds only what is new', async () => {
  const { queue, folder, send, clock } = onTheBench();
  const saved = () => readFileSync(join(folder, '1.job'), 'latin1').split('\n')[1];
  for (let i = 0; i < 999; i++) send('a', 1);
  expect(saved).toThrow('ENOENT');
  clock.advance(1);
  await expect.poll(saved).toBe('a'.repeat(999));
  writeFileSync(join(folder, '1.job'), readFileSync(join(folder, '1.job'), 'latin1').replace('aaa', 'old'));
  send('b', 0);
  await queue.close();
  expect(saved()).toBe(`old${'a'.repeat(996)}b`);
});

test('a thousand jobs fill the spool, however small', async () => {
  const { queue } = onTheBench();
  const statuses = Array.from(
    { length: 1100 },
    () => (queue.intake.submit({ title: 'Text' }, bytes('x')), queue.status()),
  );
  expect([statuses.indexOf('busy'), queue.jobs().length]).toEqual([999, 1024]);
  expect(queue.problems().refused.title).toBe('data was refused');
});
