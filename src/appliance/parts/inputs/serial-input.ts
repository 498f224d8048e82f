// Keeps the port of a serial keyboard or locator open, and runs its driver afresh each time it opens.

import type { SerialDecoder, SerialDriver } from '../../../../drivers/linux/serial-device.ts';
import type { Cancel, Clock } from '../../../link/clock.ts';
import { type Connection, type ConnectionEvents, type HostPort, LineProblem } from '../../../link/port.ts';

const RETRY_MS = 1000;

/**
 * Returns the function that closes the port.
 * @param status Called with nothing when the device works, and with the reason when it does not.
 */
export function keepSerialInput(
  port: HostPort,
  driver: SerialDriver,
  clock: Clock,
  status: (problem?: string) => void,
): () => Promise<void> {
  const timers = new Set<Cancel>();
  let connection: Connection | undefined;
  let decoder: SerialDecoder | undefined;
  /** What the port could not do, which may be why the device does not answer. */
  let caution: string | undefined;

  const after = (ms: number, action: () => void): Cancel => {
    const cancelTimer = clock.after(ms, () => {
      timers.delete(cancel);
      action();
    });
    const cancel = (): void => {
      timers.delete(cancel);
      cancelTimer();
    };
    timers.add(cancel);
    return cancel;
  };

  const stop = (): void => {
    for (const cancel of timers) cancel();
    decoder?.close();
    connection = decoder = caution = undefined;
  };

  const fail = (error: unknown): void => {
    stop();
    status(error instanceof LineProblem ? `${error.message} ${error.advice}`.trim() : (error as Error).message);
    after(RETRY_MS, () => void (opening = open()));
  };

  const run = (opened: Connection): void => {
    connection = opened;
    const ifOpen = (): Connection | undefined => (connection === opened ? opened : undefined);
    decoder = driver({
      send: (...bytes) => bytes.length > 0 && ifOpen()?.write(Uint8Array.from(bytes)),
      sendBreak: (ms) => ifOpen()?.sendBreak?.(ms),
      setPower(on) {
        ifOpen()?.setDtr?.(on);
        ifOpen()?.setRts?.(on);
      },
      after: (ms, action) => (ifOpen() ? after(ms, action) : () => undefined),
      status: (problem) => ifOpen() && status(problem && caution ? `${problem} ${caution}` : problem),
    });
  };

  const events: ConnectionEvents = {
    data: (bytes) => decoder?.data(bytes),
    caution: (_, news) => (caution = news?.detail),
    lost: fail,
  };
  const open = (): Promise<void> => port.open(events).then(run, fail);

  let opening = open();
  return async () => {
    await opening;
    const last = connection;
    stop();
    await last?.close();
  };
}
