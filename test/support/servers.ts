// Debian's ser2net, telnetd, sshd and p910nd on loopback, from where scripts/debian.js unpacked them, with settings of their own.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { serverFolder } from '../../scripts/debian.js';
import { freePort } from './lines.ts';
import { scratch, start } from './processes.ts';

const NOBODY = 65534;
const [uid, gid] = process.getuid() === 0 ? [NOBODY, NOBODY] : [process.getuid(), process.getgid()];

/** Without connecting, which would count as a call. */
async function listening(server, port) {
  const entry = new RegExp(`0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} \\S+ 0A`);
  await expect.poll(() => entry.test(readFileSync('/proc/net/tcp', 'utf8')) || server.stderr).toBe(true);
  return Object.assign(server, { port });
}

export async function ser2net(path, { port = undefined, telnet = 'telnet(rfc2217)', clients = 1 } = {}) {
  port ??= await freePort();
  const config = join(scratch(), 'ser2net.yaml');
  const connection = [
    `accepter: ${telnet},tcp,127.0.0.1,${port}`,
    `connector: serialdev(nouucplock),${path},2400n81,local`,
    `options: { max-connections: ${clients} }`,
  ];
  writeFileSync(config, ['connection: &line', ...connection].join('\n  '));
  return listening(start(join(serverFolder('ser2net'), 'usr/sbin/ser2net'), ['-d', '-c', config]), port);
}

/** The test plays inetd. In place of a login it runs this shell script, and never as root. */
export async function telnetd(script) {
  const folder = scratch();
  const [program, login] = ['telnetd', 'login'].map((name) => join(folder, name));
  cpSync(join(serverFolder('inetutils-telnetd'), 'usr/sbin/telnetd'), program);
  writeFileSync(login, script);
  chownSync(folder, uid, gid);
  const started = [];
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    const options = { uid, gid, stdio: [socket, socket, 'ignore'] };
    started.push(spawn(program, ['--no-hostinfo', `--exec-login=/bin/sh ${login}`], options));
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const child of started) child.kill('SIGKILL');
  });
  return { port: server.address().port };
}

/** It knows one account, "operator", which exists only in its own password file, and it never runs as root. */
export async function sshd(command = 'echo "$TERM $(stty size)"; exec cat') {
  const [folder, port] = [scratch(), await freePort()];
  const at = (name) => join(folder, name);
  const write = (name, ...lines) => writeFileSync(at(name), `${lines.join('\n')}\n`);
  for (const key of ['host', 'user', 'other']) execFileSync('ssh-keygen', ['-qN', '', '-t', 'ed25519', '-f', at(key)]);
  // The project may be in a folder that only root can enter.
  cpSync(join(serverFolder('openssh-server'), 'usr'), at('usr'), {
    recursive: true,
    filter: (path) => !path.endsWith('usr/share'),
  });
  const helpers = {
    SshdSessionPath: at('usr/lib/openssh/sshd-session'),
    SshdAuthPath: at('usr/lib/openssh/sshd-auth'),
  };
  write('passwd', `operator:*:${uid}:${gid}::${folder}:/bin/sh`);
  write('group', `operator:x:${gid}:`);
  write(
    'sshd_config',
    ...[`ListenAddress 127.0.0.1:${port}`, `HostKey ${at('host')}`, `AuthorizedKeysFile ${at('user.pub')}`],
    ...['PidFile none', 'StrictModes no', 'PasswordAuthentication no', 'KbdInteractiveAuthentication no'],
    ...['PrintMotd no', 'PrintLastLog no', `ForceCommand ${command}`],
    ...Object.entries(helpers).flatMap(([option, path]) => (existsSync(path) ? [`${option} ${path}`] : [])),
  );
  for (const name of ['.', ...readdirSync(folder)]) chownSync(at(name), uid, gid);
  const env = { LD_PRELOAD: 'libnss_wrapper.so', NSS_WRAPPER_PASSWD: at('passwd'), NSS_WRAPPER_GROUP: at('group') };
  const server = start(at('usr/sbin/sshd'), ['-De', '-f', at('sshd_config')], { uid, gid, env });

  /** The settings of a client that logs in with one key and believes another to be the host's. */
  function client({ key = 'user', hostKey = 'host', more = [] } = {}) {
    const known = hostKey ? `[127.0.0.1]:${port} ${readFileSync(at(`${hostKey}.pub`), 'utf8')}` : '';
    write('known_hosts', known);
    write(
      'ssh_config',
      ...[`IdentityFile ${at(key)}`, 'IdentitiesOnly yes', 'IdentityAgent none', ...more],
      ...[`UserKnownHostsFile ${at('known_hosts')}`, 'GlobalKnownHostsFile none'],
    );
    return { host: `ssh:operator@127.0.0.1:${port}`, 'line.ssh_config': at('ssh_config') };
  }
  return Object.assign(await listening(server, port), { client, at });
}

/**
 * A print server for this device. The test plays inetd, because on its own p910nd takes a fixed port. It will not print
 * without a lock file in its own folder, and the lock is printer 9's, which no installed copy has.
 */
export async function p910nd(device, { twoWay = false } = {}) {
  const made = mkdirSync('/var/lock/p910nd', { recursive: true });
  const args = ['-i', '127.0.0.1', '-f', device, ...(twoWay ? ['-b'] : []), '9'];
  const started = [];
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    started.push(spawn(join(serverFolder('p910nd'), 'usr/sbin/p910nd'), args, { stdio: [socket, 'ignore', 'ignore'] }));
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const child of started) child.kill('SIGKILL');
    rmSync(made ?? '/var/lock/p910nd/p9109d', { recursive: true, force: true });
  });
  return { port: `tcp:127.0.0.1:${server.address().port}`, started };
}
