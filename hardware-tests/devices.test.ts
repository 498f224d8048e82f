// Keyboards, touch screens, monitors and sound under a real kernel. Numbers are from linux/input-event-codes.h.

import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { BOOT_KEYBOARD, BOOT_MOUSE, TOUCH_PANEL, touchReport } from '../test/support/hid-descriptors.ts';
import { differingPixels, pixelAt, rendered } from '../test/support/pixels.ts';
import { rig } from '../test/support/rig.ts';
import { useGuest } from './guest.ts';
import { SETTLE_MS, softwareDevices, TAP_MS } from './software-devices.ts';

const [KEY, ABS, LED, SND] = [1, 3, 17, 18];
const [SLOT, MT_X, MT_Y, TRACKING_ID] = [0x2f, 0x35, 0x36, 0x39];
const SLOWLY = { interval: 250 };
const settings = (...assignments) => assignments.map((each) => `--set ${each}`).join(' ');

/** The status line is left out: it tells of a printer, which the rig has and the guest has not. */
async function expectPicture(guest, head, host, width, height) {
  const top = ({ pixels }) => ({ pixels: pixels.subarray(0, Math.floor(0.9 * pixels.length)) });
  const expected = top(rendered(rig('vt420').host(host).ui.screen(), width, height));
  await expect
    .poll(async () => differingPixels(top(await guest.screendump({ device: 'card', head })), expected), SLOWLY)
    .toBe(0);
}

