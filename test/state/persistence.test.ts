import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { COPY_MS, Persistence, REDATE_MS } from '../../src/state/persistence.ts';
import { encodeEntry, RECORDING_HEADER, RecordingReader } from '../../src/state/recording.ts';
import { afterglow, scratch } from '../support/processes.ts';
import { bytes, rig, settingsFor } from '../support/rig.ts';

const SNAPSHOT = 'snapshot.json.gz';

function unit(state, settings = {}, { volatile = state, terminal = 'vt420' } = {}) {
  const t = rig(terminal, { host: 'serial:/dev/plant', ...settings });
  const persistence = new Persistence(t.headless.core, { state, volatile, recordings: join(volatile, 'recordings') });
  persistence.resume();
  persistence.restart();
  onTestFinished(() => persistence.close());
  const host = (text) => {
    persistence.record('received', bytes(text), 0);
    t.host(text);
    persistence.changed();
    return persistence.flush();
  };
  return { t, persistence, host, notes: () => t.screen().notes ?? [] };
}

function setDate(date) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(date) });
  onTestFinished(() => void vi.useRealTimers());
}

describe('the age of a restored screen', () => {
  const restored = (age) => [`Restored screen, ${age}: marked rows may be out of date`];

  test('outlasts restarts, stray bytes and typing', async () => {
    const state = scratch();
    setDate('2027-03-01T08:00Z');
    await unit(state).host('LEVEL 41');
    setDate('2027-03-04T09:00Z');
    for (const stray of ['\0', '~', '\x1b[5;1Hnew']) {
      const { t, host, notes } = unit(state, { local_echo: true });
      expect(notes()).toEqual(restored('3 days old'));
      t.type('x');
      await host(stray);
    }
    const { host, notes } = unit(state);
    await host('\x1b[1;1H\x1b[2K');
    expect(notes()).toEqual(restored('0 seconds old'));
  });

  test('counts from when the host was last heard, even if it only repeated itself', async () => {
    const state = scratch();
    setDate('2027-03-01T08:00Z');
    const { t, host } = unit(state);
    await host('\rLEVEL 41');
    setDate('2027-03-02T08:00Z');
    t.wait(REDATE_MS + 1);
    await host('\rLEVEL 41');
    setDate('2027-03-02T10:30Z');
    expect(unit(state).notes()).toEqual(restored('2 hours old'));
  });

  test.each([
    ['was never set', '1970-01-01T00:05Z', '1970-01-01T00:09Z'],
    ['was not set then', '1970-01-01T00:05Z', '2027-03-01T08:00Z'],
    ['is not set now', '2027-03-01T08:00Z', '1970-01-01T00:09Z'],
    ['has gone back', '2027-03-01T08:00Z', '2027-02-01T08:00Z'],
  ])('is unknown if the clock %s', async (_, then, now) => {
    const state = scratch();
    setDate(then);
    await unit(state).host('LEVEL 41');
    setDate(now);
    expect(unit(state).notes()).toEqual(restored('of unknown age'));
  });

  test('is known again once the clock is set, though there was a restart without it', async () => {
    const state = scratch();
    setDate('2027-03-01T08:00Z');
    await unit(state).host('LEVEL 41');
    setDate('1970-01-01T00:09Z');
    await unit(state).host('\0\r');
    const { notes } = unit(state);
    setDate('2027-03-03T09:00Z');
    expect(notes()).toEqual(restored('2 days old'));
  });
});

