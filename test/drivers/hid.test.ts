// Raw HID decoders. Usages are from the HID Usage Tables; hardware-tests/ has the same descriptors under a real kernel.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hidKeyboard } from '../../drivers/keyboard/hid.ts';
import { USAGE_NAMES } from '../../drivers/keyboard/key-names.ts';
import { parseDescriptor } from '../../drivers/linux/hid-descriptor.ts';
import { describedPanel, laidOutPanel } from '../../drivers/locator/hid-panel.ts';
import { hidTouch } from '../../drivers/locator/hid.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { parseLocator } from '../../src/settings/device-spec.ts';
import { KEY_CODES } from '../../src/terminal/us-layout.ts';
import { keyboardOptions, plainLocators, promptly, spelled, typedText } from '../support/devices.ts';
import {
  BOOT_KEYBOARD,
  BOOT_MOUSE,
  CERTIFICATE,
  numbered,
  PRESSURE_PANEL,
  pressureReports,
  TOUCH_PANEL,
  touchReport,
} from '../support/hid-descriptors.ts';

const fieldsOf = (descriptor) => parseDescriptor(Buffer.from(descriptor));

function keyboard(descriptor = BOOT_KEYBOARD, otherInterface = []) {
  const [options, clock, written] = [keyboardOptions(), new VirtualClock(), []];
  const device = {
    fields: fieldsOf(descriptor),
    otherFields: () => fieldsOf(otherInterface),
    write: (report) => written.push([...report]),
  };
  const decoder = hidKeyboard(device, options, (ms, action) => clock.after(ms, action));
  const hold = (modifiers, ...keys) =>
    decoder.report(Uint8Array.from([modifiers, 0, ...keys, 0, 0, 0, 0, 0, 0].slice(0, 8)));
  return { ...options, clock, written, decoder, hold };
}

const described = (descriptor, id = '1209:0002') => describedPanel(id, Buffer.from(descriptor));

/** A report comes every 60 ms, and then there is silence. */
function panel(layout, ...reports) {
  const { attach, touches, clock } = plainLocators();
  const decoder = hidTouch(layout, attach('panel', 'touch'), promptly(clock), (ms, action) => clock.after(ms, action));
  clock.advance(1000);
  for (const frame of reports) {
    for (const report of Array.isArray(frame[0]) ? frame : [frame]) decoder.report(Uint8Array.from(report));
    clock.advance(60);
  }
  clock.advance(1000);
  return touches;
}

const TAP = [
  ['down', 0.25, 0.5],
  ['up', 0.25, 0.5],
];

describe('keyboard', () => {
  test('usages agree with the tables at the ends of each run, and cover every key', () => {
    const tables = {
      0x27: 'Digit0',
      0x31: 'Backslash',
      0x45: 'F12',
      0x52: 'ArrowUp',
      0x62: 'Numpad0',
      0x65: 'ContextMenu',
      0x73: 'F24',
      0xe7: 'MetaRight',
    };
    for (const [usage, name] of Object.entries(tables)) expect(USAGE_NAMES.get(0x70000 + Number(usage))).toBe(name);
    expect(new Set(USAGE_NAMES.values())).toEqual(KEY_CODES);
  });

  test('Shift in the same report as its letter, keys that change slots, and roll-over', () => {
    const { hold, keys } = keyboard();
    hold(2, 0x04);
    hold(0, 0x05, 0x04);
    hold(0, 1, 1, 1, 1, 1, 1);
    hold(0, 0x05, 0x1e);
    expect(typedText(keys)).toBe('Ab1');
  });

  test('the last key repeats until it comes up, and an unplug lets go of the rest', () => {
    const { hold, keys, clock, decoder } = keyboard();
    hold(1, 0x04);
    clock.advance(560);
    hold(1);
    clock.advance(1000);
    decoder.close();
    expect(spelled(keys).join()).toBe(
      'down Ctrl+ControlLeft,down Ctrl+KeyA,repeat Ctrl+KeyA,repeat Ctrl+KeyA,up Ctrl+KeyA,up ControlLeft',
    );
  });

  test('lamps', () => {
    const { hold, written, lamps, open } = keyboard();
    hold(0, 0x39);
    lamps.scroll = true;
    for (const each of open) each.showLamps();
    expect(written).toEqual([
      [0, 1],
      [0, 3],
      [0, 7],
    ]);
  });

  test('a pedal with three buttons has F13 to F15', () => {
    const { decoder, keys } = keyboard(
      Buffer.from('05010904a101050919012903150025017501950381029505 8103c0'.replace(' ', ''), 'hex'),
    );
    decoder.report(Uint8Array.of(4));
    expect(spelled(keys)).toEqual(['down F15']);
  });

  test('so has one that poses as a mouse', () => {
    const { decoder, keys } = keyboard(BOOT_MOUSE);
    decoder.report(Uint8Array.of(2, 0, 0));
    expect(spelled(keys)).toEqual(['down F14']);
  });

  test.each([
    ['a mouse', BOOT_MOUSE],
    ['a precision touch pad', BOOT_MOUSE.toSpliced(0, 4, 0x05, 0x0d, 0x09, 0x05).with(-3, 0x02)],
    ["part of the keyboard's own collection", BOOT_MOUSE.with(3, 0x06)],
  ])("a keyboard's touch pad types nothing when it is %s", (_, pad) => {
    const { decoder, keys } = keyboard([...numbered(BOOT_KEYBOARD, 1), ...numbered(pad, 2)]);
    for (const report of [
      [2, 1, 5, 5],
      [2, 2, 0, 0],
      [1, 0, 0, 0x3a, 0, 0, 0, 0, 0],
    ])
      decoder.report(Uint8Array.from(report));
    expect(spelled(keys)).toEqual(['down F1']);
  });

  test('nor when it has an interface of its own, even one that appears before the keys', () => {
    const other = [];
    const { decoder, keys } = keyboard(BOOT_MOUSE, other);
    other.push(...BOOT_KEYBOARD);
    decoder.report(Uint8Array.of(3, 0, 0));
    expect(keys).toEqual([]);
  });
});

