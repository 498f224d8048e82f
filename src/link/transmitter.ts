// The sending half of the link: a queue that stops for the host's XOFF and that our own XON and XOFF can jump.

import { CR, LF } from '../terminal/controls.ts';
import { ByteQueue } from './byte-queue.ts';
import type { Cancel, Clock } from './clock.ts';
import type { Connection } from './port.ts';

export const TRANSMIT_CAPACITY = 65536;
const RETRY_MS = 10;
/** The size of a UART's FIFO, which a host's XOFF threshold has to allow for anyway. */
const MIN_BURST = 16;

export interface Pace {
  /** The speed of the wire, where there is one. */
  readonly bytesPerSecond?: number;
  /** The host may send XOFF. Bytes in the kernel cannot be called back, so they go there no faster than they leave. */
  readonly stoppable: boolean;
  readonly characterDelayMs?: number;
  /** After CR, LF, or the two together. */
  readonly lineDelayMs?: number;
}

/** Something to do to the line between two bytes. */
interface Errand {
  readonly name: string;
  readonly position: number;
  readonly action: () => void;
}

export class Transmitter {
  private readonly queue = new ByteQueue();
  private readonly errands: Errand[] = [];
  /** When the errands are all run, whatever is still waiting to be sent. */
  private deadline = Infinity;
  private urgent: number | undefined;
  private stoppedAt: number | undefined;
  /** When the wire will have carried all that was written. */
  private idleAt = 0;
  private pausedUntil = 0;
  /** When the port was last written to with nothing held back in it. */
  private flowedAt = 0;
  private cancelRetry: Cancel | undefined;
  private closed = false;

  constructor(
    private readonly connection: Connection,
    private readonly clock: Clock,
    public pace: Pace,
    private readonly onSent?: (bytes: Uint8Array) => void,
  ) {}

  get stopped(): boolean {
    return this.stoppedAt !== undefined;
  }

  /** Nothing is waiting, and the wire has carried all that was written. */
  get idle(): boolean {
    return this.queue.length === 0 && this.clock.now() >= this.idleAt;
  }

  get unsent(): boolean {
    return this.queue.length > 0 || (this.connection.heldBack?.() ?? false);
  }

  get blocked(): boolean {
    return (this.stopped && this.queue.length > 0) || (this.connection.heldBack?.() ?? false);
  }

  /** For how long the host's XOFF, or its CTS, has stood against something that is waiting; otherwise 0. */
  get blockedMs(): number {
    return this.blocked ? this.clock.now() - (this.stoppedAt ?? this.flowedAt) : 0;
  }

  /** A message that does not fit is refused whole: half a key sequence would mean something else. */
  send(bytes: Uint8Array): boolean {
    const fits = this.queue.length + bytes.length <= TRANSMIT_CAPACITY;
    if (fits && this.isClearFor(bytes.length)) {
      const count = this.write(bytes);
      if (count === bytes.length) return true;
      this.queue.push(bytes.subarray(count));
      this.retryLater();
    } else {
      if (fits) this.queue.push(bytes);
      this.flush();
    }
    return fits;
  }

  /** Sends a flow control byte ahead of the queue, even while stopped. It replaces one that has not left yet. */
  sendUrgent(byte: number): void {
    this.urgent = byte;
    this.flush();
  }

  /**
   * Acts once what was sent before has left the port, or after `patienceMs` if it cannot leave. What is sent later
   * waits. It replaces an errand of the same name with nothing sent in between, so that a host cannot pile them up.
   */
  whenSent(name: string, patienceMs: number, action: () => void): void {
    const { errands, queue } = this;
    const position = queue.position + queue.length;
    const errand = { name, position, action };
    this.deadline = Math.min(this.deadline, this.clock.now() + patienceMs);
    let twin = errands.length - 1;
    while (errands[twin]?.position === position && errands[twin]!.name !== name) twin--;
    if (errands[twin]?.position === position) errands[twin] = errand;
    else errands.push(errand);
    this.flush();
  }

  setStopped(stopped: boolean): void {
    this.stoppedAt = stopped ? (this.stoppedAt ?? this.clock.now()) : undefined;
    this.flush();
  }

