// The serial ports of this machine, found in /sys. No port is opened: that alone would raise DTR on it.

import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const BY_ID = '/dev/serial/by-id';
export const BY_PATH = '/dev/serial/by-path';

/** Those that whole batches carry: a CP2102's 0001, a row of digits, and the one that copies of the FT232R have. */
const STOCK_SERIAL = /^(0*1?|0?12345\d*(ABCDEF)?|A50285BI)$/i;
/** udev leaves a serial number with any of these out of the name. */
const UNUSABLE_IN_SERIAL = /[^ -\x7f]|,/;

export interface SerialPortInfo {
  /** The name to store: one that leads to this port after a replug or a restart, where there is one. */
  readonly path: string;
  /** The other names that lead to it now. */
  readonly aliases: readonly string[];
  readonly description: string;
}

export interface UsbDevice {
  /** The bus and the hubs' ports that lead to it, as in "1-1.3". */
  readonly socket: string;
  /** Vendor and product, as in "0403:6001". */
  readonly model: string;
  readonly title: string;
  /** Empty if it has none. */
  readonly serial: string;
}

export interface Adapter extends UsbDevice {
  /** The sockets of the adapters that differ from it in nothing else, and so have the same name under by-id. */
  readonly twins: readonly string[];
  /** Whether its serial number tells it from every other adapter, as far as can be seen. */
  readonly unique: boolean;
}

export interface SerialDevice extends SerialPortInfo {
  /** The kernel's name, as in "ttyUSB0". */
  readonly name: string;
  readonly driver: string;
  readonly adapter?: Adapter;
  /** Which of its adapter's ports it is: the USB interface, then the port on that. */
  readonly channel: number;
}

interface KernelPort extends Pick<SerialDevice, 'name' | 'driver' | 'channel'> {
  readonly usb?: UsbDevice;
}

/** What is in a file of /sys or /proc, or nothing if it cannot be read. */
export function contentsOf(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'utf8').trim();
  } catch {
    return '';
  }
}

export function namesIn(...path: string[]): string[] {
  try {
    return readdirSync(join(...path));
  } catch {
    return [];
  }
}

/** Where a path leads, or nothing if nowhere. */
export function targetOf(...path: string[]): string {
  try {
    return realpathSync(join(...path));
  } catch {
    return '';
  }
}

/** A device's folder and those above it, nearest first. */
function lineage(folder: string): string[] {
  return basename(folder) === 'devices' || folder === dirname(folder) ? [] : [folder, ...lineage(dirname(folder))];
}

export function usbDeviceAt(folder: string): UsbDevice {
  const model = `${contentsOf(folder, 'idVendor')}:${contentsOf(folder, 'idProduct')}`;
  const title = `${contentsOf(folder, 'manufacturer')} ${contentsOf(folder, 'product')}`.trim();
  const serial = contentsOf(folder, 'serial');
  return {
    socket: basename(folder),
    model,
    title: title.replace(/\p{Cc}/gu, '?') || `USB adapter ${model}`,
    serial: UNUSABLE_IN_SERIAL.test(serial) ? '' : serial,
  };
}

function kernelPorts(root: string): KernelPort[] {
  const names = namesIn(root, 'sys/class/tty').sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  return names.flatMap((name) => {
    const device = targetOf(root, 'sys/class/tty', name, 'device');
    // Consoles and ptys have no device.
    if (device === '') return [];
    const folders = lineage(device);
    // Since Linux 6.5 two layers of the serial core stand between a port and its hardware.
    const drivers = folders.map((folder) => basename(targetOf(folder, 'driver')));
    const driver = drivers.find((found) => !['', 'port', 'ctrl'].includes(found)) ?? 'unknown';
    // The 8250 driver makes ports whether or not there is a UART. Their type is 0, which old kernels tell only root.
    const type = contentsOf(root, 'sys/class/tty', name, 'type');
    if (type === '0' || (type === '' && driver === 'serial8250')) return [];
    const usb = folders.find((folder) => existsSync(join(folder, 'idVendor')));
    const nearest = (attribute: string): string => folders.map((at) => contentsOf(at, attribute)).find(Boolean) ?? '0';
    const channel = 256 * parseInt(nearest('bInterfaceNumber'), 16) + Number(nearest('port_number'));
    return [{ name, driver, channel, usb: usb === undefined ? undefined : usbDeviceAt(usb) }];
  });
}

function adapterOf(usb: UsbDevice, ports: readonly KernelPort[]): Adapter {
  // udev makes the name of the device's strings, and of its numbers only where it has no strings.
  const isTwin = ({ socket, serial, title }: UsbDevice): boolean =>
    socket !== usb.socket && serial === usb.serial && title === usb.title;
  const twins = [...new Set(ports.flatMap((port) => (port.usb && isTwin(port.usb) ? [port.usb.socket] : [])))];
  return { ...usb, twins, unique: twins.length === 0 && !STOCK_SERIAL.test(usb.serial) };
}

/** Gives the links in a folder that lead to a port. */
function linksIn(root: string, folder: string): (name: string) => string[] {
  // Newer versions of udev add a second link, with "usbv2" in it. The plain one, which all make, sorts first.
  const links = namesIn(root, folder)
    .sort()
    .map((link) => ({ path: join(folder, link), name: basename(targetOf(root, folder, link)) }));
  return (name) => links.filter((link) => link.name === name).map(({ path }) => path);
}

/** @param root Where /sys and /dev are. The paths that are returned do not include it. */
export function serialDevices(root = '/'): SerialDevice[] {
  const ports = kernelPorts(root);
  const [byId, byPath] = [linksIn(root, BY_ID), linksIn(root, BY_PATH)];
  return ports.map(({ name, driver, usb, channel }) => {
    const [node, kernelNames] = [`/dev/${name}`, `(${name}, ${driver})`];
    if (!usb) return { name, driver, channel, path: node, aliases: [], description: `UART ${kernelNames}` };
    const adapter = adapterOf(usb, ports);
    const { unique, twins, socket, title } = adapter;
    const [ids, sockets] = [byId(name), byPath(name)];
    // A link that twins share leads to whichever of them udev saw last.
    const [path = node] = unique ? [...ids, ...sockets] : [...sockets, ...(twins.length === 0 ? ids : [])];
    const siblings = ports.filter((port) => port.usb?.socket === socket);
    const number = siblings.filter((port) => port.channel <= channel).length;
    // What tells ports apart comes first, because a small panel cuts off the rest.
    const place = [!unique && `Socket ${socket}`, siblings.length > 1 && `${unique ? 'Port' : 'port'} ${number}`];
    const label = [place.filter(Boolean).join(', '), title].filter(Boolean).join(': ');
    return {
      name,
      driver,
      adapter,
      channel,
      path,
      aliases: [node, ...ids, ...sockets].filter((alias) => alias !== path),
      description: `${label} ${kernelNames}`,
    };
  });
}

/** A port on USB that was seen before, whatever number it has now. Only a serial number of its own can prove a move. */
export function findAgain(known: SerialDevice | undefined, devices: readonly SerialDevice[]): SerialDevice | undefined {
  const was = known?.adapter;
  if (!was) return undefined;
  return devices.find(
    ({ adapter, channel }) =>
      channel === known.channel &&
      adapter?.model === was.model &&
      adapter.serial === was.serial &&
      (adapter.socket === was.socket || (was.unique && adapter.unique)),
  );
}

export function listSerialPorts(root = '/'): Promise<SerialPortInfo[]> {
  return Promise.resolve(serialDevices(root).map(({ path, aliases, description }) => ({ path, aliases, description })));
}
