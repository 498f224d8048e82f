// National layouts through the real libxkbcommon. What each key types is from the layouts' own key caps.

import { expect, test } from 'vitest';
import { Keyboard } from '../../drivers/keyboard/keyboard.ts';
import { US_LAYOUT } from '../../drivers/keyboard/layout.ts';
import { openXkb } from '../../drivers/keyboard/xkb.ts';
import { openInputs } from '../../src/appliance/parts/inputs/index.ts';
import { KEY_CODES } from '../../src/terminal/us-layout.ts';
import { contextWith, keyboardOptions, recorder, typedText } from '../support/devices.ts';

const xkb = (layout, variant = '', options = '') => openXkb({ layout, variant, options });

function press(layout, chords) {
  const options = keyboardOptions({ layout });
  const keyboard = new Keyboard(options, () => undefined);
  for (const codes of chords.split(' ').map((chord) => chord.split('+'))) {
    for (const code of codes) keyboard.key('down', code);
    for (const code of codes.reverse()) keyboard.key('up', code);
  }
  keyboard.close();
  layout.close();
  return options.keys;
}

test.each([
  [['de'], 'KeyY KeyZ Semicolon ShiftLeft+Quote Minus AltRight+KeyE ShiftLeft+Digit7', 'zyöÄß€/'],
  [['de'], 'Equal KeyE Backquote ShiftLeft+KeyA Backquote Space', 'éÂ^'],
  [['de'], 'CapsLock Semicolon Digit1 Numpad1 NumpadDecimal Enter', 'Ö11.'],
  [['de', 'nodeadkeys'], 'Backquote KeyA', '^a'],
  [['fr'], 'KeyQ Digit2 ShiftLeft+Digit2', 'aé2'],
  [['us', '', 'compose:menu'], 'ContextMenu KeyS KeyS KeyS', 'ßs'],
  [['us,ru', '', 'grp:caps_toggle'], 'KeyC CapsLock KeyC ControlLeft+KeyC', 'cсc'],
])('%j: %s types %s', (names, chords, text) => expect(typedText(press(xkb(...names), chords))).toBe(text));

test('AltGr is not Alt, and the compose key goes no further', () => {
  expect(press(xkb('de'), 'AltRight+KeyQ').some(({ alt }) => alt)).toBe(false);
  expect(press(xkb('us', '', 'compose:menu'), 'ContextMenu')).toEqual([]);
});

test('the built-in layout types what xkb-data says the US one does', () => {
  const keys = [...KEY_CODES].filter((code) => !/^(Intl|Shift|Caps)/.test(code));
  const all = [...keys, ...keys.map((code) => `ShiftLeft+${code}`)].join(' ');
  expect(typedText(press(US_LAYOUT, `${all} CapsLock ${all}`))).toBe(
    typedText(press(xkb('us'), `${all} CapsLock ${all}`)),
  );
});

test('a missing library or layout is named, and the operator is told that the US layout is in use', async () => {
  expect(() => openXkb({ layout: 'de', variant: '', options: '' }, 'libabsent.so')).toThrow('install libxkbcommon0');
  const context = contextWith({ 'keyboard.layout': 'klingon', 'keyboard.devices': ['/nowhere/event0'] });
  const inputs = await openInputs(context, { local: false, input: recorder() });
  expect(context.notes.all()).toMatchObject([
    { title: 'Using the US keyboard layout', detail: 'xkb-data has no layout "klingon"' },
    { title: 'Keyboard not working' },
  ]);
  await inputs.close();
  expect(context.notes.all()).toEqual([]);
});
