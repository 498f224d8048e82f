// Samples of what released versions stored. They are never regenerated: each must open in every later release.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../scripts/toolchain.js';
import { openLicence } from '../../src/licence/licence.ts';
import { readCalibrations } from '../../src/state/calibration-file.ts';
import { restoreSnapshot } from '../../src/state/restore.ts';
import { resumeFrom } from '../../src/state/resume.ts';
import { decodeSnapshot } from '../../src/state/snapshot.ts';
import { readEscP } from '../print/decoders.ts';
import { networkPrinter, shop } from '../print/shop.ts';
import { afterglow, running, scratch } from '../support/processes.ts';
import { rig } from '../support/rig.ts';
import { serialLine } from '../support/serial-line.ts';

const fixture = (name) => join(root, 'test/fixtures', name);

/** A state folder with one sample in it. */
function stateWith(path, name) {
  const state = scratch();
  cpSync(fixture(name), join(state, path));
  return state;
}

test.each(['intecolor', 'vt420', 'tandem6530', 'pt200', 'pwt120'])(
  'a version 1 snapshot of the %s goes on from where it was',
  (name) => {
    const t = rig(name, {}, 'none');
    restoreSnapshot(t.headless.core, decodeSnapshot(readFileSync(fixture(`snapshot-v1-${name}.json.gz`))));
    expect(t.host(' AND NOW').text()).toBe('THEN AND NOW');
    // This fails when a terminal's state has changed shape and its `restore` has no migration.
    const fresh = rig(name, {}, 'none').host('THEN').host(' AND NOW');
    expect(t.headless.session.terminal.save(true)).toEqual(fresh.headless.session.terminal.save(true));
  },
);

test.each(['intecolor', 'vt420', 'tandem6530', 'pt200', 'pwt120'])(
  'a version 1 snapshot of the %s that names no host is resumed, and marked',
  (name) => {
    const t = rig(name, { host: 'tcp:box:4001' });
    resumeFrom(t.headless.core, decodeSnapshot(readFileSync(fixture(`snapshot-v1-${name}.json.gz`))));
    expect([t.text(), t.screen().old_rows]).toEqual(['THEN', [0]]);
  },
);

test('a version 1 snapshot with its host and its ages', () => {
  const snapshot = decodeSnapshot(readFileSync(fixture('snapshot-v1-with-ages.json.gz')));
  vi.useFakeTimers({ toFake: ['Date'], now: snapshot.takenAt + 60_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(resumeFrom(rig('vt420', { host: 'tcp:box:4001' }).headless.core, snapshot)).toBe(false);
  const t = rig('vt420', { host: 'serial:/dev/ttyS0' });
  resumeFrom(t.headless.core, snapshot);
  // Its first row was three days old when it was taken, and its second was new.
  expect([t.text(), t.screen().notes]).toEqual(['THEN\nNOW', [expect.stringContaining('3 days old')]]);
  expect(t.host('\x1b[HTHEN').screen().notes).toEqual([expect.stringContaining('1 minute old')]);
});

test("a VT420's version 1 state, on the status line and in the middle of a command", () => {
  // It was sent margins of 5 and 9, origin mode, DECSC at 2;3, reverse video, "s" on the status line, and DECAUPSS up to its ESC.
  const t = rig('vt420');
  t.headless.session.terminal.restore(JSON.parse(gunzipSync(readFileSync(fixture('vt420-state-v1.json.gz')))));
  t.host('\\t\x1b[$}a\x1b8\xd7');
  expect([t.screen().status, t.cell(4, 0).attrs, t.cell(5, 2).char]).toEqual(['st', ['reverse'], '×']);
});

test('a version 1 recording', () =>
  expect(afterglow(['replay', '--terminal', 'vt420', fixture('recording-v1.rec')]).stdout.trim()).toBe('THEN AND NOW'));

test('a version 1 licence', () => {
  const terms = openLicence(
    readFileSync(fixture('licence-v1.json')),
    '9f366fd838d057d2bd72682484ca66d072d72b04a9e55ebbf19bf557b67be18e',
  );
  expect(terms).toMatchObject({ licensee: 'Mill', terminals: ['vt420'], expires: '2030-01-01' });
});

test('a version 1 calibration', () => {
  const folder = stateWith('calibration.json', 'calibration-v1.json');
  expect([...readCalibrations(folder).byDevice]).toEqual([['Panel', [0, 1, 0, -1, 0, 1]]]);
});

test('a version 1 Fastscreen file', async () => {
  const [state, line] = [stateWith('intecolor/RX0.PLANT.dat', 'fastscreen-v1.dat'), await serialLine()];
  const app = await running(['--state-dir', state, '--terminal', 'intecolor', '--host', `serial:${line.path}`]);
  line.send('\x1bDLOA PLANT\r\n\x1b\x1b');
  await app.shows(/^THEN /);
  expect(await app.ask({ cell: [0, 0] })).toMatchObject({ fg: '#ff0000' });
});

test('version 1 parameters of the PWT 120, which ask for capitals', async () => {
  const [state, line] = [stateWith('pwt120/parameters.dat', 'pwt120-parameters-v1.dat'), await serialLine()];
  const app = await running(['--state-dir', state, '--terminal', 'pwt120', '--host', `serial:${line.path}`]);
  await app.ask({ type: 'then' });
  await app.shows(/^THEN /);
});

test('a version 1 print job of a screen dump', async () => {
  const [stateDir, printer] = [stateWith('spool/1/1.job', 'print-job-v1-picture.job'), await networkPrinter()];
  await shop({ port: printer.port }, { stateDir });
  await expect.poll(() => printer.jobs.map((job) => readEscP(job).rows.length)).toEqual([640]);
});

test('a version 1 print job of text goes on from its version 1 progress', async () => {
  const [stateDir, line] = [stateWith('spool/1/1.job', 'print-job-v1-text.job'), await serialLine()];
  const progress = readFileSync(fixture('print-progress-v1.json'), 'utf8');
  writeFileSync(join(stateDir, 'spool/1/progress.json'), progress.replace(/\/.* at 300/, `${line.path} at 115200`));
  await shop({ port: `serial:${line.path},115200` }, { stateDir });
  await expect.poll(line.received).toBe('0123456789'.repeat(40).slice(JSON.parse(progress).sent));
});

test('a version 1 note of a print that was cut short', async () => {
  const s = await shop({ port: 'pdf' }, { stateDir: stateWith('spool/1/losses.json', 'print-losses-v1.json') });
  await s.says('Printer job was cut short');
});

test('a version 1 exported settings file brings its font', () => {
  const state = scratch();
  const run = (...args) => afterglow([...args, '--state-dir', state]).stderr;
  expect(run('settings', 'import', fixture('exported-settings-v1.toml'))).toBe('');
  expect(readFileSync(join(state, 'settings.toml'), 'utf8')).toMatch(/^# Mill 2\n.*ttyS0,4800,7E1/s);
  expect(run('font', 'export', 'custom-1', join(state, 'set.fnt'))).toBe('');
  // Its "A" is a cross.
  expect(readFileSync(join(state, 'set.fnt')).toString('hex', 650, 660)).toBe('81422418182442810000');
});
