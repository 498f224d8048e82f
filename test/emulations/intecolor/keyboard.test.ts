import { describe, expect, test } from 'vitest';
import { parseKey } from '../../../src/control/requests.ts';
import { bare, bytes, rig } from '../../support/rig.ts';

const isc = (settings = {}) => rig('intecolor', settings);
const press = (t, keys) => t.key(...keys.split(' ')).sentBytes();

describe('the keypad', () => {
  test.each([
    ['Numpad1 NumpadDecimal NumpadAdd NumpadMultiply NumpadEnter', [49, 46, 43, 42, 61]],
    ['NumLock Numpad1 Alt+Numpad2 Alt+Numpad4 Alt+Numpad0', [49, 240]],
    ['NumLock Alt+Numpad2 Alt+Numpad9 AltLeft', [29]],
    ['NumLock Alt+Numpad0 KeyA', [0, 97]],
    ['NumLock Alt+Numpad2 Alt+Numpad5 Alt+Numpad6', []],
    ['Alt+Numpad2', [162]],
    ['ScrollLock Numpad8 Numpad2 Numpad4 Numpad6 Numpad7 Numpad9 Numpad3', [28, 10, 26, 25, 8, 12, 11]],
    ['ScrollLock Numpad0 NumpadDecimal NumpadMultiply NumpadEnter', [27, 81, 127, 42, 61]],
    ['ScrollLock Numpad1 Numpad5 NumpadDivide NumpadAdd NumpadSubtract', []],
    ['NumLock ScrollLock Alt+Numpad8 ScrollLock Numpad8', [28, 56]],
  ])('%s', (keys, sent) => expect(press(isc(), keys)).toEqual(sent));
});

test('every code of appendix A that has a key of its own', () => {
  const t = isc();
  const send = (text, modifiers) => {
    t.ui.key({ action: 'down', code: '', text, shift: false, ctrl: false, alt: false, ...modifiers });
    return t.sentBytes()[0];
  };
  const range = (first, count) => Array.from({ length: count }, (_, i) => first + i);
  const through = (first, count, modifiers) =>
    range(first, count).map((code) => send(String.fromCharCode(code), modifiers));
  expect(through(64, 32, { ctrl: true })).toEqual(range(0, 32));
  expect(through(32, 95, {})).toEqual(range(32, 95));
  expect(through(64, 32, { alt: true })).toEqual(range(128, 32));
  expect(through(33, 31, { ctrl: true })).toEqual(range(161, 31));
  for (const [level, first] of [
    ['Ctrl+', 193],
    ['Shift+', 209],
    ['Alt+', 225],
    ['', 241],
  ]) {
    expect(t.key(...range(1, 12).map((number) => `${level}F${number}`)).sentBytes()).toEqual(range(first, 12));
  }
});

test('Backspace and Break follow their settings', () => {
  expect(press(isc({ backspace: 'ctrl-h' }), 'Backspace Pause')).toEqual([8, 35]);
  const { terminal, log } = bare('intecolor', { break_key: 'line-break' });
  terminal.key(parseKey('Pause'));
  expect(log).toMatchObject({ breaks: 1, sent: '' });
});

describe('programmable function keys', () => {
  const PROGRAM = '\x1b[1;72;73s\x1b[17;0;255s\x1b[49;33s';

  test('they count only in user-defined mode, at each level', () => {
    const t = isc().host(PROGRAM);
    expect(press(t, 'F1')).toEqual([241]);
    expect(press(t.host('\x1b[29l'), 'F1 Shift+F1 Ctrl+F1 Alt+F1 F2')).toEqual([72, 73, 0, 255, 193, 33, 242]);
    expect(press(t.host('\x1b[?29h'), 'F1')).toEqual([241]);
  });

  test('a key holds 40 codes, and none makes it a default key again', () => {
    const t = isc({ function_keys: 'user-defined' }).host(`\x1b[1${';65'.repeat(45)}s`);
    expect([t.key('F1').sent(), t.host('\x1b[1s').key('F1').sent()]).toEqual(['A'.repeat(40), '\xf1']);
  });

  test('at the slow rate they trickle out, and later keys wait their turn', () => {
    const t = isc().host(PROGRAM, '\x1b[?29;31l').key('F1', 'KeyA');
    expect([t.sent(), t.wait(49).sent(), t.wait(1).sent(), t.wait(50).sent()]).toEqual(['H', '', 'I', 'a']);
    expect(t.wait(50).host('\x1b[31h').key('F1').sent()).toBe('HI');
  });

  test.each([
    [false, 'Ia'],
    [true, 'a'],
  ])('the rest of a slow one is saved, but not for a disk (%s)', (forDisk, sent) => {
    const [before, after] = [bare('intecolor'), bare('intecolor')];
    before.terminal.receive(bytes(PROGRAM, '\x1b[?29;31l'));
    before.terminal.key(parseKey('F1'));
    after.terminal.restore(JSON.parse(JSON.stringify(before.terminal.save(forDisk))));
    expect(after.terminal.timers.nextDue()).toBe(forDisk ? Infinity : 50);
    after.terminal.key(parseKey('KeyA'));
    after.terminal.timers.elapse(1000);
    expect(after.log.sent).toBe(sent);
  });
});

test('mode 2 locks the keyboard', () => {
  const t = isc().host('\x1b[2h').type('a');
  expect([t.screen().locked, t.sent(), t.host('\x1b[2l').type('b').sent()]).toEqual([true, '', 'b']);
});

test('private mode 3 locks set-up', () => {
  const t = isc().host('\x1b[?3h').key('Alt+Escape');
  expect([t.screen().overlay, t.sent()]).toEqual([undefined, '']);
  expect(t.host('\x1b[?3l').key('Alt+Escape').screen().overlay).toMatch(/set-up/);
});

test("with hold screen, the operator's Ctrl+S holds, and the host's DC3 is still yellow", () => {
  const t = isc({ hold_screen: true }).host(19, 'A').key('Ctrl+KeyS').host('B');
  expect([t.text(), t.cell(0, 0).fg]).toEqual(['A', '#ffff00']);
  expect([t.key('Ctrl+KeyQ').text(), t.sent()]).toEqual(['AB', '']);
});

test('in local mode the keyboard can give commands', () => {
  const t = isc({ duplex: 'local' }).key('Ctrl+KeyR', 'KeyA', 'Escape', 'KeyF', 'KeyB');
  expect([t.cell(0, 0), t.sent()]).toMatchObject([{ char: 'a', fg: '#00ff00' }, 'b']);
});
