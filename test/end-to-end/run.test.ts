// `afterglow run` with the hosts and displays that need no hardware.

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { differingPixels, fromPng } from '../support/pixels.ts';
import { afterglow, controlClient, running, scratch } from '../support/processes.ts';

const exec = (terminal, command, options) => running(['--terminal', terminal, '--host', `exec:${command}`], options);

describe('demo', () => {
  test('the plant moves, and its buttons answer touches and keys', async () => {
    const app = await running(['--host', 'demo']);
    await app.shows('PUMP RUNNING');
    const first = await app.text();
    await expect.poll(app.text).not.toBe(first);
    const row = first.split('\n').findIndex((line) => line.includes('PUMP RUNNING'));
    for (const touch of ['down', 'up']) await app.ask({ touch, row, col: 17 });
    await app.shows('PUMP STOPPED');
    await app.ask({ key: 'F2' });
    await app.shows('VALVE SHUT');
    expect(await app.overlay()).toBeUndefined();
  });

  test('its tabs lead to the other screens, and Fastscreen brings the first one back', async () => {
    const app = await running(['--host', 'demo']);
    await app.shows('FEED T-101');
    for (const touch of ['down', 'up']) await app.ask({ touch, row: 1, col: 55 });
    await app.shows('FEED FLOW');
    await app.ask({ key: 'F7' });
    await app.shows(/━━━⋈━━━[^]*╔═══/);
    await app.ask({ key: 'F5' });
    await app.shows('FEED T-101');
    expect(await app.text()).not.toMatch(/ERROR|╔/);
  });

  test('the VT420 has one too', async () => {
    const app = await running(['--terminal', 'vt420']);
    await app.shows(/Capper +Running/);
    await app.ask({ key: 'F1' });
    await app.ask({ type: '3' });
    await app.shows(/Infeed +Running[^]*Capper +STOPPED/);
  });
});

describe('exec', () => {
  test('the program has a controlling terminal of the right size and type, and no UTF-8', async () => {
    const app = await exec('vt420', 'echo "$TERM $(stty size </dev/tty) $(locale charmap)"; sleep 600', {
      env: { LC_ALL: 'C.UTF-8' },
    });
    await app.shows('vt420 24 80 ANSI_X3.4-1968');
  });

  test('long lines wrap, Ctrl+S is data, and Ctrl+C interrupts', async () => {
    // The program that answers is the one to be interrupted: `sh` loses a signal that comes as it starts another.
    const app = await exec('vt420', 'printf "%085d\\n" 7; exec od -An -tx1 -w3');
    await app.shows(/^0{80}\n00007/);
    await app.ask({ type: '\x13\x11\r' });
    await app.shows('13 11 0a');
    await app.ask({ key: 'Ctrl+KeyC' });
    await expect.poll(() => app.stderr).toMatch(/SIGINT|status 130/);
  });

  test("an Intecolor's binary protocol passes the pty unchanged, both ways", async () => {
    const app = await exec(
      'intecolor',
      String.raw`printf '\033[?1;2d\003\012\012X'; head -c 7 | od -An -tu1; sleep 600`,
    );
    await app.shows('X');
    expect((await app.screen()).cursor).toEqual({ row: 10, col: 11 });
    for (const touch of ['down', 'up']) await app.ask({ touch, row: 19, col: 17 });
    await app.shows(/3 +17 +19 +6 +7 +32 +13/);
  });

  test("all of a program's output is shown before its end is, and it is started again", async () => {
    const flag = join(scratch(), 'ran');
    const app = await exec('vt420', `[ -e ${flag} ] && echo again && exec sleep 600; touch ${flag}; seq 20000; exit 3`);
    await app.shows(/19999 +\n20000 +\nagain/);
    expect(app.stderr).toMatch(/ended with status 3/);
  });

  test('the program ends with the terminal', async () => {
    const app = await exec('vt420', 'echo "pid $$."; sleep 600');
    await app.shows(/pid \d+\./);
    const [, session] = /pid (\d+)/.exec(await app.text());
    const alive = () =>
      execFileSync('ps', ['-e', '-o', 'sid=,stat='], { encoding: 'utf8' }).match(
        new RegExp(`^ *${session} [^Z]`, 'gm'),
      );
    expect(alive()).not.toBeNull();
    expect(await app.stop()).toEqual([0, null]);
    await expect.poll(alive).toBeNull();
  });
});

