// The running program when a session ends, and a new login starts on the same terminal.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { frame, NO_TRAFFIC } from '../emulations/pwt120/uniscope.ts';
import { field, TO_BLOCK } from '../emulations/tandem6530/support.ts';
import { tcpServer } from '../support/lines.ts';
import { LOGINS } from '../support/logins.ts';
import { running, scratch } from '../support/processes.ts';

const PROMPT = 'login:';

/** Each `stuck` ends with a locked keyboard, and most in the middle of a command. */
const TERMINALS = {
  intecolor: { stuck: 'Old form\x1b[2h\x02' },
  vt420: { stuck: '\x1b[?3hOld form\x1b[5;9r\x1b(0\x1b[2h\x1bP' },
  tandem6530: { stuck: `${TO_BLOCK}\x1bWOld form${field(2, 1, 5)}\x0e\x1bc\x1bo` },
  pt200: { stuck: '\x1b[3NOld form\x1b[>2;>3h\x0e\x1b$F\x1bP' },
  pwt120: {
    stuck: `${frame('\x02Old form\x14')}\x16\x16\x01!`,
    prompt: frame(`\x02${PROMPT}`),
    typed: 'me',
    sent: '',
  },
};

async function logIn(app, far, { typed = 'me\r', sent = typed }) {
  await app.shows(new RegExp(`^${PROMPT}`, 'm'));
  await app.ask({ type: typed });
  if (sent === '') await app.shows(/login:me/i);
  await expect.poll(far.received).toBe(sent);
  const { lines, old_rows: old = [], locked } = await app.screen();
  const kept = lines.flatMap((line, row) => (line.includes('Old form') ? [row] : []));
  expect([old, locked]).toEqual([kept, false]);
}

describe.each(Object.keys(LOGINS))('by %s', (kind) => {
  test.each(Object.keys(TERMINALS))('anyone can log in on a %s that the last host left stuck', async (terminal) => {
    const { stuck, prompt = PROMPT } = TERMINALS[terminal];
    const far = await LOGINS[kind](stuck, prompt);
    const app = await running(['--terminal', terminal, '--host', far.host]);
    await far.begin();
    await expect.poll(async () => (await app.screen()).locked).toBe(true);
    far.end();
    await far.beginAgain();
    await logIn(app, far, TERMINALS[terminal]);
  });

  test('so they can after a restart, which brings the old screen back', async () => {
    const [far, state] = [await LOGINS[kind](TERMINALS.tandem6530.stuck, PROMPT), scratch()];
    const start = () => running(['--state-dir', state, '--terminal', 'tandem6530', '--host', far.host]);
    const first = await start();
    await far.begin();
    await first.shows('Old form');
    await first.stop();
    expect(existsSync(join(state, 'snapshot.json.gz'))).toBe(true);
    far.end();
    const app = await start();
    await far.beginAgain();
    await logIn(app, far, {});
  });
});

test("a PWT 120's message for the old session is not given to the new one's poll", async () => {
  const far = await tcpServer();
  const app = await running(['--terminal', 'pwt120', '--host', `telnet:127.0.0.1:${far.port}`]);
  await far.called();
  await expect.poll(() => app.stderr).toContain('connected to');
  await app.ask({ key: 'F1' });
  far.socket.end();
  await far.called(2);
  far.send(frame(''));
  await expect.poll(() => far.received).toContain(NO_TRAFFIC);
});

test("a 6530's line in hand does not reach the new session, even from behind a delay", async () => {
  const editing = '\xff\xfd\x22\xff\xfa\x22\x01\x05\xff\xf0';
  const far = await LOGINS.telnet(`${editing}ready${'\x1b@'.repeat(30)}`, PROMPT);
  const app = await running(['--terminal', 'tandem6530', '--host', far.host]);
  await far.begin();
  await app.shows('ready');
  await app.ask({ type: 'purge' });
  await app.shows('readypurge');
  far.end();
  await far.beginAgain();
  await logIn(app, far, {});
});

test('a program starts with the size that the terminal is about to have', async () => {
  const far = LOGINS.exec(TERMINALS.pt200.stuck, PROMPT);
  const app = await running(['--terminal', 'pt200', '--host', far.host]);
  await expect.poll(async () => (await app.screen()).cols).toBe(132);
  far.end();
  await far.beginAgain();
  expect(far.size()).toBe('24 80');
});
