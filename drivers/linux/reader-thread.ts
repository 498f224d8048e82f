// Reads a device on a thread of its own. While a slow board draws one frame, a scanner can send more keys than the
// kernel keeps, and a whole tap can come and go with nothing in its reports to say how long it took.

import { closeSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { monotonicMs, type TimedArrivals } from './arrivals.ts';
import type { ReaderEvents } from './descriptor.ts';
import { eventfd, fcntl, poll } from './libc.ts';

const F_DUPFD_CLOEXEC = 1030;
const EFD_CLOEXEC = 0x80000;
const POLLIN = 1;
/** Node's diagnostic report waits for every thread to run some JavaScript, and the USB library asks for one as it loads. */
const WAKE_MS = 200;

/** It ends when it is told to, or with the error or the empty read that an unplugged device gives. */
const LOOP = `
  const { parentPort, workerData: { koffi, fd, watched, size, reads } } = require('node:worker_threads');
  const { readSync } = require('node:fs');
  const poll = require(koffi).load(null).func('int poll(void *descriptors, unsigned long count, int timeout)');
  const buffer = new Uint8Array(size);
  const found = (index) => watched[2 * index + 1] >> 16;
  parentPort.postMessage(undefined);
  for (;;) {
    if (poll(watched, 2, ${WAKE_MS}) <= 0) continue;
    if (found(1)) break;
    const time = Number(process.hrtime.bigint()) / 1e6;
    Atomics.add(reads, 0, 1);
    let count = 0;
    try {
      count = readSync(fd, buffer);
    } catch (error) {
      if (error.code !== 'EAGAIN') break;
    }
    parentPort.postMessage({ time, bytes: buffer.slice(0, count) });
    if (count === 0 && found(0) !== ${POLLIN}) break;
  }
`;

/** An array of `struct pollfd`. */
const watching = (...descriptors: number[]): Int32Array => Int32Array.from(descriptors.flatMap((fd) => [fd, POLLIN]));

export class ReaderThread implements TimedArrivals {
  /** Resolves once the thread is reading, or has failed. What arrived earlier is timed as arriving then. */
  readonly started: Promise<unknown>;
  private readonly fd: number;
  private readonly stop = eventfd(0, EFD_CLOEXEC);
  /** The thread counts each read before it makes it, so that bytes are never out of both the kernel and this count. */
  private readonly reads = new Int32Array(new SharedArrayBuffer(4));
  private delivered = 0;
  private time = 0;
  private open = true;

  /** @param device A non-blocking descriptor. The thread has a copy, so it may be closed straight after `close`. */
  constructor(device: number, size: number, events: ReaderEvents) {
    const fd = (this.fd = fcntl(device, F_DUPFD_CLOEXEC, 0));
    const koffi = createRequire(import.meta.url).resolve('koffi');
    const workerData = { koffi, fd, watched: watching(fd, this.stop), size, reads: this.reads };
    const worker = new Worker(LOOP, { eval: true, execArgv: [], workerData });
    // Node waits for its threads before it exits.
    process.once('exit', this.close);
    this.started = new Promise((resolve) => worker.once('message', resolve).once('exit', resolve));
    worker.on('error', () => undefined);
    worker.on('message', (read?: { time: number; bytes: Uint8Array }) => {
      if (!read) return;
      this.time = read.time;
      try {
        if (this.open && read.bytes.length > 0) events.data(Buffer.from(read.bytes.buffer));
      } finally {
        this.delivered = (this.delivered + 1) | 0;
      }
    });
    worker.once('exit', () => {
      const unexpected = this.open;
      this.close();
      for (const descriptor of [fd, this.stop]) closeSync(descriptor);
      if (unexpected) events.end();
    });
  }

  now(): number {
    return monotonicMs();
  }

  arrivedAt(): number {
    return this.time;
  }

  unread(): boolean {
    if (!this.open) return false;
    try {
      return poll(Buffer.from(watching(this.fd).buffer), 1, 0) > 0 || Atomics.load(this.reads, 0) !== this.delivered;
    } catch {
      // A signal got in the way, and the caller will ask again.
      return true;
    }
  }

  readonly close = (): void => {
    if (!this.open) return;
    this.open = false;
    process.off('exit', this.close);
    writeSync(this.stop, BigUint64Array.of(1n));
  };
}
