import { describe, expect, test } from 'vitest';
import { emulations } from '../../src/emulations/registry.ts';
import { intersection } from '../../src/render/geometry.ts';
import { cellRect } from '../../src/render/locate.ts';
import { keyNamed } from '../../src/ui/soft-keys.ts';
import { seated } from '../support/operator.ts';
import { settingsFor } from '../support/rig.ts';

const BAR = { 'touch.soft_keys': 'on' };
const touchScreen = (calibration = {}) => ({ calibration: () => calibration });

describe('soft keys', () => {
  test.each(emulations)('every one of the $name is a key', ({ name, softKeys }) =>
    expect(softKeys.filter((legend) => !keyNamed(settingsFor(name), legend))).toEqual([]),
  );

  test("send the terminal's own codes, and the site's macros", async () => {
    const o = seated('vt420', { ...BAR, 'touch.macros': ['Log on=OPER{Enter}'] });
    await o.tap('Log on', 'Do', 'PF2');
    expect(o.t.sent()).toBe('OPER\r\x1b[29~\x1bOQ');
  });

  test.each([
    ['vt420', touchScreen(), true],
    ['vt420', {}, false],
    ['intecolor', touchScreen(), false],
  ])('come by themselves on a %s with %o: %s', async (terminal, unit, shown) =>
    expect((await seated(terminal, {}, unit).labels()).includes('Keys')).toBe(shown),
  );

  test('a finger that slides off a key presses nothing', async () => {
    const o = seated('vt420', BAR);
    const [first, second] = (await o.screen()).buttons;
    await o.ask({ panel: 'down', x: first.x, y: first.y });
    await o.ask({ panel: 'up', x: second.x, y: second.y });
    expect(o.t.sent()).toBe('');
  });

  test("with the bar on, a touch on the picture still reaches the Intecolor's locator at the right cell", async () => {
    const o = seated('intecolor', { ...BAR, 'screen.size': '800x480', locator: 'enabled', report_format: 'vt100' });
    // The picture is 640 x 410, from x = 80.
    await o.touchAt({ x: (80 + 8 * 10.5) / 800, y: (410 / 48) * (40.5 / 480) });
    expect(o.t.sent()).toBe('\x1b[40;10R');
  });
});

describe('the screen keyboard', () => {
  test('types letters, capitals, signs and controls', async () => {
    const o = seated('vt420', BAR);
    await o.tap(
      'Keys',
      'a',
      'Shift',
      'B',
      'c',
      'Shift',
      'Shift',
      'D',
      'E',
      'Shift',
      'Ctrl',
      'c',
      'Space',
      '123',
      '7',
      '#+=',
      '~',
      'Enter',
    );
    expect(o.t.sent()).toBe('aBcDE\x03 7~\r');
  });

  test('is numeric in a numeric field, and a tap moves to another field', async () => {
    const o = seated('pwt120', BAR);
    const frame = '!Qp\x02\x1f  <2\x1f %<3\x1f! <0\x1f!%<3\x1be\x03';
    o.t.host(
      1,
      frame,
      [...Buffer.from(frame)].reduce((check, byte) => check ^ byte),
    );
    await o.tap('Keys', '4', '2');
    expect(await o.labels()).not.toContain('q');
    o.t.tap(1, 2);
    await o.tap('q');
    expect(o.t.text().replace(/ /g, '')).toBe('42\nq');
  });

  test.each(['800x480', '1920x1080', '600x1024'])("at %s never covers the cursor's row", async (size) => {
    const o = seated('vt420', { ...BAR, 'screen.size': size });
    await o.tap('Keys');
    for (let row = 0; row < 24; row++) {
      const screen = o.t.host(`\x1b[${row + 1};1H`).ui.screen();
      const { picture, sheets } = o.core.ui.layout();
      expect(sheets.map(({ place }) => place)).toContain('keyboard');
      expect(sheets.filter(({ area }) => intersection(area, cellRect(picture, screen, { row, col: 0 })))).toEqual([]);
    }
  });
});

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
