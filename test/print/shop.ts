// The printing part on its own, and printers that are really the test.

import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openPrinting } from '../../src/appliance/parts/printing/index.ts';
import { systemClock } from '../../src/appliance/system-clock.ts';
import { Notes } from '../../src/core/notes.ts';
import { scratch } from '../support/processes.ts';
import { bytes, latin1, rig, settingsFor } from '../support/rig.ts';

export const EVERY_BYTE = latin1(Array.from({ length: 256 }, (_, byte) => byte));

/** Keys are without `printer.`. */
export async function shop(
  given,
  { stateDir = scratch(), terminal = rig('intecolor'), clock = systemClock, changed = () => undefined } = {},
) {
  const chosen = { job_gap_ms: 100 };
  const choose = (changes) => {
    const entries = Object.entries(Object.assign(chosen, changes)).map(([key, value]) => [`printer.${key}`, value]);
    return settingsFor('intecolor', Object.fromEntries(entries));
  };
  const settings = choose(given);
  const notes = new Notes();
  const seen = { received: '', changes: 0 };
  const printing = await openPrinting(
    { settings, stateDir, clock, notes },
    {
      screen: () => terminal.ui.screen(),
      changed: () => (seen.changes++, changed()),
      received: (data) => (seen.received += latin1(data)),
    },
  );
  onTestFinished(() => printing.close());
  const spool = join(stateDir, 'spool/1');
  const titles = () => notes.all().map(({ title }) => title);
  return {
    ...printing,
    get printer() {
      return printing.printer;
    },
    change: (changes) => printing.reconfigure({ settings: choose(changes), stateDir, clock, notes }),
    saved: (name) => readFileSync(join(spool, name), 'latin1'),
    settings,
    stateDir,
    spool,
    notes,
    seen,
    titles,
    says: (...wanted) => expect.poll(() => titles().sort()).toEqual(wanted.sort()),
    write: (...parts) => printing.printer.write(bytes(...parts)),
    files: () => (existsSync(spool) ? readdirSync(spool).sort() : []),
    empties: () => expect.poll(() => printing.jobs()).toEqual([]),
  };
}

/** A raw port on the loopback. While it is off it resets every connection, so that the port stays ours. */
export async function networkPrinter({ on = true } = {}) {
  const printer = { on, jobs: [], port: '', failAfter: Infinity };
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    let job = '';
    socket.on('error', () => undefined);
    if (!printer.on) return socket.resetAndDestroy();
    socket.on('data', (data) => (job += latin1(data)).length > printer.failAfter && socket.resetAndDestroy());
    socket.on('end', () => socket.destroyed || (printer.jobs.push(job) && socket.end()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(printer, { server, port: `tcp:127.0.0.1:${server.address().port}` });
}

/** A raw port that calls `react` with the socket and all that it has had, whenever more comes. */
export async function scriptedPrinter(react = () => undefined) {
  const printer = { react, connections: [], sockets: [] };
  const server = createServer((socket) => {
    const at = printer.connections.push('') - 1;
    printer.sockets.push(socket.on('error', () => undefined));
    socket.on('data', (data) => printer.react(socket, (printer.connections[at] += latin1(data))));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of printer.sockets) socket.destroy();
  });
  return Object.assign(printer, { port: `tcp:127.0.0.1:${server.address().port}` });
}
