// What a device server says back over RFC 2217. A pty has no modem lines, so for those the test plays the server.

import { describe, expect, test } from 'vitest';
import { RemoteSettings } from '../../drivers/host/rfc2217-settings.ts';
import { rfc2217Host } from '../../drivers/host/rfc2217.ts';
import { loopbackTest } from '../../src/doctor/loopback.ts';
import { identifyHost } from '../../src/identify/host.ts';
import { onLine, tcpServer } from '../support/lines.ts';
import { latin1 } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { ser2net } from '../support/servers.ts';

const AGREED = '\xff\xfd\x2c';
const message = (...codes) => `\xff\xfa\x2c${latin1(codes)}\xff\xf0`;
const AT_19200 = message(101, 0, 0, 0x4b, 0);
const FORMAT = { baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1 };
const notes = (end) => end.notes.all().map(({ title, detail }) => `${title}: ${detail}`);

async function served(settings = {}) {
  const far = await tcpServer();
  const end = await onLine({ host: `rfc2217:127.0.0.1:${far.port},9600,8N1`, ...settings });
  await far.called();
  far.send(AGREED);
  await expect.poll(() => far.received).toContain('\xff\xfa\x2c\x0b');
  return { far, end };
}

describe('a server that reports its modem lines only when they change', () => {
  const DCD = { 'line.carrier': 'dcd' };

  test('is asked for them, and what the host sent before the answer is kept', async () => {
    const { far, end } = await served(DCD);
    await expect.poll(() => far.received).toContain(message(7));
    far.send('early', message(107, 0x80));
    await end.shows('early');
    expect([end.status().up, notes(end)]).toEqual([true, []]);
  });

  test('what came before the answer is noise if there is no carrier', async () => {
    const { far, end } = await served(DCD);
    far.send('noise', message(107, 0x20));
    await expect.poll(() => end.status().modem).toMatchObject({ dcd: false, dsr: true });
    expect([end.status().up, end.heard]).toEqual([false, '']);
  });

  test('one that does not answer comes up with a note, until the host talks, and goes down at a change', async () => {
    const { far, end } = await served(DCD);
    await end.isUp();
    expect(notes(end)).toEqual([expect.stringMatching(/^The host may not be connected.* whether DCD is up/)]);
    expect(end.status().modem).toBeUndefined();
    end.type('k');
    await expect.poll(() => far.received).toMatch(/k$/);
    far.send('hello');
    await end.shows('hello');
    expect(notes(end)).toEqual([]);
    far.send(message(107, 0x08));
    await end.isUp(false);
  });

  test('a busy host loses nothing to the wait', async () => {
    const { far, end } = await served(DCD);
    far.send('x'.repeat(100_000));
    await expect.poll(() => end.status().bytesIn).toBe(100_000);
  });
});

describe('the answers to the settings', () => {
  test("another client's change to ser2net's port is noted, until the port is as it was asked to be", async () => {
    const line = await serialLine();
    const host = `rfc2217:127.0.0.1:${(await ser2net(line.path, { clients: 2 })).port}`;
    const end = await onLine({ host: `${host},9600,8N1` });
    await end.isUp();
    end.type('k');
    await expect.poll(line.received).toMatch(/k$/);
    expect(notes(end)).toEqual([]);
    await onLine({ host: `${host},19200,7E1` });
    await expect
      .poll(() => notes(end).join())
      .toMatch('asked for 9600 baud, 8 data bits, no parity, and chose 19200 baud, 7 data bits, even parity.');
    expect(end.status().up).toBe(true);
    end.ports.line.change({ baudRate: 19200, dataBits: 7, parity: 'even' });
    end.type('l');
    await expect.poll(line.received).toMatch(/l$/);
    line.send('ok');
    await end.shows('ok');
    expect(notes(end)).toEqual([]);
  });

  test('the note goes with the connection', async () => {
    const { far, end } = await served();
    far.send(AT_19200);
    await expect.poll(() => notes(end).join()).toMatch(/chose other settings: 127.* 9600 baud, and chose 19200 baud/);
    await far.stop();
    await end.isUp(false);
    expect(notes(end)).toEqual([]);
  });

  test.each([
    ['XON/XOFF in the server', [[5, [2]]], 'no flow control, and chose XON/XOFF flow control'],
    ['two stop bits', [[4, [2]]], '1 stop bit, and chose 2 stop bits'],
    ["a clock's nearest speed", [[1, [0, 0, 0x25, 0x8f]]], undefined],
    ["Cisco's one-byte speed", [[1, [8]]], undefined],
    [
      'answers about DTR and RTS',
      [
        [5, [8]],
        [5, [11]],
      ],
      undefined,
    ],
    [
      'nonsense',
      [
        [1, [0, 0, 0, 0]],
        [2, []],
        [3, [99]],
        [0, [65]],
        [-95, [1]],
      ],
      undefined,
    ],
  ])('%s', (_, answers, expected) => {
    const settings = new RemoteSettings();
    settings.ask(FORMAT, false);
    for (const answer of answers) settings.answered(...answer);
    expect(settings.difference?.detail).toEqual(expected && expect.stringContaining(expected));
  });

  test('the answer to an earlier request is not held against a later one', () => {
    const settings = new RemoteSettings();
    for (const dataBits of [8, 7]) settings.ask({ ...FORMAT, dataBits }, false);
    settings.answered(2, [8]);
    expect(settings.difference).toBeUndefined();
    settings.answered(2, [8]);
    expect(settings.difference.detail).toMatch('7 data bits, and chose 8');
  });

  test('line detection gives the speed that the server kept', async () => {
    const far = await tcpServer();
    const options = { signal: new AbortController().signal, progress: () => undefined, prompt: false };
    const found = identifyHost(`rfc2217:127.0.0.1:${far.port},9600`, options);
    await far.called();
    far.send(AGREED, AT_19200, 'Welcome to the bottling plant.\r\nPlease enter your name: ');
    expect((await found).line.baudRate).toBe(19200);
  });

  test('a loopback plug on a port at another speed fails the test', async () => {
    const far = await tcpServer();
    const finding = loopbackTest(rfc2217Host({ host: '127.0.0.1', port: far.port }, FORMAT, false), 8);
    await far.called();
    far.send(AGREED, AT_19200);
    await expect.poll(() => far.received).toContain('\xff\xfa\x2c\x0b\xff\xff\xff\xf0');
    far.send('\xff\xfd\0\xff\xfb\0', far.received.split('\x0b\xff\xff\xff\xf0')[1]);
    far.socket.on('data', (data) => far.socket.write(data));
    expect(await finding).toMatchObject({ problem: 'The device server chose other settings.' });
  });
});
