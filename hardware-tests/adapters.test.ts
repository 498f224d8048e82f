// USB serial adapters under a real kernel and Debian's udev: ones that look alike, and ones that need firmware.

import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../scripts/toolchain.js';
import { FIRMWARE_NEEDS } from '../src/doctor/firmware-needs.ts';
import { gadgetAdapters } from './gadget-adapters.ts';
import { useGuest } from './guest.ts';

const XON = '\x11';

describe("the doctor's table of firmware agrees with the kernel's drivers", () => {
  const kernel = join(root, '.cache/kernel/');
  const modules = readdirSync(kernel, { recursive: true }).filter((path) => /usb\/serial\/.*\.ko/.test(path));
  const modinfo = (field, driver) =>
    execFileSync('/sbin/modinfo', ['-F', field, kernel + modules.find((path) => path.includes(`/${driver}.ko`))], {
      encoding: 'utf8',
    }).match(/\S+/g) ?? [];
  const modelsOf = (driver) =>
    modinfo('alias', driver).map((alias) => alias.replace(/^usb:v(.{4})p(.{4}).*/, '$1:$2').toLowerCase());
  const ours = (driver, member) =>
    [...new Set(FIRMWARE_NEEDS.filter((need) => need.driver === driver).flatMap((need) => need[member]))].sort();

  test('it has every driver that names a file', () => {
    const drivers = modules
      .map((path) => /([^/]+)\.ko/.exec(path)[1])
      .filter((driver) => modinfo('firmware', driver).length > 0);
    expect(new Set(FIRMWARE_NEEDS.map(({ driver }) => driver))).toEqual(new Set(drivers));
  });

  test.each(['ti_usb_3410_5052', 'io_ti'])('it has all the models and files of %s', (driver) => {
    expect([ours(driver, 'models'), ours(driver, 'files')]).toEqual([
      modelsOf(driver).sort(),
      modinfo('firmware', driver).sort(),
    ]);
  });

  // These also drive devices that need no file, or that already have it.
  test.each(['io_edgeport', 'keyspan', 'keyspan_pda', 'whiteheat'])(
    'its models and files are among those of %s',
    (driver) => {
      expect(modelsOf(driver)).toEqual(expect.arrayContaining(ours(driver, 'models')));
      expect(modinfo('firmware', driver)).toEqual(expect.arrayContaining(ours(driver, 'files')));
    },
  );
});

describe('adapters', () => {
  const SOCKET = '/dev/serial/by-path/pci-0000:00:03.0-usb-0:2:1.0-port0';
  const SHARED = '/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_CLONE7-if00-port0';
  const guest = useGuest({
    kernel: '',
    afterglow: `--terminal vt420 --host serial:${SOCKET} --display none`,
    devices: ['-chardev', 'null,id=spare', '-chardev', 'null,id=spare-again'],
  });
  const sees = (command) => expect.poll(() => guest.sh(command), { interval: 250 });
  const ports = async (settings = '') => {
    await guest.sh(`udevadm settle; echo '${settings}' >/tmp/site.toml`);
    const report = await guest.sh('node /app/dist/src/cli/launch.cjs doctor --config /tmp/site.toml </dev/null');
    return report.slice(0, report.indexOf('Keyboards and locators'));
  };
  async function plugClone(chardev, port, name) {
    await guest.qmp('device_add', {
      driver: 'usb-serial',
      serial: 'CLONE7',
      'always-plugged': true,
      id: `in${port}`,
      chardev,
      port,
    });
    await sees(`ls -l /dev/serial/by-path/*0:${port}:1.0*`).toContain(name);
  }
  const gadgets = gadgetAdapters(guest);

  test('udev starts', async () => {
    await guest.sh(
      'mkdir -p /run /etc; ln -s udevadm /bin/systemd-udevd; systemd-udevd --daemon </dev/null >/tmp/udev 2>&1',
    );
    await guest.sh('modprobe -a cdc-acm ti_usb_3410_5052 io_ti');
    await gadgets.start();
    await sees('udevadm control --ping; echo $?').toBe('0\n');
  });

  test('two clones are offered by their sockets, and the name that they share is a problem', async () => {
    await plugClone('spare', '3', 'ttyUSB0');
    await plugClone('usb-line', '2', 'ttyUSB1');
    await guest.usbHost.gets(XON);
    expect(await guest.sh('ls /dev/serial/by-id/*')).toBe(`${SHARED}\n`);
    const report = await ports(`printer.port = "serial:${SHARED}"`);
    expect(report).toMatch(
      new RegExp(`${SOCKET}: Socket \\d-2: QEMU QEMU USB SERIAL \\(ttyUSB1, ftdi_sio\\); in use by Afterglow`),
    );
    expect(report).toMatch(/named in printer.port\n {4}Problem: The adapters in sockets \d-2 and \d-3 share this name/);
  });

  test('when they change numbers, the host keeps its socket', async () => {
    for (const id of ['in2', 'in3']) await guest.qmp('device_del', { id });
    await guest.logs('has gone away');
    await guest.logs('does not exist');
    await sees('ls /dev/ttyUSB*').toContain('No such file');
    await plugClone('usb-line', '2', 'ttyUSB0');
    await plugClone('spare-again', '3', 'ttyUSB1');
    await guest.usbHost.gets(XON);
    guest.usbHost.send('\x1b[5n');
    await guest.usbHost.gets('\x1b[0n');
  });

  test('each port of two double adapters with no serial number has its own name and label', async () => {
    for (const socket of [0, 1]) await gadgets.plugDouble(socket);
    await sees('ls /dev/serial/by-path/*dummy* | wc -l').toBe('4\n');
    const report = await ports();
    const offered = [...report.matchAll(/by-path\/platform-dummy_hcd\.(\d)-usb-0:1:1\.(\d): Socket \d-1, port (\d)/g)];
    expect(offered.map((match) => match.slice(1).join(' ')).sort()).toEqual(['0 0 1', '0 2 2', '1 0 1', '1 2 2']);
    expect(report).toContain('These adapters have no serial number');
  });

  test('an adapter that waits for firmware is named with the file that the kernel wanted', async () => {
    for (const model of ['110a:1150', '0451:3410', '1608:0215']) {
      await gadgets.plugUnloaded(model);
      await sees('dmesg').toMatch(/probe .*failed with error -2/);
      const [, wanted] = [...(await guest.sh('dmesg')).matchAll(/failed to load (\S+)/g)].at(-1);
      expect(await ports()).toContain(
        `USB adapter ${model}\n    Problem: It has no port, because its firmware is missing: ${wanted}.`,
      );
    }
  });

  test("a file from the image's card reaches the driver, though the adapter was found first", async () => {
    await guest.sh(
      'mkdir -p /tmp/card/edgeport; echo not real firmware >/tmp/card/edgeport/down3.bin; sh /tools/take-firmware /tmp/card',
    );
    await sees('dmesg').toContain('direct-loading firmware edgeport/down3.bin');
    expect(await ports()).toContain('though its firmware is installed: edgeport/down3.bin');
  });
});
