// The touch filter against devices made with uinput and uhid. Numbers are from linux/input-event-codes.h.

import { describe, expect, test } from 'vitest';
import { PRESSURE_PANEL, pressureReports } from '../test/support/hid-descriptors.ts';
import { pixelAt } from '../test/support/pixels.ts';
import { useGuest } from './guest.ts';
import { SETTLE_MS, softwareDevices, TAP_MS } from './software-devices.ts';

const [KEY, ABS, PRESSURE, BTN_TOUCH, MT_TOOL_PALM] = [1, 3, 0x18, 0x14a, 2];
const [SLOT, MT_X, MT_Y, TOOL_TYPE, TRACKING_ID] = [0x2f, 0x35, 0x36, 0x37, 0x39];
/** It ends a report within one write, so that however slow the guest is, next to no time passes before the next. */
const SYNC = [0, 0, 0];
const [EXIT_MODE, ENTRY_MODE] = ['\x1b[?7;1d', '\x1b[?7;3d'];

const cell = (row, col) => ({
  x: Math.round((1000 * (col + 0.5)) / 80),
  y: Math.round((1000 * (row + 0.5)) / 48),
  pick: `\x03${String.fromCharCode(col, row)}\r`,
});
const [A, B, WEAK] = [cell(14, 19), cell(30, 50), cell(22, 73)];

let trackingId = 0;
const axes = (...pairs) => pairs.map((pair) => [ABS, ...pair]);
const land = (slot, { x, y }, tool = 0) =>
  axes([SLOT, slot], [TRACKING_ID, ++trackingId], [TOOL_TYPE, tool], [MT_X, x], [MT_Y, y]);
const lift = (slot) => axes([SLOT, slot], [TRACKING_ID, -1]);
const tap = (place, slot = 0) => [TAP_MS, land(slot, place), TAP_MS, lift(slot), TAP_MS];
const press = ({ x, y }, pressure) => [
  [KEY, BTN_TOUCH, Number(pressure > 0)],
  ...axes([0, x], [1, y], [PRESSURE, pressure]),
];

