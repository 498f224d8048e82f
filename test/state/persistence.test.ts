import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ageInWords } from '../../src/core/stale-mark.ts';
import { COPY_MS, Persistence } from '../../src/state/persistence.ts';
import { encodeEntry, RECORDING_HEADER, RecordingReader } from '../../src/state/recording.ts';
import { afterglow, scratch } from '../support/processes.ts';
import { bytes, rig } from '../support/rig.ts';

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

describe('resume', () => {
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
    expect(notes()).toHaveLength(1);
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

  test.each([
    [-5, 'of unknown age'],
    [61_000, '1 minute old'],
    [50 * 3_600_000, '2 days old'],
  ])('%d ms is %s', (ms, words) => expect(ageInWords(ms)).toBe(words));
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
