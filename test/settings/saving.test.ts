import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSettings } from '../../src/settings/toml.ts';
import { withValues } from '../../src/settings/toml-edit.ts';
import { readSettings, saveSettings } from '../../src/state/settings-file.ts';
import { afterglow, scratch } from '../support/processes.ts';

test.each([
  [
    'a value',
    '# Mill 2\nterminal = "vt420"  # was a VT220\n',
    { terminal: 'pt200' },
    '# Mill 2\nterminal = "pt200"  # was a VT220\n',
  ],
  ['a new key, above the tables', 'a = 1 # one\n\n[t]\nb = 2\n', { c: true }, 'a = 1 # one\nc = true\n\n[t]\nb = 2\n'],
  [
    'a new key in its table',
    '[t] # mine\r\nb = 2 # two\r\n\r\n[u]\r\n',
    { 't.c': ['x'] },
    '[t] # mine\r\nb = 2 # two\r\nc = ["x"]\r\n\r\n[u]\r\n',
  ],
  ['a new table', '# end', { 't.c': 3 }, '# end\n\n[t]\nc = 3\n'],
  ['beside dotted keys', 't.b = 2\n[u]\n', { 't.c': 3 }, 't.b = 2\nt.c = 3\n[u]\n'],
  ['in an inline table', 't = { b = 2 }\n', { 't.c': 3 }, 't = { c = 3, b = 2 }\n'],
])('saving %s', (_, before, values, after) => expect(withValues(before, values)).toBe(after));

test('any text stays one value', () => {
  const property = fc.property(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...'"\'\\\n\r\x7f#[]=a') }),
    (a, b) => {
      expect(parseSettings(withValues('[t]\nx = 1\n', { a, 't.b': [b] }), '').map(({ value }) => value)).toEqual([
        a,
        1,
        [b],
      ]);
    },
  );
  fc.assert(property, { seed: 10, numRuns: 300 });
});

describe('a file', () => {
  const file = (contents) => {
    const path = join(scratch(), 'settings.toml');
    writeFileSync(path, contents, { mode: 0o640 });
    return path;
  };

  test('from Notepad keeps its comments, line ends and mode', () => {
    const path = file(Buffer.from('\ufeff# Kühlhaus\r\nterminal = "VT420"\r\n', 'utf16le'));
    saveSettings(path, { terminal: 'vt420', 'screen.blink': false });
    expect(readFileSync(path, 'utf8')).toBe('# Kühlhaus\r\nterminal = "VT420"\r\n\r\n[screen]\r\nblink = false\r\n');
    expect(statSync(path).mode & 0o777).toBe(0o640);
  });

  test('that cannot be read is kept beside the one that replaces it', () => {
    const path = file('# notes\nterminal = vt420\n');
    saveSettings(path, { terminal: 'vt420' });
    expect([readSettings(path).choices.terminal, readFileSync(`${path}.damaged`, 'utf8')]).toEqual([
      'vt420',
      '# notes\nterminal = vt420\n',
    ]);
  });
});

describe('afterglow settings', () => {
  const inState = (folder, ...args) => afterglow([...args, '--state-dir', folder]);

  test('export and import clone a unit, its fonts too', () => {
    const [first, second, stick] = [scratch(), scratch(), scratch()];
    const font = Buffer.from(Array.from({ length: 1280 }, (_, i) => i % 251));
    writeFileSync(join(first, 'settings.toml'), '# Line 4\n');
    writeFileSync(join(first, 'plant.fnt'), font);
    inState(first, 'settings', 'set', 'host=tcp:127.0.0.1:1', `intecolor.font_process=${first}/plant.fnt`);
    inState(first, 'settings', 'export', '--out', join(stick, 'unit.toml'));
    expect(inState(second, 'settings', 'import', join(stick, 'unit.toml'))).toMatchObject({ status: 0, stderr: '' });
    inState(second, 'font', 'export', 'process', join(stick, 'back.raw'));
    const { text, choices } = readSettings(join(second, 'settings.toml'));
    expect([text.split('\n')[0], choices.host, choices['intecolor.font_process'].startsWith(second)]).toEqual([
      '# Line 4',
      'tcp:127.0.0.1:1',
      true,
    ]);
    expect(readFileSync(join(stick, 'back.raw'))).toEqual(font);
  });

  test('an import cannot lift a licence', () => {
    const folder = scratch();
    writeFileSync(join(folder, 'settings.toml'), 'licence.required = true\n');
    writeFileSync(join(folder, 'new.toml'), 'terminal = "vt420"\nlicence.required = false\n');
    inState(folder, 'settings', 'import', join(folder, 'new.toml'));
    expect(readFileSync(join(folder, 'settings.toml'), 'utf8')).toBe('terminal = "vt420"\nlicence.required = true\n');
  });

  test.each([
    ['terminal = "vt99"\n', /bad.toml:1: terminal cannot be "vt99"/],
    ['', /the file is empty/],
    ['#afterglow-font-1 host AAAA\n', /no such font setting/],
  ])('importing %j changes nothing', (contents, reason) => {
    const folder = scratch();
    writeFileSync(join(folder, 'settings.toml'), 'terminal = "vt420"\n');
    writeFileSync(join(folder, 'bad.toml'), contents);
    expect(inState(folder, 'settings', 'import', join(folder, 'bad.toml'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(reason),
    });
    expect(readFileSync(join(folder, 'settings.toml'), 'utf8')).toBe('terminal = "vt420"\n');
  });
});
