// The decoders alone. hardware-tests/ has them under a real kernel. Numbers are from linux/input-event-codes.h.

import { describe, expect, test } from 'vitest';
import { evdevKeyboard } from '../../drivers/keyboard/evdev.ts';
import { KEY_NAMES } from '../../drivers/keyboard/key-names.ts';
import { evdevLocator } from '../../drivers/locator/evdev.ts';
import { KEY_CODES } from '../../src/terminal/us-layout.ts';
import { keyboardOptions, plainLocators, promptly } from '../support/devices.ts';

const [SYN, KEY, REL, ABS, LED] = [0, 1, 2, 3, 17];
const [BTN_LEFT, BTN_TOOL_FINGER, BTN_TOUCH] = [0x110, 0x145, 0x14a];
const [SLOT, MT_X, MT_Y, TRACKING_ID, MT_DISTANCE] = [0x2f, 0x35, 0x36, 0x39, 0x3b];

function plug(driver, abilities, changes = {}) {
  const [written, repeats] = [[], []];
  const options = keyboardOptions(changes);
  const { attach, raw, touches, locators, clock } = plainLocators();
  const device = {
    ...promptly(clock),
    isDown: () => false,
    has: (type, code) => abilities[type]?.includes(code) ?? false,
    hasProperty: (property) => abilities.properties?.includes(property) ?? false,
    axis: (code) => (code === SLOT ? { value: 1, min: 0, max: 2 } : { value: 600, min: 100, max: 1100 }),
    slots: (code) =>
      ({ [TRACKING_ID]: [-1, -1, -1], [MT_X]: [100, 350, 100], [MT_Y]: [100, 350, 100] })[code] ?? [0, 0, 0],
    write: (...event) => written.push(event),
    setRepeat: (...times) => repeats.push(times),
  };
  const decoder = driver(device, driver === evdevKeyboard ? options : attach);
  const events = driver === evdevKeyboard ? options.keys : touches;
  clock.advance(1000);
  /** Each report stands for a tenth of a second. */
  const report = (...changes) => {
    for (const event of [...changes, [SYN, 0, 0]]) decoder.event(...event, clock.now());
    clock.advance(100);
  };
  return { decoder, events, raw, written, repeats, report, options, locators };
}

describe('keyboard', () => {
  const keyboard = (changes) => plug(evdevKeyboard, { [KEY]: [30] }, changes);

  test('key names agree with the kernel at the ends of each run, and with the layout', () => {
    const kernel = {
      1: 'Escape',
      11: 'Digit0',
      15: 'Tab',
      25: 'KeyP',
      29: 'ControlLeft',
      38: 'KeyL',
      43: 'Backslash',
      50: 'KeyM',
      58: 'CapsLock',
      70: 'ScrollLock',
      83: 'NumpadDecimal',
      88: 'F12',
      100: 'AltRight',
      111: 'Delete',
      194: 'F24',
    };
    for (const [code, name] of Object.entries(kernel)) expect(KEY_NAMES.get(Number(code))).toBe(name);
    expect(new Set(KEY_NAMES.values())).toEqual(KEY_CODES);
  });

  test('Shift, repeat and Caps Lock', () => {
    const { report, events, written, repeats } = keyboard();
    report([KEY, 42, 1], [KEY, 30, 1], [KEY, 42, 0], [KEY, 30, 2], [KEY, 58, 1], [KEY, 48, 1], [KEY, 2, 1]);
    expect(events.map(({ text }) => text).join('')).toBe('AaB1');
    expect(events[3]).toMatchObject({ action: 'repeat', code: 'KeyA', shift: false });
    expect(written.slice(-3)).toEqual([
      [LED, 0, 1],
      [LED, 1, 1],
      [LED, 2, 0],
    ]);
    expect(repeats).toEqual([[500, 50]]);
  });

  test('Caps Lock works from the key that it was moved to, and no longer from its own', () => {
    const { report, events } = keyboard({
      standIns: new Map([
        ['CapsLock', 'ControlLeft'],
        ['ControlLeft', 'CapsLock'],
      ]),
    });
    for (const key of [58, 30, 29, 30]) report([KEY, key, 1], [KEY, key, 0]);
    expect(events.map(({ text }) => text).join('')).toBe('aaAA');
  });

  test("a scanner's keys are marked, and never repeat", () => {
    const { report, events, decoder } = keyboard({ scanner: true, repeat: undefined });
    report([KEY, 30, 1], [KEY, 30, 2]);
    expect([events, decoder.urgent]).toMatchObject([[{ text: 'a', scanned: true }], true]);
  });

  test('a key held from before is ignored, and lost events leave no modifier stuck', () => {
    const { report, events, decoder } = keyboard();
    report([KEY, 28, 2], [KEY, 28, 0], [KEY, 97, 1]);
    decoder.release();
    report([KEY, 30, 1]);
    expect(events.map(({ action, code, ctrl }) => `${action} ${code} ${ctrl}`)).toEqual([
      'down ControlRight true',
      'up ControlRight false',
      'down KeyA false',
    ]);
  });

  test('a power button is left alone', () => expect(plug(evdevKeyboard, { [KEY]: [116] }).decoder).toBeUndefined());
});

