// Tells systemd that the terminal is up, and that it still is. The signs of life come from the same event loop as the
// host's bytes and the keys, so whatever stops those brings a restart.

import type { Notifier } from '../../../drivers/linux/notify.ts';
import type { Cancel, Clock } from '../../link/clock.ts';
import { log } from '../../state/log.ts';

const FEEDS_A_PERIOD = 4;
const MAX_STATUS_LENGTH = 200;

export interface Watchdog {
  /** One line for `systemctl status`. */
  status(text: string): void;
  close(): void;
}

/** Call it once everything is running. Outside systemd it does nothing. */
export function startWatchdog(clock: Clock, env = process.env): Watchdog {
  const { NOTIFY_SOCKET: name, WATCHDOG_USEC: microseconds, WATCHDOG_PID: pid } = env;
  // Programs that we start must not speak for us.
  delete env.NOTIFY_SOCKET;
  delete env.WATCHDOG_USEC;
  delete env.WATCHDOG_PID;
  const periodMs = pid === undefined || Number(pid) === process.pid ? Number(microseconds) / 1000 : 0;

  let notifier: Notifier | undefined;
  let cancel: Cancel | undefined;
  let status = '';
  let closed = false;

  const feed = (): void => {
    notifier?.send('WATCHDOG=1');
    cancel = clock.after(periodMs / FEEDS_A_PERIOD, feed);
  };
  const open = async (socket: string): Promise<void> => {
    const { openNotifier } = await import('../../../drivers/linux/notify.ts');
    if (closed) return;
    notifier = openNotifier(socket);
    notifier.send(`READY=1\nSTATUS=${status}`);
    if (periodMs > 0) feed();
  };
  if (name) open(name).catch((error: unknown) => log(`cannot report to systemd: ${(error as Error).message}`));

  return {
    status(text) {
      // A second line would be a second command.
      const line = text.slice(0, MAX_STATUS_LENGTH).replace(/\p{Cc}/gu, ' ');
      if (line !== status) notifier?.send(`STATUS=${line}`);
      status = line;
    },
    close() {
      closed = true;
      cancel?.();
      notifier?.send('STOPPING=1');
      notifier?.close();
      notifier = undefined;
    },
  };
}
