// Names of serial ports that may lead to another adapter after a restart.

import { basename } from 'node:path';
import { BY_ID, BY_PATH, type SerialDevice, serialDevices, targetOf } from '../../drivers/host/ports.ts';
import { parseKeyboard, parseLocator, parseScanner } from '../settings/device-spec.ts';
import { parseHost } from '../settings/host-spec.ts';
import { parsePrinter } from '../settings/printer-spec.ts';
import type { Settings } from '../settings/settings.ts';
import type { Finding } from './finding.ts';

/** Every serial port in the settings, with the key that names it. */
function namedPorts({ general }: Settings): { key: string; path: string }[] {
  const specs = {
    host: [parseHost(general.host)],
    second_host: general.second_host === '' ? [] : [parseHost(general.second_host)],
    'printer.port': [parsePrinter(general['printer.port'])],
    'printer.second_port': [parsePrinter(general['printer.second_port'])],
    'keyboard.extra': general['keyboard.extra'].map(parseKeyboard),
    'keyboard.scanners': general['keyboard.scanners'].map(parseScanner),
    'locator.extra': general['locator.extra'].map(parseLocator),
  };
  return Object.entries(specs).flatMap(([key, named]) =>
    named.flatMap((spec) => (spec?.kind === 'serial' ? [{ key, path: spec.path }] : [])),
  );
}

const socketsOf = (sockets: readonly string[]): string => new Intl.ListFormat('en-GB').format(sockets.toSorted());

function riskOf(
  path: string,
  { adapter, name }: SerialDevice,
  devices: readonly SerialDevice[],
): Pick<Finding, 'problem' | 'warning'> | undefined {
  if (!adapter) return undefined;
  const { socket, twins, unique, serial } = adapter;
  if (path.startsWith(BY_ID) && twins.length > 0) {
    const sharing = `The adapters in sockets ${socketsOf([socket, ...twins])} share this name.`;
    return { problem: `${sharing} It leads to socket ${socket} now, and may lead to another after a restart.` };
  }
  if (path.startsWith(BY_ID) && !unique) {
    const lack = serial === '' ? 'has no serial number' : `has the serial number ${serial}, as many do`;
    return { warning: `This adapter ${lack}, so another of its kind could take this name.` };
  }
  const series = name.replace(/\d+$/, '');
  if (
    path === `/dev/${name}` &&
    devices.some((other) => other.name.startsWith(series) && other.adapter?.socket !== socket)
  )
    return { warning: 'Adapters are numbered as they are found, so another may have this name after a restart.' };
  return undefined;
}

function fixFor(key: string, { path, adapter }: SerialDevice): string {
  if (!path.startsWith('/dev/serial/')) return `Run udev, and use a name that it makes under ${BY_PATH}.`;
  const choice = `Choose the port again in set-up, or write its lasting name. For the adapter in socket ${adapter?.socket} that is ${path}.`;
  // A calibration is kept under the name of its device.
  return key === 'locator.extra' ? `${choice} Then calibrate it again.` : choice;
}

/** One finding for each set of adapters that only their sockets tell apart. */
function lookalikes(devices: readonly SerialDevice[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { adapter } of devices) {
    if (!adapter || adapter.twins.length === 0) continue;
    const subject = `Sockets ${socketsOf([adapter.socket, ...adapter.twins])}`;
    const lack = adapter.serial === '' ? 'no serial number' : `the same serial number, ${adapter.serial}`;
    findings.set(subject, {
      subject,
      detail: adapter.title,
      warning: `These adapters have ${lack}, so only their sockets tell them apart.`,
      fix: `Use their names under ${BY_PATH}, and mark each plug and socket so that they go back the same way.`,
    });
  }
  return [...findings.values()];
}

/** @param root Where /sys and /dev are. */
export function inspectNames(settings: Settings, root = '/'): Finding[] {
  const devices = serialDevices(root);
  const named = namedPorts(settings).flatMap(({ key, path }) => {
    const device = devices.find(({ name }) => name === basename(targetOf(root, path)));
    const risk = device && riskOf(path, device, devices);
    return risk ? [{ subject: path, detail: `named in ${key}`, ...risk, fix: fixFor(key, device) }] : [];
  });
  return [...lookalikes(devices), ...named];
}
