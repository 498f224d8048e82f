// Rotation, the margin, the screen saver and calibration, through a display file of 400 by 200.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { chooseOutput } from '../../../drivers/display/drm-output.ts';
import { openDisplay } from '../../../src/appliance/parts/display.ts';
import { fitAffine, mapped } from '../../../src/core/affine.ts';
import { Locators } from '../../../src/core/locators.ts';
import { createSurface } from '../../../src/render/geometry.ts';
import { MountedDisplay } from '../../../src/render/mounting.ts';
import { tinted } from '../../../src/render/phosphor.ts';
import { ScreenSaver } from '../../../src/render/saver.ts';
import { parseDisplay } from '../../../src/settings/display-spec.ts';
import { calibrationStore } from '../../../src/state/calibration-file.ts';
import { keyDown } from '../../../src/terminal/us-layout.ts';
import { contextWith, recorder, spelled, typedText } from '../../support/devices.ts';
import { scratch } from '../../support/processes.ts';

async function panel(settings = {}, stateDir = scratch()) {
  const file = join(scratch(), 'glass');
  const context = contextWith({ display: `file:${file},400x200`, ...settings }, stateDir);
  const sink = recorder();
  const opened = await openDisplay(context, sink);
  onTestFinished(() => opened.display.close());
  const locators = new Locators(context, calibrationStore(stateDir), opened, opened.input);
  const screen = locators.attach('screen', 'touch');
  const surface = createSurface(opened.display);
  return {
    ...context,
    ...sink,
    ...opened,
    locators,
    screen,
    tap: (x, y) => [1, 0].forEach((buttons) => screen.report({ x, y, buttons })),
    /** Lights one pixel of a rectangle, and shows the rectangle. */
    light(x, y) {
      surface.pixels[y * surface.width + x] = 0xffffff;
      opened.display.present(surface, [{ x: x - 1, y: y - 2, width: 5, height: 3 }]);
    },
    lit() {
      const pixels = new Uint32Array(Uint8Array.from(readFileSync(file)).buffer);
      return [...pixels.keys()].filter((i) => pixels[i]).map((i) => [i % 400, Math.floor(i / 400)]);
    },
  };
}

describe.each([
  [0, 0, [400, 200], [10, 20]],
  [90, 0, [200, 400], [379, 10]],
  [180, 0, [400, 200], [389, 179]],
  [270, 0, [200, 400], [20, 189]],
  [0, 10, [320, 160], [50, 40]],
  [90, 10, [160, 320], [339, 30]],
])('turned by %i with a margin of %i%%', (rotation, margin, [width, height], [x, y]) => {
  const mounted = () => panel({ 'screen.rotation': rotation, 'screen.margin_percent': margin });

  test('a pixel lands in its place, and a touch there is on that pixel', async () => {
    const { display, light, lit, tap, raw } = await mounted();
    expect([display.width, display.height]).toEqual([width, height]);
    display.present(createSurface(display), []);
    light(10, 20);
    expect(lit()).toEqual([[x, y]]);
    tap((x + 0.5) / 400, (y + 0.5) / 200);
    expect([raw[0].x * width, raw[0].y * height]).toEqual([expect.closeTo(10.5), expect.closeTo(20.5)]);
  });

  test('a mouse moves the way it is pushed, and can click in the corner', async () => {
    const { locators, touches } = await mounted();
    const mouse = locators.attach('mouse', 'mouse');
    mouse.report({ dx: width / 4, dy: -height / 4, buttons: 0 });
    mouse.report({ dx: 999, dy: 999, buttons: 1 });
    expect(touches).toEqual([
      ['hover', 0.75, 0.25],
      ['down', 1, 1],
    ]);
  });
});

test('a touch that starts in the margin is dropped, and one that slides into it stays at the edge', async () => {
  const { screen, touches } = await panel({ 'screen.margin_percent': 10 });
  for (const [x, buttons] of [
    [0.05, 1],
    [0.5, 1],
    [0.5, 0],
    [0.5, 1],
    [0.05, 0],
  ])
    screen.report({ x, y: 0.5, buttons });
  expect(touches).toEqual([
    ['down', 0.5, 0.5],
    ['up', 0, 0.5],
  ]);
});

test('while one device is pressed, the others are not heard', async () => {
  const { screen, locators, touches } = await panel();
  const mouse = locators.attach('mouse', 'mouse');
  screen.report({ x: 0.1, y: 0.1, buttons: 1 });
  for (const buttons of [0, 1]) mouse.report({ dx: 5, dy: 5, buttons });
  screen.report({ x: 0.1, y: 0.1, buttons: 0 });
  mouse.report({ dx: 5, dy: 5, buttons: 0 });
  expect(touches).toEqual([
    ['down', 0.1, 0.1],
    ['up', 0.1, 0.1],
  ]);
});

