// A sound card, through libasound. An HDMI monitor is mute for about the first second of a stream, so there is only
// ever one, with silence between the tones.

import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { feed, type FeedOptions, type Order, type Report } from './alsa-thread.ts';
import type { Sounder, Tone } from './sounder.ts';

const RATE = 48_000;
/** Fading in and out keeps a loudspeaker from thumping. */
const FADE_SAMPLES = 48;
/** The thread makes little garbage, and would otherwise let megabytes of it gather. */
const resourceLimits = { maxYoungGenerationSizeMb: 1 };

function samples({ hertz, ms }: Tone, volume: number): Int16Array {
  const length = Math.round((RATE * ms) / 1000);
  return Int16Array.from({ length }, (_, i) => {
    const fade = Math.min(1, i / FADE_SAMPLES, (length - i) / FADE_SAMPLES);
    return 0x7fff * volume * fade * Math.sin((2 * Math.PI * hertz * i) / RATE);
  });
}

/**
 * A card that is missing, or that goes, is tried until it works.
 * @param volume From 0 to 1.
 */
export function openAlsa(device: string, volume: number, report: (trouble: Report) => void): Sounder {
  const workerData: FeedOptions = { koffi: createRequire(import.meta.url).resolve('koffi'), device, rate: RATE };
  const thread = new Worker(`(${feed.toString()})(require)`, { eval: true, execArgv: [], workerData, resourceLimits });
  const send = (order: Order): void => thread.postMessage(order);
  const ended = new Promise((resolve) => thread.once('exit', resolve));
  thread.on('message', report).on('error', (error: Error) => report(error.message));
  return {
    play: (tone) => send({ samples: samples(tone, volume), alarm: tone.alarm === true }),
    async close() {
      send('close');
      await ended;
    },
  };
}
