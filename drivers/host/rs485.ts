// Half duplex on two wires: the transmitter is on only while there is something to send, and may be heard by the receiver.

import type { Rs485Options } from '../../src/link/port.ts';
import { KernelRs485 } from '../linux/kernel-rs485.ts';
import type { Uart } from '../linux/uart.ts';
import { type EchoEvents, EchoFilter } from './echo.ts';

export class HalfDuplex {
  private readonly kernel: KernelRs485;
  private readonly echo: EchoFilter | undefined;
  /** The level of RTS for sending, where the kernel cannot turn the line round and we must. */
  private readonly sendLevel: boolean | undefined;
  private turnTimer: NodeJS.Timeout | undefined;
  private idleAt = 0;
  private breaking = false;

  constructor(
    private readonly uart: Pick<Uart, 'control' | 'set' | 'drained'>,
    private readonly options: Rs485Options,
    events: EchoEvents,
  ) {
    this.kernel = new KernelRs485((request, argument) => uart.control(request, argument));
    const level = options.direction === 'rts';
    if (this.usesRts && !this.kernel.enable(level)) {
      this.sendLevel = level;
      uart.set('rts', !level);
    }
    if (options.echo && !this.kernel.deafWhileSending()) this.echo = new EchoFilter(events);
  }

  /** RTS is the transmitter's switch, and nobody else may touch it. */
  get usesRts(): boolean {
    return this.options.direction !== 'automatic';
  }

  /** Most drivers turn the transmitter on for data only, and not for a break. */
  get turnedByKernel(): boolean {
    return this.kernel.enabled;
  }

  /** @param write Returns how many of the bytes the port took. */
  send(bytes: Uint8Array, bytesPerSecond: number, write: () => number): number {
    this.turnOn();
    const count = write();
    this.idleAt = Math.max(this.idleAt, performance.now()) + (1000 * count) / bytesPerSecond;
    this.echo?.sent(bytes.subarray(0, count), this.idleAt);
    return count;
  }

  /** Keeps the transmitter on for as long as a break lasts. */
  setBreaking(breaking: boolean): void {
    this.breaking = breaking;
    if (breaking) this.turnOn();
  }

  withoutEcho(bytes: Uint8Array, mask: number): Uint8Array {
    return this.echo?.filter(bytes, mask) ?? bytes;
  }

  close(): void {
    clearInterval(this.turnTimer);
    this.echo?.close();
    if (this.sendLevel !== undefined) this.uart.set('rts', !this.sendLevel);
    this.kernel.close();
  }

  private turnOn(): void {
    const { sendLevel } = this;
    if (sendLevel === undefined || this.turnTimer) return;
    this.uart.set('rts', sendLevel);
    this.turnTimer = setInterval(() => this.turnIfDone(sendLevel), 1);
  }

  private turnIfDone(sendLevel: boolean): void {
    if (this.breaking || performance.now() < this.idleAt || !this.uart.drained()) return;
    clearInterval(this.turnTimer);
    this.turnTimer = undefined;
    this.uart.set('rts', !sendLevel);
  }
}
