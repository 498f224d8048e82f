// A terminal's built-in demonstration as the host. Its bytes take the same path as those of a real one.

import type { HostPort } from '../../src/link/port.ts';
import type { DemoHost } from '../../src/terminal/emulation.ts';

export function demoHost(create: (send: (bytes: Uint8Array) => void) => Promise<DemoHost>, tickMs: number): HostPort {
  return {
    description: 'the built-in demonstration',
    async open(events) {
      let state: 'reading' | 'paused' | 'closed' = 'reading';
      // As on a wire, nothing arrives in the middle of sending.
      const later = (action: () => void): void => void setImmediate(() => state !== 'closed' && action());
      const host = await create((bytes) => events.data(bytes));
      later(() => host.start());
      const timer = setInterval(() => state === 'reading' && host.tick(), tickMs);
      return {
        write(bytes) {
          const copy = bytes.slice();
          later(() => host.receive(copy));
          return bytes.length;
        },
        setReading: (reading) => (state = reading ? 'reading' : 'paused'),
        close() {
          state = 'closed';
          clearInterval(timer);
          return Promise.resolve();
        },
      };
    },
  };
}
