// USB serial adapters that are plugged in, but do not work for want of their firmware.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { contentsOf, namesIn, serialDevices, type UsbDevice, usbDeviceAt } from '../../drivers/host/ports.ts';
import type { Finding, Problem } from './finding.ts';
import { FIRMWARE_NEEDS, type FirmwareNeed, TI_DRIVER } from './firmware-needs.ts';

const USB_DEVICES = 'sys/bus/usb/devices';
/** Only the disk image has this. Its root is read-only, and it has no apt. */
const IMAGE_MARK = 'usr/lib/afterglow/take-firmware';

/** Whether the kernel would find the file. */
function isInstalled(root: string, file: string): boolean {
  const release = contentsOf(root, 'proc/sys/kernel/osrelease');
  const added = contentsOf(root, 'sys/module/firmware_class/parameters/path');
  const usual = [`updates/${release}`, 'updates', release, ''].map((folder) => join('lib/firmware', folder));
  return [added, ...usual]
    .filter(Boolean)
    .some((folder) => ['', '.xz', '.zst'].some((ending) => existsSync(join(root, folder, file + ending))));
}

function missingFiles(root: string, model: string, { driver, files }: FirmwareNeed): string[] {
  // This driver first tries a file that is named after the model, unless that is one of Moxa's.
  const own = `ti_usb-v${model.replace(':', '-p')}.fw`;
  if (driver === TI_DRIVER && !model.startsWith('110a:') && isInstalled(root, own)) return [];
  return files.filter((file) => !isInstalled(root, file));
}

function cure(root: string, { debian }: FirmwareNeed, files: readonly string[]): string {
  const as = (folder: string): string => files.map((file) => `${folder}/${file}`).join(' and ');
  const source = "Debian may not pass it on. Get it from the adapter's maker or from linux-firmware at kernel.org.";
  if (debian)
    return `sudo apt install ${debian}, with non-free-firmware among apt's sources. Plug the adapter in again.`;
  return existsSync(join(root, IMAGE_MARK))
    ? `${source} Switch off, put it on the card's AFTERGLOW partition as ${as('firmware')} with any computer, and start again.`
    : `${source} Put it at ${as('/lib/firmware')}, and plug the adapter in again.`;
}

function problemOf(root: string, { model }: UsbDevice, hasPort: boolean): Required<Problem> | undefined {
  const needs = FIRMWARE_NEEDS.filter((need) => need.models.includes(model) && (!hasPort || need.portsRegardless));
  for (const need of needs) {
    const files = missingFiles(root, model, need);
    if (files.length === 0) continue;
    const effect = hasPort ? 'Its ports will not work' : 'It has no port';
    return {
      problem: `${effect}, because its firmware is missing: ${files.join(' and ')}.`,
      fix: cure(root, need, files),
    };
  }
  if (hasPort || needs.length === 0) return undefined;
  return {
    problem: `It has no port, though its firmware is installed: ${needs.flatMap(({ files }) => files).join(' and ')}.`,
    fix: "Unplug it and plug it in again. If that does not help, the kernel's log gives the reason.",
  };
}

/** @param root Where /sys, /proc, /lib and /usr are. */
export function inspectFirmware(root = '/'): (Finding & Required<Problem>)[] {
  const withPorts = new Set(serialDevices(root).map(({ adapter }) => adapter?.socket));
  return namesIn(root, USB_DEVICES).flatMap((name) => {
    const usb = usbDeviceAt(join(root, USB_DEVICES, name));
    const problem = problemOf(root, usb, withPorts.has(usb.socket));
    return problem ? [{ subject: `Socket ${usb.socket}`, detail: usb.title, ...problem }] : [];
  });
}
