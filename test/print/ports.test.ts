// Each kind of port that needs no kernel driver. The rest are in hardware-tests/printer.test.ts.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync, readFileSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { examinePrinters } from '../../src/doctor/printers.ts';
import { parsePrinter } from '../../src/settings/printer-spec.ts';
import { running, scratch } from '../support/processes.ts';
import { settingsFor } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { readEscP } from './decoders.ts';
import { EVERY_BYTE, networkPrinter, shop } from './shop.ts';

test.each([
  ['/dev/lp0', { kind: 'device', path: '/dev/lp0' }],
  ['USB:04B8:0005:A:1', { kind: 'usb', id: { vendor: 0x04b8, product: 5, serial: 'A:1' } }],
  ['tcp:labels', { kind: 'tcp', host: 'labels', port: 9100 }],
  ['tcp:[::1]:9101', { kind: 'tcp', host: '::1', port: 9101 }],
  ['cups:Office, PDF', { kind: 'cups', queue: 'Office', pdf: true }],
])('the port %s', (text, spec) => expect(parsePrinter(text)).toEqual(spec));

test.each([
  'lpt1',
  'device:lp0',
  'usb:4b8',
  'tcp:',
  'tcp:a:0',
  'cups:-h',
  'cups:a b',
  'pdf:here',
  'serial:/a,9600,9N1',
])('there is no port %s', (port) =>
  expect(() => settingsFor('vt420', { 'printer.port': port })).toThrow(/printer.port cannot be/),
);

describe('TCP', () => {
  test('a job that is cut off is sent again whole', async () => {
    const printer = Object.assign(await networkPrinter(), { failAfter: 1000 });
    const s = await shop({ port: printer.port });
    s.write(EVERY_BYTE.repeat(4000));
    await s.says('Printer broke the connection');
    printer.failAfter = Infinity;
    await s.empties();
    expect(printer.jobs.map((job) => job === EVERY_BYTE.repeat(4000))).toEqual([true]);
    await s.says();
  });

  test('a printer that is switched off is waited for', async () => {
    const { server, port, jobs } = await networkPrinter();
    const number = server.address().port;
    await once(server.close(), 'close');
    const s = await shop({ port });
    s.printTestPage();
    await s.says('Printer cannot be reached');
    server.listen(number, '127.0.0.1');
    await s.empties();
    expect(jobs[0]).toMatch(/^Afterglow test page\r\n.*\r\n(.{80}\r\n){21}\f$/s);
  });
});

describe('serial', () => {
  test('every byte passes, XOFF stops the flow, and the rest of what the printer says goes to the terminal', async () => {
    const line = await serialLine();
    const s = await shop({ port: `serial:${line.path},115200` });
    s.write(EVERY_BYTE);
    await expect.poll(line.received).toBe(EVERY_BYTE);
    line.send('\x13stop');
    await expect.poll(() => s.seen.received).toBe('stop');
    s.write('more');
    // The spool is saved a second after the write, by when the bytes would long have gone.
    await expect.poll(s.files).toHaveLength(1);
    expect(line.received()).toBe(EVERY_BYTE);
    line.send('\x11');
    await expect.poll(line.received).toBe(`${EVERY_BYTE}more`);
    await s.empties();
    expect(s.seen.received).toBe('stop');
  });

  test('after a clean stop a job goes on from where it was', async () => {
    const line = await serialLine();
    const settings = { port: `serial:${line.path},115200` };
    const text = Array.from({ length: 3000 }, (_, i) => i).join();
    const first = await shop(settings);
    first.write(text);
    await expect.poll(line.received).not.toBe('');
    line.send('\x13');
    await first.close();
    expect(first.files()).toEqual(['1.begun', '1.job', 'progress.json']);
    await (await shop(settings, { stateDir: first.stateDir })).empties();
    await expect.poll(line.received).toBe(text);
  });

  test('an adapter that is pulled is waited for; with ready/busy, DC3 is only data', async () => {
    const line = await serialLine();
    const s = await shop({ port: `serial:${line.path}`, flow_control: 'ready-busy' });
    s.write('a');
    await expect.poll(line.received).toBe('a');
    line.send('\x13');
    await expect.poll(() => s.seen.received).toBe('\x13');
    await line.unplug();
    await s.says('Printer port is not available');
    s.write('b');
    await expect.poll((await serialLine(line.path)).received).toBe('b');
  });
});

