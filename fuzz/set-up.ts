// An operator who presses and touches anything at all in set-up.

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Headless } from '../src/core/headless.ts';
import { parseChord } from '../src/settings/keystrokes.ts';
import { isFileOnly } from '../src/settings/schema.ts';
import { changed } from '../src/terminal/setting.ts';
import { settingsFor } from '../test/support/rig.ts';

const KEYS =
  'ArrowUp ArrowDown ArrowDown ArrowLeft ArrowRight Enter Enter Escape PageDown Alt+ArrowDown Alt+Escape Digit1 Digit3 KeyA Backspace';
const part = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const step = fc.oneof(fc.constantFrom(...KEYS.split(' ').map(parseChord)), fc.record({ x: part, y: part }));

export const setUp = () =>
  fc.asyncProperty(fc.array(step, { maxLength: 80, size: 'max' }), async (steps) => {
    const settings = settingsFor('intecolor', { host: 'serial:/dev/plant', 'touch.soft_keys': 'on' });
    const { core, ui } = new Headless(settings, 'line');
    for (const each of [parseChord('Alt+Escape'), ...steps]) {
      for (const action of ['down', 'up']) {
        if (each.code) core.key({ ...each, action });
        else ui.touch({ ...each, action });
      }
      await ui.dialogs.settled;
      assert.doesNotMatch(
        ui
          .layout()
          .sheets.flatMap(({ words }) => words)
          .join(),
        /undefined|NaN|Cannot read|is not a function/,
      );
    }
    assert.deepEqual(Object.keys(changed(settings.choices, core.settings.choices)).filter(isFileOnly), []);
  });
