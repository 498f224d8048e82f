import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { running, scratch, start } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

const [XON, XOFF] = ['\x11', '\x13'];
const on = (terminal, path, ...more) =>
  running(['--terminal', terminal, '--host', `serial:${path},19200,8N2`, ...more]);
const flow = (kind) => ['--set', `line.flow_control=${kind}`];
const stty = (path, ...args) => execFileSync('stty', ['-F', path, ...args], { encoding: 'utf8' }).split(/[\s;]+/);

describe.each(['none', 'xon-xoff', 'rts-cts'])('with flow control %s', (kind) => {
  test("the port is set up as asked, with the kernel's XON/XOFF off", async () => {
    const line = await serialLine();
    expect(stty(line.path, '-a')).toContain('ixon');
    await on('vt420', line.path, ...flow(kind));
    const expected = [
      '19200',
      'cstopb',
      '-ixon',
      '-ixoff',
      '-icanon',
      '-echo',
      '-opost',
      kind === 'rts-cts' ? 'crtscts' : '-crtscts',
    ];
    expect(stty(line.path, '-a')).toEqual(expect.arrayContaining(expected));
  });

  test('DC1 and DC3 reach an Intecolor as colours and coordinates, and leave it in a pick', async () => {
    const line = await serialLine();
    const app = await on('intecolor', line.path, ...flow(kind));
    line.send('\x1b[?1;2d', 3, 17, 19, 17, 'R', 19, 'Y');
    await app.shows('RY');
    expect([await app.ask({ cell: [19, 17] }), await app.ask({ cell: [19, 18] })]).toMatchObject([
      { fg: '#ff0000' },
      { fg: '#ffff00' },
    ]);
    for (const touch of ['down', 'up']) await app.ask({ touch, row: 19, col: 17 });
    await expect.poll(line.received).toBe('\x03\x11\x13\x06\x01R\r');
  });
});

test('a VT420 announces itself with XON, and obeys XOFF', async () => {
  const line = await serialLine();
  const app = await on('vt420', line.path);
  line.send(XOFF, 'stopped');
  await app.shows('stopped');
  await app.ask({ type: 'held' });
  await expect.poll(app.overlay).toMatch(/paused the line/);
  expect(line.received()).toBe(XON);
  line.send(XON);
  await expect.poll(line.received).toBe(`${XON}held`);
});

test.each(['xon-xoff', 'rts-cts'])('a flood while the screen is held loses nothing under %s', async (kind) => {
  const line = await serialLine();
  const app = await on('vt420', line.path, ...flow(kind));
  await app.ask({ key: 'ScrollLock' });
  // Every piece asks for a report, so the replies count what arrived.
  line.send(`${'x'.repeat(995)}\r\x1b[5n`.repeat(300), '\r\nend');
  if (kind === 'xon-xoff') await expect.poll(line.received).toBe(XON + XOFF + XOFF);
  expect((await app.text()).trim()).toBe('');
  await app.ask({ key: 'ScrollLock' });
  await app.shows('end');
  await expect
    .poll(
      () =>
        line
          .received()
          .replace(/[\x11\x13]/g, '')
          .split('\x1b[0n').length - 1,
    )
    .toBe(300);
});

describe('when there is no line', () => {
  async function recovers(app, line) {
    await expect.poll(app.overlay).toMatch(/Waiting for the host/);
    line.send('hello');
    await app.shows('hello');
    expect(await app.overlay()).toBeUndefined();
  }

  test('a missing port is explained in pixels, and used when it appears', async () => {
    const [path, raw] = ['tty', 'screen'].map((name) => join(scratch(), name));
    const app = await on('intecolor', path, '--display', `file:${raw},640x480`);
    expect(await app.overlay()).toContain(`The serial port ${path} does not exist`);
    await expect.poll(() => readFileSync(raw).filter(Boolean).length).toBeGreaterThan(100_000);
    await recovers(app, await serialLine(path));
    await expect.poll(() => readFileSync(raw).filter(Boolean).length).toBeLessThan(2000);
  });

  test("a busy port is explained, its owner's settings are left alone, and it is used when free", async () => {
    const line = await serialLine();
    stty(line.path, '300');
    const owner = start('flock', ['--no-fork', line.path, 'sh', '-c', 'echo locked; exec sleep 600']);
    await expect.poll(() => owner.stdout).toContain('locked');
    const app = await on('intecolor', line.path);
    expect(await app.overlay()).toMatch(/is busy/);
    expect(stty(line.path, 'speed')).toContain('300');
    await owner.stop();
    await recovers(app, line);
  });

  test('a second Afterglow finds the port busy', async () => {
    const line = await serialLine();
    await on('intecolor', line.path);
    expect(await (await on('intecolor', line.path)).overlay()).toMatch(/is busy/);
  });

  test('no permission is explained, and the port is used once it is granted', async () => {
    const line = await serialLine();
    chmodSync(realpathSync(line.path), 0);
    // Root is refused only without its power to override file modes.
    const wrapper =
      process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];
    const app = await running(['--host', `serial:${line.path}`], { wrapper });
    expect(await app.overlay()).toMatch(/no permission.*\n.*dialout/);
    chmodSync(realpathSync(line.path), 0o600);
    await recovers(app, line);
  });

  test('a plain file is no port, and is not written to', async () => {
    const path = join(scratch(), 'file');
    writeFileSync(path, 'precious');
    expect(await (await on('vt420', path)).overlay()).toMatch(/is not a working serial port/);
    expect(readFileSync(path, 'utf8')).toBe('precious');
  });

  test('a port that goes away is noticed without a write; the screen is kept, and keys are not', async () => {
    const first = await serialLine();
    const app = await on('intecolor', first.path);
    first.send('kept');
    await app.shows('kept');
    await first.unplug();
    await expect.poll(app.overlay).toMatch(/No connection/);
    await app.ask({ type: 'stale' });
    const second = await serialLine(first.path);
    await expect.poll(app.overlay).toMatch(/^Screen from before an outage/);
    await app.ask({ type: 'fresh' });
    await expect.poll(second.received).toBe('fresh');
    await app.shows('kept');
  });
});
