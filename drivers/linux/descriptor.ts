// Reading and writing non-blocking descriptors from the event loop.
// A blocking read would hold one of libuv's four pool threads for each device.

import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

/** Writes what the kernel has room for. A dead descriptor takes nothing, and it is the reader that reports it. */
export function writeSome(fd: number, bytes: Uint8Array): number {
  try {
    return writeSync(fd, bytes);
  } catch {
    return 0;
  }
}

export interface Readiness {
  once(event: 'readable', listener: (error: Error | null) => void): unknown;
}

export interface ReaderEvents {
  /** The buffer is only valid during the call. */
  data(bytes: Buffer): void;
  /** The device has gone. */
  end(): void;
  /** How many milliseconds to let more gather, after a read. */
  restMs?(): number;
}

export class DescriptorReader {
  private readonly buffer: Buffer;
  private reading = true;
  private waiting = false;

  constructor(
    private readonly fd: number,
    private readonly readiness: Readiness,
    bufferBytes: number,
    private readonly events: ReaderEvents,
  ) {
    this.buffer = Buffer.alloc(bufferBytes);
    this.wait();
  }

  /** Turn it off before closing the descriptor. */
  setReading(reading: boolean): void {
    this.reading = reading;
    this.wait();
  }

  private wait(restMs = 0): void {
    if (this.waiting || !this.reading) return;
    this.waiting = true;
    if (restMs > 0) setTimeout(() => this.read('rest'), restMs);
    // The poller calls back without running Node's microtasks afterwards, so the work is moved out of its call.
    else this.readiness.once('readable', (error) => setImmediate(() => this.read(error ? 'failure' : 'readable')));
  }

  private read(after: 'readable' | 'failure' | 'rest'): void {
    this.waiting = false;
    if (!this.reading) return;
    let count = 0;
    try {
      count = readSync(this.fd, this.buffer);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN' && after === 'readable') return this.wait();
    }
    if (count === 0) {
      // A tty can answer 0 for no data too. Only with the poller's word is it the end.
      if (after === 'rest') return this.wait();
      this.reading = false;
      return this.events.end();
    }
    this.events.data(this.buffer.subarray(0, count));
    this.wait(this.events.restMs?.());
  }
}

/** For the socket options that Node has no call for. It has no public way to the descriptor either. */
export function descriptorOf(socket: Socket): number {
  return (socket as unknown as { _handle: { fd: number } })._handle.fd;
}
