// The control protocol on a Unix socket that only our own user can open.

import { once } from 'node:events';
import { lstatSync, unlinkSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { resolve } from 'node:path';
import { UsageError } from '../settings/error.ts';
import type { Controller } from './controller.ts';
import { serve } from './serve.ts';

const MAX_CLIENTS = 16;
/** The size of `sun_path`, less its NUL. A longer path would be cut short without a word. */
const MAX_PATH_BYTES = 107;
const CLIENT_WENT_AWAY = new Set(['EPIPE', 'ECONNRESET', 'ERR_STREAM_PREMATURE_CLOSE', 'ERR_STREAM_DESTROYED']);

/** A power cut leaves the socket's file behind. Anything else at that path is not ours to remove. */
async function removeStale(path: string): Promise<void> {
  const existing = lstatSync(path, { throwIfNoEntry: false });
  if (!existing) return;
  if (!existing.isSocket()) throw new Error('it exists and is not a socket');
  const probe = connect(path);
  const live = await once(probe, 'connect').then(Boolean, () => false);
  probe.destroy();
  if (live) throw new Error('another program is listening on it');
  unlinkSync(path);
}

/** Resolves to the function that closes the socket. */
export async function listenForControl(
  given: string,
  controller: Controller,
  log: (message: string) => void,
): Promise<() => void> {
  // Node takes a bare number for a TCP port.
  const path = Number.isNaN(Number(given)) ? given : resolve(given);
  const clients = new Set<Socket>();
  const server = createServer({ allowHalfOpen: true }, (client) => {
    clients.add(client);
    client.on('error', () => client.destroy()).on('close', () => clients.delete(client));
    serve(client.iterator({ destroyOnReturn: false }), client, (line) => controller.answer(line)).then(
      () => client.end(),
      (error: unknown) => {
        if (!CLIENT_WENT_AWAY.has((error as NodeJS.ErrnoException).code ?? '')) log(`control socket: ${String(error)}`);
        client.destroy();
      },
    );
  });
  server.maxConnections = MAX_CLIENTS;
  try {
    if (Buffer.byteLength(path) > MAX_PATH_BYTES)
      throw new Error(`a socket's path may have at most ${MAX_PATH_BYTES} bytes`);
    await removeStale(path);
    const umask = process.umask(0o177);
    server.listen({ path });
    process.umask(umask);
    await once(server, 'listening');
  } catch (error) {
    throw new UsageError(`--control ${given}: ${(error as Error).message}`);
  }
  return () => {
    server.close();
    for (const client of clients) client.destroy();
  };
}
