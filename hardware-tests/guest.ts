// A QEMU machine that boots Debian's kernel into Afterglow. It has no network and no disk.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeAll, expect } from 'vitest';
import { fromBytes } from '../test/support/pixels.ts';
import { bytes } from '../test/support/rig.ts';
import { images } from './initramfs.ts';
import { SETTLE_MS, TAP_MS } from './software-devices.ts';

/** On a busy machine the kernel's check of its timer can fail, and it would then refuse to boot. */
const BOOT_OPTIONS = 'quiet panic=-1 no_timer_check';

const linesOf = (socket) => createInterface({ input: socket })[Symbol.asyncIterator]();

async function boot({ kernel, afterglow, devices = [] }) {
  const folder = mkdtempSync(join(tmpdir(), 'afterglow-guest-'));
  const names = ['line', 'usb-line', 'shell', 'monitor'];
  const servers = names.map((name) => createServer().listen(join(folder, name)));
  const qemu = spawn(
    'qemu-system-x86_64',
    [
      ...'-machine pc,vmport=off -m 1024 -nic none -display none -no-reboot -vga std -device qemu-xhci -device usb-tablet'.split(
        ' ',
      ),
      ...names.flatMap((name) => ['-chardev', `socket,id=${name},path=${join(folder, name)}`]),
      ...'-serial chardev:line -serial chardev:shell -mon monitor,mode=control'.split(' '),
      ...devices,
      ...[
        '-kernel',
        images.kernel,
        '-initrd',
        images.initramfs,
        '-append',
        `${BOOT_OPTIONS} ${kernel} -- ${afterglow}`,
      ],
    ],
    { stdio: ['ignore', 'ignore', 'inherit'] },
  );
  const exited = once(qemu, 'exit');
  const orDie = (promise) =>
    Promise.race([promise, exited.then(() => Promise.reject(new Error('the guest has stopped')))]);
  const sockets = await orDie(
    Promise.all(servers.map(async (server) => (await once(server, 'connection'))[0].on('error', () => undefined))),
  );
  const [line, usbLine, shell, monitor] = sockets;
  const [shellLines, monitorLines] = [linesOf(shell), linesOf(monitor)];

  function hostOn(socket) {
    let received = '';
    socket.on('data', (data) => (received += data.toString('latin1')));
    return {
      send: (...parts) => socket.write(bytes(...parts)),
      has: (text) => received.includes(text),
      /** Waits until exactly this has arrived since the last call. */
      async gets(expected) {
        await expect.poll(() => received).toEqual(expected);
        received = '';
      },
    };
  }

  async function shellOutput() {
    const { value } = await orDie(shellLines.next());
    if (value === undefined) throw new Error('the guest has stopped');
    return value.endsWith('<done>') ? value.slice(0, -'<done>'.length) : `${value}\n${await shellOutput()}`;
  }

  async function qmp(execute, args = {}) {
    monitor.write(JSON.stringify({ execute, arguments: args }));
    for (;;) {
      const reply = JSON.parse((await orDie(monitorLines.next())).value);
      if (reply.error) throw new Error(`${execute}: ${reply.error.desc}`);
      if ('return' in reply) return reply.return;
    }
  }

  const guest = {
    host: hostOn(line),
    usbHost: hostOn(usbLine),
    qmp,
    sh(command) {
      shell.write(`${command}\n`);
      return shellOutput();
    },
    logs: (wanted) => expect.poll(() => guest.sh('cat /tmp/log'), { interval: 250 }).toMatch(wanted),
    input: (...events) => qmp('input-send-event', { events: events.map(([type, data]) => ({ type, data })) }),
    /** Presses keys together, by QEMU's names. Down and up go at once, so that a slow guest cannot see a repeat. */
    press(...keys) {
      const change = (down) => (data) => ['key', { down, key: { type: 'qcode', data } }];
      return guest.input(...keys.map(change(true)), ...keys.toReversed().map(change(false)));
    },
    /** Presses the left button for long enough that QEMU's tablet passes for a finger. */
    async click() {
      await pause(SETTLE_MS);
      await guest.input(['btn', { button: 'left', down: true }]);
      await pause(TAP_MS);
      await guest.input(['btn', { button: 'left', down: false }]);
    },
    async screendump(output = {}) {
      const filename = join(folder, 'screen.ppm');
      await qmp('screendump', { filename, ...output });
      const file = readFileSync(filename);
      const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(file.toString('latin1', 0, 32));
      return fromBytes(Number(width), Number(height), file.subarray(header.length), 3);
    },
    ready: () => qmp('qmp_capabilities').then(shellOutput),
    async stop() {
      qemu.kill('SIGKILL');
      await exited;
      for (const server of servers) server.close();
      rmSync(folder, { recursive: true });
    },
  };
  return guest;
}

/** A guest for the tests of one `describe`, which run in order. */
export function useGuest(commandLines) {
  const guest = {};
  beforeAll(async () => Object.assign(guest, await boot(commandLines)).ready());
  afterAll(() => guest.stop?.());
  return guest;
}
