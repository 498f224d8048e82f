// The released image on a PC, from power-on to the watchdog. The tests run in order.

import { describe, expect, test } from 'vitest';
import { differingPixels } from '../../test/support/pixels.ts';
import { answersHost, paintsScreen } from './checks.ts';
import { eventually, Machine, vt420On } from './machine.ts';

const DEVICES = `-device ide-hd,drive=card -device qemu-xhci -device usb-tablet -chardev null,id=nothing -parallel null
  -audiodev none,id=silence -device intel-hda -device hda-output,audiodev=silence`;

describe('the amd64 image', () => {
  const machine = new Machine();
  const restartedFrom = async (pid) => {
    await eventually(() => machine.service('MainPID')).not.toMatch(new RegExp(`^(0|${pid})$`));
    await machine.ready();
  };
  /** Adds lines to the service until the next boot, and restarts it. */
  const restartWith = (lines) =>
    machine.sh(
      `mkdir -p /run/systemd/system/afterglow.service.d; printf '[Service]\\n${lines}\\n' >$_/test.conf; ` +
        'systemctl daemon-reload; systemctl restart afterglow',
    );

  test('it boots through UEFI to the terminal, with no keystroke', async () => {
    machine.flash(vt420On('ttyS0'));
    const start = performance.now();
    await machine.powerOn(machine.uefi(), DEVICES);
    await machine.ready();
    const kernel = (await machine.service('ActiveEnterTimestampMonotonic')) / 1e6;
    const uptime = parseFloat(await machine.sh('cat /proc/uptime'));
    const firmware = (performance.now() - start) / 1000 - uptime;
    console.log(`ready after ${firmware.toFixed(1)} s of firmware and ${kernel.toFixed(1)} s of Linux`);
    expect(await machine.service('NRestarts')).toBe('0');
    expect(await machine.sh('systemctl is-system-running --wait')).toBe('running');
  });

  test('it is the terminal that the dropped file asks for, and serves the host', async () => {
    await paintsScreen(machine);
    await answersHost(machine);
  });

  test('it runs as its own user on a read-only root, with no login prompt and no open port', async () => {
    expect(await machine.sh(`ps -o user:20= -p ${await machine.service('MainPID')}`)).toBe('afterglow');
    expect(await machine.sh('touch /etc/file')).toContain('Read-only file system');
    expect(await machine.sh('findmnt -no FSTYPE /var/lib/afterglow')).toBe('ext4');
    expect(await machine.sh('pgrep -c getty; grep -c ttyS /proc/consoles; ss -Hlntu | wc -l')).toBe('0\n0\n0');
  });

  test('systemd-analyze rates its exposure at 2.5 or lower', async () => {
    const [, score] = /level for afterglow.service: ([\d.]+)/.exec(
      await machine.sh('systemd-analyze security afterglow'),
    );
    console.log(`exposure ${score}`);
    expect(Number(score)).toBeLessThanOrEqual(2.5);
  });

  test.each([
    ['killed', 'KILL', 'signal'],
    ['frozen', 'STOP', 'watchdog'],
  ])('a %s process comes back with its screen', async (word, signal, result) => {
    machine.hostSends(`\r\n${word} and back`);
    await machine.shows(`${word} and back`);
    // The snapshot is promised within five seconds, by the guest's clock.
    const since = Number(await machine.sh('date +%s'));
    await eventually(async () => Number(await machine.sh('date +%s'))).toBeGreaterThan(since + 6);
    const pid = await machine.service('MainPID');
    await machine.sh(`kill -${signal} ${pid}`);
    await restartedFrom(pid);
    expect(await machine.log()).toContain(`Failed with result '${result}'`);
    const { lines, notes } = await machine.screen();
    expect(lines.join('\n')).toContain(`${word} and back`);
    expect(notes).not.toEqual([]);
    await answersHost(machine);
  });

  test("root's support bundle has the service's recording", async () => {
    expect(await machine.sh('tar -tzf $(afterglow support-bundle --out /tmp/bundle.tar.gz)')).toContain('traffic.rec');
  });

  test('the quit key does nothing, nor, while the terminal is down, do the keys of the console', async () => {
    await restartWith('RestartSec=1h');
    const pid = await machine.service('MainPID');
    await eventually(() => machine.sh(`journalctl -o cat _PID=${pid}`)).toMatch(/using AT .* keyboard/);
    await machine.press('ctrl', 'alt', 'backspace');
    await answersHost(machine);
    expect(await machine.service('MainPID')).toBe(pid);

    await machine.sh(`kill -KILL ${pid}`);
    await eventually(() => machine.service('SubState')).toBe('auto-restart');
    const before = await machine.picture();
    const interrupts = async () => parseInt(await machine.sh("awk '/ 1-edge.*i8042/ { print $2 }' /proc/interrupts"));
    for (const keys of [['x'], ['ctrl', 'alt', 'f2'], ['ctrl', 'alt', 'delete']]) {
      const count = await interrupts();
      await machine.press(...keys);
      await eventually(interrupts).toBeGreaterThanOrEqual(count + 2 * keys.length);
    }
    expect(await machine.sh('cat /sys/class/tty/tty0/active')).toBe('tty1');
    expect(differingPixels(await machine.picture(), before)).toBe(0);
  });

  test('the sandbox lets in each kind of device, even one plugged in later, and no other', async () => {
    const allowed = 'fb0 dri/card0 input/event0 hidraw0 bus/usb/001/002 ttyS0 ttyUSB0 lp0 snd/controlC0 ptmx';
    const script = `until [ -w /dev/ttyUSB0 ]; do sleep 1; done
      for name in ${allowed} sda tty2 rtc0; do (: <>/dev/$name) && echo $name; done; touch /var/file; echo end`;
    await machine.sh(`echo '${script.replace('\n', ';')}' >/run/probe`);
    await restartWith(
      'Type=exec\\nWatchdogSec=0\\nExecStart=\\nExecStart=/bin/sh -c "sh /run/probe >/run/afterglow/out 2>&1; sleep 1h"',
    );
    await machine.qmp('device_add', { driver: 'usb-serial', chardev: 'nothing', 'always-plugged': true });
    await eventually(() => machine.sh('cat /run/afterglow/out')).toMatch(/end$/);
    const lines = (await machine.sh('cat /run/afterglow/out')).split('\n');
    expect(lines.filter((line) => !line.includes(':'))).toEqual([...allowed.split(' '), 'end']);
    expect(lines.at(-2)).toContain('Read-only file system');
    expect(await machine.sh('cat /sys/bus/usb-serial/devices/ttyUSB0/latency_timer')).toBe('1');
  });

  test('a program can be the host, inside the sandbox', async () => {
    await machine.sh(`afterglow settings set 'host=exec:ssh -V; tput longname; cat'`);
    await restartWith('');
    await machine.shows('OpenSSH');
    await machine.shows('DEC VT420');
  });

  test('a display whose driver comes late is taken, with no restart', async () => {
    await machine.sh('afterglow settings set host=serial:/dev/ttyS0,9600,8N1');
    const card = 'basename $(readlink /sys/class/drm/card0/device)';
    await machine.sh(`systemctl stop afterglow; card=$(${card}); cd /sys/bus/pci/drivers/bochs-drm`);
    await machine.sh('echo $card >unbind; systemctl start afterglow');
    const pid = await machine.service('MainPID');
    await machine.sh('echo $card >bind; cd /; udevadm settle');
    await eventually(() => machine.sh(`journalctl -o cat _PID=${pid}`)).toMatch(/showing \d+x\d+ on /);
    await paintsScreen(machine);
    expect(await machine.service('MainPID')).toBe(pid);
  });

  test('the hardware watchdog fires when systemd hangs', async () => {
    await machine.qmp('watchdog-set-action', { action: 'pause' });
    expect(await machine.sh('cat /sys/class/watchdog/watchdog0/{state,timeout}')).toBe('active\n14');
    expect((await machine.qmp('query-status')).status).toBe('running');
    // After a fatal signal, the first process freezes itself.
    machine.type('kill -SEGV 1');
    await eventually(async () => (await machine.qmp('query-status')).status).toBe('watchdog');
  });
});
