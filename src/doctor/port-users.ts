// Who else has, or will take, a serial port: found in /proc, /sys, /run and /etc, without opening the port.

import { readlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { contentsOf, namesIn } from '../../drivers/host/ports.ts';
import type { Problem } from './finding.ts';

export interface Process {
  readonly pid: string;
  readonly name: string;
  readonly args: readonly string[];
  /** Only root may see those of other users' processes. */
  readonly files: readonly string[];
}

function linkText(path: string): string {
  try {
    return readlinkSync(path);
  } catch {
    return '';
  }
}

export function processes(root: string): Process[] {
  const pids = namesIn(root, 'proc').filter((pid) => /^\d+$/.test(pid));
  return pids.map((pid) => ({
    pid,
    name: contentsOf(root, 'proc', pid, 'comm'),
    args: contentsOf(root, 'proc', pid, 'cmdline').split('\0'),
    files: namesIn(root, 'proc', pid, 'fd').map((fd) => linkText(join(root, 'proc', pid, 'fd', fd))),
  }));
}

const isAfterglow = ({ args }: Process): boolean =>
  args.slice(0, 2).some((arg) => basename(arg) === 'afterglow' || arg.endsWith('dist/src/cli/launch.cjs'));
const isLogin = ({ name }: Process): boolean => /getty$|^login$/.test(name);

export function heldByAfterglow(running: readonly Process[], name: string): boolean {
  return running.some((found) => isAfterglow(found) && found.files.includes(`/dev/${name}`));
}

/** @param name The kernel's name for the port. */
export function rivalsFor(root: string, running: readonly Process[], name: string): Problem[] {
  const problems: Problem[] = [];
  const holders = running.filter((found) => found.files.includes(`/dev/${name}`) && !isAfterglow(found));
  const unit = `serial-getty@${name}.service`;
  if (
    holders.some(isLogin) ||
    running.some((found) => isLogin(found) && found.args.some((arg) => basename(arg) === name)) ||
    namesIn(root, 'etc/systemd/system/getty.target.wants').includes(unit)
  ) {
    problems.push({
      problem: "A login prompt is on this port. It would take some of the host's bytes, and answer them.",
      fix: `sudo systemctl disable --now ${unit}; sudo systemctl mask ${unit}`,
    });
  }
  if (contentsOf(root, 'sys/class/tty/console/active').split(' ').includes(name)) {
    problems.push({
      problem: "The kernel's console is on this port, so its messages would go to the host.",
      fix: `Remove console=${name} (console=serial0 on a Raspberry Pi) from the kernel's command line, and restart.`,
    });
  }
  const udev = contentsOf(root, 'run/udev/data', `c${contentsOf(root, 'sys/class/tty', name, 'dev')}`);
  const probed = udev.includes('ID_MM_CANDIDATE=1') && !/ID_MM_(DEVICE|PORT)_IGNORE=1/.test(udev);
  if (probed && running.some((found) => found.name === 'ModemManager')) {
    problems.push({
      problem: 'ModemManager is running, and may send AT commands to the host to see whether it is a modem.',
      fix: 'sudo systemctl disable --now ModemManager, or give the port ENV{ID_MM_DEVICE_IGNORE}="1" in a udev rule.',
    });
  }
  for (const holder of holders.filter((found) => !isLogin(found))) {
    problems.push({
      problem: `${holder.name} (process ${holder.pid}) has this port open.`,
      fix: 'Close that program.',
    });
  }
  return problems;
}
