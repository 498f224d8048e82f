import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromPng, pixelAt } from '../support/pixels.ts';
import { afterglow, scratch } from '../support/processes.ts';

function fileOf(content) {
  const path = join(scratch(), 'input');
  writeFileSync(path, content, 'latin1');
  return path;
}

describe('replay', () => {
  test('writes the last screen of a long file as text', () => {
    const log = Array.from({ length: 50_000 }, (_, i) => `line ${i}\r\n`).join('');
    const last = Array.from({ length: 23 }, (_, i) => `line ${49_977 + i}\n`).join('');
    expect(afterglow(['replay', '--terminal', 'vt420', fileOf(log)])).toMatchObject({ status: 0, stdout: `${last}\n` });
  });

  test('reads standard input, and writes JSON', () => {
    const { stdout } = afterglow(['replay', '--terminal', 'intecolor', '--format', 'json', '-'], {
      input: '\x03\x11\x13A',
    });
    expect(JSON.parse(stdout)).toMatchObject({ rows: 48, cols: 80, cursor: { row: 19, col: 18 } });
  });

  test('writes a PNG', () => {
    const out = join(scratch(), 'screen.png');
    afterglow(['replay', '--terminal', 'intecolor', '--format', 'png', '--out', out, fileOf('\x06\x10\x0c')]);
    expect(pixelAt(fromPng(readFileSync(out)), 640, 480)).toBe(0x00ff00);
  });
});

test.each([
  ['', /a command is needed/],
  ['fly', /no command "fly". Allowed: run, replay, script/],
  ['run --colour', /Unknown option '--colour'/],
  ['run --host', /--host.* missing/],
  ['run --terminal vt99', /--terminal: .* Allowed: intecolor, vt420/],
  ['run --host /dev/ttyS0', /--host: .* Allowed: serial:/],
  ['run --display web:http', /--display: .*port/],
  ['run --config /no/such.toml', /\/no\/such.toml: cannot read/],
  ['run --state-dir /dev/null', /not a folder/],
  ['run --set autowrap', /KEY=VALUE/],
  ['script', /--terminal is needed/],
  ['script --terminal vt420 --framing x', /Allowed: line, none/],
  ['script --terminal vt420 --set vt420.columns=81', /Allowed: 80, 132/],
  ['replay --terminal vt420', /one FILE/],
  ['replay --terminal vt420 /no/such', /cannot read \/no\/such/],
  ['replay --terminal vt420 /', /cannot read \//],
  ['replay --terminal vt420 --format gif /dev/null', /Allowed: text, json, png/],
  ['replay --terminal vt420 --out /no/such/x /dev/null', /cannot write \/no\/such\/x/],
])('"afterglow %s" exits with 2 and says why', (line, why) => {
  expect(afterglow(line.split(' ').filter(Boolean))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(why),
  });
});

test('a mistake in a named settings file names its line', () => {
  const path = join(scratch(), 'site.toml');
  writeFileSync(path, '\nterminal = "x"');
  expect(afterglow(['run', '--config', path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('site.toml:2'),
  });
});

test('a display that is no framebuffer is an error that says so', () => {
  const path = fileOf('precious');
  expect(afterglow(['run', '--display', `fb:${path}`])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not a framebuffer'),
  });
  expect(readFileSync(path, 'latin1')).toBe('precious');
});

test('--help and --version', () => {
  expect(afterglow(['run', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--state-dir') });
  expect(afterglow(['--version']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
