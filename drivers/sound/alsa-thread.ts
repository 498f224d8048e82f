// The thread that keeps a sound card fed. Opening a card can block, and a busy event loop would let the stream run dry.

import type * as Threads from 'node:worker_threads';
import type Koffi from 'koffi';

export interface FeedOptions {
  /** Where koffi is. */
  readonly koffi: string;
  readonly device: string;
  readonly rate: number;
}

interface Sound {
  readonly samples: Int16Array;
  readonly alarm: boolean;
}

/** A sound to play after those before it, or word to close once they have all been written. */
export type Order = Sound | 'close';

/** Why nothing can be played, or nothing once the card is playing. */
export type Report = string | undefined;

/** The thread runs this function's text, so it may use nothing from outside itself. */
export function feed(load: (name: string) => unknown): void {
  const [PLAYBACK, NONBLOCK, S16_LE, RW_INTERLEAVED, EAGAIN] = [0, 1, 2, 3, 11];
  /** A sound waits behind the silence in the card's buffer, which has four periods. */
  const [BUFFER_MS, PERIOD_MS] = [80, 20];
  /** How long a monitor may stay mute after the stream starts. */
  const MUTE_MS = 1500;
  /** An alarm that could not be heard is still worth playing for this long. */
  const ALARM_KEEPS_MS = 10_000;
  /** A card that takes nothing this many times running, for some two seconds, is opened afresh. */
  const MOST_REFUSALS = 25;
  /** A stream that breaks this often, and never lasts long enough to be heard, is given up for a while. */
  const MOST_BREAKS = 25;
  const [RETRY_MS, DOZE_MS] = [5000, 100];

  const { parentPort, receiveMessageOnPort, ...threads } = load('node:worker_threads') as typeof Threads;
  const { koffi, device, rate } = threads.workerData as FeedOptions;
  let reported: Report | null = null;
  const report = (trouble: Report): void => {
    if (trouble !== reported) parentPort!.postMessage((reported = trouble));
  };
  const nextOrder = (): Order | undefined => receiveMessageOnPort(parentPort!)?.message as Order | undefined;
  const frames = (ms: number): number => (rate * ms) / 1000;
  const never = new Int32Array(new SharedArrayBuffer(4));
  const sleep = (ms: number): unknown => Atomics.wait(never, 0, 0, ms);

  let library: ReturnType<typeof Koffi.load>;
  try {
    library = (load(koffi) as typeof Koffi).load('libasound.so.2');
  } catch {
    return report('libasound is missing; install libasound2');
  }
  const bind = (prototype: string) => library.func(prototype) as (...args: unknown[]) => number;
  const open = bind('int snd_pcm_open(_Out_ void **pcm, const char *name, int stream, int mode)');
  const setUp = bind('int snd_pcm_set_params(void *, int, int, unsigned int, unsigned int, int, unsigned int)');
  const write = bind('long snd_pcm_writei(void *pcm, const void *samples, unsigned long count)');
  const wait = bind('int snd_pcm_wait(void *pcm, int ms)');
  const prepare = bind('int snd_pcm_prepare(void *pcm)');
  const close = bind('int snd_pcm_close(void *pcm)');
  const forgetCards = bind('int snd_config_update_free_global(void)');
  const describe = bind('const char *snd_strerror(int error)');
  const check = (result: number): void => {
    if (result < 0) throw new Error(String(describe(result)));
  };
  // libasound would print its complaints at every try. Any function that ignores its arguments keeps it quiet.
  bind('int snd_lib_error_set_handler(void *handler)')(library.symbol('snd_asoundlib_version'));

  // Some monitors turn their amplifier off on a run of zeros, so the lowest bit is noise.
  const silence = Int16Array.from({ length: frames(PERIOD_MS) }, () => -Math.round(Math.random()));
  /** The latest alarm, until it has gone out on a stream that a monitor has had time to hear. */
  let owed: { readonly samples: Int16Array; readonly until: number } | undefined;
  const take = (sound: Sound): Int16Array => {
    if (sound.alarm) owed = { samples: sound.samples, until: performance.now() + ALARM_KEEPS_MS };
    return sound.samples;
  };

  /** Returns when it is told to close. Throws if the card fails. */
  const play = (pcm: unknown): void => {
    let rest = owed && performance.now() < owed.until ? owed.samples : silence.subarray(0, 0);
    /** Both count frames from the start of the stream. */
    let [sent, heardAt] = [0, Infinity];
    let [refusals, breaks, unhindered] = [0, 0, 0];
    for (;;) {
      if (owed && (sent >= heardAt || performance.now() > owed.until)) owed = undefined;
      if (rest.length === 0) {
        const order = nextOrder();
        if (order === 'close') return;
        const audible = sent >= frames(MUTE_MS);
        if (audible) {
          breaks = 0;
          report(undefined);
        }
        rest = order ? take(order) : owed && audible && heardAt === Infinity ? owed.samples : silence;
        if (rest === owed?.samples) heardAt = audible ? sent + rest.length + frames(BUFFER_MS) : Infinity;
      }
      const written = write(pcm, rest, rest.length);
      if (written > 0) {
        rest = rest.subarray(written);
        sent += written;
        // A device with no clock, such as a file, would take silence as fast as it could be written.
        if (++unhindered > (2 * BUFFER_MS) / PERIOD_MS) sleep(PERIOD_MS / 2);
      } else if (written < 0 && written !== -EAGAIN) {
        // This mends an underrun or a suspend. A card that has gone refuses it.
        check(prepare(pcm));
        if (++breaks > MOST_BREAKS) throw new Error('its stream keeps breaking off');
        [sent, heardAt, unhindered] = [0, Infinity, 0];
      } else {
        unhindered = 0;
        wait(pcm, BUFFER_MS);
      }
      refusals = written > 0 ? 0 : refusals + 1;
      if (refusals > MOST_REFUSALS) throw new Error('it has stopped playing');
    }
  };

  /** Waits until the card is worth another try, which an alarm makes it at once. Returns false if told to close. */
  const awaitRetry = (): boolean => {
    const retryAt = performance.now() + RETRY_MS;
    let alarmed = false;
    while (!alarmed && performance.now() < retryAt) {
      sleep(DOZE_MS);
      for (let order; (order = nextOrder());) {
        if (order === 'close') return false;
        take(order);
        alarmed ||= order.alarm;
      }
    }
    return true;
  };

  do {
    const handle: unknown[] = [null];
    try {
      check(open(handle, device, PLAYBACK, NONBLOCK));
      check(setUp(handle[0], S16_LE, RW_INTERLEAVED, 1, rate, 1, 1000 * BUFFER_MS));
      return play(handle[0]);
    } catch (error) {
      report(`cannot use the ALSA device ${device}: ${(error as Error).message}`);
    } finally {
      if (handle[0]) close(handle[0]);
      // libasound reads each card's configuration only once, and would lack that of a card that comes later.
      forgetCards();
    }
  } while (awaitRetry());
}
