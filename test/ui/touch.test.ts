import { describe, expect, test } from 'vitest';
import { intersection } from '../../src/render/geometry.ts';
import { seated } from '../support/operator.ts';

const touchScreen = (calibration = {}) => ({ calibration: () => calibration });

describe('hot spots', () => {
  const LINE = 'F6=Exit now  PF2 - Help  <F7> Add  F14 Undo   F9  Tank F10  Enter=Go';
  const tapped = (col, settings = { 'touch.hot_spots': true }) =>
    seated('vt420', settings).t.host(LINE).tap(0, col).sent();

  test.each([
    ['F6', '\x1b[17~'],
    ['now', '\x1b[17~'],
    ['  PF2', ''],
    ['Help', '\x1bOQ'],
    ['Add', '\x1b[18~'],
    ['Undo', '\x1b[26~'],
    ['F9', ''],
    ['F10', ''],
    ['Go', '\r'],
  ])('a tap on %j', (word, sent) => expect(tapped(LINE.indexOf(word))).toBe(sent));

  test('are off unless asked for', () => expect(tapped(0, {})).toBe(''));

  test("never take a touch from the Intecolor's locator", () => {
    const { t } = seated('intecolor', { 'touch.hot_spots': true, locator: 'enabled', report_format: 'vt100' });
    expect(t.host('F3=Exit').tap(0, 4).sent()).toBe('\x1b[0;4R');
  });
});

describe('a note', () => {
  function noted(terminal, settings) {
    const o = seated(terminal, settings);
    o.core.notes.set('test', { title: 'Paper out', detail: 'Load some.' });
    const covers = ({ picture, sheets } = o.core.ui.layout()) => intersection(picture, sheets[0].area) !== undefined;
    return { ...o, covers };
  }

  test('takes room of its own, and a tap gives the details', async () => {
    const o = noted('vt420');
    expect([o.covers(), (await o.screen()).notes]).toEqual([false, ['Paper out']]);
    await o.tap('Notes');
    expect(await o.overlay()).toContain('Paper out. Load some.');
  });

  test("moves the Intecolor's buttons only once it has lasted, and a touch that it shifts picks nothing", () => {
    const o = noted('intecolor', { locator: 'enabled' });
    expect(o.covers()).toBe(true);
    o.t.touch('down', 10, 10).wait(60_000);
    expect([o.covers(), o.t.touch('up', 10, 10).sent()]).toEqual([false, '']);
  });
});

describe('calibration', () => {
  async function calibrating() {
    const calls = [];
    let listener;
    const note = (name) => (device, pairs) => calls.push([name, device, pairs?.length].filter(Boolean).join(' '));
    const capture = (each) => ((listener = each), () => (listener = undefined));
    const o = seated(
      'vt420',
      {},
      touchScreen({ capture, preview: note('preview'), commit: note('commit'), revert: note('revert') }),
    );
    await o.keys('Alt+Escape');
    await o.tap('Locator', 'Calibrate ▶');
    for (const x of [1, 2, 3, 4]) for (const action of ['down', 'up']) listener({ device: 'panel', action, x, y: x });
    return { ...o, calls, capturing: () => listener !== undefined };
  }

  test('is kept when the check is passed by a finger, and no key will do', async () => {
    const o = await calibrating();
    await o.keys('Enter', 'Space');
    expect(o.calls).toEqual(['preview panel 4']);
    await o.tap('Keep');
    expect([o.calls, o.capturing()]).toEqual([['preview panel 4', 'commit panel'], false]);
  });

  test('is dropped when it is not, and in the end the touch screen is given back', async () => {
    const o = await calibrating();
    await o.ask({ wait: 15_000 });
    expect([o.calls, o.capturing()]).toEqual([['preview panel 4', 'revert panel'], true]);
    await o.ask({ wait: 120_000 });
    expect([o.calls.length, o.capturing()]).toEqual([2, false]);
  });
});
