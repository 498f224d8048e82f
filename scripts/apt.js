// Runs apt-get, and waits for any other program that is using apt, as unattended-upgrades does on a new machine.

import { spawnSync } from 'node:child_process';
import { download, say, sleep } from './toolchain.js';

const PATIENCE_MINUTES = 30;
const RETRY_SECONDS = 2;
const LOCKED = /^E: Could not get lock (.*)|lock was locked by another process/m;

/** apt's own DPkg::Lock::Timeout does not cover the locks on its lists and its archives. */
function whenUnlocked(program, args) {
  const deadline = performance.now() + PATIENCE_MINUTES * 60_000;
  for (let waiting = false; ; waiting = true) {
    const { status, stderr, error } = spawnSync(program, args, { stdio: ['inherit', 2, 'pipe'], encoding: 'utf8' });
    if (error) say(`cannot run ${program}: ${error.message}`);
    const locked = status !== 0 && LOCKED.exec(stderr ?? '');
    if (!locked) {
      process.stderr.write(stderr ?? '');
      return status ?? process.exit(1);
    }
    const held = `another program holds apt's lock${locked[1] ? ` (${locked[1]})` : ''}`;
    if (performance.now() > deadline) {
      say(`${held}, and has for ${PATIENCE_MINUTES} minutes; try again once it has ended`);
      process.exit(1);
    }
    if (!waiting) say(`${held}; waiting for it, for up to ${PATIENCE_MINUTES} minutes`);
    sleep(RETRY_SECONDS);
  }
}

export function aptGet(args, { sudo = process.getuid() !== 0 } = {}) {
  const command = ['env', 'LC_ALL=C', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args];
  const [program, ...rest] = sudo ? ['sudo', ...command] : command;
  download(program, rest, { once: whenUnlocked });
}
