import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import koffi from 'koffi';
import { describe, expect, test } from 'vitest';
import { descriptorOf } from '../../drivers/linux/descriptor.ts';
import { freePort, onLine, tcpServer } from '../support/lines.ts';
import { latin1 } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { ser2net, sshd, telnetd } from '../support/servers.ts';

describe('tcp', () => {
  test('a refusal is explained, every byte passes both ways, and a lost host is called again', async () => {
    const port = await freePort();
    const end = await onLine({ host: `tcp:127.0.0.1:${port}` });
    await end.complains(`127.0.0.1:${port} refuses the connection`);
    const far = await tcpServer(port);
    await Promise.all([far.called(), end.isUp()]);
    far.send('\xff\x13\r\0\x1b[5n');
    await far.gets('\x1b[0n');
    expect([end.heard, end.sent]).toEqual(['\xff\x13\r\0\x1b[5n', '\x1b[0n']);
    expect(end.status()).toMatchObject({ flowControl: 'none', format: undefined, bytesIn: 8, bytesOut: 4 });
    far.socket.end();
    await end.complains('has closed the connection');
    end.type('stale');
    await end.isUp();
    end.type('fresh');
    await far.gets('fresh');
  });

  test('a hang-up comes after the last words, and the host is called again', async () => {
    const far = await tcpServer();
    const end = await onLine({ host: `tcp:127.0.0.1:${far.port}` });
    await Promise.all([far.called(), end.isUp()]);
    end.type('bye');
    end.ports.line.hangUp();
    await expect.poll(() => [far.received, far.socket.readableEnded]).toEqual(['bye', true]);
    await end.complains('The terminal has hung up');
    await far.called(2);
  });
});

describe('telnet', () => {
  test('line modes reach a held terminal in their places among the data, and end with the connection', async () => {
    const got = [];
    let held = true;
    const create = () => ({
      receive: (data) => (held ? 0 : got.push(latin1(data)) && data.length),
      trust: {},
      events: { lineMode: (change) => got.push(change) },
    });
    const far = await tcpServer();
    const telnet = { terminalType: 'TN6530-8', lineMode: true };
    const end = await onLine({ host: `telnet:127.0.0.1:${far.port}` }, { emulation: { create, telnet } });
    await far.called();
    far.send('a\xff\xfd\x22\xff\xfa\x22\x01\x05\xff\xf0b\xff\xfa\x22\x04\x08\x18\x19\x0d\x00\x50\xa0\x00\xff\xf0c');
    await expect.poll(() => end.heard).toBe('abc');
    expect([got, end.ports.line.telnet]).toEqual([[], true]);
    held = false;
    end.session.nudge();
    expect(got).toEqual(['a', { edit: true }, 'b', { read: { limit: 80, echo: false } }, 'c']);
    far.socket.end();
    await expect.poll(() => got.at(-1)).toEqual({ edit: false });
  });

  test('a VT420 gives its name, and its break follows what was typed', async () => {
    const far = await tcpServer();
    const end = await onLine({ host: `telnet:127.0.0.1:${far.port}` });
    await far.called();
    far.send('\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0');
    const name = '\xff\xfb\x18\xff\xfa\x18\0vt420\xff\xf0';
    await far.gets(name);
    end.key('Enter');
    end.ports.sendBreak();
    await far.gets(`${name}\r\0\xff\xf3`);
  });

  test("the Synch with which Debian's telnetd answers Ctrl+C leaves nothing on the screen", async () => {
    const server = await telnetd('trap "" INT; stty -echoctl; printf "$TERM>"; exec cat');
    const end = await onLine({ host: `telnet:127.0.0.1:${server.port}` });
    await end.shows('vt420>');
    for (const letter of 'abc') {
      const before = end.heard.length;
      end.key('Ctrl+KeyC');
      // The interrupt empties the pty's output, so a letter is typed until one is echoed.
      await expect.poll(() => (end.type(letter), end.heard.slice(before))).toContain(letter);
    }
    expect(end.text().trim()).toMatch(/^vt420>a+b+c+$/);
  });

  test.each([
    ['IAC', ['a', '\xff', '\xf2b']],
    ['Data Mark', ['a\xff', '\xf2', 'b']],
  ])('a Synch whose urgent byte is the %s adds nothing and takes nothing', async (_, parts) => {
    const send = koffi.load(null).func('int send(int fd, void *bytes, size_t length, int flags)');
    const far = await tcpServer();
    const end = await onLine({ host: `telnet:127.0.0.1:${far.port}` });
    await Promise.all([far.called(), end.isUp()]);
    const MSG_OOB = 1;
    [...parts, '.'].forEach((part, i) =>
      send(descriptorOf(far.socket), Buffer.from(part, 'latin1'), part.length, i === 1 ? MSG_OOB : 0),
    );
    await end.shows('.');
    expect(end.heard).toBe('ab.');
  });
});