  /** Forgets all that has not left, in the kernel too. */
  discard(): void {
    this.queue.drop();
    this.connection.discard?.();
    this.flush();
  }

  close(): void {
    this.closed = true;
    this.cancelRetry?.();
  }

  private get sendable(): boolean {
    return !this.stopped && this.queue.length > 0;
  }

  /** Nothing is ahead of so many bytes and nothing paces them, so they need not pass through the queue. */
  private isClearFor(count: number): boolean {
    const { characterDelayMs = 0, lineDelayMs = 0 } = this.pace;
    if (this.queue.length > 0 || this.errands.length > 0 || this.urgent !== undefined) return false;
    if (count === 0 || this.closed || this.stopped || characterDelayMs > 0 || lineDelayMs > 0) return false;
    const now = this.clock.now();
    return now >= this.pausedUntil && count <= this.roomInKernel(now);
  }

  private flush(): void {
    if (this.closed) return;
    if (this.urgent !== undefined && this.write(Uint8Array.of(this.urgent)) === 1) this.urgent = undefined;
    this.runErrands();
    while (this.sendable && this.urgent === undefined && this.writeBurst()) this.runErrands();
    if (this.sendable || this.urgent !== undefined || this.errands.length > 0) this.retryLater();
  }

  private retryLater(): void {
    const pause = this.pausedUntil - this.clock.now();
    this.cancelRetry ??= this.clock.after(pause > 0 ? Math.min(pause, RETRY_MS) : RETRY_MS, () => {
      this.cancelRetry = undefined;
      this.flush();
    });
  }

  private runErrands(): void {
    for (let next = this.errands[0]; next && !this.closed; next = this.errands[0]) {
      const now = this.clock.now();
      const sent = next.position <= this.queue.position && now >= this.idleAt && this.connection.drained?.() !== false;
      if (!sent && now < this.deadline) return;
      this.errands.shift();
      next.action();
    }
    this.deadline = Infinity;
  }

  private write(bytes: Uint8Array): number {
    if (!this.connection.heldBack?.()) this.flowedAt = this.clock.now();
    const count = this.connection.write(bytes);
    if (count === 0) return 0;
    this.idleAt = Math.max(this.idleAt, this.clock.now()) + (1000 * count) / (this.pace.bytesPerSecond ?? Infinity);
    this.onSent?.(count === bytes.length ? bytes : bytes.subarray(0, count));
    return count;
  }

  private roomInKernel(now: number): number {
    if (!this.pace.stoppable || this.pace.bytesPerSecond === undefined) return Infinity;
    const bytesPerMs = this.pace.bytesPerSecond / 1000;
    const inKernel = Math.ceil(Math.max(0, this.idleAt - now) * bytesPerMs);
    return Math.max(MIN_BURST, Math.ceil(2 * RETRY_MS * bytesPerMs)) - inKernel;
  }

  /** Returns whether the port took all that it was offered. */
  private writeBurst(): boolean {
    const { characterDelayMs = 0, lineDelayMs = 0 } = this.pace;
    const now = this.clock.now();
    const beforeErrand = (this.errands[0]?.position ?? Infinity) - this.queue.position;
    const room = Math.min(this.roomInKernel(now), beforeErrand, characterDelayMs > 0 ? 1 : Infinity);
    if (room <= 0 || now < this.pausedUntil || this.closed) return false;
    const waiting = this.queue.peek();
    const endsLine = (at: number): boolean => waiting[at] === LF || (waiting[at] === CR && waiting[at + 1] !== LF);
    let burst = waiting.subarray(0, room);
    if (lineDelayMs > 0) burst = burst.subarray(0, burst.findIndex((_, at) => endsLine(at)) + 1 || burst.length);
    const count = this.write(burst);
    const delay = count === 0 ? 0 : Math.max(characterDelayMs, endsLine(count - 1) ? lineDelayMs : 0);
    if (delay > 0) this.pausedUntil = this.idleAt + delay;
    this.queue.drop(count);
    return count === burst.length;
  }
}