describe('an Intecolor that fills a touch screen', () => {
  const settings = ['screen.aspect=stretch', 'locator.extra=hid:1209:0002'];
  const guest = useGuest({
    kernel: 'video_driver=bochs video=640x480',
    afterglow: `--terminal intecolor --host serial:/dev/ttyS0 ${settings.map((each) => `--set ${each}`).join(' ')}`,
  });
  const device = softwareDevices(guest);

  const pixel = (x, y) => expect.poll(async () => pixelAt(await guest.screendump(), x, y), { interval: 250 });

  /** The locator is turned off first, so that it forgets a finger that has picked and is yet to lift. */
  async function pickIn(mode) {
    guest.host.send(`\x1b[?1;1d\x1b[?1;2d\x1b[?8;4d${mode}\x1b[?1;250d`);
    await guest.host.gets('\x1b[?1;2d');
    // A slow guest may be long in taking away the notice that it is waiting, and until then a touch is on the notice.
    await pixel(320, 240).toBe(0);
  }

  /** A true tap comes last, so that silence is not mistaken for slowness. */
  async function expectPicks(name, reports, ...places) {
    await device(name, { reports });
    await guest.host.gets(places.map(({ pick }) => pick).join(''));
    await device('Glass', { reports: tap(B) });
    await guest.host.gets(B.pick);
  }

  test('a plain tap picks', async () => {
    await guest.logs('connected to /dev/ttyS0');
    await device('Panel', { plug: { vendor: 0x1209, product: 2, descriptor: PRESSURE_PANEL } });
    for (const [name, keys, maxima] of [
      ['Glass', [], { [SLOT]: 9, [MT_X]: 1000, [MT_Y]: 1000, [TOOL_TYPE]: 2, [TRACKING_ID]: 65535 }],
      ['Film', [BTN_TOUCH], { 0: 1000, 1: 1000, [PRESSURE]: 255 }],
    ]) {
      const codes = { [KEY]: keys, [ABS]: Object.keys(maxima).map(Number) };
      await device(name, { plug: { codes, maxima, properties: [1] } });
    }
    await pickIn(ENTRY_MODE);
    await expectPicks('Glass', [SETTLE_MS, ...tap(A)], A);
  });

  const five = [0, 1, 2, 3, 4];
  test.each([
    ['a touch of no length', [[...land(0, A), SYNC, ...lift(0)]]],
    ['a contact far outside the axes', tap({ x: 4095, y: 300 })],
    ['a palm', [land(0, A, MT_TOOL_PALM), TAP_MS, lift(0)]],
    ['five contacts at once', [five.flatMap((i) => land(i, cell(10, 10 + 10 * i))), TAP_MS, five.flatMap(lift)]],
  ])('%s is not picked even as it lands', (_, reports) => expectPicks('Glass', reports));

  test('a bounce picks once', () =>
    expectPicks('Glass', [land(0, A), TAP_MS, [...lift(0), SYNC, ...land(0, A)], TAP_MS, lift(0)], A));

  test('a contact that turns out to be a palm is not picked as it lifts', async () => {
    await pickIn(EXIT_MODE);
    await expectPicks('Glass', [land(0, A), TAP_MS, axes([TOOL_TYPE, MT_TOOL_PALM]), TAP_MS, lift(0)]);
  });

  test("a resistive panel's weak last sample does not move the pick", () =>
    expectPicks('Film', [press(A, 200), TAP_MS, [...press(WEAK, 20), SYNC, ...press(WEAK, 0)], TAP_MS], A));

  test('a finger that slides picks where it came to rest', () =>
    expectPicks('Film', [press(WEAK, 200), TAP_MS, press(A, 200), TAP_MS, press(A, 0), TAP_MS], A));

  test('a raw HID contact that loses Confidence is not picked, and one that keeps it is', () => {
    const hold = (place, ...states) =>
      states.flatMap((state) => [...pressureReports([{ ...place, ...state }]), TAP_MS]);
    const lifted = { lifted: true };
    return expectPicks('Panel', [...hold(WEAK, {}, { palm: true }, lifted), ...hold(A, {}, lifted)], A);
  });

  test('while the program is stopped, a tap still counts and a ghost still does not', async () => {
    await pickIn(ENTRY_MODE);
    await guest.sh('kill -STOP $(cat /tmp/pid)');
    await device('Glass', { reports: [[...land(0, WEAK), SYNC, ...lift(0)], ...tap(A)] });
    await device.done();
    await guest.sh('kill -CONT $(cat /tmp/pid)');
    await expectPicks('Glass', [], A);
  });

  test('a stuck contact is told of and passed over, and picks nothing as it lifts', async () => {
    await pickIn(EXIT_MODE);
    await device('Glass', { reports: [land(5, A)] });
    await guest.logs('stuck on the touch screen');
    await pixel(637, 2).not.toBe(0);
    await device('Glass', { reports: [SETTLE_MS, ...tap(B)] });
    await guest.host.gets(B.pick);
    await device('Glass', { reports: [lift(5)] });
    await pixel(637, 2).toBe(0);
    await expectPicks('Glass', [SETTLE_MS]);
  });

  test('a contact that is down as the program starts picks nothing', async () => {
    await device('Glass', { reports: [land(5, A)] });
    await guest.sh('tr "\\0" " " </proc/$(cat /tmp/pid)/cmdline >/tmp/command; kill $(cat /tmp/pid)');
    await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    await guest.sh(': >/tmp/log; $(cat /tmp/command) --set locator.stuck_seconds=600 >>/tmp/log 2>&1 </dev/null &');
    for (const wanted of ['using Glass', 'using Panel', 'connected to /dev/ttyS0']) await guest.logs(wanted);
    await pickIn(ENTRY_MODE);
    await expectPicks('Glass', [SETTLE_MS, axes([SLOT, 5], [MT_X, A.x + 1]), ...tap(WEAK), lift(5)], WEAK);
  });
});
