// The firmware for USB serial adapters in each image, and such adapters on the booted amd64 one.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, matchesGlob } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { baseSystem, kernelVersion, words } from '../../scripts/image/base.js';
import { fatIn } from '../../scripts/image/disk.js';
import { ARCHITECTURES, tool } from '../../scripts/image/stages.js';
import { FIRMWARE_NEEDS } from '../../src/doctor/firmware-needs.ts';
import { gadgetAdapters } from '../gadget-adapters.ts';
import { eventually, Machine, vt420On } from './machine.ts';

const XON = '\x11';

describe.each(Object.keys(ARCHITECTURES))('the %s image', (arch) => {
  let tree, files;
  beforeAll(() => {
    tree = join(baseSystem(arch), 'root');
    const folder = join(tree, 'usr/lib/firmware');
    files = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  });
  const modinfo = (field, ...drivers) =>
    words(tool('modinfo', ['-b', tree, '-k', kernelVersion(tree), '-F', field, ...drivers]));

  test("has a file for each of Moxa's adapters, and for each that the doctor says Debian has, and no other", () => {
    const uports = modinfo('alias', 'mxuport').map((alias) => `moxa/moxa-${/^usb:v110Ap(\d{4})/.exec(alias)[1]}.fw`);
    const debians = FIRMWARE_NEEDS.filter(({ debian }) => debian).flatMap((need) => need.files);
    expect(files.toSorted()).toEqual([...new Set([...uports, ...debians])].sort());
    expect(files).toEqual(
      expect.arrayContaining(modinfo('firmware', 'ti_usb_3410_5052').filter((name) => name.startsWith('moxa/'))),
    );
  });

  test('has the notice that lets each be passed on', () => {
    const notices = ['firmware-linux-free', 'firmware-misc-nonfree'].flatMap((name) =>
      readFileSync(join(tree, 'usr/share/doc', name, 'copyright'), 'utf8').split('\n\n'),
    );
    const covers = (notice, file) =>
      words(/^Files: (.*)/.exec(notice)?.[1] ?? '').some((glob) => matchesGlob(file, glob));
    const licenceOf = (file) => /^License: (.*)/m.exec(notices.findLast((notice) => covers(notice, file)))?.[1];
    expect(new Set(files.map(licenceOf))).toEqual(new Set(['GPL-2+', 'binary-redist-Moxa', 'binary-redist-MTS']));
    expect(readFileSync(join(tree, 'usr/share/common-licenses/GPL-2'), 'utf8')).toContain('Version 2, June 1991');
  });
});

describe('adapters on the booted amd64 image', () => {
  const machine = new Machine();
  const gadgets = gadgetAdapters(machine);
  const written = (socket) => join(machine.folder, `socket-${socket}`);
  const clone = (socket) =>
    `-chardev file,id=to${socket},path=${written(socket)}
     -device usb-serial,chardev=to${socket},port=${socket},serial=CLONE7,always-plugged=on`;
  async function boot() {
    await machine.powerOn(
      machine.direct(),
      `-device virtio-blk-pci,drive=card -device qemu-xhci,addr=9 ${clone(1)} ${clone(2)}`,
    );
    await machine.ready();
    await gadgets.start();
  }
  const overlay = () => eventually(async () => (await machine.screen()).overlay);
  const kernelLog = () => eventually(() => machine.sh('dmesg'));
  const SECOND = 'serial/by-path/pci-0000:00:09.0-usb-0:2:1.0-port0';

  test('the guide offers two clones by their sockets', async () => {
    machine.flash();
    await boot();
    // The guide looks once, and on a busy machine that may be before both have been found.
    await eventually(() => machine.sh('ls /dev/serial/by-path | wc -l')).toBe('2');
    await machine.sh('systemctl restart afterglow');
    await overlay().toMatch(/Where is the host.*Socket \d-1: /s);
    await overlay().toMatch(new RegExp(`Socket \\d-2: .*\\n/dev/${SECOND}`));
  });

  test("the kernel finds a UPort's firmware", async () => {
    await gadgets.plugUnloaded('110a:1150');
    await kernelLog().toContain('direct-loading firmware moxa/moxa-1150.fw');
  });

  test("the doctor says where an Edgeport's goes", async () => {
    await gadgets.plugUnloaded('1608:0215');
    await kernelLog().toContain('failed to load edgeport/down3.bin');
    expect(await machine.sh('afterglow doctor')).toContain('AFTERGLOW partition as firmware/edgeport/down3.bin');
  });

  test('put there, in any case of letters, it reaches the driver', async () => {
    await machine.cutPower();
    tool('mmd', ['-i', fatIn(machine.disk, 'settings'), '::Firmware', '::Firmware/Edgeport']);
    machine.drop('DOWN3.BIN', 'not real firmware', 'Firmware/Edgeport/');
    machine.drop('afterglow.toml', vt420On(SECOND));
    await boot();
    await gadgets.plugUnloaded('1608:0215');
    await kernelLog().toContain('direct-loading firmware edgeport/down3.bin');
  });

  test("a host that is named by its socket gets the terminal's bytes, and its clone none", async () => {
    await expect.poll(() => [1, 2].map((socket) => readFileSync(written(socket), 'latin1'))).toEqual(['', XON]);
  });
});