describe('resume', () => {
  test.each([
    ['serial:/dev/ttyUSB0,9600,8N1', 'serial:/dev/serial/by-id/adapter,19200,7E1', 'A'],
    ['rfc2217:box:2217,9600,8N1', 'rfc2217:BOX:2217,4800,8N1', 'A'],
    ['tcp:box:4001', 'tcp:box:4002', ''],
    ['telnet:mill', 'telnet:kiln', ''],
    ['ssh:ann@mill', 'ssh:bob@mill', ''],
    ['exec:one', 'exec:two', ''],
    ['serial:/dev/ttyS0', 'tcp:box:4001', ''],
  ])('the screen of %s, on %s, is %j', async (before, after, text) => {
    const state = scratch();
    const first = unit(state, { host: before });
    await first.host('A');
    expect(unit(state, { host: after }).t.text()).toBe(text);
    // The same goes for a change in set-up.
    first.t.headless.core.adopt(settingsFor('vt420', { host: after }));
    expect(first.t.text()).toBe(text);
  });

  test('turning it off, and the recorder, removes what they kept', async () => {
    const [state, volatile] = [scratch(), scratch()];
    const { host, persistence } = unit(state, {}, { volatile });
    await host('secret');
    await persistence.close();
    const kept = () =>
      [state, volatile]
        .flatMap((folder) => readdirSync(folder, { recursive: true }))
        .filter((name) => /\.(gz|rec)$/.test(name));
    expect(kept()).toHaveLength(3);
    await unit(state, { 'resume.enabled': false, 'recorder.size_kib': 0 }, { volatile }).host('more');
    expect(kept()).toEqual([]);
  });

  test('with a folder in memory, a state folder that cannot be written is noted at once, and until it can be', async () => {
    const [blocker, volatile] = [join(scratch(), 'file'), scratch()];
    writeFileSync(blocker, '');
    const { t, host, notes } = unit(join(blocker, 'state'), {}, { volatile });
    await expect.poll(notes).toEqual(['The disk cannot be written']);
    await host('one');
    t.wait(COPY_MS);
    await host('two');
    expect(notes()).toEqual(['The disk cannot be written']);
    rmSync(blocker);
    await expect.poll(() => t.wait(5000) && notes()).toEqual([]);
    expect(unit(join(blocker, 'state'), {}, { volatile: scratch() }).t.text()).toBe('onetwo');
  });

  test('once a disk recovers, the snapshot is written though the host is quiet', async () => {
    const state = scratch();
    mkdirSync(join(state, SNAPSHOT, 'in the way'), { recursive: true });
    const { t, host, notes } = unit(state);
    await host('kept');
    expect(notes()).toEqual(['The disk cannot be written']);
    rmSync(join(state, SNAPSHOT), { recursive: true });
    await expect.poll(() => t.wait(5000) && notes()).toEqual([]);
    expect(unit(state).t.text()).toBe('kept');
  });

  test('brings back the screen and its modes, marked until the host repaints it', async () => {
    const state = scratch();
    await unit(state).host('\x1b[?1hLEVEL 41');
    const { t, host, notes } = unit(state);
    expect([t.text(), t.key('ArrowUp').sent(), notes()]).toEqual([
      'LEVEL 41',
      '\x1bOA',
      [expect.stringMatching(/Restored screen, \d+ seconds? old/)],
    ]);
    await host('\x1b[1;7H42');
    expect(t.screen().old_rows).toEqual([0]);
    await host('\x1b[2J');
    expect(notes()).toEqual([]);
  });

  test('a setting changed while it was off takes effect', async () => {
    const state = scratch();
    await unit(state, {}, { terminal: 'intecolor' }).host('A');
    expect(unit(state, { duplex: 'half' }, { terminal: 'intecolor' }).t.type('B').text()).toBe('AB');
  });

  test('a finger that was down is not down after a restart', async () => {
    const [state, settings] = [scratch(), { locator: 'enabled', pick_mode: 'continuous' }];
    const before = unit(state, settings, { terminal: 'intecolor' });
    expect(before.t.touch('down', 20, 20).wait(1000).sent()).not.toBe('');
    await before.host('A');
    expect(unit(state, settings, { terminal: 'intecolor' }).t.wait(1000).sent()).toBe('');
  });

  test('hidden text is not in the snapshot', async () => {
    const state = scratch();
    await unit(state).host('Name \x1b[8mZZZZ');
    expect(gunzipSync(readFileSync(join(state, SNAPSHOT))).toString()).not.toContain(`4,${'Z'.charCodeAt(0)},`);
    expect(unit(state).t.ui.screen().lines[0].glyphs.slice(3, 6)).toEqual(Uint16Array.of(101, 32, 0));
  });

  test.each([
    ['cut short', (good) => good.subarray(0, 100)],
    ['from a later release', (good) => gzipSync(gunzipSync(good).toString().replace('"version":1', '"version":2'))],
    ['with no state', (good) => gzipSync(gunzipSync(good).toString().replace('"state":{', '"state":{},"x":{'))],
  ])('a snapshot %s gives a blank terminal that works', async (_, damage) => {
    const state = scratch();
    await unit(state).host('old');
    writeFileSync(join(state, SNAPSHOT), damage(readFileSync(join(state, SNAPSHOT))));
    expect(unit(state).t.host('new').text()).toBe('new');
  });

  test('nothing is written while nothing changes, or by the demonstration', async () => {
    const state = scratch();
    await unit(state, { host: 'demo' }).host('demo');
    const { host } = unit(state, { 'recorder.size_kib': 0 });
    await host('\0');
    expect(readdirSync(state)).toEqual([]);
  });

  test('with a folder in memory, flash is written only every quarter of an hour', async () => {
    const [state, volatile] = [scratch(), scratch()];
    const { t, host } = unit(state, {}, { volatile });
    await host('kept');
    expect(readdirSync(state)).toEqual([]);
    t.wait(COPY_MS);
    await expect.poll(() => existsSync(join(state, SNAPSHOT))).toBe(true);
    expect(unit(state, {}, { volatile: scratch() }).t.text()).toBe('kept');
  });

  test('a disk that cannot be written is reported, and the terminal goes on', async () => {
    const file = join(scratch(), 'file');
    writeFileSync(file, '');
    const { t, host, notes } = unit(join(file, 'state'));
    await host('still here');
    expect([t.text(), notes()]).toEqual(['still here', ['The disk cannot be written']]);
  });
});

