// One open /dev/input/event node.

import { closeSync, constants, openSync } from 'node:fs';
import { Poller } from '@serialport/bindings-cpp/dist/poller.js';
import { monotonicMs } from './arrivals.ts';
import { DescriptorReader, type ReaderEvents, writeSome } from './descriptor.ts';
import { type Axis, EV_SYN, type EvdevDecoder, type EvdevDevice, SYN_DROPPED, SYN_REPORT } from './evdev.ts';
import { ioctl, ioctlRead, LONG_BYTES } from './libc.ts';
import { ReaderThread } from './reader-thread.ts';

/** `struct input_event` is two longs of time, then a type, a code and a value. */
const TIME_BYTES = 2 * LONG_BYTES;
const EVENT_BYTES = TIME_BYTES + 8;
const READ_BYTES = 256 * EVENT_BYTES;
const [EVIOCSREP, EVIOCGRAB, EVIOCSMASK] = [0x40084503, 0x40044590, 0x40104593];
const [EVIOCREVOKE, EVIOCSCLOCKID] = [0x40044591, 0x400445a0];
const CLOCK_MONOTONIC = 1;
const [GET_ID, GET_REPEAT, GET_NAME, GET_PROPERTIES, GET_SLOTS] = [0x02, 0x03, 0x06, 0x09, 0x0a];
const [GET_KEYS, GET_BITS, GET_ABS] = [0x18, 0x20, 0x40];
const [EV_MSC, EV_REP] = [0x04, 0x14];
/** Enough for a bit for every key. */
const BITMAP_BYTES = 96;

const bit = (bitmap: Buffer, index: number): boolean => ((bitmap[index >> 3] ?? 0) & (1 << (index & 7))) !== 0;

const longAt = (bytes: Buffer, at: number): number =>
  LONG_BYTES === 8 ? Number(bytes.readBigUInt64LE(at)) : bytes.readUInt32LE(at);

/** A device can go at any moment, and it is the reader that reports it. */
function unlessGone(action: () => unknown): void {
  try {
    action();
  } catch {
    return;
  }
}

export class EvdevNode implements EvdevDevice {
  private readonly fd: number;
  private readonly undo: (() => unknown)[] = [];
  private thread: ReaderThread | undefined;

  constructor(path: string) {
    this.fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY);
  }

  get name(): string {
    return this.query(GET_NAME, 128).toString().replace(/\0.*/s, '');
  }

  get id(): string {
    const id = this.query(GET_ID, 8);
    return [2, 4].map((at) => id.readUInt16LE(at).toString(16).padStart(4, '0')).join(':');
  }

  has(type: number, code: number): boolean {
    return bit(this.query(GET_BITS + type, BITMAP_BYTES), code);
  }

  hasProperty(property: number): boolean {
    return bit(this.query(GET_PROPERTIES, 8), property);
  }

  now(): number {
    return monotonicMs();
  }

  /** It is known only for a device that has an `urgent` decoder. */
  unread(): boolean {
    return this.thread?.unread() ?? false;
  }

  isDown(code: number): boolean {
    return bit(this.query(GET_KEYS, BITMAP_BYTES), code);
  }

  axis(code: number): Axis {
    const info = this.query(GET_ABS + code, 24);
    return { value: info.readInt32LE(0), min: info.readInt32LE(4), max: info.readInt32LE(8) };
  }

  slots(code: number, count: number): number[] {
    const values = this.query(GET_SLOTS, 4 + 4 * count, code);
    return Array.from({ length: count }, (_, slot) => values.readInt32LE(4 + 4 * slot));
  }

  write(type: number, code: number, value: number): void {
    const event = Buffer.alloc(EVENT_BYTES);
    event.writeUInt16LE(type, TIME_BYTES);
    event.writeUInt16LE(code, TIME_BYTES + 2);
    event.writeInt32LE(value, TIME_BYTES + 4);
    writeSome(this.fd, event);
  }

  setRepeat(delayMs: number, periodMs: number): void {
    if (!this.has(EV_SYN, EV_REP)) return;
    const before = this.query(GET_REPEAT, 8);
    ioctl(this.fd, EVIOCSREP, Buffer.from(Uint32Array.of(delayMs, periodMs).buffer));
    this.undo.push(() => ioctl(this.fd, EVIOCSREP, before));
  }

  /** Takes the device for ourselves, so that nothing typed or touched reaches the console, and starts reading. */
  grab(decoders: readonly EvdevDecoder[], onGone: () => void): void {
    ioctl(this.fd, EVIOCGRAB, 1);
    // Events would otherwise carry the time of day, which jumps when it is set.
    ioctl(this.fd, EVIOCSCLOCKID, Buffer.from(Int32Array.of(CLOCK_MONOTONIC).buffer));
    // With an empty mask for scan codes, which nothing reads, the kernel's buffer holds half as many keys again.
    unlessGone(() => ioctl(this.fd, EVIOCSMASK, Buffer.from(Uint32Array.of(EV_MSC, 0, 0, 0).buffer)));
    let skipping = false;
    const events: ReaderEvents = {
      data(bytes) {
        for (let at = TIME_BYTES; at < bytes.length; at += EVENT_BYTES) {
          const type = bytes.readUInt16LE(at);
          const code = bytes.readUInt16LE(at + 2);
          const time = 1000 * longAt(bytes, at - TIME_BYTES) + longAt(bytes, at - LONG_BYTES) / 1000;
          // After an overflow, what remains of the current report is incomplete.
          if (type === EV_SYN && code === SYN_DROPPED) {
            skipping = true;
            for (const decoder of decoders) unlessGone(() => decoder.release());
          } else if (skipping) skipping = !(type === EV_SYN && code === SYN_REPORT);
          else for (const decoder of decoders) decoder.event(type, code, bytes.readInt32LE(at + 4), time);
        }
      },
      end: onGone,
    };
    if (decoders.some(({ urgent }) => urgent)) {
      const thread = (this.thread = new ReaderThread(this.fd, READ_BYTES, events));
      // The thread keeps the node open a moment longer, and whoever grabs it next cannot wait for that.
      this.undo.push(
        () => thread.close(),
        () => ioctl(this.fd, EVIOCREVOKE, 0),
      );
      return;
    }
    const poller = new Poller(this.fd);
    const reader = new DescriptorReader(this.fd, poller, READ_BYTES, events);
    this.undo.push(() => {
      reader.setReading(false);
      poller.stop();
    });
  }

  close(): void {
    for (const action of this.undo) unlessGone(action);
    closeSync(this.fd);
  }

  /** An ioctl of the form `_IOR('E', number, size)`. */
  private query(number: number, size: number, argument?: number): Buffer {
    const request = (0x80004500 | (size << 16) | number) >>> 0;
    if (argument === undefined) return ioctlRead(this.fd, request, size);
    const buffer = Buffer.alloc(size);
    buffer.writeUInt32LE(argument);
    ioctl(this.fd, request, buffer);
    return buffer;
  }
}