describe('a VT420 with a German keyboard, on a card whose monitor is changed', () => {
  const guest = useGuest({
    kernel: 'video_driver="virtio_pci virtio-gpu" video=Virtual-2:800x600',
    devices: ['-vga', 'none', '-device', 'virtio-vga,id=card,max_outputs=2,xres=1024,yres=768'],
    afterglow: `--terminal vt420 --host serial:/dev/ttyS0,115200,8N1 ${settings(
      'screen.blink=false',
      'line.flow_control=none',
      'keyboard.layout=de',
      'keyboard.repeat_delay_ms=2000',
      'keyboard.extra=hid:1209:0001',
      'keyboard.scanners=/tmp/scanner',
    )}`,
  });
  const device = softwareDevices(guest);
  const hold = (data) => guest.input(['key', { down: true, key: { type: 'qcode', data } }]);
  const lastLine = (name) => guest.sh(`tail -n 1 /tmp/${name}.out`);

  test('`auto` takes the card, in the mode that the monitor prefers', async () => {
    await guest.logs('showing 1024x768 on Virtual-1 of /dev/dri/card0');
    await guest.logs('connected to /dev/ttyS0');
  });

  test('German letters, AltGr and a dead key', async () => {
    await guest.logs(/using AT .* keyboard/);
    const chords = { z: 'y', ö: 'semicolon', Ü: 'shift+bracket_left', ß: 'minus', '@': 'alt_r+q', é: 'equal e' };
    // QEMU's PS/2 keyboard holds only 16 bytes for a slow guest, so each character is waited for.
    for (const [character, keys] of Object.entries(chords)) {
      for (const chord of keys.split(' ')) await guest.press(...chord.split('+'));
      await guest.host.gets(character);
    }
  });

  test('a USB keyboard unplugged with Shift down leaves nothing stuck, and works when it is back', async () => {
    await guest.qmp('device_add', { driver: 'usb-kbd', id: 'first' });
    await guest.logs('using QEMU QEMU USB Keyboard');
    await hold('shift');
    await guest.press('a');
    await guest.host.gets('A');
    await guest.qmp('device_del', { id: 'first' });
    await guest.logs('USB Keyboard was unplugged');
    await guest.press('b');
    await guest.host.gets('b');
    await guest.qmp('device_add', { driver: 'usb-kbd', id: 'second' });
    await guest.logs(/was unplugged[^]*using QEMU QEMU USB Keyboard/);
    await guest.press('c');
    await guest.host.gets('c');
  });

  test('Caps Lock lights the lamp of its own keyboard', async () => {
    await device('Lamps', { plug: { codes: { [KEY]: [30, 58], [LED]: [0, 1, 2] } } });
    await device('Lamps', { reports: [58, 30].flatMap((key) => [[[KEY, key, 1]], [[KEY, key, 0]]]) });
    await guest.host.gets('A');
    await expect.poll(() => lastLine('Lamps')).toBe('17 1 1\n');
    await guest.press('a');
    await guest.host.gets('a');
  });

  test('a raw HID keyboard types each key once, lights its lamps, and comes back after an unplug', async () => {
    const plug = { vendor: 0x1209, product: 1, descriptor: BOOT_KEYBOARD };
    const keys = (...usages) => [...usages, 0].map((usage) => [0, 0, usage, 0, 0, 0, 0, 0]);
    await device('Keypad', { plug });
    await device('Keypad', { reports: keys(0x1c, 0x39, 0x04) });
    await guest.host.gets('zA');
    await expect.poll(() => lastLine('Keypad')).toBe('0 3\n');
    await guest.sh(': >/tmp/log');
    await device('Keypad', { unplug: true });
    await guest.logs('cannot use hid:1209:0001: it is not plugged in');
    await device('Keypad', { plug });
    await device('Keypad', { reports: keys(0x05) });
    await guest.host.gets('b');
    expect(await guest.sh('cat /tmp/console')).toBe('');
  });

  test("that keyboard's touch pad types nothing", async () => {
    await device('Pad', { plug: { vendor: 0x1209, product: 1, descriptor: BOOT_MOUSE } });
    await device('Pad', { reports: [1, 0, 2, 0].map((buttons) => [buttons, 0, 0]) });
    await device('Keypad', { reports: [500, ...[0x05, 0].map((usage) => [0, 0, usage, 0, 0, 0, 0, 0])] });
    await guest.host.gets('b');
  });

  test('a YubiKey that is brushed types neither to the host nor to the console', async () => {
    await device('YubiKey', { plug: { vendor: 0x1050, product: 0x0407, codes: { [KEY]: [46, 28] } } });
    await device('YubiKey', { reports: [46, 46, 28].flatMap((key) => [[[KEY, key, 1]], [[KEY, key, 0]]]) });
    await device.done();
    await guest.press('a');
    await guest.host.gets('a');
    expect(await guest.sh('cat /tmp/console')).toBe('');
  });

  test('a scanner at full speed loses nothing while the screen is redrawn, and keeps the US layout', async () => {
    const codes = [2, 3, 4, 5, 6, 7, 8, 9, 10, 21];
    const reports = codes.flatMap((key) => [[[KEY, key, 1]], [[KEY, key, 0]]]);
    await device('Scanner', { plug: { codes: { [KEY]: codes } } });
    await guest.sh(
      'ln -s /dev/input/$(basename $(dirname $(dirname $(grep -l Scanner /sys/class/input/event*/device/name)))) /tmp/scanner',
    );
    await guest.logs('using Scanner at /tmp/scanner');
    await device('Scanner', { reports: reports.slice(-2) });
    await guest.host.gets('y');
    await device('Scanner', { reports, times: 50 });
    guest.host.send('\x1b#8\x1b[?5h\x1b[2J\x1b[?5l'.repeat(200));
    await guest.host.gets('123456789y'.repeat(50));
  });

  test('the bell finds a speaker that was plugged in later', async () => {
    await device('Speaker', { plug: { codes: { [SND]: [1, 2] } } });
    const heard = () => guest.host.send(7) && guest.sh('cat /tmp/Speaker.out');
    await expect.poll(heard, SLOWLY).toMatch('18 2 880\n18 2 0\n');
  });

  test('a monitor on another output gets the picture, in the mode that the kernel was given for it', async () => {
    const text = '\x1b[2J\x1b[HHELLO';
    guest.host.send(text);
    await expectPicture(guest, 0, text, 1024, 768);
    await guest.sh('echo off >/sys/class/drm/card0-Virtual-1/status');
    await guest.logs('no monitor is connected');
    await guest.sh('echo on >/sys/class/drm/card0-Virtual-2/status');
    await guest.logs('showing 800x600 on Virtual-2');
    await expectPicture(guest, 1, text, 800, 600);
  });

  test('the doctor knows each device by sysfs, and what a user outside the groups lacks', async () => {
    const findings = await guest.sh('node /tools/examine.mjs');
    for (const wanted of [
      /keyboard: AT .* "input" group/,
      /mouse: .* Mouse/,
      /speaker: Speaker/,
      /hidraw\d raw HID keyboard: Keypad/,
      /card0 graphics card: Virtual-1 with no monitor, Virtual-2 at .* "video" group/,
    ])
      expect(findings).toMatch(wanted);
  });

  test('it stops cleanly with the scanner and the raw keyboard open', async () => {
    await guest.sh('kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
  });
});

describe('an Intecolor on a panel that lies on its side, with a sound card', () => {
  const recording = join(tmpdir(), `afterglow-sound-${process.pid}.wav`);
  afterAll(() => rmSync(recording, { force: true }));
  const options = `--terminal intecolor --host serial:/dev/ttyS0 ${settings('screen.rotation=90', 'locator.extra=hid:1209:0002')}`;
  const guest = useGuest({
    kernel: 'video_driver="virtio_pci virtio-gpu snd-ens1370"',
    devices:
      `-vga none -device virtio-vga -audiodev wav,id=sound,path=${recording} -device ES1370,audiodev=sound`.split(' '),
    afterglow: `${options} --display drm:/dev/dri/card0,800x600 --set sound.device=alsa:plughw:0`,
  });
  const device = softwareDevices(guest);
  /** Upright, the panel is 600 by 800, and the picture 600 by 450 in its middle. Its top is at the right of the glass. */
  const onGlass = (row, col) => [1 - (175 + ((row + 0.5) * 450) / 48) / 800, (col + 0.5) / 80];
  const thousandths = (row, col) => onGlass(row, col).map((fraction) => Math.round(1000 * fraction));
  const picked = (row, col) => `\x03${String.fromCharCode(col, row)}\x06\x27 \r`;

  async function expectTurned() {
    guest.host.send(6, 0x27, 12, 30, 3, 70, 5, 17, ' ', 20, 29, 3, 0, 0);
    const colours = async () => {
      const picture = await guest.screendump();
      const at = ([x, y]) => pixelAt(picture, x * picture.width, y * picture.height);
      return [onGlass(5, 70), onGlass(40, 10), [0.1, 0.5]].map(at);
    };
    await expect.poll(colours, SLOWLY).toEqual([0xff0000, 0x0000ff, 0]);
  }

  test('the picture is turned, in the mode that was asked for', async () => {
    await guest.logs('showing 800x600');
    await guest.logs('connected to /dev/ttyS0');
    // Until the panel that the settings name is there, a note takes the top of the screen.
    await device('Panel', { plug: { vendor: 0x1209, product: 2, descriptor: TOUCH_PANEL } });
    await expectTurned();
  });

  test('on a multi-touch screen the first finger picks, though a second outstays it', async () => {
    guest.host.send('\x1b[?1;2d\x1b[?1;250d');
    await guest.host.gets('\x1b[?1;2d');
    const maxima = { [SLOT]: 4, [MT_X]: 1000, [MT_Y]: 1000, [TRACKING_ID]: 65535 };
    await device('Glass', { plug: { codes: { [ABS]: Object.keys(maxima).map(Number) }, maxima, properties: [1] } });
    const finger = (slot, id, [x, y]) =>
      Object.entries({ [SLOT]: slot, [MT_X]: x, [MT_Y]: y, [TRACKING_ID]: id }).map(([code, value]) => [
        ABS,
        Number(code),
        value,
      ]);
    const [first, second] = [thousandths(19, 17), thousandths(30, 60)];
    const lifts = (slot, at) => finger(slot, -1, at);
    await device('Glass', {
      reports: [
        SETTLE_MS,
        finger(1, 7, first),
        TAP_MS,
        finger(0, 8, second),
        TAP_MS,
        lifts(1, first),
        TAP_MS,
        lifts(0, second),
      ],
    });
    await device('Glass', { reports: [TAP_MS, finger(0, 9, second), TAP_MS, lifts(0, second)] });
    await guest.host.gets(picked(19, 17) + picked(30, 60));
  });

  test('a raw HID panel picks once', async () => {
    const tap = (row, col) => [1, 0].flatMap((tip) => [TAP_MS, touchReport(1, [tip, 3, ...thousandths(row, col)])]);
    await device('Panel', { reports: [...tap(10, 20), ...tap(44, 77)] });
    await guest.host.gets(picked(10, 20) + picked(44, 77));
  });

  test('the bell comes out of the sound card', async () => {
    const loudest = () => {
      guest.host.send(7);
      const wave = readFileSync(recording);
      return new Int16Array(Uint8Array.from(wave.subarray(44, wave.length & ~1)).buffer).reduce(
        (a, b) => Math.max(a, b),
        0,
      );
    };
    await expect.poll(loudest, { interval: 500 }).toBeGreaterThan(1000);
  });

  test('the same card works as a 32-bit framebuffer', async () => {
    await guest.sh('kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    await guest.sh(
      `: >/tmp/log; node /app/dist/src/cli/launch.cjs run ${options} --display fb >/tmp/log 2>&1 </dev/null &`,
    );
    await guest.logs('connected to /dev/ttyS0');
    guest.host.send(6, 0x27, 12);
    const middle = async () => {
      const picture = await guest.screendump();
      return [0.5, 0.05].map((x) => pixelAt(picture, x * picture.width, 0.97 * picture.height));
    };
    await expect.poll(middle, SLOWLY).toEqual([0x0000ff, 0]);
  });
});
