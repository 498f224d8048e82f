// The built program as a 6530 under OpenSSH: to a host that answers as a NonStop does, and to a Unix one.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buffer, field } from '../emulations/tandem6530/support.ts';
import { tcpServer } from '../support/lines.ts';
import { running } from '../support/processes.ts';
import { sshd } from '../support/servers.ts';

const OFFER = '\xff\xfb\x18';
const ASK_TYPE = '\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0';
const TYPE = '\xff\xfa\x18\0TN6530-8\xff\xf0';

function tandemOn(server, ...more) {
  const { host, 'line.ssh_config': config } = server.client();
  const settings = [`line.ssh_config=${config}`, ...more].flatMap((each) => ['--set', each]);
  return running(['--terminal', 'tandem6530', '--host', host, ...settings]);
}

/** The test plays the host: each login tells it TERM, and then joins the channel to it. */
async function relayed() {
  const far = await tcpServer();
  const relay = `exec 3<>/dev/tcp/127.0.0.1/${far.port}; echo $TERM >&3; cat <&0 >&3 & cat <&3; kill $!`;
  let expected = '';
  const exchange = (sent, answer) => {
    far.send(sent);
    return far.gets((expected += answer));
  };
  const login = (calls, opening) => far.called(calls).then(() => far.gets((expected = opening)));
  return { far, exchange, login, server: await sshd(`exec bash -c '${relay}'`) };
}

const logins = (server) => server.stderr.split('Accepted publickey').length - 1;

test('a NonStop is offered the type unasked, and gets lines, Break and a form by telnet', async () => {
  const { far, exchange, login, server } = await relayed();
  const app = await tandemOn(server);
  await login(1, `TN6530-8\n${OFFER}`);
  await exchange('\xff\xfb\x01\xff\xfb\x03\xff\xfd\x1f', '\xff\xfd\x01\xff\xfd\x03\xff\xfc\x1f');
  await exchange(ASK_TYPE, TYPE);
  await exchange('\xff\xfd\x22', '\xff\xfb\x22\xff\xfa\x22\x01\x01\xff\xf0');
  far.send('\xff\xfa\x22\x01\x05\xff\xf0TACL 1> ');
  await app.shows(/^TACL 1> +\n/);
  for (const request of [{ type: 'purge' }, { key: 'Pause' }, { type: 'time\r' }]) await app.ask(request);
  await exchange('', '\xff\xf3time\r\0');

  far.send(`\x04\x01B\x03\0\x1bWPart${field(2, 1, 8)}\x1bb`);
  await app.shows('Part');
  for (const request of [{ type: 'bolt' }, { key: 'F1' }]) await app.ask(request);
  await exchange('', '\x01@!!%\x03\0');
  await exchange('\x01@!!%\x1b=  7o', `${buffer(2, 2)}bolt\x04`);

  far.socket.end();
  await login(2, `TN6530-8\n${OFFER}`);
  await expect.poll(async () => (await app.screen()).status.trim()).toBe('CONV');
});

test("a key's passphrase goes to ssh as it is, and the offer only after it", async () => {
  const { exchange, login, server } = await relayed();
  execFileSync('ssh-keygen', ['-qp', '-a', '1', '-N', 'sesame', '-f', server.at('user')]);
  const app = await tandemOn(server);
  await app.shows('Enter passphrase');
  await app.ask({ type: 'wrong\r' });
  await app.shows(/Enter passphrase[^]*Enter passphrase/);
  await app.ask({ type: 'sesame\r' });
  await login(1, `TN6530-8\n${OFFER}`);
  await exchange(`${ASK_TYPE}TACL 1>`, TYPE);
  await app.shows(/^TACL 1>/m);
});

test('a Unix host is called again under its own TERM, once, and gets nothing typed meanwhile', async () => {
  const server = await sshd('echo "$TERM $(stty size)"; exec tee -a typed');
  const app = await tandemOn(server);
  await app.shows('TN6530-8 24 80');
  await app.ask({ type: 'early\r' });
  await app.shows(/^tandem653 24 80 +\n +\n/);
  await app.ask({ type: 'hello\r' });
  await app.shows(/^hello +\nhello/m);
  expect(readFileSync(server.at('typed'), 'latin1')).toMatch(/^\xff\xfb\x18(\xff\xfe\x18)?hello\n$/);
  await app.ask({ type: '\x04' });
  await expect.poll(() => logins(server)).toBe(3);
  await app.shows(/^tandem653 24 80 +\n +\n/);
});

test('so is one that ends the login for its TERM', async () => {
  const app = await tandemOn(await sshd('tput cols 2>/dev/null && exec cat'));
  await app.shows(/^80 /);
  expect(await app.overlay()).toBeUndefined();
});

test.each([
  ['unix', 'tandem653\nk'],
  ['nonstop', `TN6530-8\n${OFFER}k`],
])('with ssh_host = %s there is no trial', async (kind, received) => {
  const { far, server } = await relayed();
  const app = await tandemOn(server, `tandem6530.ssh_host=${kind}`);
  await far.called();
  far.send('ready');
  await app.shows('ready');
  await app.ask({ type: 'k\r' });
  await far.gets(received + (kind === 'unix' ? '\n' : '\r\0'));
  expect(logins(server)).toBe(1);
});
