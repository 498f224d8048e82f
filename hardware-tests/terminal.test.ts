// The whole path under a real kernel: UART in, framebuffer out, keys and touches back.

import { describe, expect, test } from 'vitest';
import { crop, differingPixels, pixelAt, rendered } from '../test/support/pixels.ts';
import { rig } from '../test/support/rig.ts';
import { useGuest } from './guest.ts';

const CONSOLE_RED = 0xaa0000;
const [RED, YELLOW, BLUE, WHITE] = [0xff0000, 0xffff00, 0x0000ff, 0xffffff];

/** A blue page, then red and yellow cells made and placed with DC1 and DC3, then text. */
const PAINT = [6, 0x27, 12, 30, 3, 17, 19, 17, ' ', 19, ' ', 20, 29, 3, 0, 0, 'HELLO FROM THE HOST'];

/** The colours in a cell of a centred 4:3 Intecolor picture. */
function coloursIn(picture, row, col) {
  const [width, height] = [picture.height / 60, picture.height / 48];
  const left = (picture.width - 80 * width) / 2;
  const pixels = crop(
    picture,
    Math.ceil(left + col * width),
    Math.ceil(row * height),
    Math.floor(width) - 1,
    Math.floor(height) - 1,
  );
  return [...new Set(pixels.flat().map(coarse))].sort((a, b) => a - b);
}

/** The top bit of each channel, which neither a 16-bit display nor a glyph's soft edge changes. */
const coarse = (colour) => colour & 0x808080;

async function expectPainted(guest) {
  guest.host.send(...PAINT);
  const cells = async () => {
    const picture = await guest.screendump();
    return [
      [19, 17],
      [19, 18],
      [47, 79],
      [0, 0],
      [0, 18],
    ].map(([row, col]) => coloursIn(picture, row, col));
  };
  const expected = [[RED], [YELLOW], [BLUE], [BLUE, WHITE], [BLUE, WHITE]].map((set) => set.map(coarse));
  await expect.poll(cells, { interval: 250 }).toEqual(expected);
}

describe('an Intecolor on a 16550 and a wide 32-bit panel', () => {
  const guest = useGuest({
    kernel: 'video_driver=bochs video=1280x720',
    afterglow: '--terminal intecolor --host serial:/dev/ttyS0,9600,8N1 --set screen.blink=false',
  });

  test('it boots to a notice, having chosen the graphics card and taken the inputs', async () => {
    for (const wanted of [
      'showing 1280x720',
      'connected to /dev/ttyS0',
      /using AT .* keyboard/,
      'using QEMU QEMU USB Tablet',
      /using .* Mouse/,
    ])
      await guest.logs(wanted);
    await expect.poll(async () => (await guest.screendump()).pixels.filter(Boolean).length).toBeGreaterThan(100_000);
    const { width, height, pixels } = await guest.screendump();
    expect([width, height, pixels.includes(CONSOLE_RED)]).toEqual([1280, 720, false]);
  });

  test('bytes on the UART appear on the screen, DC1 and DC3 among them', async () => {
    await expectPainted(guest);
    const expected = rendered(
      rig('intecolor')
        .host(...PAINT)
        .ui.screen(),
      1280,
      720,
    );
    await expect.poll(async () => differingPixels(await guest.screendump(), expected)).toBe(0);
  });

  test('a PS/2 key arrives at the host', async () => {
    for (const keys of [['a'], ['shift', 'b'], ['f1'], ['ctrl', 'q']]) await guest.press(...keys);
    await guest.host.gets('aB\xf1\x11');
  });

  test('a USB key arrives at the host, from a keyboard plugged in later', async () => {
    await guest.qmp('device_add', { driver: 'usb-kbd', id: 'keyboard' });
    await guest.logs('using QEMU QEMU USB Keyboard');
    const ps2Interrupts = () => guest.sh('grep " 1:" /proc/interrupts');
    const before = await ps2Interrupts();
    await guest.press('shift', 'u');
    await guest.host.gets('U');
    expect(await ps2Interrupts()).toBe(before);
    await guest.qmp('device_del', { id: 'keyboard' });
    await guest.logs('USB Keyboard was unplugged');
    // Plugging one in again takes the note of that off the screen.
    await guest.qmp('device_add', { driver: 'usb-kbd', id: 'again' });
    await guest.logs(/unplugged[^]*using QEMU QEMU USB Keyboard/);
  });

  test('a tablet touch arrives at the host as a pick of the cell under it', async () => {
    guest.host.send('\x1b[?1;2d\x1b[?1;250d');
    await guest.host.gets('\x1b[?1;2d');
    const [x, y] = [(160 + 17.5 * 12) / 1280, 19.5 / 48].map((fraction) => Math.round(fraction * 0x7fff));
    await guest.input(['abs', { axis: 'x', value: x }], ['abs', { axis: 'y', value: y }]);
    await guest.click();
    await guest.host.gets('\x03\x11\x13\x06\x0f \r');
  });

  test('so does a click of the PS/2 mouse', async () => {
    const mouse = (await guest.qmp('query-mice')).find(({ name }) => name.includes('PS/2'));
    await guest.qmp('human-monitor-command', { 'command-line': `mouse_set ${mouse.index}` });
    await guest.input(['rel', { axis: 'x', value: 30 }], ['rel', { axis: 'y', value: -20 }]);
    await guest.click();
    await guest.host.gets('\x03\x2a\x16\x06\x27 \r');
    // The pick is sent before the frame that moves the locator's cursor from the red cell to this one.
    const cells = async () => {
      const picture = await guest.screendump();
      return [coloursIn(picture, 19, 17), coloursIn(picture, 22, 42)];
    };
    await expect.poll(cells).toEqual([[coarse(RED)], [coarse(WHITE)]]);
  });

  test('no key reached the console, and it cannot draw over the picture', async () => {
    const before = await guest.screendump();
    expect(await guest.sh('seq 100 >/dev/tty1; sleep 1; cat /tmp/console')).toBe('');
    expect(differingPixels(await guest.screendump(), before)).toBe(0);
  });

  test('the quit key gives back the console and the keyboard', async () => {
    await guest.press('ctrl', 'alt', 'backspace');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    await expect.poll(async () => pixelAt(await guest.screendump(), 640, 100)).toBe(CONSOLE_RED);
    await guest.press('z');
    await expect.poll(() => guest.sh('cat /tmp/console')).toBe('z');
  });
});

