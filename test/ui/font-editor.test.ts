import { expect, test } from 'vitest';
import { fontStore, readFontFile } from '../../src/state/font-files.ts';
import { seated } from '../support/operator.ts';
import { crop, rendered } from '../support/pixels.ts';
import { scratch } from '../support/processes.ts';

const KEY = 'intecolor.font_custom_1';

async function editing() {
  const o = seated('intecolor', { cursor: 'none' }, { fonts: fontStore(scratch()) });
  await o.keys('Alt+Escape');
  await o.tap('Font editor', 'Custom 1 font');
  const lit = () =>
    [...readFontFile(o.core.setUpApi.saved()[KEY])].map(([code, { pixels }]) => [
      code,
      [...pixels.keys()].filter((i) => pixels[i]),
    ]);
  return { ...o, lit };
}

test("FEDIT's keys edit a character, and the host's screen then shows it", async () => {
  const o = await editing();
  await o.keys(
    'Space',
    'Delete',
    'End',
    'PageUp',
    'Space',
    'ArrowRight',
    'ArrowDown',
    'Space',
    'Home',
    'PageDown',
    'Space',
    'Enter',
  );
  expect(o.lit()).toEqual([
    [0, []],
    [1, [9]],
    [126, [0, 9]],
  ]);
  const cell = crop(rendered(o.t.host('\x1b(E~').ui.screen(), 640, 480), 0, 0, 8, 10).flat();
  expect([...cell.keys()].filter((i) => cell[i])).toEqual([0, 9]);
});

test('by touch, with copy, paste and undo', async () => {
  const o = await editing();
  await o.tap('Code 97', 'Dot 7,9', 'Copy', '▶', 'Paste', 'Dot 0,0', 'Invert', 'Undo', 'Save');
  expect(o.lit()).toEqual([
    [97, [79]],
    [98, [0, 79]],
  ]);
});

test('Escape leaves without saving', async () => {
  const o = await editing();
  await o.keys('Space', 'Escape', 'Alt+Escape');
  expect([o.core.settings.choices[KEY], await o.overlay()]).toEqual(['', undefined]);
});
