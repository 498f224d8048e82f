// A host on a serial port.

import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import type { LinuxBindingInterface } from '@serialport/bindings-cpp';
import {
  bytesPerSecond,
  type Connection,
  type ConnectionEvents,
  describeFormat,
  type HostPort,
} from '../../src/link/port.ts';
import { findAgain, type SerialDevice, serialDevices, targetOf } from './ports.ts';
import { claim, problemWith } from './serial-claim.ts';
import type { SerialOptions } from './serial-connection.ts';

export type { SerialOptions };

const LOCK_EXCLUSIVE_NOW = 2 | 4;
/** The names that depend on the order of plugging in. Any other name is taken at its word. */
const NUMBERED = /^\/dev\/tty(USB|ACM)\d+$/;

/** The kernel's name for the port's driver. A pty has none. */
function driverOf(path: string): string | undefined {
  const node = basename(targetOf(path));
  return serialDevices().find(({ name }) => name === node)?.driver;
}

async function open(path: string, options: SerialOptions, events: ConnectionEvents): Promise<Connection> {
  const [{ SerialPort }, { flock }, { Uart }, { SerialConnection }] = await Promise.all([
    import('serialport'),
    import('../linux/libc.ts'),
    import('../linux/uart.ts'),
    import('./serial-connection.ts'),
  ]);
  const lock = claim(path, (fd) => {
    flock(fd, LOCK_EXCLUSIVE_NOW);
    // A port starts out echoing, and would send the host its own bytes while `serialport` waits for a thread.
    new Uart(fd).configure(options);
  });
  // XON and XOFF stay off in the kernel whatever the flow control: the link handles them.
  const settings = { path, baudRate: Math.floor(options.baudRate), rtscts: options.rtsCts, lock: false };
  const port = await (SerialPort.binding as LinuxBindingInterface).open(settings).catch((error: unknown) => {
    closeSync(lock);
    throw error;
  });
  const release = async (): Promise<void> => {
    closeSync(lock);
    await port.close().catch(() => undefined);
  };
  try {
    return new SerialConnection(
      { fd: port.fd!, poller: port.poller, driver: driverOf(path), release },
      options,
      events,
    );
  } catch (error) {
    await release();
    throw error;
  }
}

export function serialHost(options: SerialOptions): HostPort {
  /** The USB adapter that was last opened, which may come back under another number. */
  let known: SerialDevice | undefined;
  return {
    description: `${options.path} at ${describeFormat(options)}`,
    bytesPerSecond: bytesPerSecond(options),
    async open(events) {
      const adapters = NUMBERED.test(options.path) ? serialDevices() : [];
      const named = adapters.find(({ name }) => `/dev/${name}` === options.path);
      const same = findAgain(known, adapters);
      try {
        const connection = await open(same ? `/dev/${same.name}` : options.path, options, events);
        known = same ?? named;
        return connection;
      } catch (error) {
        throw problemWith(options.path, error);
      }
    },
  };
}
