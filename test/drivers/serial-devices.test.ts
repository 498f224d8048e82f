// Serial keyboards and locators on a made-up port and a virtual clock.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { serialKeyboard, SerialKeys } from '../../drivers/keyboard/serial.ts';
import { PROTOCOLS, serialLocator } from '../../drivers/locator/serial/driver.ts';
import { keepSerialInput } from '../../src/appliance/parts/inputs/serial-input.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { plainLocators, promptly, spelled, typedText } from '../support/devices.ts';
import { bytes, latin1 } from '../support/rig.ts';
import { MICE, TOUCH_SCREENS } from '../support/serial-locators.ts';

const SEEDED = { seed: 8, numRuns: 150 };

function decode(name, stream) {
  const protocol = PROTOCOLS[name]();
  return stream.flatMap((byte) => protocol.take(byte));
}

async function connect(driver, answers = {}, clock = new VirtualClock()) {
  const line = { sent: '', signals: [], statuses: [], answers, send: undefined };
  const due = [];
  const open = async (events) => {
    line.send = (...parts) => events.data(bytes(...parts));
    return {
      write(data) {
        line.sent += latin1(data);
        due.push(
          ...Object.entries(line.answers).flatMap(([asked, answer]) => (line.sent.endsWith(asked) ? answer : [])),
        );
      },
      setDtr: (raised) => line.signals.push(`DTR ${raised}`),
      setRts: (raised) => line.signals.push(`RTS ${raised}`),
      sendBreak: (ms) => line.signals.push(`break ${ms}`),
      close: async () => undefined,
    };
  };
  const close = keepSerialInput({ open }, driver, clock, (problem) => line.statuses.push(problem ?? 'working'));
  const pass = async (ms) => {
    for (let left = ms; left >= 0; left -= 10) {
      await new Promise(setImmediate);
      if (due.length > 0) line.send(...due.splice(0));
      clock.advance(10);
    }
  };
  await pass(0);
  return Object.assign(line, { pass, close });
}

async function locator(name, answers) {
  const { attach, touches, raw, clock } = plainLocators();
  return Object.assign(
    await connect(
      serialLocator(name, (kind) => attach(name, kind), promptly(clock), 1),
      answers,
      clock,
    ),
    { touches, raw },
  );
}

test.each([
  ['elo', '55540100080004ff005f', { x: 0.5, y: 928 / 3904, touching: true, pressure: 255, fresh: true }],
  ['carroll', 'fe273aff', { x: 0.5, y: 1, touching: true }],
  ['microtouch', 'c07f7f0000', { x: 1, y: 1, touching: true }],
  ['microsoft', '6c053e', { dx: 5, dy: -2, buttons: 1 }],
  ['microsoft', 'd3bf81', { dx: -1, dy: 1, buttons: 2 }],
  ['mouse-systems', '850102ff03', { dx: 0, dy: -5, buttons: 4 }],
  ['logitech', '940502', { dx: 5, dy: 2, buttons: 1 }],
])('%s: %s', (name, hex, report) => expect(decode(name, [...Buffer.from(hex, 'hex')])).toEqual([report]));

test.each(Object.keys(PROTOCOLS))('%s: a lost byte costs its own report and invents none', (name) => {
  const [part, step] = [fc.double({ min: 0, max: 1, noNaN: true }), fc.integer({ min: -120, max: 120 })];
  const packet =
    name in MICE
      ? fc.tuple(step, step, fc.nat(3)).map((values) => MICE[name].report(...values))
      : fc.tuple(part, part).map(([x, y]) => TOUCH_SCREENS[name].report(x, y, 'move'));
  const property = fc.property(fc.array(packet, { minLength: 1 }), fc.nat(), fc.nat(), (packets, which, where) => {
    const victim = which % packets.length;
    const damaged = packets.with(victim, packets[victim].toSpliced(where % packets[0].length, 1));
    const spared = decode(name, packets.toSpliced(victim, 1).flat());
    expect(spared).toHaveLength(packets.length - 1);
    expect(decode(name, damaged.flat())).toEqual(spared);
  });
  fc.assert(property, SEEDED);
});

