// Gets a fresh clone ready. These scripts run before anything is installed, so they use only Node itself.
// What they say goes to standard error, to keep the output of `npm pack --json` and `npm start` clean.

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const bin = join(root, 'dist/src/cli/launch.cjs');

const BUNDLED = ['toml-eslint-parser', 'valibot'];
const RETRY_SECONDS = [1, 10, 30];

export function say(message) {
  console.error(`afterglow: ${message}`);
}

function attempt(program, args, options) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['inherit', 2, 2], ...options });
  if (error) say(`cannot run ${program}: ${error.message}`);
  // A program that is missing, or was ended by a signal, is not worth another try.
  return status ?? process.exit(1);
}

/** Runs a program in the project's folder, and ends this one if it fails. */
export function run(program, args, options = {}) {
  const status = attempt(program, args, options);
  if (status !== 0) process.exit(status);
}

export function sleep(seconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
}

/**
 * As `run`, with more tries: npm and apt give up on a connection that breaks in mid-file.
 * `missing` names what a run that claims success has left out. `once` makes one try, and returns its exit status.
 */
export function download(program, args, { missing = () => [], once = attempt, ...options } = {}) {
  for (const seconds of [...RETRY_SECONDS, undefined]) {
    const failed = once(program, args, options) !== 0;
    const left = failed ? '' : missing().join(', ');
    if (!failed && !left) return;
    const fault = failed ? 'the download failed' : `the download left out ${left}`;
    say(seconds ? `${fault}; trying again in ${seconds} s` : fault);
    if (seconds) sleep(seconds);
  }
  process.exit(1);
}

let ownLibc;

/** npm calls the binaries for each system optional, and drops one in silence if its download fails. */
function isNeeded({ optional, os, cpu, libc }) {
  if (!optional) return true;
  if (!os?.includes(process.platform) || !cpu?.includes(process.arch)) return false;
  if (!libc) return true;
  ownLibc ??= process.report.getReport().header.glibcVersionRuntime ? 'glibc' : 'musl';
  return libc.includes(ownLibc);
}

function missingPackages() {
  const read = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));
  return Object.entries(read('package-lock.json').packages)
    .filter(([folder, locked]) =>
      existsSync(join(root, folder, 'package.json'))
        ? read(folder, 'package.json').version !== locked.version
        : isNeeded(locked),
    )
    .map(([folder]) => folder);
}

export function reinstallDependencies() {
  say('installing npm packages');
  // An outer `npm install --global` or `npm pack --dry-run` passes its flags down in the environment.
  const local = ['--global=false', '--location=project', `--prefix=${root}`, '--dry-run=false', '--json=false'];
  // Every native module comes prebuilt, so no install script is needed.
  const flags = ['--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund'];
  download('npm', ['ci', ...flags, ...local], { missing: missingPackages });
}

export function installDependencies() {
  if (missingPackages().length > 0) reinstallDependencies();
}

/** Changes when any input of the build is added, removed or edited. */
function sourceFingerprint() {
  const files = ['src', 'drivers'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  return [...files.sort(), 'tsconfig.json', 'package-lock.json']
    .map((file) => `${file} ${statSync(join(root, file)).mtimeMs}`)
    .join('\n');
}

/** The whole program as one function, for src/cli/launch.cts. Packages that every start needs go in with it. */
function bundle() {
  const require = createRequire(import.meta.url);
  const { dependencies, optionalDependencies } = require('../package.json');
  const { outputFiles } = require('esbuild').buildSync({
    absWorkingDir: root,
    entryPoints: ['dist/src/cli/main.js'],
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    bundle: true,
    platform: 'node',
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': '__location' },
    banner: { js: '(function (require, __location) {' },
    footer: { js: '})' },
    logLevel: 'error',
  });
  // ASCII is read several times as fast, and takes half the memory. Only regular expressions have anything else.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(join(root, 'dist/bundle.cjs'), outputFiles[0].text.replace(/[^\0-\x7f]/g, escape));
}

export function build() {
  installDependencies();
  const stamp = join(root, 'dist/built-from');
  const fingerprint = sourceFingerprint();
  if (existsSync(stamp) && existsSync(bin) && readFileSync(stamp, 'utf8') === fingerprint) return;
  say('building');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  for (const project of ['.', 'drivers/display/web/page'])
    run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', project]);
  bundle();
  chmodSync(bin, 0o755);
  run(process.execPath, [bin, 'compile'], { stdio: 'ignore' });
  writeFileSync(stamp, fingerprint);
}
