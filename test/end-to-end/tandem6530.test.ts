// The built program as a 6530: under curses programs, and in a form transaction on a serial line and over telnet.

import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ACK, at, block, buffer, ENQ, field, header, NAK, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { afterglow, running, scratch } from '../support/processes.ts';
import { bytes } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';

const tandemOn = (host) => running(['--terminal', 'tandem6530', '--host', host]);

function script(text) {
  const path = join(scratch(), 'host.sh');
  writeFileSync(path, `${text}\nexec sleep 600\n`);
  return `exec:sh ${path}`;
}

const FORM = `\x1bW${buffer(2, 2)}Part${field(2, 10, 8)}${buffer(3, 2)}Count${field(3, 10, 4, '0D')}${field(4, 10, 4)}\x1bb`;
const KEY = `@!${at(3, 13)}`;
const FIELDS = `${buffer(2, 11)}bolt${buffer(3, 11)}12`;

async function fillIn(app) {
  await app.shows('Count');
  await app.ask({ type: 'bolt\t1x' });
  expect((await app.screen()).status).toBe(' INVALID DATA');
  await app.ask({ type: '2' });
  await app.ask({ key: 'F1' });
}

test('tput addresses, highlights and writes the status line', async () => {
  const commands = 'tput clear; tput cup 17 19; tput smso; printf hot; tput rmso; tput tsl; printf note; tput fsl';
  const app = await tandemOn(script(commands));
  await expect.poll(async () => (await app.screen()).status).toMatch(/^ note +CONV$/);
  expect((await app.screen()).lines[17].trimEnd()).toBe(`${' '.repeat(20)}hot`);
  expect((await app.ask({ cell: [17, 20] })).attrs).toEqual(['reverse']);
  expect((await app.ask({ cell: [17, 24] })).attrs).toEqual([]);
});

test('dialog asks a question, and gets only what was typed', async () => {
  const answer = join(scratch(), 'answer');
  const app = await tandemOn(script(`LC_ALL=C dialog --inputbox Volume 8 40 2>${answer}; echo "ended with $?"`));
  // The hot key is highlighted, and the attribute after it takes a cell.
  await app.shows(/\| Volume {31}\|.*C ancel/s);
  await app.ask({ type: '$DATA\r' });
  await app.shows('ended with 0');
  expect(readFileSync(answer, 'utf8')).toBe('$DATA');
});

test('a form transaction on a serial line, with a block retried each way', async () => {
  const line = await serialLine();
  const app = await tandemOn(`serial:${line.path},19200,8N1`);
  let expected = '';
  const exchange = (sent, answer) => {
    line.send(sent);
    return expect.poll(line.received).toBe((expected += answer));
  };
  await exchange('', '\x05\r');
  await exchange(TO_BLOCK, ACK);
  await exchange(block(FORM).replace('Part', 'Pbrt'), NAK);
  expect((await app.text()).trim()).toBe('');
  await exchange(block(FORM), ACK);
  await fillIn(app);
  await exchange(ENQ, header(KEY));
  await exchange(ACK + block('\x1b=  7o'), ACK + block(FIELDS));
  await exchange(NAK, block(FIELDS));
});

test('a logon and a form transaction over telnet', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const connected = once(server, 'connection');
  const app = await tandemOn(`telnet:127.0.0.1:${server.address().port}`);
  const [socket] = await connected;
  onTestFinished(() => void socket.destroy());
  let received = '';
  socket.on('data', (data) => (received += data.toString('latin1'))).on('error', () => undefined);
  const send = (text) => socket.write(bytes(text));
  const gets = (text) => expect.poll(() => received).toContain(text);

  send('\xff\xfb\x01\xff\xfd\x18\xff\xfb\x03\xff\xfa\x18\x01\xff\xf0\xff\xfd\x22');
  await gets('TN6530-8');
  await gets('\xff\xfa\x22\x01\x01\xff\xf0');
  send('\xff\xfa\x22\x01\x05\xff\xf0\xff\xfa\x22\x04\x08\x18\x19\x0d\x00\x50\xa0\x00\xff\xf0Password: ');
  await app.shows('Password:');
  await app.ask({ type: 'sesamx\be\r' });
  await gets('sesame\r');
  expect(await app.text()).not.toContain('sesam');

  send(`\x04\x01B\x03\0${FORM}`);
  await fillIn(app);
  await gets(`\x01${KEY}\x03\0`);
  send('\x1b=  7o');
  await gets(`\x03\0${FIELDS}\x04`);
  expect(received).not.toContain(ACK);
});

test('replay sits out a delay', () => {
  const { stdout } = afterglow(['replay', '--terminal', 'tandem6530', '-'], { input: 'one \x1b@two' });
  expect(stdout).toContain('one two');
});