describe('locator', () => {
  test('a touch screen, whose first touch repeats the last y', () => {
    const { report, events } = plug(evdevLocator, { [KEY]: [BTN_TOUCH], [ABS]: [0, 1] });
    report([KEY, BTN_TOUCH, 1], [ABS, 0, 350]);
    report([ABS, 1, 1150], [ABS, 0x35, 7]);
    report([KEY, BTN_TOUCH, 0]);
    expect(events).toEqual([
      ['down', 0.25, 0.5],
      ['move', 0.25, 1],
      ['up', 0.25, 1],
    ]);
  });

  test('a mouse starts in the middle, stops at the edge, and cancels if it is unplugged', () => {
    const { report, events, decoder } = plug(evdevLocator, { [KEY]: [BTN_LEFT], [REL]: [0, 1] });
    report([REL, 0, 250], [REL, 1, -900], [REL, 8, 1]);
    report([KEY, BTN_LEFT, 1]);
    decoder.close();
    expect(events).toEqual([
      ['hover', 0.75, 0],
      ['down', 0.75, 0],
      ['cancel', 0.75, 0],
    ]);
  });

  test("a mouse's buttons are numbered, and a finger is none", () => {
    const buttons = (abilities, ...codes) => {
      const { report, raw } = plug(evdevLocator, abilities);
      for (const code of codes) report([KEY, code, 1]);
      return raw.map(({ action, button }) => `${action} ${button}`);
    };
    expect(buttons({ [KEY]: [BTN_LEFT], [REL]: [0, 1] }, 0x111, 0x112, BTN_LEFT)).toEqual([
      'button 1',
      'button 2',
      'down 0',
    ]);
    expect(buttons({ [KEY]: [BTN_LEFT], [ABS]: [0, 1] }, BTN_LEFT)).toEqual(['down undefined']);
  });

  test('a touch pad moves the pointer by strokes, and a resting finger is no press', () => {
    const { report, events } = plug(evdevLocator, { [KEY]: [BTN_LEFT, BTN_TOOL_FINGER, BTN_TOUCH], [ABS]: [0, 1] });
    report([KEY, BTN_TOUCH, 1], [ABS, 0, 100]);
    report([ABS, 0, 350]);
    report([KEY, BTN_TOUCH, 0]);
    report([KEY, BTN_TOUCH, 1], [ABS, 0, 1100]);
    expect(events).toEqual([['hover', 0.7, 0.5]]);
  });

  test('the first finger wins, from the slot and place that the kernel had already', () => {
    const { report, events } = plug(evdevLocator, { [ABS]: [SLOT, MT_X, MT_Y] });
    report([ABS, TRACKING_ID, 5], [ABS, MT_Y, 600]);
    report([ABS, SLOT, 0], [ABS, TRACKING_ID, 6], [ABS, MT_X, 1000]);
    report([ABS, SLOT, 1], [ABS, TRACKING_ID, -1]);
    report([ABS, SLOT, 0], [ABS, MT_X, 900]);
    report([ABS, TRACKING_ID, -1]);
    report([ABS, TRACKING_ID, 7]);
    expect(events).toEqual([
      ['down', 0.25, 0.5],
      ['up', 0.25, 0.5],
      ['down', 0.8, 0],
    ]);
  });

  test('a finger that hovers is no touch until it lands', () => {
    const { report, events } = plug(evdevLocator, { [ABS]: [SLOT, MT_X, MT_Y, MT_DISTANCE] });
    report([ABS, TRACKING_ID, 5], [ABS, MT_DISTANCE, 1]);
    report([ABS, MT_X, 600], [ABS, MT_DISTANCE, 0]);
    report([ABS, MT_X, 900], [ABS, MT_DISTANCE, 1]);
    expect(events).toEqual([
      ['down', 0.5, 0.25],
      ['up', 0.5, 0.25],
    ]);
  });

  test('an absolute pointer hovers and has a right button, but only a desk tablet may click in no time', () => {
    const actions = (properties) => {
      const { report, raw } = plug(evdevLocator, { [KEY]: [BTN_LEFT], [ABS]: [0, 1], properties });
      report([ABS, 0, 350]);
      report([KEY, BTN_LEFT, 1], [SYN, 0, 0], [KEY, BTN_LEFT, 0]);
      report([KEY, 0x111, 1]);
      return raw.map(({ action }) => action).join(' ');
    };
    expect([actions([]), actions([0])]).toEqual(['hover button', 'hover down up button']);
  });

  test('lost events cancel a touch, and the next one counts', () => {
    const { report, events, decoder } = plug(evdevLocator, { [KEY]: [BTN_TOUCH], [ABS]: [0, 1] });
    report([KEY, BTN_TOUCH, 1]);
    decoder.release();
    for (const down of [0, 0, 0, 1, 0]) report([KEY, BTN_TOUCH, down]);
    expect(events.map(([action]) => action)).toEqual(['down', 'cancel', 'down', 'up']);
  });

  test('a desk tablet is no touch screen, and nor is one that was unplugged', () => {
    const abilities = { [KEY]: [BTN_TOUCH], [ABS]: [0, 1] };
    expect(plug(evdevLocator, { ...abilities, properties: [0] }).locators.hasTouch()).toBe(false);
    const { locators, decoder } = plug(evdevLocator, abilities);
    expect(locators.hasTouch()).toBe(true);
    decoder.close();
    expect(locators.hasTouch()).toBe(false);
  });

  test('an accelerometer is left alone', () => expect(plug(evdevLocator, { [ABS]: [0, 1] }).decoder).toBeUndefined());
});
