// Sound through the real libasound, whose "file" device writes what would be played.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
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

describe('for a monitor that is mute at the start of a stream', () => {
  const SECOND = 48_000;
  function opened(file, device = `file:'${file}',raw`) {
    const context = contextWith({ 'sound.device': `alsa:${device}` });
    const sound = openSound(context, remote());
    onTestFinished(() => sound.close());
    function played() {
      const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
      return new Int16Array(Uint8Array.from(bytes.subarray(0, bytes.length & ~1)).buffer);
    }
    return {
      ...context,
      sound,
      played,
      async playsFor(seconds) {
        const end = played().length + seconds * SECOND;
        await expect.poll(() => played().length).toBeGreaterThan(end);
      },
      /** The second of the stream at which each tone begins. */
      tones() {
        const loud = [...played().entries()].filter(([, sample]) => sample > 1000).map(([at]) => at / SECOND);
        return loud.filter((at, i) => !(at - loud[i - 1] < 0.01));
      },
    };
  }

  test('the stream runs between bells, inaudible but never all zeros, and a bell on it sounds once', async () => {
    const { sound, played, playsFor, tones } = opened(join(scratch(), 'sound'));
    await playsFor(2);
    expect(new Set(played())).toEqual(new Set([0, -1]));
    sound.bell();
    await expect.poll(tones).toHaveLength(1);
    await playsFor(2);
    expect(tones()).toHaveLength(1);
  });

  test('a bell in its first second sounds once more, after it', async () => {
    const { sound, playsFor, tones } = opened(join(scratch(), 'sound'));
    sound.bell();
    await playsFor(4);
    expect(tones().map((at) => at > 1)).toEqual([false, true]);
  });

  /** A device that libasound does not know until `plug` is called. */
  async function absent() {
    const home = scratch();
    vi.stubEnv('HOME', home);
    onTestFinished(() => void vi.unstubAllEnvs());
    const file = join(home, 'sound');
    const card = opened(file, 'monitor');
    await expect
      .poll(() => card.notes.all())
      .toMatchObject([{ title: 'No sound', detail: expect.stringContaining('monitor: No such') }]);
    return {
      ...card,
      plug: () => writeFileSync(join(home, '.asoundrc'), `pcm.monitor { type file; file "${file}"; slave.pcm null }`),
    };
  }

  test('a device that comes late is played to with no bell to ask for it, and its note goes', async () => {
    const { notes, plug, playsFor, tones } = await absent();
    plug();
    await playsFor(1);
    await expect.poll(() => notes.all()).toEqual([]);
    expect(tones()).toEqual([]);
  });

  test('a bell that finds the device back is heard', async () => {
    const { sound, plug, playsFor, tones } = await absent();
    plug();
    sound.bell();
    await playsFor(4);
    expect(tones().map((at) => at > 1)).toEqual([false, true]);
  });

  test('a bell that the device missed long ago is not played', async () => {
    const { sound, plug, playsFor, tones } = await absent();
    sound.bell();
    await pause(11_000);
    plug();
    await playsFor(3);
    expect(tones()).toEqual([]);
  });

  test('a stream that never lasts is reported', async () => {
    const { notes } = opened(join(scratch(), 'no folder', 'sound'));
    await expect.poll(() => notes.all()[0]?.detail).toContain('keeps breaking off');
  });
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
