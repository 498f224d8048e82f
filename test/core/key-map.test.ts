import { expect, test } from 'vitest';
import { keyMapper } from '../../src/core/key-map.ts';
import { parseLocator } from '../../src/settings/device-spec.ts';
import { parseChord, parseKeystrokes } from '../../src/settings/keystrokes.ts';
import { contextWith, recorder, spelled, typedText } from '../support/devices.ts';

/** Events are written as `spelled` writes them. */
function mapped(remap, macros, events, more = {}) {
  const sink = recorder();
  const mapper = keyMapper(contextWith({ 'keyboard.remap': remap, 'keyboard.macros': macros }).settings, sink);
  for (const [action, chord] of events.split(', ').map((event) => event.split(' ')))
    mapper.key({ ...parseChord(chord), action, ...more });
  return sink.keys;
}

test.each([
  [
    'CapsLock=ControlLeft',
    'down CapsLock, down KeyC, up CapsLock, up KeyC',
    'down Ctrl+ControlLeft, down Ctrl+KeyC, up ControlLeft, up KeyC',
  ],
  ['AltRight=Enter', 'down Alt+AltRight, down Alt+KeyA, up AltRight', 'down Enter, down KeyA, up Enter'],
  ['AltRight=Enter', 'down Alt+AltLeft, down Alt+KeyA', 'down Alt+AltLeft, down Alt+KeyA'],
  ['F1=F13', 'down Shift+F1, repeat Shift+F1, up F1', 'down Shift+F13, repeat Shift+F13, up F13'],
  ['Ctrl+F1=Shift+F6', 'down Ctrl+F1, up F1, down F1', 'down Shift+F6, up Shift+F6, down F1'],
  ['Pause=none', 'down Pause, up Pause, down KeyA', 'down KeyA'],
])('%s: %s', (remap, events, expected) => expect(spelled(mapped([remap], [], events)).join(', ')).toBe(expected));

test('a key that stands for Shift shifts the others', () => {
  expect(typedText(mapped(['Space=ShiftLeft'], [], 'down Space, down Digit1, up Space, down KeyA'))).toBe('!a');
});

test('a macro types once, is not itself mapped, and needs exactly its modifiers', () => {
  const keys = mapped(['KeyO=none'], ['Alt+F1=Go=,{Enter}'], 'down Alt+F1, repeat Alt+F1, up F1, down F1');
  expect(typedText(keys)).toBe('Go=,');
  expect(spelled(keys).slice(-3)).toEqual(['down Enter', 'up Enter', 'down F1']);
});

test("a scanner's keys pass as they are", () => {
  expect(typedText(mapped(['KeyA=KeyB'], [], 'down KeyA', { scanned: true }))).toBe('a');
});

test('keystrokes', () => {
  expect(parseKeystrokes('{{é}{Ctrl+KeyC}')).toMatchObject([
    { text: '{' },
    { text: 'é' },
    { text: '}' },
    { code: 'KeyC', ctrl: true },
  ]);
});

test('on the command line a list is one entry, or several in brackets', () => {
  const macros = (value) => contextWith({ 'keyboard.macros': value }).settings.general['keyboard.macros'];
  expect(['F1=a,b', '["F1=a", "F2=b"]', ''].map(macros)).toEqual([['F1=a,b'], ['F1=a', 'F2=b'], []]);
});

test("a serial locator has its maker's speed and format unless others are given", () => {
  expect(['microsoft:/dev/a', 'carroll:/dev/a,1200', 'elo:/dev/a,2400,8E2'].map(parseLocator)).toMatchObject([
    { baudRate: 1200, dataBits: 7, parity: 'none' },
    { baudRate: 1200, dataBits: 8, parity: 'odd' },
    { baudRate: 2400, parity: 'even', stopBits: 2 },
  ]);
});

test.each([
  ['keyboard.macros', ['F1=a', 'F2={Entre}'], 'in entry 2, "Entre" is not a key'],
  ['keyboard.macros', ['F1={'], 'has no "}"'],
  ['keyboard.macros', [`F1=${'a'.repeat(1025)}`], 'at most 1024 characters'],
  ['keyboard.macros', [1], 'Allowed: a list of KEY=KEYSTROKES'],
  ['keyboard.remap', Array(257).fill('F1=F2'), 'at most 256 entries'],
  ['keyboard.remap', 'F1', 'it has no "="'],
  ['keyboard.remap', 'Super+F1=F2', '"Super" is not a modifier'],
  ['keyboard.extra', 'hid:12:34', 'four hex digits'],
  ['keyboard.layout', '../de', 'only letters'],
  ['locator.extra', 'constructor:/dev/a', 'no such kind of device'],
  ['locator.extra', 'elo:', 'path of the port is missing'],
  ['locator.extra', 'hid:0eef:0001,x=1', 'as in touch=1.0'],
  ['sound.device', 'oss', 'no such kind of sound device'],
  ['display', 'drm:/dev/dri/card0,800x600,HDMI-A-1', 'in that order'],
])('%s = %j is refused', (key, value, reason) => expect(() => contextWith({ [key]: value })).toThrow(reason));
