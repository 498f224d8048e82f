// A first start under a real kernel, with nothing but a touch screen whose axes are crossed and whose range is off.

import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { useGuest } from './guest.ts';

const PAINT = '\x1b[?7h\x1b[2J\x1b[1;24r\x1b[3;5H\x1b[1mKiln 3 at 1450\x1b[m\x1b(B';
const MARKS = [
  [0.1, 0.12],
  [0.9, 0.12],
  [0.9, 0.88],
  [0.1, 0.88],
];

describe('commissioning by touch', () => {
  const guest = useGuest({
    kernel: 'video_driver=bochs video=800x600',
    afterglow: '--state-dir /tmp/state --control /tmp/control',
  });
  const screen = async () => JSON.parse(await guest.sh(`(echo '{"screen":true}' >/tmp/ask); cat /tmp/reply`));
  const shows = (text) => expect.poll(async () => (await screen()).overlay, { interval: 250 }).toContain(text);
  async function touch(x, y) {
    const axis = (name, value) => ['abs', { axis: name, value: Math.round(32767 * value) }];
    await guest.input(axis('x', 0.05 + 0.9 * y), axis('y', 0.9 - 0.8 * x));
    await guest.click();
  }
  /** A slow guest may not have drawn the button yet, and then ignores the touch. An operator would try again. */
  async function tap(label, worked) {
    const find = async () => (await screen()).buttons?.find((button) => label.test(button.label));
    let button;
    await expect.poll(async () => (button = await find()), { interval: 250 }).toBeDefined();
    const isDone = worked ?? (async () => (await find()) === undefined);
    for (let tries = 0, done = false; !done && tries < 10; tries++) {
      await touch(button.x, button.y);
      for (let looks = 0; looks < 10 && !(done = await isDone()); looks++) await pause(250);
    }
  }

  test('calibrates, picks the port, detects the line, confirms and saves', async () => {
    await expect.poll(() => guest.sh('ls /tmp/control')).toBe('/tmp/control\n');
    await guest.sh('mkfifo /tmp/ask /tmp/reply; node /tools/ask.mjs &');
    for (const [i, mark] of MARKS.entries()) {
      await shows(`(${i + 1} of 4)`);
      await touch(...mark);
    }
    await tap(/^Keep$/);
    await tap(/ttyS0|serial port/i);
    await shows('Trying 9600 baud');
    guest.host.send(PAINT);
    await shows('DEC VT420');
    await guest.host.gets('');
    await tap(/^Use this$/);
    await tap(/^Try it$/);
    await shows("the host's screen?");
    await tap(/^Save$/);
    await expect
      .poll(() => guest.sh('cat /tmp/state/settings.toml; ls /tmp/state'))
      .toMatch(/terminal = "vt420"\nhost = "serial:\/dev\/ttyS0,9600,8N1"[^]*calibration.json/);
    expect((await screen()).lines[2]).toContain('Kiln 3 at 1450');
  });

  test('the soft keys have come by themselves, and reach the host', async () => {
    await tap(/^Do$/, () => guest.host.has('~'));
    await guest.host.gets('\x11\x1b[29~');
  });
});
