// A limit on a server's connections that idle ones cannot use up.

import type { Server, Socket } from 'node:net';

const peerOf = ({ remoteAddress = '', remotePort = 0 }: Socket): string => `${remoteAddress} ${remotePort}`;

/**
 * Past the limit, each new connection takes the place of the oldest.
 * Returns the function that exempts one which has proved itself. It takes the TLS socket too.
 */
export function limitConnections(server: Server, limit: number): (socket: Socket) => void {
  const unproved = new Map<string, Socket>();
  server.on('connection', (socket) => {
    const peer = peerOf(socket);
    unproved.set(peer, socket);
    socket.once('close', () => unproved.get(peer) === socket && unproved.delete(peer));
    for (const [oldest, each] of unproved) {
      if (unproved.size <= limit) break;
      unproved.delete(oldest);
      each.destroy();
    }
  });
  return (socket) => void unproved.delete(peerOf(socket));
}