describe('the recorder', () => {
  const files = (state) => readdirSync(join(state, 'recordings')).map((name) => join(state, 'recordings', name));
  const replay = (path, terminal = 'vt420') => afterglow(['replay', '--terminal', terminal, path]);

  test('keeps to its size, and its newest file alone replays to the last screen, background and all', async () => {
    const state = scratch();
    const { t, host } = unit(state, { 'recorder.size_kib': 16 });
    await host('BACKGROUND');
    for (let i = 0; i < 60; i++) await host(`\x1b[2;1Hvalue ${i}`.repeat(i === 59 ? 900 : 90));
    expect(files(state).reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(16 * 1024);
    expect([replay(files(state).at(-1)).stdout.trimEnd(), t.text()]).toEqual([
      'BACKGROUND\nvalue 59',
      'BACKGROUND\nvalue 59',
    ]);
    expect(replay(files(state)[0], 'intecolor')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('made with --terminal vt420'),
    });
  });

  test('replays to the same screen after a reset', async () => {
    const state = scratch();
    const { t, persistence, host } = unit(state);
    await host('BEFORE\x1b[5i');
    t.headless.core.resetTerminal();
    persistence.terminalReset();
    await host('AFTER');
    expect(replay(files(state)[0]).stdout.trim()).toBe('AFTER');
  });

  test.each([false, true])('keeps what was sent: %s', async (wanted) => {
    const state = scratch();
    const { persistence, host } = unit(state, { 'recorder.keystrokes': wanted });
    persistence.record('sent', bytes('hunter2'), 0);
    await host('Password:');
    expect(readFileSync(files(state)[0]).includes('hunter2')).toBe(wanted);
  });

  test('a recording reads the same in any pieces, and cut short anywhere it loses only its end', () => {
    const entry = fc.record({
      kind: fc.constantFrom('received', 'sent'),
      time: fc.nat(),
      bytes: fc.uint8Array({ minLength: 1 }),
    });
    const property = fc.property(fc.array(entry), fc.integer({ min: 1, max: 30 }), fc.nat(12), (entries, size, cut) => {
      const whole = Buffer.concat([RECORDING_HEADER, ...entries.map(encodeEntry)]);
      const [file, reader, read] = [whole.subarray(0, whole.length - cut), new RecordingReader(), []];
      for (let at = 0; at < file.length; at += size) read.push(...reader.take(file.subarray(at, at + size)));
      expect(read.map(encodeEntry)).toEqual(entries.slice(0, cut > 0 ? -1 : undefined).map(encodeEntry));
    });
    fc.assert(property, { seed: 11 });
  });

  test('a later version is refused by name', () => {
    const path = join(scratch(), 'later.rec');
    writeFileSync(path, 'afterglow-recording 2\n');
    expect(replay(path)).toMatchObject({ status: 2, stderr: expect.stringContaining('only version 1') });
  });
});
