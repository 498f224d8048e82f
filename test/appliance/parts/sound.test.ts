// Sound through the real libasound, whose "file" device writes what would be played.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSound } from '../../../src/appliance/parts/sound.ts';
import { contextWith } from '../../support/devices.ts';
import { scratch } from '../../support/processes.ts';
import { rig } from '../../support/rig.ts';

const remote = (calls = []) => ({
  local: false,
  wake: () => calls.push('wake'),
  display: { bell: () => calls.push('bell') },
});

test('a storm of bells is one tone of 880 Hz for 100 ms, which no click cuts short', async () => {
  const file = join(scratch(), 'sound');
  const context = contextWith({
    'sound.device': `alsa:file:'${file}',raw`,
    'sound.volume': 25,
    'keyboard.click': true,
  });
  const sound = openSound({ ...context, core: rig('intecolor').headless.core }, remote());
  for (let i = 0; i < 1000; i++) sound.bell();
  sound.keyPressed();
  context.clock.advance(100);
  sound.keyPressed();
  await sound.close();
  const samples = new Int16Array(Uint8Array.from(readFileSync(file)).buffer);
  const cycles = samples.filter((sample, i) => sample > 0 && !(samples[i - 1] > 0)).length;
  // The click is 4 ms at 2 kHz.
  expect([cycles, Math.max(...samples)]).toEqual([88 + 8, 8191]);
});

test('the bell wakes the screen and rings in the web page, unless sound is off', () => {
  const calls = [];
  for (const device of ['auto', 'none']) openSound(contextWith({ 'sound.device': device }), remote(calls)).bell();
  expect(calls).toEqual(['wake', 'bell', 'wake']);
});

test('a device that is named and missing is reported, until the part is closed', async () => {
  const context = contextWith({ 'sound.device': `speaker:${scratch()}/event0` });
  const sound = openSound(context, remote());
  await expect
    .poll(() => context.notes.all())
    .toMatchObject([{ title: 'No sound', detail: expect.stringContaining('not plugged in') }]);
  await sound.close();
  expect(context.notes.all()).toEqual([]);
});
