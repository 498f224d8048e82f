// The few C library calls that Node does not offer.

import { getSystemErrorMap } from 'node:util';
import koffi from 'koffi';

/** The size of a C `long` and of a pointer, on which the kernel's structures depend. */
export const LONG_BYTES = koffi.sizeof('long');

const libc = koffi.load(null);
let errors: ReturnType<typeof getSystemErrorMap> | undefined;

function lastError(): Error {
  const [code, meaning] = (errors ??= getSystemErrorMap()).get(-koffi.errno()) ?? ['UNKNOWN', 'unknown error'];
  return Object.assign(new Error(meaning), { code });
}

/** Binds a function that returns -1 on failure. It then throws an error with a `code`, as Node's own calls do. */
function checked(prototype: string): (...args: (number | Buffer)[]) => number {
  const call = libc.func(prototype) as (...args: unknown[]) => number;
  return (...args) => {
    const result = call(...args);
    if (result !== -1) return result;
    throw lastError();
  };
}

const ioctlWithValue = checked('int ioctl(int fd, unsigned long request, unsigned long value)');
const ioctlWithBuffer = checked('int ioctl(int fd, unsigned long request, void *buffer)');

export function ioctl(fd: number, request: number, argument: number | Buffer): number {
  return (typeof argument === 'number' ? ioctlWithValue : ioctlWithBuffer)(fd, request, argument);
}

const slowIoctl = libc.func('int ioctl(int fd, unsigned long request, void *buffer)');

/** An ioctl that may take long, made on a thread of Node's pool. The descriptor must stay open until it settles. */
export function ioctlAsync(fd: number, request: number, argument: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    slowIoctl.async(fd, request, argument, (error: Error | null, result: number) => {
      if (error ?? result === -1) reject(error ?? lastError());
      else resolve(argument);
    });
  });
}

/** An ioctl that fills a structure of this many bytes. */
export function ioctlRead(fd: number, request: number, size: number): Buffer {
  const buffer = Buffer.alloc(size);
  ioctl(fd, request, buffer);
  return buffer;
}

export const fcntl = checked('int fcntl(int fd, int command, int value)');
export const eventfd = checked('int eventfd(unsigned int initial, int flags)');
export const getsockopt = checked('int getsockopt(int fd, int level, int name, void *value, void *length)');
export const poll = checked('int poll(void *descriptors, unsigned long count, int timeout)');
export const flock = checked('int flock(int fd, int operation)');
export const setsockopt = checked('int setsockopt(int fd, int level, int name, void *value, unsigned int length)');
export const tcflush = checked('int tcflush(int fd, int queue)');
export const tcgetattr = checked('int tcgetattr(int fd, void *termios)');
export const tcsetattr = checked('int tcsetattr(int fd, int when, void *termios)');
export const cfmakeraw = libc.func('void cfmakeraw(void *termios)') as (termios: Buffer) => void;