describe('touch panel', () => {
  test('the first finger wins, wherever it is in the report, and a frame may take two reports', () => {
    const reports = [
      touchReport(1, [1, 9, 250, 500]),
      touchReport(1, [1, 9, 250, 500]),
      [touchReport(3, [1, 1, 900, 900], [1, 2, 800, 800]), touchReport(0, [1, 9, 300, 500], [1, 4, 0, 0])],
      touchReport(2, [1, 1, 900, 900], [0, 9, 300, 500]),
      touchReport(1, [0, 1, 900, 900]),
    ];
    expect(panel(described(TOUCH_PANEL), ...reports)).toEqual([
      ['down', 0.25, 0.5],
      ['move', 0.3, 0.5],
      ['up', 0.3, 0.5],
    ]);
  });

  const [first, second] = [(tip) => [tip, 0, 250, 500], (tip) => [tip, 1, 900, 900]];
  const secondAlone = [touchReport(1, first(1)), touchReport(1, second(1)), touchReport(1, second(0))];

  test('a finger that a report leaves out has not lifted', () => {
    const reports = [...secondAlone, touchReport(1, first(1)), touchReport(1, first(0))];
    expect(panel(described(TOUCH_PANEL), ...reports)).toEqual(TAP);
    expect(panel(described(TOUCH_PANEL), ...secondAlone)).toEqual([TAP[0]]);
  });

  test("on CVTouch's panel it has, and a spare entry of zeros lifts nothing", () => {
    const reports = [touchReport(2, first(1)), touchReport(2, first(1)), touchReport(0)];
    expect(panel(described(TOUCH_PANEL, '1ff7:0013'), ...reports)).toEqual(TAP);
    expect(panel(described(TOUCH_PANEL, '1ff7:0013'), ...secondAlone).slice(0, 2)).toEqual(TAP);
  });

  test("a lift beyond the count is a spare entry, except on FocalTech's panel", () => {
    const reports = [touchReport(1, first(1), second(0)), touchReport(1, second(1), first(0))];
    expect(panel(described(TOUCH_PANEL), ...reports)).toEqual([TAP[0]]);
    expect(panel(described(TOUCH_PANEL, '10c4:81b9'), ...reports).slice(0, 2)).toEqual(TAP);
  });

  test("PixArt's fingers are known by their place", () => {
    const reports = [touchReport(1, first(1)), touchReport(1, [0, 7, 250, 500])];
    expect(panel(described(TOUCH_PANEL, '093a:8002'), ...reports)).toEqual(TAP);
  });

  test('a certified panel that falls silent has no finger on it, and its second entry for a finger is spare', () => {
    const held = touchReport(2, first(1), first(0));
    expect(panel(described([...TOUCH_PANEL, ...CERTIFICATE]), held, held)).toEqual(TAP);
  });

  test.each([
    ['a certified panel withdraws the touch', CERTIFICATE, 'cancel'],
    ['an older panel means nothing', [], 'up'],
  ])('by a lift without Confidence, %s', (_, more, end) => {
    const frames = [{}, { lifted: true, palm: true }].map((state) => pressureReports([{ x: 250, y: 500, ...state }]));
    expect(panel(described([...PRESSURE_PANEL, ...more]), ...frames)).toEqual([TAP[0], [end, 0.25, 0.5]]);
  });

  test("thousands of bytes of a vendor's own, as N-trig declares, do not get a panel refused", () => {
    const vendor = [...Buffer.from('0600ff85090901750896fe0f8102850a090296fe0f8102', 'hex')];
    expect(panel(described([...vendor, ...TOUCH_PANEL]), ...[1, 0].map((tip) => touchReport(1, first(tip))))).toEqual(
      TAP,
    );
  });

  test('a layout from the settings stands in for the descriptor, and a short report is ignored', () => {
    const { layout } = parseLocator('hid:0EEF:0001,touch=1.7,x=2,y=4,max=2048');
    const reports = [
      [2, 0x80, 0, 4, 0, 2],
      [2, 0],
      [2, 0x01, 0, 4, 0, 2],
    ];
    expect(panel(laidOutPanel(layout), ...reports)).toEqual([
      ['down', 0.5, 0.25],
      ['up', 0.5, 0.25],
    ]);
  });

  test('a keyboard is not one, nor the other way about', () => {
    expect([described(BOOT_KEYBOARD), keyboard(TOUCH_PANEL).decoder]).toEqual([undefined, undefined]);
  });
});

test('a damaged descriptor is refused with a reason, or gives only points on the panel', () => {
  const damage = fc.array(fc.tuple(fc.nat(TOUCH_PANEL.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(damage, fc.uint8Array({ minLength: 14 }), (changes, report) => {
    let layout;
    try {
      layout = described(Object.assign([...TOUCH_PANEL], Object.fromEntries(changes)));
    } catch (error) {
      return void expect(error.message).toMatch(/cut short|more than 4096 fields/);
    }
    const touches = layout ? panel(layout, [1, ...report]) : [];
    expect(touches.every(([, x, y]) => x >= 0 && x <= 1 && y >= 0 && y <= 1)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
