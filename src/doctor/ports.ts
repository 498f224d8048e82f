// The serial ports: what there is, and what would keep Afterglow from using one. No port is opened.

import { accessSync, constants, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BY_PATH, contentsOf, type SerialDevice, serialDevices, targetOf } from '../../drivers/host/ports.ts';
import { hostsFor } from '../core/line-settings.ts';
import { describeFormat } from '../link/port.ts';
import type { SerialSpec } from '../settings/host-spec.ts';
import { inspectFirmware } from './adapter-firmware.ts';
import type { Examination, Finding, Problem } from './finding.ts';
import { inspectNames } from './port-names.ts';
import { heldByAfterglow, type Process, processes, rivalsFor } from './port-users.ts';

const MINI_UART = 'bcm2835-aux-uart';

function accessProblems(root: string, node: string): Problem[] {
  try {
    accessSync(join(root, node), constants.R_OK | constants.W_OK);
    return [];
  } catch {
    const gid = statSync(join(root, node), { throwIfNoEntry: false })?.gid;
    if (gid === undefined) return [{ problem: `${node} is missing.`, fix: 'In a container, pass the device in.' }];
    const groups = contentsOf(root, 'etc/group')
      .split('\n')
      .map((line) => line.split(':'));
    const [group = String(gid)] = groups.find((fields) => fields[2] === String(gid)) ?? [];
    const fix =
      group === 'root'
        ? 'Give the port GROUP="dialout", MODE="0660" in a udev rule, and join that group.'
        : `sudo usermod --append --groups ${group} $USER, and log in again.`;
    return [{ problem: 'This user has no permission to read and write it.', fix }];
  }
}

function miniUartProblems({ driver }: SerialDevice, wanted: SerialSpec | undefined): Problem[] {
  if (driver !== MINI_UART || !wanted) return [];
  if (wanted.dataBits + Number(wanted.parity !== 'none') + wanted.stopBits <= 9) return [];
  return [
    {
      problem: `The mini UART has no room for so many bits, so it cannot do ${describeFormat(wanted)}.`,
      fix: 'Put dtoverlay=disable-bt in config.txt and restart, which puts the full UART on the same pins as /dev/ttyAMA0.',
    },
  ];
}

function findings(subject: string, detail: string, problems: readonly Problem[]): Finding[] {
  return problems.length === 0 ? [{ subject, detail }] : problems.map((problem) => ({ subject, detail, ...problem }));
}

function brltty(running: readonly Process[]): Finding[] {
  if (!running.some(({ name }) => name === 'brltty')) return [];
  const problem = 'It takes some USB serial adapters for braille displays, and their ports then vanish.';
  const fix = 'If nobody here uses a braille display: sudo apt remove brltty, and plug the adapter in again.';
  return [{ subject: 'brltty', detail: 'running', problem, fix }];
}

/** A port that the settings name and the kernel does not list. */
function unlisted(root: string, { path }: SerialSpec): Finding[] {
  if (!/\/dev\/pts\/\d+$/.test(targetOf(root, path))) {
    const problem = targetOf(root, path) === '' ? 'It does not exist.' : 'It is not a working serial port.';
    const where = path.startsWith(BY_PATH) ? ' at the USB socket that this name stands for' : '';
    const fix = `Plug in the adapter${where}, or name a port that is listed.`;
    return findings(path, 'named as the host', [{ problem, fix }]);
  }
  return findings(path, 'a pty, named as the host', accessProblems(root, path));
}

/**
 * @param wanted The ports that are to be used. A problem in another is then only mentioned: it may well be a console.
 * @param root Where /sys, /dev, /proc, /run and /etc are.
 */
export function inspectPorts(wanted: readonly SerialSpec[], root = '/'): Finding[] {
  const running = processes(root);
  const devices = serialDevices(root);
  const isFor = (device: SerialDevice, { path }: SerialSpec): boolean => basename(targetOf(root, path)) === device.name;
  const listed = devices.flatMap((device) => {
    const spec = wanted.find((candidate) => isFor(device, candidate));
    const problems = [
      ...accessProblems(root, `/dev/${device.name}`),
      ...rivalsFor(root, running, device.name),
      ...miniUartProblems(device, spec),
    ];
    const matters = spec !== undefined || wanted.length === 0;
    const detail = [
      device.description,
      device.driver === MINI_UART && "the Raspberry Pi's mini UART, with parity only in software",
      spec && `the host, at ${describeFormat(spec)}`,
      heldByAfterglow(running, device.name) && 'in use by Afterglow',
      !matters && problems.length > 0 && `not free: ${problems.map(({ problem }) => problem).join(' ')}`,
    ];
    return findings(device.path, detail.filter(Boolean).join('; '), matters ? problems : []);
  });
  const absent = wanted.filter((spec) => !devices.some((device) => isFor(device, spec)));
  return [...listed, ...absent.flatMap((spec) => unlisted(root, spec)), ...brltty(running)];
}

export function portExamination(root = '/'): Examination {
  return (settings) => {
    const wanted = hostsFor(settings).filter((host) => host.kind === 'serial');
    return Promise.resolve([...inspectPorts(wanted, root), ...inspectNames(settings, root), ...inspectFirmware(root)]);
  };
}
