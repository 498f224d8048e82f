// Runs a serial locator: starts it, reads it, and starts it again if it stops answering.

import type { Locator, LocatorKind } from '../../../src/core/locator-port.ts';
import type { TimedArrivals } from '../../linux/arrivals.ts';
import type { SerialDriver } from '../../linux/serial-device.ts';
import { carroll } from './carroll.ts';
import { elo } from './elo.ts';
import { logitech, microsoft, mouseSystems } from './mice.ts';
import { microtouch } from './microtouch.ts';
import type { Dialogue } from './protocol.ts';
import { serialTouch } from './touch.ts';

export const PROTOCOLS = { carroll, elo, microtouch, microsoft, logitech, 'mouse-systems': mouseSystems };

const ANSWER_MS = 1000;
const RETRY_MS = 2000;
const CHECK_MS = 10_000;
const MAX_ANSWER = 256;
const SILENT = 'it does not answer; check its power, its cable, the protocol and the speed';

/** @param byteMs How long one byte takes on the line. */
export function serialLocator(
  name: keyof typeof PROTOCOLS,
  attach: (kind: LocatorKind) => Locator,
  arrivals: TimedArrivals,
  byteMs: number,
): SerialDriver {
  return (wire) => {
    const protocol = PROTOCOLS[name]();
    const locator = attach(protocol.kind);
    let listener: ((byte: number) => void) | undefined;
    const periodMs = protocol.streamBytes && protocol.streamBytes * byteMs;
    const touch = protocol.kind === 'touch' ? serialTouch(locator, wire, arrivals, periodMs) : undefined;
    /** What a mouse sends as it starts is no report. */
    let decoding = protocol.kind !== 'mouse';
    let reports = 0;

    const line: Dialogue = {
      ...wire,
      pause: (ms) => new Promise((resolve) => wire.after(ms, resolve)),
      ask: (bytes, answer, ms = ANSWER_MS) =>
        new Promise((resolve) => {
          let heard = '';
          const finish = (match?: RegExpExecArray): void => {
            listener = undefined;
            cancel();
            resolve(match);
          };
          const cancel = wire.after(ms, () => finish());
          listener = (byte) => {
            heard = heard.slice(-MAX_ANSWER) + String.fromCharCode(byte);
            const match = answer.exec(heard);
            if (match) finish(match);
          };
          wire.send(...bytes);
        }),
    };

    /** Resolves once a device that was answering has been neither touched nor heard from. */
    const watch = async (check: (line: Dialogue) => Promise<boolean>): Promise<void> => {
      for (let misses = 0; misses < 2;) {
        const before = reports;
        await line.pause(misses === 0 ? CHECK_MS : 0);
        misses = reports > before || (await check(line)) ? 0 : misses + 1;
      }
    };

    const run = async (): Promise<void> => {
      for (let everAnswered = false; ; await line.pause(RETRY_MS)) {
        const answered = await protocol.start(line);
        decoding = true;
        everAnswered ||= answered;
        // A controller whose cable has no wire towards it works as it was last set up.
        if (!everAnswered && reports > 0) return wire.status();
        wire.status(answered ? undefined : SILENT);
        if (!answered) continue;
        // Once it is set up, it reports whatever was pressing on it all along as a new touch.
        locator.cancel();
        if (!protocol.check) return;
        await watch(protocol.check);
        locator.cancel();
        wire.status(SILENT);
      }
    };
    void run();

    return {
      data(bytes) {
        for (const byte of bytes) {
          listener?.(byte);
          for (const report of decoding ? protocol.take(byte) : []) {
            reports++;
            if ('touching' in report) touch?.(report);
            else locator.report(report);
          }
        }
      },
      close: () => locator.close(),
    };
  };
}