test('a new monitor is passed up through the mounting and the saver, and is drawn whole', () => {
  const frames = [];
  const monitor = { width: 400, height: 200, present: (_, dirty) => frames.push(dirty) };
  const display = new ScreenSaver(
    new MountedDisplay(monitor, { turns: 1, margin: 0 }),
    recorder(),
    contextWith().clock,
    1,
  );
  display.onResize = () => display.present(createSurface(display), []);
  display.onResize();
  Object.assign(monitor, { width: 800, height: 600 }).onResize();
  expect([display.width, frames.at(-1)]).toEqual([600, [{ x: 0, y: 0, width: 800, height: 600 }]]);
});

describe('the screen saver', () => {
  async function asleep() {
    const saver = await panel({ 'screen.saver_minutes': 1 });
    const send = (events, more = {}) => {
      for (const [action, code] of events.split(', ').map((event) => event.split(' ')))
        saver.input.key({ ...keyDown(code), action, ...more });
    };
    saver.light(10, 20);
    saver.clock.advance(59_000);
    send('down ShiftLeft');
    saver.clock.advance(59_000);
    expect(saver.lit()).toHaveLength(1);
    saver.clock.advance(1000);
    saver.keys.length = 0;
    return { ...saver, send };
  }

  test('hides the picture, and the waking key brings back the latest and goes no further', async () => {
    const { light, lit, send, keys } = await asleep();
    light(30, 40);
    expect(lit()).toEqual([]);
    send('down Enter, repeat Enter, up ShiftLeft, up Enter, down Enter');
    expect([lit().length, spelled(keys)]).toEqual([2, ['up ShiftLeft', 'down Enter']]);
  });

  test('swallows the whole of the waking touch, and the second half of a double tap', async () => {
    const { screen, tap, touches, clock } = await asleep();
    for (const [x, buttons] of [
      [0.1, 1],
      [0.2, 1],
      [0.2, 0],
    ])
      screen.report({ x, y: 0, buttons });
    clock.advance(300);
    tap(0.3, 0.3);
    clock.advance(200);
    tap(0.5, 0.5);
    expect(touches).toEqual([
      ['down', 0.5, 0.5],
      ['up', 0.5, 0.5],
    ]);
  });

  test('swallows the whole of the waking scan, so that no part of a barcode is entered', async () => {
    const { send, clock, keys } = await asleep();
    send('down Digit1, up Digit1, down Digit2, up Digit2', { scanned: true });
    expect(keys).toEqual([]);
    clock.advance(1000);
    send('down Digit3', { scanned: true });
    expect(typedText(keys)).toBe('3');
  });

  test('cancels a press that outlasts the picture', async () => {
    const { screen, clock, touches } = await panel({ 'screen.saver_minutes': 1 });
    screen.report({ x: 0, y: 0, buttons: 1 });
    clock.advance(60_000);
    screen.report({ x: 0, y: 0, buttons: 0 });
    expect(touches.map(([action]) => action)).toEqual(['down', 'cancel']);
  });
});

