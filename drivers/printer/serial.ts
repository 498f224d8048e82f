// A printer on a serial port. Little is ever left with the kernel, so that XOFF stops the flow before the printer overruns.

import { setTimeout as sleep } from 'node:timers/promises';
import { type Connection, type ConnectionEvents, type HostPort, LineProblem } from '../../src/link/port.ts';
import { type PrinterPort, PrinterProblem, STALL_MS, stalled } from '../../src/print/port.ts';

const [XON, XOFF] = [0x11, 0x13];
const BURST_MS = 20;
const BURSTS_AHEAD = 4;

export interface SerialPrinterOptions {
  /** It already obeys CTS if the printer signals ready and busy. */
  readonly line: HostPort;
  readonly xonXoff: boolean;
  /** What the printer sends, less its flow control. */
  readonly received: (bytes: Uint8Array) => void;
  readonly caution?: ConnectionEvents['caution'];
}

const notConnected = ({ message, advice }: LineProblem): PrinterProblem =>
  new PrinterProblem('port is not available', `${message} ${advice}`.trim());

export function serialPrinter({ line, xonXoff, received, caution }: SerialPrinterOptions): PrinterPort {
  const bytesPerMs = (line.bytesPerSecond ?? 960) / 1000;
  const burst = Math.ceil(bytesPerMs * BURST_MS);
  let open: Connection | undefined;
  let stoppedAt: number | undefined;
  const topics = new Set<string>();

  function data(bytes: Uint8Array): void {
    const isFlow = (byte: number): boolean => xonXoff && (byte === XON || byte === XOFF);
    const last = bytes.findLast(isFlow);
    if (last !== undefined) stoppedAt = last === XOFF ? (stoppedAt ?? performance.now()) : undefined;
    const rest = bytes.filter((byte) => !isFlow(byte));
    if (rest.length > 0) received(rest);
  }

  function forget(): void {
    open = stoppedAt = undefined;
    for (const topic of topics) caution?.(topic);
  }

  const events: ConnectionEvents = {
    data,
    lost: forget,
    caution(topic, news) {
      topics.add(topic);
      caution?.(topic, news);
    },
  };

  async function connect(): Promise<Connection> {
    return (open ??= await line.open(events).catch((error: unknown) => {
      throw error instanceof LineProblem ? notConnected(error) : error;
    }));
  }

  return {
    description: line.description,
    takes: 'wire',
    async check() {
      await connect();
      if (stoppedAt !== undefined && performance.now() - stoppedAt > STALL_MS) throw stalled();
    },
    async open() {
      const connection = await connect();
      let ahead = 0;
      const drained = (): boolean => {
        if (open !== connection) throw notConnected(new LineProblem('It has gone away.'));
        return connection.drained?.() ?? true;
      };
      return {
        async write(bytes) {
          if (drained()) ahead = 0;
          if (ahead >= BURSTS_AHEAD || stoppedAt !== undefined) return 0;
          const taken = connection.write(bytes.subarray(0, burst));
          ahead++;
          // An adapter has a buffer of its own, which the kernel does not count.
          await sleep(taken / bytesPerMs);
          return taken;
        },
        finish: () => Promise.resolve(drained()),
      };
    },
    async close() {
      const connection = open;
      forget();
      await connection?.close();
    },
  };
}
