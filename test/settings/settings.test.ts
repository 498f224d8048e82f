import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../scripts/toolchain.js';
import { emulations } from '../../src/emulations/registry.ts';
import { fullSchema } from '../../src/settings/schema.ts';
import { parseAssignment, resolveSettings } from '../../src/settings/settings.ts';
import { parseDisplay } from '../../src/settings/display-spec.ts';
import { parseHost } from '../../src/settings/host-spec.ts';
import { readSettingsFile } from '../../src/settings/toml.ts';
import { checkAssignment } from '../../src/settings/values.ts';
import { scratch } from '../support/processes.ts';

function load(content, ...sets) {
  const path = join(scratch(), 'site.toml');
  writeFileSync(path, content);
  return resolveSettings(emulations, [...readSettingsFile(path), ...sets.map(parseAssignment)]);
}

const SITE = 'terminal = "vt420"\n\n[vt420]\ncolumns = 132\nanswerback = "Süd"\n';

test('the file overrides the defaults, and --set the file', () => {
  const { emulation, own, general } = load(
    SITE,
    'vt420.autowrap=true',
    'vt420.answerback=a=b',
    'keyboard.devices=/dev/a,/dev/b',
  );
  expect([emulation.name, general.host, general['keyboard.devices']]).toEqual(['vt420', 'demo', ['/dev/a', '/dev/b']]);
  expect(own).toMatchObject({ columns: '132', autowrap: true, answerback: 'a=b', cursor: 'block' });
});

test.each([
  ['a byte-order mark', `\ufeff${SITE}`],
  ['CRLF', SITE.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${SITE}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${SITE}`, 'utf16le').swap16()],
  ['capitals in a value', SITE.replace('"vt420"', '"VT420"')],
  [
    'an inline table and a dotted key',
    'terminal = "vt420"\nvt420 = { columns = "132", answerback = "Süd" }\nscreen.blink = true',
  ],
])('a file with %s reads the same', (_, content) => expect(load(content)).toEqual(load(SITE)));

describe('a mistake names the file, the line and what is allowed', () => {
  test.each([
    ['\n[line]\nflow = "none"', /site.toml:3: there is no setting "line.flow". Allowed: line.flow_control/],
    [
      '[line]\n\n\nflow_control = "xon"',
      /site.toml:4: line.flow_control cannot be "xon". Allowed: auto, none, xon-xoff, rts-cts/,
    ],
    ['[vt420]\nhost = "demo"', /site.toml:2: there is no setting "vt420.host". Did you mean host\?/],
    ['terminal = "vt999"', /site.toml:1: .* Allowed: intecolor, vt420/],
    ['[vt420]\nautowrap = 2', /site.toml:2: .* Allowed: true, false/],
    ['host = "serial:/dev/ttyS0,9600,9N1"', /site.toml:1: .*7 or 8 bits.* Allowed: serial:PATH/],
    ['host = 5', /site.toml:1: host cannot be 5/],
    ['version = 2', /site.toml:1: version cannot be 2. Allowed: 1/],
    ['constructor = 1', /site.toml:1: there is no setting "constructor"/],
    ['[keyboard]\ndevices = ["event0"]', /site.toml:2: .* absolute paths/],
    ['\nterminal = vt420', /site.toml:2: this is not valid TOML/],
    ['host = "demo"\nhost = "demo"', /site.toml:2: this is not valid TOML/],
    [Buffer.from(SITE, 'latin1'), /site.toml:5: this is not UTF-8 text/],
    ['a = 1\nb = 2', /site.toml:1: .*\n.*site.toml:2: /],
    ['#'.repeat(300_000), /at most 262144 bytes/],
  ])('case %#', (content, message) => expect(() => load(content)).toThrow(message));
});

test('every default is a value that its setting allows', () => {
  const schema = fullSchema(emulations);
  for (const [key, { default: value }] of Object.entries(schema))
    expect(checkAssignment(schema, { key, value })).toEqual(value);
});

test('config/ has a working example for each terminal', () => {
  const named = readdirSync(join(root, 'config')).map(
    (file) => resolveSettings(emulations, readSettingsFile(join(root, 'config', file))).emulation.name,
  );
  expect(named.sort()).toEqual(emulations.map(({ name }) => name).sort());
});

test('a version 1 file that sets every key of that version opens whole', () => {
  const assignments = readSettingsFile(join(root, 'test/fixtures/settings-v1.toml'));
  const { general } = resolveSettings(emulations, assignments);
  expect(general).toMatchObject(Object.fromEntries(assignments.map(({ key, value }) => [key, value])));
});

test.each([
  ['serial:/dev/ttyS0', { path: '/dev/ttyS0', baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1 }],
  [
    'serial:/dev/serial/by-path/pci-0:1,300,7e2',
    { path: '/dev/serial/by-path/pci-0:1', baudRate: 300, dataBits: 7, parity: 'even', stopBits: 2 },
  ],
  ['exec:echo a:b,c', { kind: 'exec', command: 'echo a:b,c' }],
])('host %s', (spec, parsed) => expect(parseHost(spec)).toMatchObject(parsed));

test.each([
  'serial:',
  'serial:/dev/x,fast',
  'serial:/dev/x,0',
  'serial:/dev/x,9600,8N1,rts',
  'exec: ',
  'demo:1',
  '/dev/ttyS0',
])('host %j is refused', (spec) => expect(() => parseHost(spec)).toThrow());

test('a display file may have commas in its name', () => {
  expect(parseDisplay('file:a,b.raw,800x480')).toEqual({
    kind: 'file',
    path: 'a,b.raw',
    size: { width: 800, height: 480 },
  });
});

test.each(['web:', 'web:70000', 'file:x', 'file:x,0x0', 'file:x,99999x99999', 'x11'])(
  'display %j is refused',
  (spec) => {
    expect(() => parseDisplay(spec)).toThrow();
  },
);

test('a list of paths may be given in brackets, as any list may', () => {
  const { general } = load(SITE, 'keyboard.devices=["/dev/a,1", "/dev/b"]', 'locator.devices=[]');
  expect([general['keyboard.devices'], general['locator.devices']]).toEqual([['/dev/a,1', '/dev/b'], []]);
});
