import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findAgain, listSerialPorts, serialDevices } from '../../drivers/host/ports.ts';
import { serialHost } from '../../drivers/host/serial.ts';
import { loopbackTest } from '../../src/doctor/loopback.ts';
import { portExamination } from '../../src/doctor/ports.ts';
import { describeFindings } from '../../src/doctor/report.ts';
import { parseHost } from '../../src/settings/host-spec.ts';
import { madeUpMachine } from '../support/made-up-machine.ts';
import { settingsFor } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';

const BY_ID = '/dev/serial/by-id/usb-FTDI_FT232R_A1-if00-port0';

/** A Raspberry Pi's /sys and /dev, with its mini UART, a port with no UART, and one USB adapter. */
function board({ socket = '1-1', usbName = 'ttyUSB0', serial = 'A1' } = {}) {
  const { root, place, file, link, driven, port } = madeUpMachine();
  file('sys/class/tty/tty1/dev', '4:1');
  driven('sys/devices/soc/uart', 'bcm2835-aux-uart');
  port('ttyS0', 'sys/devices/soc/uart/0:0/0:0.0', 'port', '4');
  port('ttyS1', 'sys/devices/platform/serial8250', 'serial8250', '0');
  const usb = `sys/devices/usb1/${socket}`;
  const attributes = { idVendor: '0403', idProduct: '6001', manufacturer: 'FTDI', product: 'FT232R', serial };
  for (const [name, value] of Object.entries(attributes)) file(`${usb}/${name}`, `${value}\n`);
  port(usbName, `${usb}/${socket}:1.0/${usbName}`, 'ftdi_sio');
  file(`sys/class/tty/${usbName}/dev`, '188:0');
  link(BY_ID, `dev/${usbName}`);
  const run = (pid, args, open) => {
    file(`proc/${pid}/comm`, args[0]);
    file(`proc/${pid}/cmdline`, args.join('\0'));
    if (open) symlinkSync(open, place(`proc/${pid}/fd/3`));
  };
  const examine = (host) => portExamination(root)(settingsFor('vt420', { host }), root);
  const problems = async (host) =>
    (await examine(host)).filter(({ problem }) => problem).map((found) => Object.values(found).join(' | '));
  return { root, file, run, examine, problems };
}

test('real ports are listed, by their stable names', async () => {
  expect(await listSerialPorts(board().root)).toEqual([
    { path: '/dev/ttyS0', aliases: [], description: 'UART (ttyS0, bcm2835-aux-uart)' },
    { path: BY_ID, aliases: ['/dev/ttyUSB0'], description: 'FTDI FT232R (ttyUSB0, ftdi_sio)' },
  ]);
});

test('an adapter is known by its serial number, or without one by its socket', () => {
  const same = (a, b) => findAgain(serialDevices(board(a).root)[1], serialDevices(board(b).root)) !== undefined;
  expect([
    same({}, { socket: '1-2', usbName: 'ttyUSB1' }),
    same({}, { serial: 'B2' }),
    same({ serial: '' }, { serial: '', usbName: 'ttyUSB1' }),
    same({ serial: '' }, { serial: '', socket: '1-2' }),
  ]).toEqual([true, false, true, false]);
});

describe('problems', () => {
  const [UART, USB] = ['serial:/dev/ttyS0,9600,7E1', `serial:${BY_ID}`];
  const modemManager = (udev) => (pi) => (pi.run(7, ['ModemManager']), pi.file('run/udev/data/c188:0', udev));
  const getty = (pi) => pi.run(7, ['agetty', '115200', 'ttyS0']);

  test.each([
    ['nothing', UART, () => {}, undefined],
    ['Afterglow itself', UART, (pi) => pi.run(7, ['node', '/usr/bin/afterglow', 'run'], '/dev/ttyS0'), undefined],
    ['a getty on another port', USB, getty, undefined],
    ['a getty', UART, getty, /login prompt.*disable --now serial-getty@ttyS0/],
    ['a getty, before a port is chosen', 'demo', getty, /login prompt/],
    ['a login', UART, (pi) => pi.run(7, ['login'], '/dev/ttyS0'), /login prompt/],
    ['the console', UART, (pi) => pi.file('sys/class/tty/console/active', 'tty1 ttyS0\n'), /Remove console=ttyS0/],
    ['another program', USB, (pi) => pi.run(7, ['minicom'], '/dev/ttyUSB0'), /minicom \(process 7\) has this port/],
    ['ModemManager', USB, modemManager('E:ID_MM_CANDIDATE=1'), /AT commands.*ID_MM_DEVICE_IGNORE/],
    ['ModemManager, told to keep off', USB, modemManager('E:ID_MM_CANDIDATE=1\nE:ID_MM_DEVICE_IGNORE=1'), undefined],
    ['brltty', USB, (pi) => pi.run(7, ['brltty']), /braille.*apt remove brltty/],
    ['too many bits', 'serial:/dev/ttyS0,9600,8E1', () => {}, /mini UART.*cannot do 9600 8E1.*disable-bt/],
    ['a missing port', 'serial:/dev/ttyUSB5', () => {}, /ttyUSB5.*does not exist/],
    ['a port with no UART', 'serial:/dev/ttyS1', () => {}, /ttyS1.*not a working serial port/],
  ])('%s', async (_, host, arrange, problem) => {
    const pi = board();
    arrange(pi);
    expect(await pi.problems(host)).toEqual(problem ? [expect.stringMatching(problem)] : []);
  });

  test('two on one port are printed under it, each with its fix', async () => {
    const pi = board();
    getty(pi);
    pi.file('sys/class/tty/console/active', 'ttyS0');
    expect(describeFindings('Ports', await pi.examine(UART))).toMatch(
      /^Ports\n {2}\/dev\/ttyS0: .*the host, at 9600 7E1\n( {4}Problem: .*\n {4}Fix: .*\n){2} {2}\/dev\/serial.*\n$/,
    );
  });
});

describe('the loopback test', () => {
  async function through(answer, format = '8N1', chatter = '') {
    const line = await serialLine();
    const host = parseHost(`serial:${line.path},9600,${format}`);
    const port = serialHost({ ...host, rtsCts: false });
    let answered = 0;
    const plug = setInterval(() => {
      line.send(answer(line.received().slice(answered)));
      answered = line.received().length;
    }, 5);
    const open = (events) => port.open(events).finally(() => line.send(chatter));
    const finding = await loopbackTest({ ...port, open }, host.dataBits).finally(() => clearInterval(plug));
    return { ...finding, sent: line.received() };
  }

  test.each(['8N1', '7E1'])('passes with a plug, at %s', async (format) => {
    const { detail, problem } = await through((text) => text, format);
    expect([detail, problem]).toEqual(['all 264 bytes came back; the port reports no modem lines', undefined]);
  });

  test('fails if bit 7 is lost', async () => {
    const { problem } = await through((text) => text.replace(/[\x80-\xff]/g, '?'));
    expect(problem).toBe('The first 1 of 264 bytes came back right.');
  });

  test('a host that is still connected gets one NUL, or nothing if it is talking', async () => {
    expect(await through(() => '')).toMatchObject({ problem: 'Nothing came back.', sent: '\0' });
    expect(await through(() => '', '8N1', 'login: ')).toMatchObject({ detail: 'failed', sent: '' });
  });
});