describe('a device node', () => {
  test('is waited for, and may take its bytes slowly', async () => {
    const path = join(scratch(), 'lp');
    const s = await shop({ port: `device:${path}` });
    s.write(EVERY_BYTE.repeat(1000));
    await s.says('Printer is not connected');
    execFileSync('mkfifo', [path]);
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    onTestFinished(() => closeSync(fd));
    const got = Buffer.alloc(256_000);
    let length = 0;
    await expect.poll(() => (length += readSync(fd, got, length, got.length - length))).toBe(got.length);
    expect(got.toString('latin1') === EVERY_BYTE.repeat(1000)).toBe(true);
    await s.empties();
  });

  test('a job that waited on the disk is marked as begun before its label can come out', async () => {
    const path = join(scratch(), 'lp');
    const s = await shop({ port: `device:${path}` });
    s.write('x'.repeat(256_000));
    await expect.poll(s.files).toEqual(['1.job']);
    execFileSync('mkfifo', [path]);
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    onTestFinished(() => closeSync(fd));
    let length = 0;
    await expect.poll(() => (length += readSync(fd, Buffer.alloc(100)))).toBeGreaterThan(1);
    expect(s.files()).toEqual(['1.begun', '1.job']);
  });

  test('is neither a plain file nor a tty', async () => {
    const file = join(scratch(), 'settings.toml');
    writeFileSync(file, 'precious');
    const s = await shop({ port: `device:${file}`, second_port: `device:${(await serialLine()).path}` });
    s.printTestPage();
    await expect
      .poll(() => s.titles().sort())
      .toEqual(['Printer port is not a device', 'Second printer port is a serial one']);
    expect(readFileSync(file, 'utf8')).toBe('precious');
  });
});

describe('CUPS', () => {
  /** PATH holds nothing but a stand-in, which fails while the file `down` exists. */
  function standIn() {
    const folder = scratch();
    const script = `#!/bin/sh
      [ -e ${folder}/down ] && echo 'lp: The printer or class does not exist.' >&2 && exit 1
      printf '%s|' "$@" >${folder}/args; /bin/cat >${folder}/job`;
    vi.stubEnv('PATH', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    const install = () => writeFileSync(join(folder, 'lp'), script, { mode: 0o755 });
    return { folder, install, read: (name) => readFileSync(join(folder, name), 'latin1') };
  }

  test('a job waits for lp and its queue, and goes raw and whole', async () => {
    const { folder, install, read } = standIn();
    const s = await shop({ port: 'cups:$(labels)' });
    s.write('^XA');
    s.write(EVERY_BYTE);
    await s.says('Printer needs lp');
    expect((await examinePrinters(s.settings, s.stateDir))[0].problem).toBe('There is no lp command.');
    writeFileSync(join(folder, 'down'), '');
    install();
    await expect.poll(() => s.notes.all()[0].detail).toContain('The printer or class does not exist');
    rmSync(join(folder, 'down'));
    await s.empties();
    expect([read('args'), read('job')]).toEqual(['-d|$(labels)|-t|Text|-o|raw|', `^XA${EVERY_BYTE}`]);
  });

  test('a modern printer gets PDF', async () => {
    const { install, read } = standIn();
    install();
    const s = await shop({ port: 'cups:,pdf' });
    s.printScreen();
    await s.empties();
    expect([read('args'), read('job').slice(0, 5)]).toEqual(['-t|Screen|', '%PDF-']);
  });
});

test('doctor names a port that is not there, and makes no folder', async () => {
  const stateDir = scratch();
  const settings = settingsFor('vt420', { 'printer.port': `device:${stateDir}/lp`, 'printer.second_port': 'pdf' });
  const [first, second] = await examinePrinters(settings, stateDir);
  expect([first.problem, second.problem]).toEqual([`${stateDir}/lp does not exist.`, undefined]);
  expect(existsSync(join(stateDir, 'printed'))).toBe(false);
});

test('under run, a job survives a kill, and the screen goes on while the printer is off', async () => {
  const [line, printer, stateDir] = [await serialLine(), await networkPrinter(), scratch()];
  const number = printer.server.address().port;
  await once(printer.server.close(), 'close');
  const args = ['--terminal', 'intecolor', '--host', `serial:${line.path}`, '--state-dir', stateDir];
  args.push('--set', `printer.port=${printer.port}`, '--set', 'printer.type=epson');
  const app = await running(args);
  line.send(6, 0x08, ' \x1bM"\x1bM"', 6, 7, 'AFTER');
  await app.shows('AFTER');
  await app.ask({ key: 'PrintScreen' });
  await expect.poll(() => readFileSync(join(stateDir, 'spool/1/3.job')).length).toBeGreaterThan(0);
  await app.stop('SIGKILL');
  printer.server.listen(number, '127.0.0.1');
  await running(args);
  await expect.poll(() => printer.jobs.map((job) => readEscP(job).rows.length)).toEqual([640, 640, 480]);
});
