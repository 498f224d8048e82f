// The parts of the package that can be tried without building it. hardware-tests/image boots the whole.

import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sourcesList } from '../../scripts/image/base.js';
import { isBallast, reachable } from '../../scripts/image/runtime.js';
import { manifest, put } from '../../scripts/image/stages.js';
import { bin, root } from '../../scripts/toolchain.js';
import { scratch, start } from '../support/processes.ts';
import { serialLine } from '../support/serial-line.ts';

const run = (program, args, env = process.env) => spawnSync(program, args, { encoding: 'utf8', env });
const read = (path) => readFileSync(path, 'utf8');

test.each(['package', 'image'])('npm run %s refuses an unknown architecture before it builds', (name) => {
  const { status, stderr } = run(process.execPath, [join(root, `scripts/${name}.js`), 'amd64', 'armhf']);
  expect([status, stderr]).toEqual([2, 'afterglow: there is no architecture "armhf". Allowed: amd64, arm64\n']);
});

test('the package takes nested, shared and installed optional dependencies, but no peers', () => {
  const top = scratch();
  const packages = {
    a: { dependencies: { b: '2', c: '1' }, optionalDependencies: { here: '1', absent: '1' } },
    'a/node_modules/b': { dependencies: { a: '1' } },
    b: {},
    c: { peerDependencies: { compiler: '1' } },
    compiler: {},
    here: {},
  };
  for (const [name, json] of Object.entries(packages))
    put(join(top, 'node_modules', name, 'package.json'), JSON.stringify(json));
  const found = [...reachable(top, ['a'])].map((folder) => relative(join(top, 'node_modules'), folder));
  expect(found.sort()).toEqual(['a', 'a/node_modules/b', 'c', 'here']);
});

test.each([
  ['prebuilds/linux-arm64/bindings.armv8.glibc.node', false],
  ['koffi-linux-arm64/linux_arm64/koffi.node', false],
  ['lib/index.js', false],
  ['LICENSE', false],
  ['koffi-linux-arm64/musl_arm64/koffi.node', true],
  ['prebuilds/linux-arm/bindings.node', true],
  ['prebuilds/darwin-x64+arm64/bindings.node', true],
  ['lib/index.d.ts', true],
])('for arm64, %s is left out: %s', (path, left) => {
  expect(isBallast(path, 'arm64')).toBe(left);
});

test("with only the package's modules, and so no canvas, it makes PDFs and says when it cannot", async () => {
  const [home, state, line] = [scratch(), scratch(), await serialLine()];
  const modules = [...reachable(root.replace(/\/$/, ''), Object.keys(manifest.dependencies))];
  for (const path of ['package.json', ...manifest.files, ...modules.map((folder) => relative(root, folder))])
    cpSync(join(root, path), join(home, path), { recursive: true, filter: (file) => !isBallast(file, process.arch) });
  const env = { ...process.env, NODE_PATH: '', STATE_DIRECTORY: state };
  const program = join(home, relative(root, bin));
  const canvas = spawnSync(process.execPath, ['-e', "require('canvas')"], { cwd: home, env, encoding: 'utf8' });
  expect(canvas.stderr).toContain("Cannot find module 'canvas'");

  const settings = ['--terminal', 'intecolor', '--host', `serial:${line.path}`, '--set', 'printer.port=pdf'];
  const dump = async () => {
    const app = start(process.execPath, [program, 'run', '--display', 'none', ...settings], { env });
    await expect.poll(() => app.stderr).toContain('connected to');
    line.send('\x1bM\x7c');
    return app;
  };
  const app = await dump();
  const folder = join(state, 'printed');
  await expect.poll(() => existsSync(folder) && readdirSync(folder)).toEqual(['000001-screen.pdf']);
  const images = execFileSync('pdfimages', ['-list', join(folder, '000001-screen.pdf')], { encoding: 'utf8' });
  expect(images).toMatch(/image +640 +480 /);
  await app.stop();

  rmSync(join(home, 'node_modules/fontkit'), { recursive: true });
  const broken = await dump();
  await expect.poll(() => broken.stderr).toMatch(/Printer cannot load its PDF writer.*fontkit/);
  await broken.stop();
  expect(readdirSync(join(state, 'spool/1'))).toEqual([expect.stringMatching(/\.job$/)]);
  const doctor = `import { examinePrinters } from './dist/src/doctor/printers.js';
    const general = { 'printer.port': 'pdf', 'printer.second_port': '' };
    console.log((await examinePrinters({ general }, process.env.STATE_DIRECTORY))[0].problem);`;
  const said = execFileSync(process.execPath, ['--input-type=module', '-e', doctor], { cwd: home, env });
  expect(String(said)).toBe('The PDF writer cannot be loaded.\n');
});

