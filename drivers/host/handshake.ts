// Hardware flow control, where a driver accepts the request for it and then does only part of it, or none.

import type { Uart } from '../linux/uart.ts';

/**
 * - `rts`: the chip stops for CTS, but its driver goes on emptying it when we stop reading, so RTS never drops.
 * - `both`: the driver does not stop for CTS either, but it reports that line.
 * - `blind`: nor does it report CTS, so nobody can stop for it.
 */
export type HandshakeGap = 'rts' | 'both' | 'blind';

/** By the driver's name in /sys, from Linux 6.1 and 6.12. Nothing that can be asked of a port gives these away. */
const GAPS = new Map<string, HandshakeGap>([
  ['ark3116', 'rts'],
  ['belkin', 'rts'],
  ['keyspan_1', 'rts'],
  ['keyspan_2', 'rts'],
  ['keyspan_4', 'rts'],
  ['pl2303', 'rts'],
  ['quatech-serial', 'rts'],
  ['SPCP8x5', 'rts'],
  ['ssu100', 'rts'],
  ['xr_serial', 'rts'],
  ['ch341-uart', 'both'],
  ['f81232', 'both'],
  ['f81534', 'both'],
  ['f81534a', 'both'],
  ['oti6858', 'both'],
  // The Raspberry Pi's mini UART has no interrupt for CTS, so the kernel misses its changes.
  ['bcm2835-aux-uart', 'both'],
  // The USB class has no bit for CTS, and the driver says that it is always up.
  ['cdc_acm', 'blind'],
]);

/** Twice the time between a sender's attempts, so that the wire stays full. */
const AHEAD_MS = 20;
const MIN_AHEAD_BYTES = 2;

/** @param driver Nothing, for a pty. */
export function handshakeGap(driver: string | undefined, hasModemLines: boolean): HandshakeGap | undefined {
  if (driver === undefined) return undefined;
  return hasModemLines ? GAPS.get(driver) : 'blind';
}

/** Sends only while CTS is up. An adapter's buffer cannot be stopped, so bytes go there no faster than they leave. */
export class CtsGate {
  private idleAt = 0;
  private refused = false;

  constructor(private readonly uart: Pick<Uart, 'modem' | 'queued'>) {}

  /** The last bytes that were offered wait for CTS. */
  get holding(): boolean {
    return this.refused && !this.clear;
  }

  /** Returns how many of the bytes went. So does `write`, of those that it is given. */
  send(bytes: Uint8Array, bytesPerSecond: number, write: (some: Uint8Array) => number): number {
    this.refused = !this.clear;
    if (this.refused) return 0;
    const [now, bytesPerMs] = [performance.now(), bytesPerSecond / 1000];
    // The kernel's count keeps a chip that runs a little slow from falling ever further behind the clock's.
    const ahead = Math.max(Math.ceil((this.idleAt - now) * bytesPerMs), this.uart.queued());
    const room = Math.max(MIN_AHEAD_BYTES, Math.ceil(AHEAD_MS * bytesPerMs)) - ahead;
    const count = room > 0 ? write(bytes.subarray(0, room)) : 0;
    this.idleAt = Math.max(this.idleAt, now) + count / bytesPerMs;
    return count;
  }

  /** The sender has dropped what was refused. */
  forget(): void {
    this.refused = false;
  }

  private get clear(): boolean {
    return this.uart.modem()?.cts ?? false;
  }
}
