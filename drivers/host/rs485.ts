// Half duplex on two wires: the transmitter is on only while there is something to send, and may be heard by the receiver.

import type { Rs485Options } from '../../src/link/port.ts';
import type { Uart } from '../linux/uart.ts';

/** A USB adapter holds bytes back for some milliseconds, and a busy board for more. Later than this, it is no echo. */
const ECHO_MS = 500;
const MAX_ECHO_BYTES = 65536;

export class HalfDuplex {
  private readonly restoreKernel: (() => void) | undefined;
  /** The level of RTS for sending, where the kernel cannot turn the line round and we must. */
  private readonly sendLevel: boolean | undefined;
  private turnTimer: NodeJS.Timeout | undefined;
  private idleAt = 0;
  private expected = Buffer.alloc(0);

  constructor(
    private readonly uart: Pick<Uart, 'enableRs485' | 'set' | 'drained'>,
    private readonly options: Rs485Options,
  ) {
    if (options.direction === 'automatic') return;
    const level = options.direction === 'rts';
    this.restoreKernel = uart.enableRs485(level);
    if (this.restoreKernel) return;
    this.sendLevel = level;
    uart.set('rts', !level);
  }

  /** @param write Returns how many of the bytes the port took. */
  send(bytes: Uint8Array, bytesPerSecond: number, write: () => number): number {
    const { sendLevel } = this;
    if (sendLevel !== undefined && !this.turnTimer) {
      this.uart.set('rts', sendLevel);
      this.turnTimer = setInterval(() => this.turnIfDone(sendLevel), 1);
    }
    const count = write();
    this.forgetLateEcho();
    this.idleAt = Math.max(this.idleAt, performance.now()) + (1000 * count) / bytesPerSecond;
    if (this.options.echo)
      this.expected = Buffer.concat([this.expected, bytes.subarray(0, count)]).subarray(-MAX_ECHO_BYTES);
    return count;
  }

  /** The first byte that differs from what was sent is a collision or the host, and ends the echo. */
  withoutEcho(bytes: Uint8Array, mask: number): Uint8Array {
    this.forgetLateEcho();
    const { expected } = this;
    const limit = Math.min(bytes.length, expected.length);
    let count = 0;
    while (count < limit && ((bytes[count]! ^ expected[count]!) & mask) === 0) count++;
    this.expected = expected.subarray(count < limit ? expected.length : count);
    return bytes.subarray(count);
  }

  close(): void {
    clearInterval(this.turnTimer);
    if (this.sendLevel !== undefined) this.uart.set('rts', !this.sendLevel);
    this.restoreKernel?.();
  }

  private forgetLateEcho(): void {
    if (performance.now() > this.idleAt + ECHO_MS) this.expected = Buffer.alloc(0);
  }

  private turnIfDone(sendLevel: boolean): void {
    if (performance.now() < this.idleAt || !this.uart.drained()) return;
    clearInterval(this.turnTimer);
    this.turnTimer = undefined;
    this.uart.set('rts', !sendLevel);
  }
}
