// A network printer's raw port, usually 9100: one connection a job.

import { once } from 'node:events';
import { Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { type Delivery, type PrinterPort, PrinterProblem, type Transfer } from '../../src/print/port.ts';
import { TcpCounter } from '../linux/tcp-counts.ts';

const [XON, XOFF] = [0x11, 0x13];
const CONNECT_MS = 10_000;
const KEEP_ALIVE_MS = 10_000;
/** A busy printer may accept a connection and drop it at once. After a label, that would look as if it had printed. */
const REFUSAL_MS = 200;
/** Most printers close their end when they have the whole job. One that never does is given this long. */
const CLOSE_MS = 8000;
/** In a silence this long a printer can be switched off and on, and forget the connection. */
const FORGET_MS = 3000;

export interface TcpPrinterOptions {
  readonly host: string;
  readonly port: number;
  /** A serial printer behind a print server may send these, and they would stop the host. */
  readonly xonXoff: boolean;
  readonly received: (bytes: Uint8Array) => void;
}

const broken = (): PrinterProblem =>
  new PrinterProblem('broke the connection', 'Check that it is ready, and that nothing else is using it.');

class Connection implements Transfer {
  private readonly counter: TcpCounter;
  private written = 0;
  private wroteAt = Infinity;
  /** How much had been written at the last long silence. */
  private beforeSilence = -1;
  private endedAt: number | undefined;
  private last: Delivery | undefined;

  constructor(
    private readonly socket: Socket,
    signal: AbortSignal,
  ) {
    this.counter = new TcpCounter(socket);
    signal.addEventListener('abort', () => {
      this.last = this.delivery();
      this.counter.close(this.last.taken < this.written);
    });
  }

  delivery(): Delivery {
    if (this.last) return this.last;
    const { left, acknowledged, timeouts, closed, over } = this.counter.read();
    // A printer that resets as soon as it has the job may do so before it has acknowledged the last of it.
    const reset = over && !closed;
    const taken = reset && timeouts <= 1 && acknowledged > this.beforeSilence ? left : acknowledged;
    return { left, taken, reset, closed: closed && (over || acknowledged === this.written) };
  }

  async write(bytes: Uint8Array): Promise<number> {
    const { socket } = this;
    if (socket.writableNeedDrain)
      await once(socket, 'drain', { signal: AbortSignal.timeout(200) }).catch(() => undefined);
    // A fast printer must not keep the event loop from the host line.
    await nextTurn();
    if (this.hasEnded()) throw broken();
    if (socket.writableNeedDrain || !socket.writable) return 0;
    if (performance.now() - this.wroteAt > FORGET_MS) this.beforeSilence = this.written;
    this.wroteAt = performance.now();
    this.written += bytes.length;
    socket.write(bytes);
    return bytes.length;
  }

  finish(): Promise<boolean> {
    this.endedAt ??= performance.now();
    this.socket.end();
    const ended = this.hasEnded();
    const whole = this.delivery().taken === this.written;
    if (ended && !whole) return Promise.reject(broken());
    // The socket closes once the printer's last words have been read.
    return Promise.resolve(whole && (this.socket.closed || performance.now() - this.endedAt > CLOSE_MS));
  }

  /** The printer will take no more, and it is known how much it took. */
  private hasEnded(): boolean {
    return this.last !== undefined || this.counter.read().over || this.delivery().closed;
  }
}

async function connect({ host, port, xonXoff, received }: TcpPrinterOptions, signal: AbortSignal): Promise<Transfer> {
  const socket = new Socket();
  signal.addEventListener('abort', () => socket.destroy());
  socket.on('error', () => undefined);
  socket.on('data', (bytes: Buffer) => {
    const reply = xonXoff ? bytes.filter((byte) => byte !== XON && byte !== XOFF) : bytes;
    if (reply.length > 0) received(reply);
  });
  socket.setTimeout(CONNECT_MS, () => socket.destroy(new Error('no answer')));
  try {
    await once(socket.connect(port, host), 'connect', { signal });
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code ?? (error as Error).message;
    throw new PrinterProblem('cannot be reached', `Check its power, its cable and its address (${reason}).`);
  }
  socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_MS);
  await sleep(REFUSAL_MS, undefined, { signal });
  if (!socket.writable) throw broken();
  return new Connection(socket, signal);
}

export function tcpPrinter(options: TcpPrinterOptions): PrinterPort {
  return {
    description: `${options.host} port ${options.port}`,
    takes: 'connection',
    open: (_, signal) => connect(options, signal),
  };
}
