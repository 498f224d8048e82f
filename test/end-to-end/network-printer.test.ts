// Labels from a host to a network printer, under `run`: Debian's p910nd, and scripted printers.

import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scriptedPrinter, shop } from '../print/shop.ts';
import { operator } from '../support/operator.ts';
import { running, scratch } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';
import { p910nd } from '../support/servers.ts';

const label = (number) => `^XA^FDPallet ${number}^FS^XZ`;

/** A VT420 that can be started again and again. */
async function station(port, settings = {}) {
  const [host, stateDir] = [await serialLine(), scratch()];
  const all = { 'printer.port': port, 'printer.job_gap_ms': 100, 'screen.size': '800x480', ...settings };
  const args = ['--terminal', 'vt420', '--host', `serial:${host.path}`, '--state-dir', stateDir];
  args.push(...Object.entries(all).flatMap(([key, value]) => ['--set', `${key}=${value}`]));
  const spooled = (name) => statSync(join(stateDir, 'spool/1', name), { throwIfNoEntry: false })?.size > 0;
  return {
    host,
    spooled,
    saves: (name) => expect.poll(() => spooled(name)).toBe(true),
    async start() {
      const app = await running(args);
      await expect.poll(() => app.stderr).toMatch(/connected to/);
      return app;
    },
  };
}

describe('p910nd', () => {
  /** The printer behind it is a pty. */
  async function printServer(options) {
    const paper = await serialLine();
    execFileSync('stty', ['-F', paper.path, 'raw', '-echo']);
    return { paper, ...(await p910nd(paper.path, options)) };
  }

  test("gets a label with a pause in it on one connection, and the printer's reply reaches the host", async () => {
    const { paper, port, started } = await printServer({ twoWay: true });
    const { host, start, saves } = await station(port);
    await start();
    host.send('\x1b[5i~HS^XA^FDPal');
    await expect.poll(paper.received).toBe('~HS^XA^FDPal');
    paper.send('\x02030,0,\x13\x110\x03');
    await expect.poll(host.received).toMatch(/\x02030,0,0\x03$/);
    // The spool is saved after a second, which is ten times the gap.
    await saves('1.job');
    host.send('let 1^FS^XZ\x1b[4i');
    await expect.poll(() => started.map(({ exitCode }) => exitCode)).toEqual([0]);
    await expect.poll(paper.received).toBe(`~HS${label(1)}`);
  });

  test('that ends once it has a label gets it once, and then the next', async () => {
    const { paper, port, started } = await printServer();
    const s = await shop({ port });
    s.printer.jobCommand(true);
    s.write(label(1));
    await expect.poll(paper.received).toBe(label(1));
    started[0].kill();
    await expect.poll(() => started[0].signalCode).toBe('SIGTERM');
    s.write(label(2));
    s.printer.jobCommand(false);
    await s.empties();
    await expect.poll(paper.received).toBe(label(1) + label(2));
    expect([started.length, s.titles()]).toEqual([2, []]);
  });

  test('whose printer refuses every write is tried three times', async () => {
    const { port, started } = await p910nd('/dev/full');
    const s = await shop({ port });
    s.write('x'.repeat(7 << 20));
    await expect.poll(s.titles).toContain('Printer job is held');
    expect(started.length).toBe(3);
  });
});

test('a reply goes to the host only while the terminal passes it on', async () => {
  const printer = await scriptedPrinter();
  const { host, start } = await station(printer.port, { 'printer.job_gap_ms': 600_000 });
  const app = await start();
  host.send('\x1b[?9i\x1b[5i~HS\x1b[4iasked');
  await Promise.all([app.shows('asked'), expect.poll(() => printer.connections).toEqual(['~HS'])]);
  printer.sockets[0].write('wanted');
  await expect.poll(host.received).toMatch(/wanted$/);
  host.send('\x1b[?8i, and no more');
  await app.shows('no more');
  printer.sockets[0].end('stray');
  await expect.poll(() => printer.sockets[0].closed).toBe(true);
  host.send('\x1b[5n');
  await expect.poll(host.received).toMatch(/wanted\x1b\[0n$/);
});

test('a label outlasts a change of settings, and a stop prints what was waiting and holds what it cut', async () => {
  const printer = await scriptedPrinter();
  const { host, start } = await station(printer.port);
  const first = await start();
  const o = operator(first.ask);
  host.send('\x1b[5i^XA^FDPal');
  await expect.poll(() => printer.connections).toEqual(['^XA^FDPal']);
  await o.keys('Alt+Escape');
  await o.tap('Printer', 'Form feed');
  await expect.poll(o.overlay).toContain('Not saved');
  await o.keys('Alt+Escape');
  // The scroll takes a minute, and holds back the rest.
  host.send(`let 1^FS^XZ\x1b[4i\x1b[?4h${'scrolling\r\n'.repeat(30)}${'\n'.repeat(500)}\x1b[5i${label(2)}^XA`);
  await expect.poll(() => printer.sockets[0].closed).toBe(true);
  await first.stop();
  const app = await start();
  await expect.poll(() => printer.connections).toEqual([label(1), label(2)]);
  await expect.poll(async () => (await app.screen()).notes).toContain('Printer job is held');
});

describe('a label that was being printed when the power failed is held', () => {
  async function afterPowerCut() {
    const printer = await scriptedPrinter();
    const { host, start, saves, spooled } = await station(printer.port);
    const first = await start();
    host.send(`\x1b[5i${label(1)}`);
    await expect.poll(() => printer.connections).toEqual([label(1)]);
    await saves('1.job');
    await first.stop('SIGKILL');
    const app = await start();
    const isHeld = async () => ((await app.screen()).notes ?? []).includes('Printer job is held');
    await expect.poll(isHeld).toBe(true);
    host.send('READY');
    await app.shows('READY');
    const ends = async (...connections) => {
      await expect.poll(() => spooled('1.job')).toBe(false);
      await expect.poll(isHeld).toBe(false);
      expect(printer.connections).toEqual(connections);
    };
    return { ...operator(app.ask), ends };
  }

  test('and is sent again from its note, by touch', async () => {
    const o = await afterPowerCut();
    await o.touchAt({ x: 0.5, y: 0.02 });
    await o.tap('Job 1');
    expect(await o.overlay()).toContain(label(1));
    await o.tap('Send again');
    await o.ends(label(1), label(1));
  });

  test('and is dropped from its note, by keyboard, where one Enter too many does nothing', async () => {
    const o = await afterPowerCut();
    await o.keys('Ctrl+Alt+KeyN', 'ArrowLeft', 'Enter', 'Enter');
    await o.keys('Ctrl+Alt+KeyN', 'ArrowLeft', 'Enter', 'Tab', 'Enter');
    await o.ends(label(1));
  });

  test('and is sent again from the print queue', async () => {
    const o = await afterPowerCut();
    await o.keys('Alt+Escape');
    await o.tap('Printer', 'Print queue ▶', 'Job 1: Text');
    await o.keys('ArrowLeft', 'Enter');
    await expect.poll(o.overlay).toContain('0 waiting');
    await o.ends(label(1), label(1));
  });
});
