// What of the picture shows under Zoom and above the keyboard, and where touches on it land.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { covers, intersection } from '../../src/render/geometry.ts';
import { cellRect } from '../../src/render/locate.ts';
import { Renderer, STEADY } from '../../src/render/renderer.ts';
import { atPanel } from '../support/operator.ts';
import { differingPixels, pixelAt } from '../support/pixels.ts';
import { traffic } from '../support/traffic.ts';

const SIZES = ['800x480', '480x800', '1024x600'];
const PICKS = { locator: 'enabled', pick_mode: 'entry', report_format: 'vt100' };

/** Whether a cell is on the panel, whole and under nothing. */
function shows(o, row, col) {
  const { picture, panes = [{ picture, window: picture }], sheets } = o.frame();
  return panes.some((pane) => {
    const cell = cellRect(pane.picture, o.core.ui.screen(), { row, col });
    return covers(pane.window, cell) && !sheets.some(({ area }) => intersection(area, cell));
  });
}

async function opened(terminal, settings, ...buttons) {
  const o = atPanel(terminal, settings);
  await o.tap(...buttons);
  o.wait(1000);
  return o;
}

function drag(o, from, to) {
  o.finger('down', from);
  for (const action of ['move', 'up']) o.finger(action, to);
  o.wait(600);
}

function painted(o) {
  const renderer = new Renderer(o.core.ui.panel);
  renderer.render(o.core.ui.screen(), STEADY, o.frame());
  return renderer.surface;
}

test('at 800x480, 132 columns take more width than the tube had, and 80 do not', () => {
  const o = atPanel('vt420');
  expect([o.frame().picture.width, (o.t.host('\x1b[?3h'), o.frame().picture.width)]).toEqual([640, 6 * 132]);
});

describe('above the keyboard', () => {
  test.each(SIZES.flatMap((size) => ['vt420', 'tandem6530', 'pt200', 'pwt120'].map((name) => [name, size])))(
    'all of the %s shows at %s, with its status line, under a note too',
    async (name, size) => {
      const o = await opened(name, { 'screen.size': size }, 'Keys');
      o.core.notes.set('test', { title: 'Paper out' });
      const { lines, status } = o.core.ui.screen();
      const rows = Array.from({ length: lines.length + (status ? 1 : 0) }, (_, row) => row);
      expect(rows.filter((row) => !shows(o, row, 0) || !shows(o, row, 79))).toEqual([]);
    },
  );

  test('of 48 rows, the one being typed in shows, and so does the status line', async () => {
    const o = atPanel('vt420', { page_lines: '48' });
    o.t.host('\x1b[48t\x1b[48*|');
    await o.tap('Keys');
    for (const row of [0, 47, 20, 3]) {
      await o.tap('a');
      o.t.host(`\x1b[${row + 1};1Ha`);
      expect([row, shows(o, row, 0), shows(o, 48, 79), shows(o, 0, 0) && shows(o, 47, 0)]).toEqual([
        row,
        true,
        true,
        false,
      ]);
    }
  });

  test("a host's refresh does not take the field out of view while the operator types", async () => {
    const o = await opened('intecolor', {}, 'Keys');
    await o.tap('7');
    o.t.host(3, 10, 44, '7');
    o.wait(700);
    o.t.host(3, 0, 0, '12:00:01');
    o.wait(700);
    expect(shows(o, 44, 10)).toBe(true);
  });

  test('after a key that sends, the whole screen shows, and typing on picks nothing', async () => {
    const o = await opened('intecolor', PICKS, 'Keys');
    const five = o.button('5');
    o.press(o.button('Enter'));
    expect([o.t.sent(), shows(o, 0, 0), shows(o, 47, 79)]).toEqual(['\r', true, true]);
    o.wait(800);
    o.press(five);
    expect([o.t.sent(), o.button('5')]).toEqual(['', five]);
    o.wait(600);
    for (const key of [five, o.button('Enter')]) o.press(key);
    o.wait(3000);
    o.press(o.cell(40, 60));
    expect(o.t.sent()).toBe('5\r\x1b[40;60R');
  });
});