describe('rfc2217', () => {
  const stty = (path) => execFileSync('stty', ['-F', path, '-a'], { encoding: 'utf8' });

  test("ser2net's port is set up, carries every byte, changes speed, and is found again after a restart", async () => {
    const line = await serialLine();
    const server = await ser2net(line.path);
    const end = await onLine({ host: `rfc2217:127.0.0.1:${server.port},19200,8N2`, 'line.flow_control': 'rts-cts' });
    await expect.poll(() => stty(line.path)).toMatch(/speed 19200[^]* cstopb.* crtscts[^]* -ixon/);
    const all = latin1(Array.from({ length: 256 }, (_, code) => code)) + '\r\0';
    end.ports.send(Buffer.from(all, 'latin1'));
    await expect.poll(line.received).toBe(all);
    line.send(all);
    await expect.poll(() => end.heard).toBe(all);
    end.ports.line.change({ baudRate: 1200, stopBits: 1, flowControl: 'none' });
    await expect.poll(() => stty(line.path)).toMatch(/speed 1200[^]* -cstopb.* -crtscts/);
    await server.stop();
    await end.isUp(false);
    execFileSync('stty', ['-F', line.path, '300']);
    await ser2net(line.path, { port: server.port });
    await expect.poll(() => stty(line.path)).toMatch(/speed 1200/);
  });

  test('mark parity is made here, and XON and XOFF pass through the server', async () => {
    const line = await serialLine();
    const end = await onLine({ host: `rfc2217:127.0.0.1:${(await ser2net(line.path)).port},9600,7M1` });
    await expect.poll(line.received).toBe('\x91');
    line.send('\x93\xef\xeb');
    await end.shows('ok');
    end.type('A');
    expect(end.sent).toBe('\x11');
    line.send('\x91');
    await expect.poll(line.received).toBe('\x91\xc1');
  });

  test('a server without it is explained, and its port gets nothing', async () => {
    const line = await serialLine();
    const end = await onLine({ host: `rfc2217:127.0.0.1:${(await ser2net(line.path, { telnet: 'telnet' })).port}` });
    await end.complains('does not speak RFC 2217');
    expect(line.received()).toBe('');
  });

  // A pty has no modem lines and no errors, so here the test plays the server, with the RFC's numbers.
  test("the server's carrier, errors and pauses are heeded, and a break is sent", async () => {
    const far = await tcpServer();
    const message = (...codes) => `\xff\xfa\x2c${latin1(codes)}\xff\xf0`;
    const end = await onLine({ host: `rfc2217:127.0.0.1:${far.port},9600,7E1`, 'line.carrier': 'dcd' });
    await far.called();
    far.send('\xff\xfd\x2c', message(107, 0x10), 'noise');
    await expect.poll(() => far.received).toContain(message(1, 0, 0, 0x25, 0x80) + message(2, 7) + message(3, 3));
    await end.complains('There is no DCD signal');
    far.send(message(107, 0xb0), 'hello', message(106, 0x0c), message(108), '!');
    await expect.poll(() => end.heard).toBe('hello!');
    expect(end.status()).toMatchObject({
      up: true,
      modem: { dcd: true, dsr: true, cts: true, ri: false },
      errors: { parity: 1, framing: 1, overrun: 0 },
    });
    end.type('k');
    end.ports.sendBreak();
    expect(end.sent).toBe('\x11');
    far.send(message(109));
    await expect.poll(() => far.received).toContain(`k${message(5, 5)}${message(5, 6)}`);
    far.send(message(107, 0x30));
    await end.isUp(false);
    expect(far.calls).toBe(1);
  });
});

describe('ssh', () => {
  test('the host learns the type and size, "~." is data, and an ended session is started again', async () => {
    const server = await sshd();
    const end = await onLine(server.client());
    await end.shows('vt420 24 80');
    end.type('\r');
    // The program's copy of the empty line would otherwise land in the middle of the next one's echo.
    await expect.poll(() => end.session.terminal.screen().cursor.row).toBe(3);
    end.type('~.\r');
    await end.shows(/~\.\s+~\./);
    end.key('Ctrl+KeyD');
    await end.complains('The session on 127.0.0.1 has ended');
    await end.shows(/vt420 24 80[^]*vt420 24 80/);
  });

  test.each([
    ['an unknown host key', { hostKey: '' }, 'host key of 127.0.0.1 is not known'],
    ['one that the settings would accept', { hostKey: '', more: ['StrictHostKeyChecking no'] }, 'is not known'],
    ['a changed host key', { hostKey: 'other' }, 'host key of 127.0.0.1 has changed'],
    ['the wrong key of our own', { key: 'other' }, '127.0.0.1 refused the login'],
  ])('%s is explained, and the line never comes up', async (_, client, reason) => {
    const server = await sshd();
    const settings = server.client(client);
    const known = readFileSync(server.at('known_hosts'), 'utf8');
    const end = await onLine(settings);
    await end.complains(reason);
    expect([end.status().up, end.heard, server.stderr.includes('Accepted')]).toEqual([false, '', false]);
    expect(readFileSync(server.at('known_hosts'), 'utf8')).toBe(known);
  });

  test("the operator is asked for a key's passphrase on the screen", async () => {
    const server = await sshd();
    execFileSync('ssh-keygen', ['-qp', '-a', '1', '-N', 'sesame', '-f', server.at('user')]);
    const end = await onLine(server.client());
    await end.shows('Enter passphrase');
    end.type('sesame\r');
    await end.shows('vt420 24 80');
    expect(end.text()).not.toContain('sesame');
  });

  test('a server that says nothing is not taken for a line, and does not hold up closing', async () => {
    const far = await tcpServer();
    const end = await onLine({ host: `ssh:127.0.0.1:${far.port}`, 'line.ssh_config': '/dev/null' });
    await expect.poll(() => far.received).toMatch(/^SSH-2.0/);
    expect(end.status().up).toBe(false);
    await end.close();
    await expect.poll(() => far.socket.readableEnded).toBe(true);
    expect(end.problems).toEqual([]);
  });
});