describe('calibration', () => {
  const TARGETS = [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.5, 0.9],
    [0.5, 0.5],
  ].map(([x, y]) => ({ x, y }));
  /** A screen that is fitted sideways and mirrored, and uses half of its range. */
  const reading = ({ x, y }) => ({ x: 0.25 + y / 2, y: 0.25 + x / 2 });
  const PAIRS = TARGETS.map((target) => ({ raw: reading(target), target }));

  test('finds any affine map again', () => {
    const [scale, small] = [
      fc.double({ min: 0.5, max: 2, noNaN: true }),
      fc.double({ min: -0.2, max: 0.2, noNaN: true }),
    ];
    const property = fc.property(fc.tuple(scale, small, small, small, scale, small), (affine) => {
      const fitted = fitAffine(TARGETS.map((raw) => ({ raw, target: mapped(affine, raw) })));
      expect(fitted).toEqual(affine.map((value) => expect.closeTo(value, 9)));
    });
    fc.assert(property, { seed: 8 });
  });

  test('shares out the error of one bad touch', () => {
    const corners = [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ].map(([x, y]) => ({ raw: { x, y }, target: { x: x + 0.2 * x * y, y } }));
    expect(fitAffine(corners)).toEqual([1.1, 0.1, -0.05, 0, 1, 0].map((value) => expect.closeTo(value, 9)));
  });

  test.each([
    ['at least three', PAIRS.slice(0, 2)],
    ['in one line', PAIRS.map(({ raw, target }) => ({ raw: { x: raw.x, y: raw.x }, target }))],
    ['too close', PAIRS.map(({ raw, target }) => ({ raw: { x: raw.x / 100, y: raw.y / 100 }, target }))],
    ['do not match', PAIRS.map(({ raw }) => ({ raw, target: TARGETS[0] }))],
    ['too close', PAIRS.map(({ target }) => ({ raw: { x: NaN, y: 0 }, target }))],
  ])('refuses points with "%s"', (reason, pairs) => expect(() => fitAffine(pairs)).toThrow(reason));

  test('captured touches are raw, and a press that spans either end of the capture picks nothing', async () => {
    const { locators, screen, tap, touches } = await panel({ 'screen.rotation': 180 });
    const heard = [];
    screen.report({ x: 0, y: 0, buttons: 1 });
    const release = locators.capture((touch) => heard.push(touch));
    screen.report({ x: 0, y: 0, buttons: 0 });
    tap(0.2, 0.3);
    screen.report({ x: 0.2, y: 0.3, buttons: 1 });
    release();
    screen.report({ x: 0.2, y: 0.3, buttons: 0 });
    expect(heard).toEqual(['down', 'up', 'down'].map((action) => ({ device: 'screen', action, x: 0.2, y: 0.3 })));
    expect(touches.map(([action]) => action)).toEqual(['down', 'cancel']);
  });

  test('is previewed, reverted and stored, and stays on the same spot of glass when the picture is turned', async () => {
    const first = await panel({ 'screen.rotation': 90, 'screen.margin_percent': 10 });
    const touched = ({ tap, touches }) => {
      tap(...Object.values(reading({ x: 0.25, y: 0.5 })));
      return touches.at(-1).slice(1);
    };
    const before = touched(first);
    first.locators.preview('screen', PAIRS);
    expect(touched(first)).toEqual([0.25, 0.5]);
    first.locators.revert('screen');
    expect(touched(first)).toEqual(before);
    first.locators.preview('screen', PAIRS);
    first.locators.commit('screen');
    expect(touched(await panel({}, first.stateDir))).toEqual([0.5, 0.3]);

    writeFileSync(join(first.stateDir, 'calibration.json'), '{"version":1,"devices":{"screen":[1]}}');
    const restored = await panel({}, first.stateDir);
    expect([touched(restored), restored.notes.all()[0].detail]).toEqual([
      [0.5, 0.3],
      expect.stringContaining('not six numbers'),
    ]);
  });

  test('version 1 is read, and a later version is neither used nor overwritten', async () => {
    const stateDir = scratch();
    const stored = (version) => {
      writeFileSync(join(stateDir, 'calibration.json'), `{"version":${version},"devices":{"screen":[-1,0,1,0,1,0]}}`);
      return panel({}, stateDir);
    };
    const [current, later] = [await stored(1), await stored(2)];
    for (const { tap } of [current, later]) tap(0.2, 0.2);
    expect([current.touches[0][1], later.touches[0][1]]).toEqual([0.8, 0.2]);
    later.locators.preview('screen', PAIRS);
    expect(() => later.locators.commit('screen')).toThrow('it has version 2');
  });
});

test('a phosphor tints only a monochrome screen, with the same palette each time', () => {
  const screen = { monochrome: true, palette: [0, 0x808080, 0xffffff] };
  const colour = { palette: screen.palette };
  expect(tinted(screen, 'amber').palette).toEqual([0, 0x805800, 0xffb000]);
  expect(tinted({ ...screen }, 'green').palette).toBe(tinted(screen, 'green').palette);
  expect(tinted(screen, 'white')).toBe(screen);
  expect(tinted(colour, 'green')).toBe(colour);
});

test.each([
  ['drm', undefined, 'HDMI-A-1 1024'],
  ['drm', 3, 'HDMI-A-2 1024'],
  ['drm:HDMI-A-2,1920x1080', undefined, 'HDMI-A-2 1920'],
  ['drm:/dev/dri/card1,Composite-1,640x480', undefined, 'Composite-1 1024 Composite-1 has no mode of 640x480'],
  ['drm:VGA-1', undefined, undefined],
])('%s, with connector %s in use, shows on %s', (spec, current, expected) => {
  const modes = [
    { width: 1920, height: 1080, rank: 0 },
    { width: 1024, height: 768, rank: 1 },
  ];
  const statuses = {
    'VGA-1': 'disconnected',
    'Composite-1': 'unknown',
    'HDMI-A-1': 'connected',
    'HDMI-A-2': 'connected',
  };
  const connectors = Object.entries(statuses).map(([name, status], id) => ({ id, name, status, modes }));
  const output = chooseOutput(connectors, parseDisplay(spec), current);
  expect(output && [output.connector.name, output.mode.width, output.shortfall].join(' ').trim()).toBe(expected);
});
