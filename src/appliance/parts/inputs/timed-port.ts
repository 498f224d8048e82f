// A locator's serial port, read on a thread so that the length of a touch is known even when the program was busy.

import { serialHost } from '../../../../drivers/host/serial.ts';
import { monotonicMs, type TimedArrivals } from '../../../../drivers/linux/arrivals.ts';
import { ReaderThread } from '../../../../drivers/linux/reader-thread.ts';
import type { HostPort } from '../../../link/port.ts';
import type { SerialSpec } from '../../../settings/host-spec.ts';

export function timedPort(spec: SerialSpec): { port: HostPort; arrivals: TimedArrivals } {
  let thread: ReaderThread | undefined;
  const port = serialHost({
    ...spec,
    rtsCts: false,
    reader(...args) {
      const { close } = (thread = new ReaderThread(...args));
      // A locator has no flow control, so reading stops only when the port closes.
      return { setReading: close };
    },
  });
  return {
    port: {
      ...port,
      async open(events) {
        const connection = await port.open(events);
        await thread?.started;
        return connection;
      },
    },
    arrivals: { now: monotonicMs, unread: () => thread?.unread() ?? false, arrivedAt: () => thread?.arrivedAt() ?? 0 },
  };
}
