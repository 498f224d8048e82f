// A printer behind one of the kernel's nodes: /dev/lp0 for a parallel port, /dev/usb/lp0 for USB.

import { constants, type FileHandle, open, stat } from 'node:fs/promises';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import koffi from 'koffi';
import { type PrinterPort, PrinterProblem } from '../../src/print/port.ts';
import { errorCode } from '../linux/descriptor.ts';
import { checkStatus, offLine, outOfPaper } from './status.ts';

const LPGETSTATUS = 0x060b;
const [POLLOUT, POLLERR, POLLHUP] = [4, 8, 16];

const libc = koffi.load(null);
/** Off the main thread: on USB the kernel asks the printer, and waits up to five seconds for its answer. */
const ioctl = promisify(libc.func('int ioctl(int fd, unsigned long request, void *buffer)').async) as (
  ...args: [fd: number, request: number, buffer: Buffer]
) => Promise<number>;
const poll = libc.func('int poll(void *fds, unsigned long count, int ms)') as (...args: [Buffer, 1, 0]) => number;

const notConnected = (): PrinterProblem =>
  new PrinterProblem('is not connected', 'Plug it in and switch it on, or correct the name of the port.');

function problemWith(error: unknown): unknown {
  const code = errorCode(error);
  if (['ENOENT', 'ENODEV', 'ENXIO', 'EPIPE'].includes(code)) return notConnected();
  if (code === 'EBUSY') return new PrinterProblem('is in use', 'Close the other program that has the port.');
  if (code !== 'EACCES' && code !== 'EPERM') return error;
  return new PrinterProblem('may not be used', 'Add this user to the group that owns the port, usually "lp".');
}

async function openNode(path: string): Promise<FileHandle> {
  const node = await stat(path);
  if (!node.isCharacterDevice() && !node.isFIFO())
    throw new PrinterProblem('port is not a device', 'Correct the name of the port.');
  const file = await open(path, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  if (!isatty(file.fd)) return file;
  await file.close();
  throw new PrinterProblem('port is a serial one', 'Name it as serial:PATH,BAUD,FORMAT.');
}

/** Whether the last write has reached the printer: the USB driver returns from one as soon as it has begun. */
function drained(fd: number): boolean {
  const request = Buffer.alloc(8);
  request.writeInt32LE(fd);
  request.writeInt16LE(POLLOUT, 4);
  poll(request, 1, 0);
  const events = request.readInt16LE(6);
  if (events & (POLLERR | POLLHUP)) throw Object.assign(new Error('gone'), { code: 'ENODEV' });
  return (events & POLLOUT) !== 0;
}

async function checkPrinter({ fd }: FileHandle, ignoreStatus: boolean): Promise<void> {
  const status = Buffer.alloc(4);
  if (!ignoreStatus && (await ioctl(fd, LPGETSTATUS, status)) === 0) checkStatus(status.readInt32LE());
  else drained(fd);
}

async function writeSome(file: FileHandle, bytes: Uint8Array, ignoreStatus: boolean): Promise<number> {
  await checkPrinter(file, ignoreStatus);
  try {
    return (await file.write(bytes)).bytesWritten;
  } catch (error) {
    const code = errorCode(error);
    if (code === 'EAGAIN') return 0;
    throw code === 'ENOSPC' ? outOfPaper() : code === 'EIO' ? offLine() : error;
  }
}

export function devicePrinter(path: string, ignoreStatus: boolean): PrinterPort {
  // It stays open between jobs, since closing a USB node throws away what is still on its way.
  let file: FileHandle | undefined;
  const close = async (): Promise<void> => {
    await file?.close().catch(() => undefined);
    file = undefined;
  };
  async function using<T>(action: (file: FileHandle) => T | Promise<T>): Promise<T> {
    try {
      return await action((file ??= await openNode(path)));
    } catch (error) {
      if (error instanceof PrinterProblem) throw error;
      await close();
      throw problemWith(error);
    }
  }
  const transfer = {
    write: (bytes: Uint8Array) => using((file) => writeSome(file, bytes, ignoreStatus)),
    finish: () =>
      using(async (file) => {
        if (drained(file.fd)) return true;
        await checkPrinter(file, ignoreStatus);
        return false;
      }),
  };
  return {
    description: path,
    takes: 'wire',
    check: () => using((file) => checkPrinter(file, ignoreStatus)),
    open: () => using(() => transfer),
    close,
  };
}
