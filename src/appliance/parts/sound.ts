// The bell and the key click.

import { existsSync } from 'node:fs';
import type { Sounder, Tone } from '../../../drivers/sound/sounder.ts';
import { parseSound, type SoundSpec } from '../../settings/device-spec.ts';
import type { OpenDisplay } from '../offers.ts';
import { definePart, type Reading, type RunningPart } from '../part.ts';

const READS = ['sound.*', 'keyboard.click'] as const;
type Context = Reading<(typeof READS)[number]>;

const BELL = { hertz: 880, ms: 100, alarm: true };
const CLICK = { hertz: 2000, ms: 4 };
/** However fast they are asked for, bells stay apart, and clicks keep up with the fastest key repeat. */
const [BELL_EVERY_MS, CLICK_EVERY_MS] = [200, 15];
const RETRY_MS = 1000;
const NOTE = 'sound';

/** @param report Hears of a sound card's trouble, and of its end. */
async function openSounder(
  { kind, device }: SoundSpec,
  volume: number,
  report: (trouble?: string) => void,
): Promise<Sounder> {
  const alsa = async (): Promise<Sounder> =>
    (await import('../../../drivers/sound/alsa.ts')).openAlsa(device || 'default', volume / 100, report);
  if (kind === 'alsa') return alsa();
  try {
    const speaker = (await import('../../../drivers/sound/speaker.ts')).openSpeaker(device);
    report();
    return speaker;
  } catch (error) {
    // libasound costs a thread, and most machines with no card never get one.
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

  const report = (detail?: string): void => {
    // A machine that was not asked for any particular sound may well have none.
    if (spec.kind !== 'auto') notes.set(NOTE, detail ? { title: 'No sound', detail } : undefined);
  };

  const failed = (error: unknown): undefined => {
    sounder = undefined;
    retryAt = clock.now() + RETRY_MS;
    report((error as Error).message);
    return undefined;
  };

  /** Opens the device if need be, so that one plugged in later is found. */
  const play = (tone?: Tone): void => {
    if (!wanted || clock.now() < retryAt) return;
    sounder = (sounder ?? openSounder(spec, volume, report))
      .then((device) => {
        try {
          if (tone) device?.play(tone);
        } catch (error) {
          void device?.close();
          throw error;
        }
        return device;
      })
      .catch(failed);
  };

  // An HDMI monitor must have had its stream for a while before the first bell.
  play();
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
      await (await last)?.close();
      notes.set(NOTE);
    },
  };
}

export const soundPart = definePart({
  name: 'Sound',
  reads: READS,
  // HDMI sound is timed from the picture's clock, which a new mode changes.
  dependsOn: ['display', 'panel size'],
  start: (context) => openSound(context, context.offered('display')!),
});
