// While the terminal knows that a job is open, a pause does not end it.

import { describe, expect, onTestFinished, test } from 'vitest';
import { Session } from '../../src/core/session.ts';
import { VirtualClock } from '../../src/core/virtual-clock.ts';
import { bytes, settingsFor } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';
import { shop } from './shop.ts';

/** A terminal whose jobs stay in the spool, on a clock that the test moves. */
async function terminalWithSpool(name, settings = {}) {
  const clock = new VirtualClock();
  const s = await shop({ port: 'pdf', second_port: 'pdf', enabled: false, job_gap_ms: 2000, ...settings }, { clock });
  const session = new Session(settingsFor(name), { clock, printers: () => s, bell() {}, framing: 'line' });
  onTestFinished(() => session.close());
  return {
    session,
    /** Strings come from the host, and numbers are pauses. */
    host(...steps) {
      for (const step of steps) {
        if (typeof step === 'number') clock.advance(step);
        else session.receive(bytes(step));
      }
      return s.jobs().map((job) => job.bytes);
    },
  };
}

describe.each([
  ['vt420', '\x1b[5i', '\x1b[4i'],
  ['vt420', '\x1b[?2l\x1bW', '\x1bX'],
  ['pt200', '\x1b[5i', '\x1b[4i'],
  ['pt200', '\x1b[>3i', '\x1b[4i'],
  ['tandem6530', '\x1b-O', '\x12'],
  ['tandem6530', '\x1b-2O', '\x12'],
])('%s, from %j to %j', (name, open, close) => {
  test('is one job, and the next is another', async () => {
    const t = await terminalWithSpool(name);
    expect(t.host(open, 'abc', 59_000, 'de', 59_000, 'f', close, 2000, open, 'g', close)).toEqual([6, 1]);
  });

  test('is ended by a minute of silence, or by a reset', async () => {
    const t = await terminalWithSpool(name);
    expect(t.host(open, 'abc', 60_000, 'de')).toEqual([3, 2]);
    t.session.reset();
    expect(t.host(2000, open, 'f')).toEqual([3, 2, 1]);
  });
});

test('a printer that a 6530 has open as a file has one job until it is closed', async () => {
  const t = await terminalWithSpool('tandem6530');
  const [open, close, write] = ['3D', '3E', '40 abc'].map((operation) => `\x1b{"LPT1"${operation}\r`);
  expect(t.host(open, write, 30_000, write, close, 2000, open, write)).toEqual([6, 3]);
});

test("one printer's open job does not keep the other's open", async () => {
  const t = await terminalWithSpool('tandem6530');
  expect(t.host('\x1b-Oab\x12\x1b-2O', 2000, '\x12\x1b-Oc\x12')).toEqual([2, 1]);
});

test('after ten minutes, or with the open job gap at 0, the usual pause ends a job', async () => {
  const slowly = Array.from({ length: 14 }, () => ['a', 50_000]).flat();
  expect((await terminalWithSpool('vt420')).host('\x1b[5i', ...slowly)).toEqual([12, 2]);
  expect((await terminalWithSpool('vt420', { open_job_gap_ms: 0 })).host('\x1b[5ia', 2000, 'b')).toEqual([1, 1]);
});

test('a test page waits for the end of an open job, and does not come in the middle of it', async () => {
  const line = await serialLine();
  const s = await shop({ port: `serial:${line.path},115200` });
  s.printer.jobCommand(true);
  s.write('^XA');
  await expect.poll(line.received).toBe('^XA');
  s.printTestPage();
  // The spool is saved after a second, which is ten times the gap.
  await expect.poll(s.files).toContain('2.job');
  s.write('^XZ');
  s.printer.jobCommand(false);
  await expect.poll(line.received).toMatch(/^\^XA\^XZAfterglow test page/);
});
