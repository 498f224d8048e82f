// A host at the far end of a TCP connection. Telnet and RFC 2217 are built on it.

import { once } from 'node:events';
import { connect } from 'node:net';
import { type Connection, type ConnectionEvents, type HostPort, LineProblem } from '../../src/link/port.ts';
import { descriptorOf, errorCode } from '../linux/descriptor.ts';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface TcpConnection extends Connection {
  /** Takes all of it, for a protocol whose messages cannot be cut. */
  send(bytes: Uint8Array): void;
  /** Whether the kernel is keeping up, so that more may be sent. */
  drained(): boolean;
}

const CONNECT_MS = 10_000;
/** An idle connection is probed after this long. */
const KEEP_ALIVE_MS = 5000;
/** Keep-alive sleeps while data is unacknowledged, and the kernel would go on resending for a quarter of an hour. */
const SILENCE_MS = 15_000;
const [IPPROTO_TCP, TCP_USER_TIMEOUT] = [6, 18];
const [SOL_SOCKET, SO_OOBINLINE] = [1, 10];
/** A host that asks and asks and never reads the answers is cut off here. */
export const MAX_UNSENT_BYTES = 1 << 20;

export function describeAddress({ host, port }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function problemWith(address: Address, error: unknown): LineProblem {
  const name = describeAddress(address);
  switch (errorCode(error)) {
    case 'ECONNREFUSED':
      return new LineProblem(`${name} refuses the connection.`, 'Check the port number, and that the host is running.');
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new LineProblem(`The name ${address.host} cannot be found.`, 'Check the name and the network.');
    case 'ETIMEDOUT':
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return new LineProblem(`${name} does not answer.`, 'Check the network cable, and that the host is running.');
    case 'ECONNRESET':
    case 'EPIPE':
      return new LineProblem(`${name} has closed the connection.`);
    default:
      return new LineProblem(`The connection to ${name} failed: ${(error as Error).message}.`);
  }
}

const failure = (code: string): Error => Object.assign(new Error(code), { code });

export async function connectTcp(
  address: Address,
  events: ConnectionEvents,
  signal?: AbortSignal,
): Promise<TcpConnection> {
  const { setsockopt } = await import('../linux/libc.ts');
  const { host, port } = address;
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  const set = (level: number, option: number, value: number): number =>
    setsockopt(descriptorOf(socket), level, option, Buffer.from(Uint32Array.of(value).buffer), 4);
  let cause: unknown = failure('ECONNRESET');
  socket.on('error', (error) => (cause = error));
  const timer = setTimeout(() => socket.destroy(failure('ETIMEDOUT')), CONNECT_MS);
  try {
    await once(socket, 'connect', { signal });
    set(IPPROTO_TCP, TCP_USER_TIMEOUT, SILENCE_MS);
    // Telnet's Synch marks one of its two bytes as urgent, which the kernel would otherwise take out of the stream.
    set(SOL_SOCKET, SO_OOBINLINE, 1);
  } catch (error) {
    socket.destroy();
    throw problemWith(address, error);
  } finally {
    clearTimeout(timer);
  }
  socket.on('data', (bytes) => events.data(bytes));
  socket.on('end', () => socket.destroy());
  socket.on('close', () => events.lost(problemWith(address, cause)));
  const drained = (): boolean => socket.writableLength === 0;
  const send = (bytes: Uint8Array): void => {
    if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy(new Error('the host does not read what it is sent'));
    else if (socket.writable) socket.write(Buffer.from(bytes));
  };
  return {
    send,
    drained,
    write(bytes) {
      if (!drained()) return 0;
      send(bytes);
      return bytes.length;
    },
    setReading: (reading) => (reading ? socket.resume() : socket.pause()),
    close() {
      socket.removeAllListeners('data').removeAllListeners('close').destroy();
      return Promise.resolve();
    },
  };
}

export function tcpHost(address: Address): HostPort {
  return { description: describeAddress(address), open: (events, signal) => connectTcp(address, events, signal) };
}