test("the image names only Debian's public mirror", () => {
  expect(sourcesList().map((line) => new URL(line.split(' ')[2]).host)).toEqual(['deb.debian.org', 'deb.debian.org']);
});

describe('afterglow-quiet-boot', () => {
  const KEPT = 'root=PARTUUID=4e639091-02 rootfstype=ext4 fsck.repair=yes rootwait video=HDMI-A-1:1024x768@60D *';
  const ORIGINAL = `console=serial0,115200 console=tty1 ${KEPT} splash quiet earlycon=pl011,0xfe201000\r\n`;

  function board() {
    const folder = scratch();
    for (const path of ['bin/afterglow-quiet-boot', 'kernel-options'])
      cpSync(join(root, 'systemd', path), join(folder, path.replace('bin/', '')));
    const file = join(folder, 'cmdline.txt');
    put(file, ORIGINAL);
    return { file, quiet: (...args) => run(join(folder, 'afterglow-quiet-boot'), [...args, file]) };
  }

  test('it replaces the consoles, keeps the rest on one line, and can be repeated and undone', () => {
    const { file, quiet } = board();
    for (let times = 0; times < 2; times++) {
      expect(quiet().status).toBe(0);
      expect(read(file)).toBe(`${KEPT} ${read(join(root, 'systemd/kernel-options'))}`);
    }
    expect(read(file).match(/(?<= )console=\S+/g)).toEqual(['console=tty3']);
    expect(quiet('--undo').status).toBe(0);
    expect(read(file)).toBe(ORIGINAL);
  });

  test('a mistake changes nothing', () => {
    const { file, quiet } = board();
    expect(quiet('--undo')).toMatchObject({ status: 2, stderr: expect.stringContaining('to go back to') });
    expect(quiet('--redo')).toMatchObject({ status: 2, stderr: expect.stringContaining('usage') });
    expect(read(file)).toBe(ORIGINAL);
    rmSync(file);
    expect(quiet()).toMatchObject({ status: 2, stderr: expect.stringContaining('console=tty3') });
    expect(existsSync(file)).toBe(false);
  });
});

test('a dropped settings file is taken once, and a bad one never', () => {
  const [folder, state] = [scratch(), scratch()];
  const [dropped, installed] = [join(folder, 'afterglow.toml'), join(state, 'settings.toml')];
  put(join(folder, 'afterglow'), `#!/bin/sh\nexec '${process.execPath}' '${bin}' "$@"`, 0o755);
  const env = { PATH: `${folder}:${process.env.PATH}`, STATE_DIRECTORY: state };
  const boot = () => run(join(root, 'systemd/bin/import-settings'), [dropped], env).status;
  const settings = (port) => `version = 1\nhost = "serial:/dev/${port},9600,8N1"\n`;

  expect([boot(), existsSync(installed)]).toEqual([0, false]);
  put(dropped, settings('first'));
  expect([boot(), read(installed)]).toEqual([0, expect.stringContaining('first')]);
  put(installed, settings('changed'));
  expect([boot(), read(installed)]).toEqual([0, settings('changed')]);
  put(dropped, 'terminal = "vt999"');
  expect([boot(), boot(), read(installed)]).toEqual([2, 2, settings('changed')]);
  put(dropped, settings('second'));
  expect([boot(), read(installed)]).toEqual([0, expect.stringContaining('second')]);
  rmSync(installed);
  expect([boot(), read(installed)]).toEqual([0, expect.stringContaining('second')]);
});

test('no device that is plugged in restarts the service, which would drop its lines', () => {
  expect(read(join(root, 'systemd/70-afterglow.rules'))).not.toMatch(/systemctl|afterglow\.service/);
});
