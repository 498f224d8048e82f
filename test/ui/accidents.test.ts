// Touches that were meant for something else.

import { describe, expect, test } from 'vitest';
import { atPanel } from '../support/operator.ts';

const PICKS = { locator: 'enabled', pick_mode: 'entry', report_format: 'vt100', 'touch.soft_keys': 'off' };
const PICK = /^\x1b\[\d+;\d+R$/;

describe('the second tap of a double tap', () => {
  const DIALOGS = [
    ['Close', 'Alt+Escape'],
    ['Cancel', 'Ctrl+Alt+KeyX'],
    ['Reset', 'Ctrl+Alt+KeyX'],
    ['OK', 'Ctrl+Alt+KeyN'],
  ];
  function closed(terminal, settings, label, key) {
    const o = atPanel(terminal, { ...settings, 'screen.aspect': 'stretch' });
    o.t.key(key);
    o.wait(1000);
    const point = o.button(label);
    o.press(point);
    o.wait(300);
    expect(o.t.screen().overlay).toBeUndefined();
    return { ...o, point };
  }

  test.each(DIALOGS)("on %s does not pick the host's button beneath, and a later tap does", (label, key) => {
    const o = closed('intecolor', PICKS, label, key);
    o.press(o.point);
    expect(o.t.sent()).toBe('');
    o.wait(300);
    o.press(o.point);
    expect(o.t.sent()).toMatch(PICK);
  });

  test.each(DIALOGS)('on %s presses nothing on the bar, wherever it lands', (label, key) => {
    const o = closed('vt420', {}, label, key);
    o.t.sent();
    for (const each of ['Do', 'Set-up']) o.press(o.button(each));
    expect([o.t.sent(), o.t.screen().overlay]).toEqual(['', undefined]);
  });

  test('is ignored to its end, however long it is held', () => {
    const o = closed('intecolor', { ...PICKS, pick_mode: 'exit', 'touch.long_press': false }, 'Close', 'Alt+Escape');
    o.finger('down', o.point);
    o.wait(2000);
    o.finger('up', o.point);
    expect(o.t.sent()).toBe('');
  });

  test('on Set-up does not press Close', () => {
    const o = atPanel('vt420');
    const point = o.button('Set-up');
    o.press(point);
    o.wait(200);
    o.press(point);
    expect(o.t.screen().overlay).toContain('Afterglow set-up');
  });

  test('presses nothing in the next dialog, even with no display to draw it on', () => {
    const { core, t, button } = atPanel('vt420');
    let sent = 0;
    const ask = () => core.ui.dialogs.tell('Held', [], [{ label: 'Send again', press: () => sent++ }]);
    core.ui.dialogs.tell('Notes', [], [{ label: 'Job 1', press: ask }]);
    const point = button('Job 1');
    const tap = () => ['down', 'up'].forEach((action) => core.ui.touch({ ...point, action }));
    const sentAfter = (ms) => (t.wait(ms), tap(), sent);
    expect([0, 200, 600].map(sentAfter)).toEqual([0, 0, 1]);
  });

  test("on a key that changes the keyboard's layer types nothing, and the next key is not held up", () => {
    for (const size of ['800x480', '480x800']) {
      const o = atPanel('vt420', { 'screen.size': size });
      o.press(o.button('Keys'));
      o.wait(500);
      const signs = o.button('#+=');
      for (let taps = 0; taps < 3; taps++) o.press(signs);
      const national = o.t.screen().buttons.find(({ label }) => label.endsWith('..'));
      for (let taps = 0; taps < 3; taps++) o.press(national);
      for (const label of ['ABC', 'a', 'a']) o.press(o.button(label));
      expect(o.t.sent()).toBe('aa');
    }
  });

  test("is kept from the host even when it is a script's, whose other touches need no wait", async () => {
    const o = atPanel('intecolor', { ...PICKS, 'screen.aspect': 'stretch' });
    const close = (o.t.key('Alt+Escape'), o.button('Close'));
    await o.tap('Close');
    await o.touchAt(close);
    expect(o.t.sent()).toBe('');
    await o.touchAt({ x: 0.5, y: 0.5 });
    expect(o.t.sent()).toMatch(PICK);
  });
});

describe('when a note moves the picture', () => {
  function moved() {
    const o = atPanel('intecolor', { ...PICKS, 'touch.soft_keys': 'on' });
    o.wait(1000);
    o.core.notes.set('test', { title: 'The host is silent', rank: 0 });
    o.wait(100);
    return o;
  }

  test('a touch on it picks nothing for a moment', () => {
    const o = moved();
    o.press(o.cell(20, 20));
    expect(o.t.sent()).toBe('');
    o.wait(400);
    o.press(o.cell(20, 20));
    expect(o.t.sent()).toBe('\x1b[20;20R');
  });

  test('the keys have not moved, and work at once', () => {
    const o = moved();
    o.press(o.button('F1'));
    expect(o.t.sent()).toBe('\xf1');
  });
});

test("a notice that comes up under a finger's way has none of its buttons pressed", () => {
  const o = atPanel('vt420', { 'line.flow_control': 'xon-xoff' });
  o.t.host('\x13').type('a');
  o.wait(2100);
  o.press(o.button('Send now'));
  expect(o.t.sent()).toBe('');
  o.wait(500);
  o.press(o.button('Send now'));
  expect(o.t.sent()).toContain('a');
});

test.each([
  ['800x480', 0.02],
  ['800x480', 0.98],
  ['480x800', 0.02],
])('at %s a long press in the corner at x = %d, over the bar, opens set-up and sends nothing', (size, x) => {
  const o = atPanel('vt420', { 'screen.size': size });
  o.finger('down', { x, y: 0.98 });
  o.wait(3000);
  o.finger('up', { x, y: 0.98 });
  expect([o.t.sent(), o.t.screen().overlay]).toEqual(['', expect.stringContaining('Afterglow set-up')]);
});

test('a finger that slides from the picture on to the bar picks nothing', () => {
  const o = atPanel('intecolor', { ...PICKS, pick_mode: 'exit', 'touch.soft_keys': 'on' });
  o.finger('down', o.cell(46, 20));
  o.finger('up', o.button('F3'));
  expect(o.t.sent()).toBe('');
});

test('a finger that lands moving presses and picks nothing, and can only drag a zoomed picture', async () => {
  const o = atPanel('intecolor', { ...PICKS, 'touch.soft_keys': 'on' });
  const sweep = (from, to = from) => {
    o.core.ui.touch({ action: 'down', x: from.x, y: from.y, sweeping: true });
    for (const action of ['move', 'up']) o.finger(action, to);
  };
  sweep(o.cell(20, 20));
  sweep(o.button('F1'));
  await o.tap('Zoom');
  o.wait(600);
  const { x } = o.frame().picture;
  sweep({ x: 0.6, y: 0.5 });
  sweep({ x: 0.6, y: 0.5 }, { x: 0.3, y: 0.5 });
  expect([o.t.sent(), x - o.frame().picture.x]).toEqual(['', 0.3 * 800]);
});

test('a hot spot that the host has only just changed is not pressed', () => {
  const o = atPanel('vt420', { 'touch.hot_spots': true });
  o.t.host('\x1b[9;9HF7=Start');
  o.wait(1000);
  o.t.host('\x1b[9;9HF8=Purge');
  o.wait(100);
  o.press(o.cell(8, 12));
  expect(o.t.sent()).toBe('');
  o.wait(400);
  o.t.host('\x1b[1;1H12:00:01');
  o.press(o.cell(8, 12));
  expect(o.t.sent()).toBe('\x1b[19~');
});

test('when the host first answers, a second tap on Send Enter picks nothing, but the picture has not moved', () => {
  const o = atPanel('intecolor', { ...PICKS, locator: 'disabled' });
  o.core.ui.notices.awaited = 'the host';
  o.wait(1000);
  const button = o.button('Send Enter');
  o.press(button);
  o.wait(1000);
  o.t.host('\x1b[?1;2d');
  o.press(button);
  o.press(o.cell(20, 40));
  expect(o.t.sent()).toBe('\r\x1b[20;40R');
});
