// What the kernel knows of how far a TCP connection's bytes have got. Node knows only that it has handed them over.

import { closeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { descriptorOf } from './descriptor.ts';
import { fcntl, getsockopt, ioctlRead, setsockopt } from './libc.ts';

const F_DUPFD_CLOEXEC = 1030;
const FIONREAD = 0x541b;
const [SOL_SOCKET, SO_LINGER] = [1, 13];
const [IPPROTO_TCP, TCP_INFO] = [6, 11];
const TCP_CLOSE = 7;
/** Places in `struct tcp_info`, which has had `sent` and `resent` since Linux 4.19, and the rest since 4.1. */
const INFO = { state: 0, retransmits: 2, acked: 120, received: 128, sent: 200, resent: 208, size: 216 };

export interface TcpCounts {
  /** How many bytes have gone on to the network. */
  readonly left: number;
  readonly acknowledged: number;
  /** How many times in a row the other end has failed to answer. */
  readonly timeouts: number;
  /** The other end has closed in good order. */
  readonly closed: boolean;
  /** Nothing more can pass either way. */
  readonly over: boolean;
}

/** It has a descriptor of its own, because Node closes the socket's as soon as the connection fails. */
export class TcpCounter {
  private readonly fd: number;

  /** @param socket One that has just connected to a server. */
  constructor(private readonly socket: Socket) {
    this.fd = fcntl(descriptorOf(socket), F_DUPFD_CLOEXEC, 0);
  }

  read(): TcpCounts {
    const info = Buffer.alloc(INFO.size);
    const size = Uint32Array.of(INFO.size);
    getsockopt(this.fd, IPPROTO_TCP, TCP_INFO, info, Buffer.from(size.buffer));
    const count = (at: number): number => Number(info.readBigUInt64LE(at));
    const left = size[0] === INFO.size ? count(INFO.sent) - count(INFO.resent) : this.socket.bytesWritten;
    const unread = ioctlRead(this.fd, FIONREAD, 4).readInt32LE();
    // SYN and FIN each count as a byte.
    return {
      left,
      acknowledged: Math.min(count(INFO.acked) - 1, left),
      timeouts: info[INFO.retransmits]!,
      closed: count(INFO.received) > this.socket.bytesRead + unread,
      over: info[INFO.state] === TCP_CLOSE,
    };
  }

  /** @param discard Reset the connection, so that the kernel does not go on sending what it still has. */
  close(discard: boolean): void {
    if (discard) setsockopt(this.fd, SOL_SOCKET, SO_LINGER, Buffer.from(Int32Array.of(1, 0).buffer), 8);
    closeSync(this.fd);
  }
}
