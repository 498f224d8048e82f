// A terminal on a real line, inside the test's own process, and the far ends that it can be joined to.

import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { openLines } from '../../src/appliance/parts/lines/open-lines.ts';
import { systemClock as clock } from '../../src/appliance/system-clock.ts';
import { parseKey } from '../../src/control/requests.ts';
import { Notes } from '../../src/core/notes.ts';
import { Session } from '../../src/core/session.ts';
import { screenText } from '../../src/terminal/screen.ts';
import { keyForCharacter } from '../../src/terminal/us-layout.ts';
import { bytes, latin1, settingsFor } from './rig.ts';

/**
 * A VT420, unless `emulation` replaces parts of it. `ports` is what the terminal is plugged into, and `heard` and
 * `sent` are what the line reported.
 */
export async function onLine(given, { emulation = {}, printer = undefined } = {}) {
  const end = { notes: new Notes(), heard: '', sent: '', problems: [] };
  const settingsWith = (values) => {
    const settings = settingsFor('vt420', values);
    const changed = { ...settings.emulation, ...emulation };
    const create = (own, ports) => changed.create(own, (end.ports = ports));
    return { ...settings, emulation: { ...changed, create } };
  };
  const printers = () => ({ printer });
  const session = new Session(settingsWith(given), { clock, realTime: true, framing: 'line', bell() {}, printers });
  let lines;
  const open = async (values) => {
    lines = await openLines({ settings: settingsWith(values), clock, notes: end.notes }, session, {
      data(data, line) {
        end.heard = (end.heard + latin1(data)).slice(-4096);
        session.receive(data, line);
      },
      sent: (data) => (end.sent += latin1(data)),
      state: (problem) => problem && end.problems.push(`${problem.message} ${problem.advice}`),
    });
  };
  onTestFinished(() => lines.close().then(() => session.close()));
  await open(given);
  const text = () => screenText(session.terminal.screen()).join('\n');
  return Object.assign(end, {
    session,
    text,
    open,
    close: () => lines.close(),
    status: () => lines.status()[0],
    isUp: (up = true) => expect.poll(() => end.status().up).toBe(up),
    shows: (wanted) => expect.poll(text).toMatch(wanted),
    complains: (wanted) => expect.poll(() => end.problems.join('\n')).toMatch(wanted),
    type: (typed) => [...typed].forEach((character) => session.key(keyForCharacter(character))),
    key: (name) => ['down', 'up'].forEach((action) => session.key({ ...parseKey(name), action })),
  });
}

/** A server on loopback. `received` is what the latest caller has sent. */
export async function tcpServer(port = 0) {
  const far = { calls: 0, received: '', socket: undefined };
  const server = createServer((socket) => {
    Object.assign(far, { socket, calls: far.calls + 1, received: '' });
    socket.on('data', (data) => (far.received += latin1(data))).on('error', () => undefined);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => {
    far.socket?.destroy();
    return new Promise((done) => server.close(done));
  };
  onTestFinished(stop);
  return Object.assign(far, {
    stop,
    port: server.address().port,
    send: (...parts) => far.socket.write(bytes(...parts)),
    called: (times = 1) => expect.poll(() => far.calls).toBe(times),
    gets: (wanted) => expect.poll(() => far.received).toBe(wanted),
  });
}

export async function freePort() {
  const { port, stop } = await tcpServer();
  await stop();
  return port;
}