describe('Zoom', () => {
  test.each(SIZES)('at %s doubles the cells, and a second tap ends it', async (size) => {
    const o = atPanel('vt420', { 'screen.size': size });
    const usual = o.frame().picture;
    await o.tap('Zoom');
    const { width, height } = o.frame().picture;
    expect([width / usual.width, height / usual.height]).toEqual([expect.closeTo(2, 0.5), expect.closeTo(2, 0.5)]);
    await o.tap('Zoom');
    expect(o.frame().picture).toEqual(usual);
  });

  test('follows the cursor once it has come to rest, and keeps the whole status line', async () => {
    const o = await opened('vt420', {}, 'Zoom');
    o.t.host('\x1b[22;75H');
    o.wait(50);
    expect(shows(o, 0, 0)).toBe(true);
    o.wait(200);
    expect([shows(o, 0, 0), shows(o, 21, 74), shows(o, 24, 0), shows(o, 24, 79)]).toEqual([false, true, true, true]);
  });

  test('stays where it was dragged until the next key', async () => {
    const o = await opened('vt420', {}, 'Zoom');
    drag(o, { x: 0.95, y: 0.75 }, { x: 0.1, y: 0.15 });
    o.t.host('\x1b[2;2H');
    o.wait(1000);
    expect([shows(o, 1, 1), shows(o, 15, 70)]).toEqual([false, true]);
    o.t.type('a');
    o.wait(200);
    expect(shows(o, 1, 1)).toBe(true);
  });

  test("leaves a host's touch buttons where they are when it moves its cursor", async () => {
    const o = await opened('intecolor', PICKS, 'Zoom');
    o.t.host(3, 70, 44);
    o.wait(1000);
    expect(shows(o, 0, 0)).toBe(true);
  });

  test('makes way for the answer to a key that sends, and comes back with the next character', async () => {
    const o = await opened('vt420', {}, 'Zoom', 'Keys');
    await o.tap('Do');
    expect(shows(o, 23, 79)).toBe(true);
    await o.tap('a');
    expect([shows(o, 23, 79), o.t.sent()]).toEqual([false, '\x1b[29~a']);
  });

  test('a drag picks nothing, and a tap picks the cell that is painted under it', async () => {
    const fraction = fc.double({ min: 0.15, max: 0.7, noNaN: true });
    const point = fc.record({ x: fraction, y: fraction });
    const property = fc.asyncProperty(fc.constantFrom(...SIZES), point, point, async (size, from, tap) => {
      const o = await opened('intecolor', { ...PICKS, 'screen.size': size, cursor: 'none' }, 'Zoom');
      drag(o, from, { x: 0.02, y: 0.1 });
      expect(o.t.sent()).toBe('');
      o.press(tap);
      const [row, col] = /^\x1b\[(\d+);(\d+)R$/.exec(o.t.sent()).slice(1).map(Number);
      // The host paints the cell that it was told of red on red, and takes the locator's cursor away.
      o.t.host('\x1b[?1;1d', 3, col, row, 6, 0o11, ' ');
      const { width, height } = o.core.ui.panel;
      expect(pixelAt(painted(o), tap.x * width, tap.y * height)).toBe(0xff0000);
    });
    await fc.assert(property, { seed: 2, numRuns: 15 });
  });

  test('a `touch` request reaches a cell that does not show', async () =>
    expect((await opened('intecolor', PICKS, 'Zoom')).t.tap(47, 79).sent()).toBe('\x1b[47;79R'));

  test('marks the sides on which the picture goes on', async () => {
    const o = await opened('vt420', {}, 'Zoom');
    const marked = () => o.frame().sheets.flatMap(({ place, figures }) => (place === 'edge' ? [figures.length] : []));
    expect(marked()).toEqual([0, 1, 0, 1]);
    o.t.host('\x1b[24;80H');
    o.wait(200);
    expect(marked()).toEqual([1, 0, 1, 0]);
  });

  test.each(emulations)('on the $name, each frame drawn from the last matches a fresh one', async (emulation) => {
    const step = fc.tuple(traffic(emulation), fc.constantFrom('Zoom', 'Keys', 'drag', 'nothing'));
    const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 6 }), async (steps) => {
      const o = await opened(emulation.name, {}, 'Zoom');
      const renderer = new Renderer(o.core.ui.panel);
      const glass = { ...renderer.surface, pixels: renderer.surface.pixels.slice() };
      for (const [data, action] of steps) {
        o.t.host(Buffer.from(data).toString('latin1'));
        if (action === 'drag') drag(o, { x: 0.5, y: 0.4 }, { x: 0.3, y: 0.2 });
        else if (action !== 'nothing') await o.tap(action);
        for (const { x, y, width, height } of renderer.render(o.core.ui.screen(), STEADY, o.frame()))
          for (let at = y * glass.width + x; at < (y + height) * glass.width; at += glass.width)
            glass.pixels.set(renderer.surface.pixels.subarray(at, at + width), at);
        expect(differingPixels(glass, painted(o))).toBe(0);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 4 });
  });
});
