// The real apt-get, on empty lists and an empty database of its own, while this process holds one of its locks.

import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import { expect, test } from 'vitest';
import { root } from '../../scripts/toolchain.js';
import { scratch, start } from '../support/processes.ts';

const lockf = koffi.load('libc.so.6').func('int lockf(int fd, int command, long length)');
const F_TLOCK = 2;

test.each([
  ['update', 'var/lib/apt/lists/lock'],
  ['install', 'var/lib/dpkg/lock-frontend'],
])('apt-get %s waits for %s, and says so', async (verb, lock) => {
  const folder = scratch();
  for (const path of [
    'etc/apt/apt.conf.d',
    'var/lib/apt/lists/partial',
    'var/cache/apt/archives/partial',
    'var/lib/dpkg',
  ])
    mkdirSync(join(folder, path), { recursive: true });
  for (const path of ['etc/apt/sources.list', 'var/lib/dpkg/status']) writeFileSync(join(folder, path), '');
  const APT_CONFIG = join(folder, 'apt.conf');
  writeFileSync(APT_CONFIG, `Dir "${folder}/"; Dir::State::status "${folder}/var/lib/dpkg/status";\n`);
  const fd = openSync(join(folder, lock), 'w');
  expect(lockf(fd, F_TLOCK, 0)).toBe(0);

  const script = `import('./scripts/apt.js').then(({ aptGet }) => aptGet(['${verb}'], { sudo: false }))`;
  const apt = start(process.execPath, ['-e', script], { cwd: root, env: { ...process.env, APT_CONFIG } });
  await expect.poll(() => apt.stderr).toMatch(`apt's lock (${join(folder, lock)}`);
  closeSync(fd);
  expect(await apt.exited).toEqual([0, null]);
  expect(apt.stderr).toMatch(/; waiting for it/);
  expect(apt.stderr).not.toContain('download failed');
});
