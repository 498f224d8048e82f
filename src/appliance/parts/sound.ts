// The bell and the key click.

import { existsSync } from 'node:fs';
import type { Sounder, Tone } from '../../../drivers/sound/sounder.ts';
import { parseSound, type SoundSpec } from '../../settings/device-spec.ts';
import type { OpenDisplay } from '../offers.ts';
import { definePart, type Reading, type RunningPart } from '../part.ts';

const READS = ['sound.*', 'keyboard.click'] as const;
type Context = Reading<(typeof READS)[number]>;

const BELL = { hertz: 880, ms: 100 };
const CLICK = { hertz: 2000, ms: 4 };
/** However fast they are asked for, bells stay apart, and clicks keep up with the fastest key repeat. */
const [BELL_EVERY_MS, CLICK_EVERY_MS] = [200, 15];
const RETRY_MS = 10_000;
const NOTE = 'sound';

async function openSounder({ kind, device }: SoundSpec, volume: number): Promise<Sounder> {
  const alsa = async (): Promise<Sounder> =>
    (await import('../../../drivers/sound/alsa.ts')).openAlsa(device || 'default', volume / 100);
  if (kind === 'alsa') return alsa();
  try {
    return (await import('../../../drivers/sound/speaker.ts')).openSpeaker(device);
  } catch (error) {
    // With no card, libasound would fill the log with its own complaints.
    if (kind === 'auto' && existsSync('/sys/class/sound/card0')) return alsa();
    throw error;
  }
}

export function openSound({ settings: { general }, clock, notes, core }: Context, opened: OpenDisplay): RunningPart {
  const spec = parseSound(general['sound.device']);
  const volume = general['sound.volume'];
  const silent = spec.kind === 'none' || volume === 0;
  let wanted = !silent && (spec.kind !== 'auto' || opened.local);
  let sounder: Promise<Sounder | undefined> | undefined;
  let [retryAt, nextBellAt, nextClickAt] = [-Infinity, -Infinity, -Infinity];

  const failed = (error: unknown): undefined => {
    sounder = undefined;
    retryAt = clock.now() + RETRY_MS;
    // A machine that was not asked for any particular sound may well have none.
    if (spec.kind !== 'auto') notes.set(NOTE, { title: 'No sound', detail: (error as Error).message });
    return undefined;
  };

  /** Opens the device if need be, so that one plugged in later is found. */
  const play = (tone?: Tone): void => {
    if (!wanted || clock.now() < retryAt) return;
    sounder = (sounder ?? openSounder(spec, volume))
      .then((device) => {
        try {
          if (tone) device?.play(tone);
        } catch (error) {
          device?.close();
          throw error;
        }
        if (device) notes.set(NOTE);
        return device;
      })
      .catch(failed);
  };

  if (spec.kind !== 'auto') play();
  return {
    bell() {
      const now = clock.now();
      if (now < nextBellAt) return;
      [nextBellAt, nextClickAt] = [now + BELL_EVERY_MS, now + BELL.ms];
      opened.wake();
      if (!silent) opened.display?.bell?.();
      play(BELL);
    },
    keyPressed() {
      if (!(core.ui.screen().keyClick ?? general['keyboard.click'])) return;
      if (clock.now() < nextClickAt) return;
      nextClickAt = clock.now() + CLICK_EVERY_MS;
      play(CLICK);
    },
    async close() {
      wanted = false;
      const last = sounder;
      sounder = undefined;
      (await last)?.close();
      notes.set(NOTE);
    },
  };
}

export const soundPart = definePart({
  name: 'Sound',
  reads: READS,
  dependsOn: ['display'],
  start: (context) => openSound(context, context.offered('display')!),
});
