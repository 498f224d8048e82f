// Touches on a panel that shows each frame some time after it is drawn, or shows none.

import { expect, onTestFinished, test } from 'vitest';
import { openDisplay } from '../../src/appliance/parts/display.ts';
import { Presenter } from '../../src/core/presenter.ts';
import { withoutBlindTouches } from '../../src/render/blind-touches.ts';
import { MountedDisplay } from '../../src/render/mounting.ts';
import { ScreenSaver } from '../../src/render/saver.ts';
import { keyDown } from '../../src/terminal/us-layout.ts';
import { contextWith, recorder } from '../support/devices.ts';
import { atPanel } from '../support/operator.ts';
import { scratch } from '../support/processes.ts';

function slowGlass() {
  const waiting = [];
  const catchUp = () => {
    while (waiting.length > 0) waiting.shift()();
  };
  return { width: 800, height: 480, present: () => undefined, whenShown: (action) => waiting.push(action), catchUp };
}
const tap = (sink, point = { x: 0.5, y: 0.5 }) => ['down', 'up'].forEach((action) => sink({ action, ...point }));

test('a hot spot that has changed cannot be pressed until the glass has shown it for half a second', () => {
  const { t, core, cell } = atPanel('vt420', { 'touch.hot_spots': true });
  const glass = slowGlass();
  const presenter = new Presenter(core);
  onTestFinished(() => presenter.close());
  presenter.setDisplay(new MountedDisplay(glass, { turns: 0, margin: 0 }));
  const pressed = () => (tap((event) => core.ui.touch(event), cell(8, 12)), t.sent());
  t.host('\x1b[9;9HF7=Start').wait(100);
  glass.catchUp();
  t.wait(1000);
  expect(pressed()).toBe('\x1b[18~');
  t.host('\x1b[9;9HF8=Purge').wait(2000);
  expect(pressed()).toBe('');
  glass.catchUp();
  t.wait(400);
  expect(pressed()).toBe('');
  t.wait(600);
  expect(pressed()).toBe('\x1b[19~');
});

test('after the screen saver, touches wait for the picture to be back on the glass', () => {
  const [glass, sink, { clock }] = [slowGlass(), recorder(), contextWith()];
  const saver = new ScreenSaver(glass, sink, clock, 60_000);
  const tapAfter = (ms) => (clock.advance(ms), tap((event) => saver.panel(event)), sink.raw.length);
  expect([tapAfter(60_000), tapAfter(2000)]).toEqual([0, 0]);
  glass.catchUp();
  expect([tapAfter(400), tapAfter(200)]).toEqual([0, 2]);
});

test.each([
  ['down move up hover', 'down move up hover'],
  ['off down move up hover button', ''],
  ['off down on move up down up', 'down up'],
  ['down off move on up', 'down cancel'],
  ['down off up', 'down cancel'],
])('as the picture goes and comes, "%s" is passed on as "%s"', (steps, expected) => {
  const sink = recorder();
  let dark = false;
  const input = withoutBlindTouches(sink, () => dark);
  for (const step of steps.split(' ')) {
    if (step === 'on' || step === 'off') dark = step === 'off';
    else input.panel({ action: step, x: 0, y: 0 });
  }
  expect(sink.raw.map(({ action }) => action).join(' ')).toBe(expected);
});

test.each(['drm', 'fb'])(
  'a service that waits for its %s device says so, and takes keys but no touch',
  async (kind) => {
    const [sink, context] = [recorder(), contextWith({ display: `${kind}:${scratch()}/absent` })];
    await expect(openDisplay({ ...context, waitsFor: () => false }, sink)).rejects.toThrow('does not exist');
    const { display, input } = await openDisplay({ ...context, waitsFor: () => true }, sink);
    onTestFinished(() => display.close());
    expect(context.notes.all()).toMatchObject([
      { title: 'Check the monitor', detail: expect.stringContaining('absent') },
    ]);
    tap(input.panel);
    input.key(keyDown('Enter'));
    expect([sink.raw.length, sink.keys.length]).toEqual([0, 1]);
  },
);
