// USB serial adapters that look alike, or that lack their firmware. hardware-tests/adapters.test.ts has the real udev.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findAgain, listSerialPorts, serialDevices } from '../../drivers/host/ports.ts';
import { serialHost } from '../../drivers/host/serial.ts';
import { inspectFirmware } from '../../src/doctor/adapter-firmware.ts';
import { portExamination } from '../../src/doctor/ports.ts';
import { describeFindings } from '../../src/doctor/report.ts';
import { parseHost } from '../../src/settings/host-spec.ts';
import { madeUpMachine } from '../support/made-up-machine.ts';
import { seated } from '../support/operator.ts';
import { settingsFor } from '../support/rig.ts';

const byId = (serial = '', port = 0) =>
  `/dev/serial/by-id/usb-1a86_USB_Serial${serial && `_${serial}`}-if00-port${port}`;
const byPath = (socket, port = 0) => `/dev/serial/by-path/pci-0000:00:14.0-usb-0:${socket}:1.0-port${port}`;

/** One adapter for each serial number, in sockets 1-1, 1-2 and so on. */
function withAdapters(...serials) {
  const machine = madeUpMachine();
  serials.forEach((serial, i) => machine.plug(`1-${i + 1}`, [`ttyUSB${i}`], { serial }));
  return machine;
}
const paths = ({ root }) => serialDevices(root).map(({ path }) => path);
const labels = ({ root }) => serialDevices(root).map(({ description }) => description.replace(/ \(.*/, ''));

describe('the name that is offered', () => {
  test.each([
    ['serial numbers of their own', ['FT1A', 'FT2B'], [byId('FT1A'), byId('FT2B')]],
    ['no serial numbers', ['', ''], [byPath(1), byPath(2)]],
    ['no serial number, alone', [''], [byPath(1)]],
    ['one serial number between two of three', ['FT1A', 'FT2B', 'FT1A'], [byPath(1), byId('FT2B'), byPath(3)]],
    [
      'numbers that whole batches carry',
      ['0001', 'A50285BI', '00000000', '0123456789ABCDEF'],
      [1, 2, 3, 4].map((n) => byPath(n)),
    ],
    ['a number that udev leaves out', ['A,B'], [byPath(1)]],
  ])('with %s', (_, serials, expected) => expect(paths(withAdapters(...serials))).toEqual(expected));

  test('is the link that every udev makes, where there are two', () => {
    const machine = withAdapters('');
    machine.link(byPath(1).replace('-usb-', '-usbv2-'), 'dev/ttyUSB0');
    expect(paths(machine)).toEqual([byPath(1)]);
  });

  test('is never a shared link, even with no other', () => {
    const machine = withAdapters('', '');
    rmSync(join(machine.root, 'dev/serial/by-path'), { recursive: true });
    expect(paths(machine)).toEqual(['/dev/ttyUSB0', '/dev/ttyUSB1']);
  });

  test("an adapter's own ports are not its twins, and are labelled in its order, not the kernel's", () => {
    const machine = madeUpMachine();
    machine.plug('1-1', ['ttyUSB1', 'ttyUSB0'], { serial: 'FT1A' });
    machine.plug('1-2.4', ['ttyUSB2', 'ttyUSB3']);
    expect(paths(machine)).toEqual([byId('FT1A', 1), byId('FT1A', 0), byPath('2.4', 0), byPath('2.4', 1)]);
    expect(labels(machine)).toEqual(
      ['Port 2', 'Port 1', 'Socket 1-2.4, port 1', 'Socket 1-2.4, port 2'].map((place) => `${place}: USB Serial`),
    );
  });

  // The port that was open is the first of those before. Each adapter is a socket and a serial number.
  test.each([
    ['clones change numbers', ['1-1 X', '1-2 X'], ['1-2 X', '1-1 X'], 'ttyUSB1'],
    ['only its clone is left', ['1-1 X', '1-2 X'], ['1-2 X'], undefined],
    ['its clone has gone', ['1-1 X', '1-2 X'], ['1-3 Y', '1-1 X'], 'ttyUSB1'],
    ['a clone has come', ['1-1 X'], ['1-2 X', '1-1 X'], 'ttyUSB1'],
    ['one with a stock number is in another socket', ['1-1 0001'], ['1-2 0001'], undefined],
  ])('a numbered port is followed to its own adapter or none when %s', (_, before, after, expected) => {
    const [[known], now] = [before, after].map((adapters) => {
      const machine = madeUpMachine();
      adapters.forEach((text, i) => machine.plug(text.slice(0, 3), [`ttyUSB${i}`], { serial: text.slice(4) }));
      return serialDevices(machine.root);
    });
    expect(findAgain(known, now)?.name).toBe(expected);
  });

  test("when a socket's name is missing, the advice is to use that socket", async () => {
    const host = serialHost({ ...parseHost('serial:/dev/serial/by-path/no-such-socket'), rtsCts: false });
    await expect(host.open({})).rejects.toMatchObject({ advice: expect.stringContaining('the socket that it was in') });
  });
});

describe('the doctor', () => {
  const examine = ({ root }, settings) => portExamination(root)(settingsFor('vt420', settings), root);
  const named = async (...args) => (await examine(...args)).filter(({ detail }) => detail.startsWith('named in'));

  test.each([
    ['host', `serial:${byId()}`],
    ['second_host', `serial:${byId()}`],
    ['printer.port', `serial:${byId()}`],
    ['printer.second_port', `serial:${byId()}`],
    ['keyboard.extra', [`serial:${byId()}`]],
    ['keyboard.scanners', [`serial:${byId()}`]],
    ['locator.extra', [`elo:${byId()}`]],
  ])('finds a shared name in %s', async (key, value) => {
    expect(await named(withAdapters('', ''), { [key]: value })).toEqual([
      {
        subject: byId(),
        detail: `named in ${key}`,
        problem: expect.stringMatching(/sockets 1-1 and 1-2 share this name. It leads to socket 1-2 now/),
        fix: expect.stringContaining(byPath(2)),
      },
    ]);
  });

  test.each([
    ['a name with no serial number', [''], byId(), /has no serial number/],
    ['a name with a stock serial number', ['0001'], byId('0001'), /serial number 0001, as many do/],
    ['a number, with two adapters', ['FT1A', 'FT2B'], '/dev/ttyUSB0', /numbered as they are found/],
    ['a number, with one', ['FT1A'], '/dev/ttyUSB0', undefined],
    ['a name of its own', ['FT1A', ''], byId('FT1A'), undefined],
  ])('%s is no problem, but may get a warning', async (_, serials, path, warning) => {
    const findings = await examine(withAdapters(...serials), { host: `serial:${path}` });
    expect(findings.flatMap((found) => found.problem ?? found.warning ?? [])).toEqual(
      warning ? [expect.stringMatching(warning)] : [],
    );
  });

  test('warns once of clones, even when they are named by their sockets', async () => {
    const settings = { host: `serial:${byPath(1)}`, 'printer.port': `serial:${byPath(2)}` };
    const text = describeFindings('Ports', await examine(withAdapters('FT1A', 'FT1A'), settings));
    expect(text).toMatch(/Sockets 1-1 and 1-2: USB Serial\n {4}Warning: .*same serial number, FT1A.*\n {4}Fix: .*mark/);
    expect(text.match(/Warning|Problem/g)).toHaveLength(1);
  });

  test.each([
    ['a UPort 1150', '110a:1150', [], [], /no port.*missing: moxa\/moxa-1150.fw.*apt install firmware-misc-nonfree/],
    ['a UPort 1150 at work', '110a:1150', ['ttyUSB0'], [], undefined],
    ['a UPort 1410, which needs no file', '110a:1410', ['ttyUSB0'], [], undefined],
    ['an Edgeport', '1608:0201', [], [], /missing: edgeport\/down3.bin.*at \/lib\/firmware\/edgeport\/down3.bin/],
    [
      'an Edgeport on the image',
      '1608:0201',
      [],
      ['usr/lib/afterglow/take-firmware'],
      /AFTERGLOW partition as firmware\/edgeport\/down3.bin/,
    ],
    [
      'an Edgeport whose file came late',
      '1608:0201',
      [],
      ['lib/firmware/edgeport/down3.bin.xz'],
      /is installed.*plug it in again/,
    ],
    ['an early Edgeport', '1608:0001', ['ttyUSB0'], [], /ports will not work.*edgeport\/down.fw/],
    ['an early Edgeport at work', '1608:0001', ['ttyUSB0'], ['lib/firmware/updates/edgeport/down.fw'], undefined],
    ["a TI chip with its maker's own file", '0451:3410', [], ['lib/firmware/ti_usb-v0451-p3410.fw'], /is installed/],
    ['a Keyspan', '06cd:010b', [], [], /missing: keyspan\/usa19qi.fw/],
    [
      'a WhiteHEAT with one file of two',
      '0710:0001',
      [],
      ['lib/firmware/whiteheat_loader.fw'],
      /missing: whiteheat.fw\./,
    ],
    ['a mouse', '046d:c077', [], [], undefined],
  ])('on the firmware of %s', async (_, model, ports, files, expected) => {
    const machine = madeUpMachine();
    machine.plug('1-3', ports, { model });
    for (const path of files) machine.file(path);
    const problems = (await examine(machine, {})).filter(({ problem }) => problem);
    expect(problems.map(({ problem, fix }) => `${problem} ${fix}`)).toEqual(
      expected ? [expect.stringMatching(expected)] : [],
    );
  });
});

describe('set-up, by touch', () => {
  const SECOND = 'Socket 1-2: USB Serial (ttyUSB1, ch341-uart)';
  async function opened({ root }, settings = {}) {
    const unit = { ports: () => listSerialPorts(root), unusableAdapters: async () => inspectFirmware(root) };
    const o = seated('vt420', { host: 'serial:/dev/ttyS0,4800,7E1', 'screen.size': '800x480', ...settings }, unit);
    await o.keys('Alt+Escape');
    return o;
  }

  test.each([
    ['host', ['Host', 'Host', SECOND], `serial:${byPath(2)},4800,7E1`],
    ['printer.port', ['Printer', 'Printer port', SECOND], `serial:${byPath(2)},9600,8N1`],
    ['second_host', ['Host', 'Second host', SECOND], `serial:${byPath(2)},9600,8N1`],
    ['keyboard.extra', ['Keyboard', 'Other keyboards', 'Add a serial port', SECOND], [`serial:${byPath(2)},9600,8N1`]],
    ['keyboard.scanners', ['Keyboard', 'Scanners', 'Add a serial port', SECOND], [`serial:${byPath(2)},9600,8N1`]],
    [
      'locator.extra',
      ['Locator', 'Other touch screens and mice', 'Add a serial port', SECOND, 'elo'],
      [`elo:${byPath(2)}`],
    ],
  ])("stores the socket's name in %s", async (key, taps, expected) => {
    const o = await opened(withAdapters('', ''));
    await o.tap(...taps);
    await o.keys('Alt+Escape');
    expect(o.core.settings.choices[key]).toEqual(expected);
  });

  test('a shared name is kept, and pointed out, until its port is chosen again', async () => {
    const host = `serial:${byId()},9600,8N1`;
    const o = await opened(withAdapters('', ''), { host });
    await o.tap('Host', 'Host');
    expect(await o.overlay()).toContain(`${SECOND}\nTouch to give it a name that lasts.`);
    await o.keys('Alt+Escape');
    expect(o.core.settings.choices.host).toBe(host);
    await o.keys('Alt+Escape');
    await o.tap('Host', 'Host', SECOND, 'Host');
    expect(await o.overlay()).toContain(`${SECOND}\n${byPath(2)}`);
  });

  test.each([
    ['host', `serial:${byPath(2)},9600,8N1`, ['Host'], 'serial:..usb-0:2:1.0-port0'],
    ['locator.extra', [`elo:${byPath(2)}`], ['Locator', 'Other touch screens and mice'], 'elo:..usb-0:2:1.0-port0'],
  ])("the tile for %s shows the end of a socket's name, which is what differs", async (key, value, taps, expected) => {
    const o = await opened(withAdapters('', ''), { [key]: value });
    await o.tap(...taps);
    expect(await o.overlay()).toContain(expected);
  });

  test('the guide offers the sockets, and listens at the one that is touched', async () => {
    const { root } = withAdapters('', '');
    const heard = [];
    const detect = (path) => new Promise(() => heard.push(path));
    const o = seated('vt420', {}, { ports: () => listSerialPorts(root), detect });
    o.core.ui.openGuide();
    await expect.poll(o.labels).toContain(SECOND);
    await o.tap(SECOND);
    await expect.poll(() => heard).toEqual([byPath(2)]);
  });

  test('says why an adapter has no port', async () => {
    const machine = madeUpMachine();
    machine.plug('1-3', [], { model: '1608:0201', product: 'Edgeport/4' });
    const o = await opened(machine);
    await o.tap('Host', 'Host', 'Socket 1-3: Edgeport/4');
    expect(await o.overlay()).toContain('its firmware is missing: edgeport/down3.bin');
  });
});
