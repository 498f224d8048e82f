// Printing under a real kernel: a parallel port, and a USB printer both through its node and directly.

import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readEscP } from '../test/print/decoders.ts';
import { useGuest } from './guest.ts';
import { restart } from './restart.ts';

const GADGET = '/sys/kernel/config/usb_gadget/printer';
const LINE = '--display none --host serial:/dev/ttyS0,115200,8N1 --set line.flow_control=none --state-dir /tmp/state';

describe('printers', () => {
  const folder = mkdtempSync(join(tmpdir(), 'afterglow-paper-'));
  const parallel = join(folder, 'parallel');
  const guest = useGuest({
    kernel: '',
    afterglow: `${LINE} --terminal intecolor --set printer.port=/dev/lp0`,
    devices: ['-parallel', `file:${parallel}`],
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const plug = () =>
    guest.sh(`ls /sys/class/udc >${GADGET}/UDC; node /tools/usb-printer.mjs </dev/null & echo $! >/tmp/gadget`);
  const pull = () => guest.sh(`kill $(cat /tmp/gadget); wait $(cat /tmp/gadget); echo >${GADGET}/UDC`);
  const print = (text) => guest.host.send(`\x1b[5i${text}\x1b[4i`);
  async function paperHas(text) {
    const sum = createHash('md5').update(text).digest('hex');
    await expect.poll(() => guest.sh('md5sum /tmp/paper'), { interval: 250 }).toContain(sum);
    await guest.sh('rm /tmp/paper; : >/tmp/log');
  }
  /** The answer to the VT420's printer status request. */
  async function hostIsTold(status) {
    guest.host.send('\x1b[?15n');
    await guest.host.gets(`\x1b[?${status}n`);
  }

  test('a dump waits for /dev/lp0, and then goes through it', async () => {
    await guest.logs(/connected to/);
    guest.host.send(6, 0x08, ' \x1bM', 0b01100010);
    await guest.logs(/Printer is not connected/);
    await guest.sh('modprobe -a parport_pc lp');
    const page = () => readEscP(readFileSync(parallel, 'latin1'));
    await expect.poll(() => page().rest, { interval: 500 }).toBe('\f');
    const { rows } = page();
    // The red cell is 8 dots by 10, turned into the top right corner.
    expect([rows.length, rows.flat().filter((dot) => dot === 0).length, rows[0].at(-1)]).toEqual([640, 80, 0]);
  });

  test('the USB printer gadget comes up', async () => {
    await guest.sh('modprobe -a dummy_hcd libcomposite usb_f_printer usblp; mount -t configfs none /sys/kernel/config');
    await guest.sh(`mkdir ${GADGET}; cd ${GADGET}; echo 0x0525 >idVendor; echo 0xa4a8 >idProduct`);
    // With its usual ten buffers of 8 KiB, a jammed gadget could still take a whole report.
    await guest.sh('mkdir configs/c.1 functions/printer.0; echo 2 >functions/printer.0/q_len');
    await guest.sh('ln -s functions/printer.0 configs/c.1; cd /');
    await plug();
    await expect.poll(() => guest.sh('ls /dev/usb')).toContain('lp0');
  });

  describe.each(['/dev/usb/lp0', 'usb:0525:a4a8'])('on %s', (port) => {
    test('a job waits for paper, and the host is told', async () => {
      await guest.sh('touch /tmp/no-paper');
      await restart(guest, `${LINE} --terminal vt420 --set printer.port=${port}`);
      await guest.logs(/Printer is out of paper/);
      await hostIsTold(11);
      print('^XA^FDPallet 7^FS^XZ');
      await guest.sh('rm /tmp/no-paper');
      await paperHas('^XA^FDPallet 7^FS^XZ');
      await hostIsTold(10);
    });

    test('a printer that stops taking data loses no byte and repeats none', async () => {
      const report = Array.from({ length: 5000 }, (_, i) => i).join();
      await guest.sh('touch /tmp/jam');
      print(report);
      await guest.logs(/Printer is not taking data/);
      await guest.sh('rm /tmp/jam');
      await paperHas(report);
    });

    test('a printer that is pulled is found again', async () => {
      await pull();
      await guest.logs(/Printer is not connected/);
      print('while it was away');
      await plug();
      await paperHas('while it was away');
    });

    test('a status of 38 hex stops a job, until the status is ignored', async () => {
      await guest.sh('touch /tmp/stray-bit');
      await guest.logs(/Printer is out of paper.*turn on Ignore printer status/);
      print('^XA^FDPallet 8^FS^XZ');
      await hostIsTold(11);
      await restart(guest, `${LINE} --terminal vt420 --set printer.port=${port} --set printer.ignore_status=true`);
      await paperHas('^XA^FDPallet 8^FS^XZ');
      await hostIsTold(10);
      await guest.sh('rm /tmp/stray-bit');
    });
  });

  test('a printer that is slow to give its strings is found by its serial number', async () => {
    await pull();
    await guest.sh('modprobe gadgetfs; mkdir /tmp/ends; mount -t gadgetfs none /tmp/ends');
    await guest.sh('node /tools/slow-usb-printer.mjs </dev/null &');
    await expect.poll(() => guest.sh('cat /sys/bus/usb/devices/*/*/interface'), { interval: 500 }).toContain('Slow');
    await restart(guest, `${LINE} --terminal vt420 --set printer.port=usb:0525:a4a9:Slow`);
    await hostIsTold(10);
    print('^XA^FDPallet 9^FS^XZ');
    await paperHas('^XA^FDPallet 9^FS^XZ');
  });

  test('a job on a disk that has become read-only is held, since it could be printed at every start', async () => {
    const job = String.raw`printf '{"version":1,"title":"Text"}\nold' >/tmp/state/spool/1/90.job`;
    await guest.sh(`mkdir -p /tmp/state/spool; mount -t tmpfs none /tmp/state/spool; mkdir /tmp/state/spool/1; ${job}`);
    await guest.sh('mount -o remount,ro /tmp/state/spool');
    await restart(guest, `${LINE} --terminal vt420 --set printer.port=usb`);
    await guest.logs(/Printer job is held/);
    print('new');
    await paperHas('new');
  });
});