describe('a file display', () => {
  async function showing(command, ...more) {
    const raw = join(scratch(), 'screen');
    const app = await running(['--host', `exec:${command}; sleep 600`, '--display', `file:${raw},800x480`, ...more]);
    const picture = () => ({ pixels: new Uint32Array(Uint8Array.from(readFileSync(raw)).buffer) });
    return { app, picture };
  }

  test('holds XRGB8888, the same picture as the png request', async () => {
    const { app, picture } = await showing(String.raw`printf '\006\013\014HELLO'`, '--set', 'screen.blink=false');
    await app.shows('HELLO');
    const png = join(scratch(), 'out.png');
    await app.ask({ png });
    await expect.poll(() => differingPixels(picture(), fromPng(readFileSync(png)))).toBe(0);
    expect(picture().pixels[240 * 800 + 400]).toBe(0xff0000);
  });

  test('blinks', async () => {
    const { picture } = await showing(String.raw`printf '\006\102HELLO\006\007'`);
    for (const lit of [true, false, true]) await expect.poll(() => picture().pixels.includes(0x00ff00)).toBe(lit);
  });
});

describe('the control socket', () => {
  test('is private, refuses host and wait, serves several clients, and is removed at the end', async () => {
    const app = await running(['--host', 'demo']);
    expect(statSync(app.socket).mode & 0o777).toBe(0o600);
    const second = await controlClient(app.socket);
    expect([await app.ask({ host: 'x' }), await second({ wait: 1 })]).toEqual(
      Array(2).fill({ error: expect.stringContaining('only in afterglow script') }),
    );
    expect(await second({ key: 'KeyA' })).toEqual({});
    expect(await app.stop('SIGINT')).toEqual([0, null]);
    expect(existsSync(app.socket)).toBe(false);
  });

  test('answers a client that has already finished writing', async () => {
    const app = await running(['--host', 'demo']);
    const reply = execFileSync('socat', ['-t', '30', '-', `UNIX-CONNECT:${app.socket}`], { input: '{"screen":true}' });
    expect(JSON.parse(reply).rows).toBe(48);
  });

  test('replaces a stale socket, but not a live one or a file', async () => {
    const app = await running(['--host', 'demo']);
    const again = (path) => afterglow(['run', '--display', 'none', '--control', path]);
    expect(again(app.socket)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('another program is listening'),
    });
    const file = join(scratch(), 'file');
    writeFileSync(file, 'precious');
    expect([again(file).status, readFileSync(file, 'utf8')]).toEqual([2, 'precious']);
    await app.stop('SIGKILL');
    const next = await running([], { socket: app.socket });
    expect((await next.screen()).rows).toBe(48);
  });
});

test('a Fastscreen file outlives the program, in the state folder', async () => {
  const stateDir = scratch();
  const host = (bytes) => running(['--state-dir', stateDir, '--host', `exec:printf '${bytes}'; sleep 600`]);
  const first = await host(String.raw`KEPT\033DSAV PLANT\r\033\033 saved`);
  await first.shows('saved');
  await first.stop('SIGKILL');
  expect(readdirSync(join(stateDir, 'intecolor'))).toEqual(['RX0.PLANT.dat']);
  const second = await host(String.raw`\033DLOA PLANT\r`);
  await second.shows(/^KEPT +\n/);
});

test('a flood of fills does not shut out the keyboard', async () => {
  const app = await running(['--host', String.raw`exec:printf 'busy\033T'; yes F1,1,1,0,`]);
  await app.shows('busy');
  await app.ask({ key: 'Alt+Escape' });
  expect(await app.overlay()).toMatch(/set-up/);
});

test('a keyboard named in the settings is looked for even with no local display', async () => {
  const path = join(scratch(), 'event9');
  const app = await running(['--no-guide', '--set', `keyboard.devices=${path}`]);
  await expect.poll(() => app.stderr).toContain(`cannot use ${path}: it is not plugged in`);
});