describe.each(Object.entries(TOUCH_SCREENS))('%s', (name, { report, answers, startUp }) => {
  test('is reported while it is off, and is set up each time it comes on', async () => {
    const line = await locator(name);
    await line.pass(4000);
    expect(line.statuses.at(-1)).toMatch('does not answer');
    for (const each of [answers, {}, answers]) {
      [line.answers, line.sent] = [each, ''];
      await line.pass(16_000);
      expect(line.statuses.at(-1)).toMatch(each === answers ? 'working' : 'does not answer');
      expect(line.sent.includes(startUp)).toBe(each === answers);
    }
    expect(line.signals.includes('break 400')).toBe(name === 'carroll');
  });

  test('works though it cannot hear us, and a touch that is cut off by closing picks nothing', async () => {
    const line = await locator(name);
    for (const [ms, action] of [
      [300, 'down'],
      [80, 'up'],
      [4000, 'down'],
    ]) {
      await line.pass(ms);
      line.send(...report(0, 0, action));
    }
    await line.pass(80);
    await line.close();
    expect([line.statuses, line.touches.map(([action]) => action)]).toEqual([
      ['working'],
      ['down', 'up', 'down', 'cancel'],
    ]);
  });
});

test('what presses on an Elo screen as it is set up picks nothing', async () => {
  const { report, answers } = TOUCH_SCREENS.elo;
  const line = await locator('elo');
  await line.pass(2000);
  line.answers = answers;
  while (line.statuses.at(-1) !== 'working') await line.pass(0);
  for (const action of ['down', 'move', 'up']) {
    line.send(...report(0.5, 0.5, action));
    await line.pass(500);
  }
  expect(line.touches).toEqual([]);
});

test('an Elo touch whose release is lost picks nothing', async () => {
  const { report, answers } = TOUCH_SCREENS.elo;
  const line = await locator('elo', answers);
  for (const at of [0.25, 0.5]) {
    await line.pass(500);
    line.send(...report(at, at, 'down'));
  }
  await line.pass(2100);
  expect(line.touches).toEqual([
    ['down', 0.25, 0.25],
    ['cancel', 0.25, 0.25],
    ['down', 0.5, 0.5],
    ['cancel', 0.5, 0.5],
  ]);
});

test.each([
  ['M', 0x20, []],
  ['M3', 0x20, [2]],
  ['MZ@\0\0\0(`!!', 0x10, [2]],
])(
  'a mouse that calls itself %j clicks nothing in doing so; a fourth byte of %i presses %j',
  async (identity, fourth, buttons) => {
    const line = await locator('microsoft');
    await line.pass(220);
    line.send(identity);
    await line.pass(600);
    line.send(0x40, 0, 0, fourth);
    expect([line.signals, line.raw.map(({ button }) => button)]).toEqual([
      ['DTR false', 'RTS false', 'DTR true', 'RTS true'],
      buttons,
    ]);
  },
);

describe('keyboard', () => {
  async function keysFor(text, scanner = false) {
    const keys = [];
    const line = await connect(serialKeyboard((event) => keys.push(event), scanner));
    line.send(text);
    await line.pass(200);
    return keys;
  }

  test.each([
    ['A\r\n\n', 'Shift+KeyA Enter Enter'],
    ['\x03\x7f\0\x1d', 'Ctrl+KeyC Backspace Ctrl+BracketRight'],
    ['\x1b[A\x1bOQ\x1b[17;2~\x1b[99~\x1b[Z', 'ArrowUp F2 Shift+F6 Shift+Tab'],
    ['\x1bx\x1b\x1b', 'Escape KeyX Escape Escape'],
  ])('%j is %s', async (text, names) => {
    const expected = names.split(' ').flatMap((name) => [`down ${name}`, `up ${name}`]);
    expect(spelled(await keysFor(text))).toEqual(expected);
  });

  test("a scanner's bytes are all data", async () => {
    const keys = await keysFor('\x1b[A\xe9', true);
    expect([typedText(keys), keys.every(({ scanned }) => scanned)]).toEqual(['[Aé', true]);
  });

  test('any split of the same bytes gives the same keys', () => {
    const chunks = fc.array(fc.array(fc.constantFrom(...bytes('\x1b\x1b[[O1;~A\r\nx'))));
    const keysOf = (parts) => {
      const keys = new SerialKeys(true);
      return [...parts.flatMap((part) => keys.decode(Uint8Array.from(part))), ...keys.flush()];
    };
    fc.assert(
      fc.property(chunks, (parts) => void expect(keysOf(parts)).toEqual(keysOf([parts.flat()]))),
      SEEDED,
    );
  });
});
