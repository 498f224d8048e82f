// The messages are those of sd_notify(3), and socat stands where systemd would.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { journalRecord } from '../../src/appliance/systemd/journal.ts';
import { startWatchdog } from '../../src/appliance/systemd/watchdog.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { scratch, start } from '../support/processes.ts';

async function supervised(variables, prefix = '') {
  const path = join(scratch(), 'notify');
  const socat = start('socat', ['-u', `${prefix ? 'ABSTRACT' : 'UNIX'}-RECV:${path}`, '-']);
  await expect.poll(() => readFileSync('/proc/net/unix', 'utf8')).toContain(path);
  const [clock, env] = [new VirtualClock(), { NOTIFY_SOCKET: prefix + path, ...variables }];
  const heard = (text) => expect.poll(() => socat.stdout).toBe(text);
  return { clock, env, heard, watchdog: startWatchdog(clock, env) };
}

test.each(['', '@'])('on the socket "%s/path", it says ready, and feeds only as the clock runs', async (prefix) => {
  const { clock, env, heard, watchdog } = await supervised({ WATCHDOG_USEC: '8000000' }, prefix);
  watchdog.status('starting');
  await heard('READY=1\nSTATUS=startingWATCHDOG=1');
  clock.advance(4000);
  watchdog.close();
  await heard(`READY=1\nSTATUS=starting${'WATCHDOG=1'.repeat(3)}STOPPING=1`);
  expect(clock.runNext()).toBe(false);
  expect(env).toEqual({});
});

test.each([{}, { WATCHDOG_USEC: 'soon' }, { WATCHDOG_USEC: '8000000', WATCHDOG_PID: String(process.pid + 1) }])(
  'with %o it does not feed, and a status stays one line',
  async (variables) => {
    const { clock, heard, watchdog } = await supervised(variables);
    await heard('READY=1\nSTATUS=');
    for (let times = 0; times < 2; times++) watchdog.status('down\nMAINPID=1');
    expect(clock.runNext()).toBe(false);
    watchdog.close();
    await heard('READY=1\nSTATUS=STATUS=down MAINPID=1STOPPING=1');
  },
);

test('a journal record has a priority and fields, and text cannot add a field', () =>
  expect(journalRecord('gone\nPRIORITY=0', 'warning', { source: 'line', line: 0 })).toBe(
    'MESSAGE=gone | PRIORITY=0\nPRIORITY=4\nSYSLOG_IDENTIFIER=afterglow\nAFTERGLOW_SOURCE=line\nAFTERGLOW_LINE=0\n',
  ));
