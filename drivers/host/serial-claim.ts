// Taking a serial port for ourselves, and saying why it cannot be had.

import { closeSync, constants, openSync, readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { isatty } from 'node:tty';
import { LineProblem } from '../../src/link/port.ts';
import { errorCode } from '../linux/descriptor.ts';
import { BY_PATH } from './ports.ts';

export function problemWith(path: string, error: unknown): LineProblem {
  if (error instanceof LineProblem) return error;
  const missing = new LineProblem(
    `The serial port ${path} does not exist.`,
    path.startsWith(BY_PATH)
      ? 'That name stands for one USB socket. Plug the adapter into the socket that it was in, or choose the port again.'
      : 'Plug in the adapter, or correct the name of the port.',
  );
  switch (errorCode(error)) {
    case 'ENOENT':
    case 'ENODEV':
    case 'ENXIO':
      return missing;
    case 'EACCES':
    case 'EPERM':
      return new LineProblem(
        `There is no permission to use the serial port ${path}.`,
        'Add this user to the group that owns the port, usually "dialout", and log in again.',
      );
    case 'EBUSY':
    case 'EAGAIN':
      return new LineProblem(
        `The serial port ${path} is busy: another program is using it.`,
        'Close that program, and check that only one of the settings names this port.',
      );
    case 'ENOTTY':
    case 'EISDIR':
    case 'EIO':
      return new LineProblem(`${path} is not a working serial port.`, 'Correct the name of the port.');
    default:
      return new LineProblem(`The serial port ${path} cannot be opened: ${(error as Error).message}.`);
  }
}

/** Programs such as minicom claim a port with a file that holds their process id. */
function hasLockFile(path: string): boolean {
  try {
    const pid = parseInt(readFileSync(`/var/lock/LCK..${basename(realpathSync(path))}`, 'latin1'), 10);
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/**
 * Locks the port and returns the descriptor that holds the lock. `serialport` has its own lock, but takes it only
 * after changing the port's settings, so each retry would wreck the line for the program that has it.
 */
export function claim(path: string, lock: (fd: number) => void): number {
  const fail = (code: string): Error => Object.assign(new Error(code), { code });
  if (hasLockFile(path)) throw fail('EBUSY');
  const fd = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  try {
    if (!isatty(fd)) throw fail('ENOTTY');
    lock(fd);
    return fd;
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}
