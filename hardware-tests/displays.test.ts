// Monitors that come late or are never sensed, and a panel that is slow to take its picture, under a real kernel.

import { describe, expect, test } from 'vitest';
import { differingPixels, rendered } from '../test/support/pixels.ts';
import { rig } from '../test/support/rig.ts';
import { useGuest } from './guest.ts';
import { restart } from './restart.ts';

const SLOWLY = { interval: 250 };
const OPTIONS =
  '--terminal vt420 --host serial:/dev/ttyS0 --set line.flow_control=none --set screen.blink=false --set keyboard.quit_key=false';
const TEXT = '\x1b[2J\x1b[HPAINTED IN THE DARK';

describe('a machine whose monitors are off', () => {
  const guest = useGuest({
    kernel: 'video=Virtual-1:1024x768d',
    devices: ['-vga', 'none', '-device', 'virtio-vga,id=card,max_outputs=2,xres=1024,yres=768'],
    afterglow: `${OPTIONS} --display none`,
  });
  const driver = (action) => guest.sh(`echo virtio0 >/sys/bus/virtio/drivers/virtio_gpu/${action}`);
  /** The first output. A card that comes while the last is still open has other numbers. */
  const switchMonitorOn = () => guest.sh('echo on >$(ls -d /sys/class/drm/card*-Virtual-* | head -1)/status');
  const doctor = (display) =>
    guest.sh(
      `echo 'display = "${display}"' >/tmp/site; node /app/dist/src/cli/launch.cjs doctor --config /tmp/site 2>&1`,
    );

  /** The status line is left out: it tells of a printer, which the rig has and the guest has not. */
  async function expectPicture(head, width, height) {
    const top = ({ pixels }) => ({ pixels: pixels.subarray(0, Math.floor(0.9 * pixels.length)) });
    const expected = top(rendered(rig('vt420').host(TEXT).ui.screen(), width, height));
    await expect
      .poll(async () => differingPixels(top(await guest.screendump({ device: 'card', head })), expected), SLOWLY)
      .toBe(0);
  }
  async function hostIsAnswered(...before) {
    guest.host.send(...before, '\x1b[5n');
    await guest.host.gets('\x1b[0n');
  }
  async function expectLineNeverClosed() {
    expect((await guest.sh('cat /tmp/log')).match(/connected to \/dev\/ttyS0/g)).toHaveLength(1);
    expect(await guest.sh('grep ^0: /proc/tty/driver/serial')).toContain('DTR');
    await hostIsAnswered();
  }

  test('by default, the first monitor takes the place of the web page, and the line stays up', async () => {
    await guest.logs('connected to');
    await guest.sh('ip link set lo up; modprobe -a virtio_pci virtio-gpu');
    await restart(guest, OPTIONS);
    await guest.logs(/showing a web page, because .*no monitor is connected/);
    await hostIsAnswered(TEXT);
    await switchMonitorOn();
    await expectPicture(0, 1024, 768);
    await guest.logs(/using AT .* keyboard/);
    await guest.press('k');
    await guest.host.gets('k');
    await expectLineNeverClosed();
  });

  test('an output that senses no monitor is forced, once it is named with a size', async () => {
    const display = 'drm:Virtual-2,800x480';
    expect(await doctor(display)).toContain('video=Virtual-2:800x480M@60e');
    await restart(guest, `${OPTIONS} --display ${display}`);
    await guest.logs('forcing 800x480 on Virtual-2');
    await hostIsAnswered(TEXT);
    await expectPicture(1, 800, 480);
    expect(await guest.sh('cat /sys/class/drm/card*-Virtual-2/status')).toBe('disconnected\n');
    expect(await doctor(display)).toContain('Virtual-2 is forced to 800x480');
  });

  test('the service waits for a card, then for its monitor, and the line stays up', async () => {
    await driver('unbind');
    await restart(guest, `${OPTIONS} --keep-going --display drm`);
    await guest.logs('there is no graphics card');
    await guest.logs('connected to /dev/ttyS0');
    await hostIsAnswered(TEXT);
    await driver('bind');
    await expect.poll(() => guest.sh('ls -l /proc/$(cat /tmp/pid)/fd'), SLOWLY).toContain('/dev/dri/card');
    await switchMonitorOn();
    await guest.logs('showing 1024x768');
    await expectPicture(0, 1024, 768);
    await expectLineNeverClosed();
  });

  test('the picture comes back when the driver is replaced under it', async () => {
    await driver('unbind');
    await hostIsAnswered('\x1b#8', TEXT);
    await driver('bind');
    await switchMonitorOn();
    await guest.logs(/showing 1024x768[^]*showing 1024x768/);
    await expectPicture(0, 1024, 768);
    await expectLineNeverClosed();
  });

  describe('and a panel on a slow bus', () => {
    const UDC = '/sys/kernel/config/usb_gadget/panel/UDC';
    const plug = () =>
      guest.sh(
        `ls /sys/class/udc >${UDC}; (stty raw -echo; exec cat >/tmp/panel) </dev/ttyGS0 2>/dev/null & echo $! >/tmp/reader`,
      );
    const threadsInTransfer = () => guest.sh('cd /proc/$(cat /tmp/pid)/task; grep -l udl_get_urb */stack; cd /');
    const panelBytes = async () => Number(await guest.sh('wc -c </tmp/panel'));

    test('a mode that the card refuses is reported with its cure', async () => {
      expect(await guest.sh('sh /tools/usb-panel.sh 2>&1')).toBe('');
      await plug();
      await expect.poll(() => guest.sh('ls /sys/class/drm'), SLOWLY).toContain('VGA-1');
      await restart(guest, `${OPTIONS} --display drm:VGA-1,3840x2160`);
      await guest.logs(/VGA-1 cannot be forced to 3840x2160.*video=VGA-1:3840x2160M@60e/);
    });

    test('a transfer holds up another thread, and the host is answered meanwhile', async () => {
      await restart(guest, `${OPTIONS} --display drm:VGA-1,640x480`);
      await guest.logs('forcing 640x480 on VGA-1');
      await guest.sh('kill -STOP $(cat /tmp/reader)');
      let light = false;
      let waiting;
      const repaint = async () => {
        light = !light;
        await hostIsAnswered(`\x1b#8\x1b[?5${light ? 'h' : 'l'}`);
        return (waiting = await threadsInTransfer());
      };
      await expect.poll(repaint, SLOWLY).toMatch(/stack/);
      expect(parseInt(waiting)).not.toBe(parseInt(await guest.sh('cat /tmp/pid')));
    });

    test('pulled out during a transfer and put back, it gets the picture again, under new numbers', async () => {
      // The old numbers stay taken for as long as anything has the card open.
      await guest.sh('exec 9</dev/dri/$(ls /sys/class/drm | grep VGA-1 | cut -d- -f1)');
      await guest.sh(`echo >${UDC}; kill -KILL $(cat /tmp/reader)`);
      await guest.logs(/Check the monitor/);
      await plug();
      await guest.logs('forcing 640x480 on VGA-2');
      await expect.poll(panelBytes, SLOWLY).toBeGreaterThan(100_000);
      await expectLineNeverClosed();
      await guest.sh('kill $(cat /tmp/pid)');
      await expect.poll(() => guest.sh('cat /tmp/status')).toBe('0\n');
    });
  });
});