describe('a VT420 on a USB adapter that is not plugged in yet, and a 16-bit framebuffer', () => {
  const guest = useGuest({
    kernel: 'vga=0x311',
    afterglow: '--terminal vt420 --host serial:/dev/ttyUSB0,19200,7E1 --display fb:/dev/fb0',
  });
  const middle = async () => coarse(pixelAt(await guest.screendump(), 35, 240));

  test('the screen says that the port is missing', async () => {
    await guest.logs('The serial port /dev/ttyUSB0 does not exist');
    expect(await guest.sh('cat /sys/class/graphics/fb0/bits_per_pixel')).toBe('16\n');
    await expect
      .poll(
        async () =>
          (await guest.screendump()).pixels.filter((pixel) => pixel >> 16 > 0x30 && (pixel & 0xff) < 0x18).length,
      )
      .toBeGreaterThan(50_000);
  });

  test('once it is plugged in, the line works both ways', async () => {
    await guest.qmp('device_add', { driver: 'usb-serial', chardev: 'usb-line' });
    await guest.usbHost.gets('\x11');
    expect(await guest.sh('stty -a -F /dev/ttyUSB0')).toMatch(/19200[^]* ?parenb -parodd .*cs7 [^]*-ixon/);
    guest.usbHost.send('\x1b[?5h');
    await expect.poll(middle).toBe(coarse(0xd0d0d0));
    await guest.logs(/using AT .* keyboard/);
    await guest.press('up');
    await guest.usbHost.gets('\x1b[A');
  });

  test('SIGTERM gives back the console', async () => {
    await guest.sh('kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    await expect.poll(middle).toBe(coarse(CONSOLE_RED));
  });
});

describe('a 24-bit framebuffer, and the modem lines', () => {
  const guest = useGuest({
    kernel: 'vga=0x315',
    afterglow: '--host serial:/dev/ttyS0 --set line.flow_control=dtr-cts --set intecolor.hold_screen=true',
  });

  test('shows the same colours in the same places', async () => {
    await guest.logs('connected to /dev/ttyS0');
    expect(await guest.sh('cat /sys/class/graphics/fb0/bits_per_pixel')).toBe('24\n');
    await expectPainted(guest);
  });

  /** Holds the screen, floods the line until the UART drops a signal, and checks that nothing was lost. */
  async function expectPauseBy(signal) {
    const raised = async () => (await guest.sh('grep ^0: /proc/tty/driver/serial')).includes(signal);
    await guest.logs(/using AT .* keyboard/);
    await guest.press('ctrl', 's');
    await guest.press('k');
    await guest.host.gets('k');
    expect(await raised()).toBe(true);
    guest.host.send(12, 'x'.repeat(12_000), '\x1b[?3;250;0d', 27, 'C');
    await expect.poll(raised).toBe(false);
    await guest.press('ctrl', 'q');
    // 12,000 characters are three pages and six rows.
    await guest.host.gets('\x1b[?3;0;0d\x03\x00\x06\x06\x07x\r');
    await expect.poll(raised).toBe(true);
  }

  test('DTR drops while the screen is held', async () => {
    guest.host.send(6, 7);
    await expectPauseBy('DTR');
  });

  test('so does RTS, when that is the flow control', async () => {
    await guest.sh('kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    const options = '--host serial:/dev/ttyS0 --set line.flow_control=rts-cts --set intecolor.hold_screen=true';
    await guest.sh(`: >/tmp/log; node /app/dist/src/cli/launch.cjs run ${options} >/tmp/log 2>&1 </dev/null &`);
    await guest.logs('connected to /dev/ttyS0');
    await expectPauseBy('RTS');
  });
});
