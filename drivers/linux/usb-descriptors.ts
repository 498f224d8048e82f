// A USB device's interfaces, from the kernel's copy of its descriptors. The `usb` package would ask the device for the
// name of each, and fails altogether if one takes more than 100 ms to come.

import { readFile } from 'node:fs/promises';

const [CONFIGURATION, INTERFACE, ENDPOINT] = [2, 4, 5];
const [DIRECTION_IN, TRANSFER_TYPE, BULK] = [0x80, 3, 2];

export interface UsbInterface {
  readonly number: number;
  readonly alternate: number;
  readonly class: number;
  readonly protocol: number;
  bulkOut?: { readonly number: number; readonly packetSize: number };
}

/** Each alternate setting of each interface, in the configuration that is in use. */
export async function usbInterfaces({ bus, ports }: { bus: string; ports: number[] }): Promise<UsbInterface[]> {
  const folder = `/sys/bus/usb/devices/${Number(bus)}-${ports.join('.')}`;
  const inUse = Number(await readFile(`${folder}/bConfigurationValue`, 'utf8'));
  const found: UsbInterface[] = [];
  let configuration: number | undefined;
  for (let rest = await readFile(`${folder}/descriptors`); rest[0]; rest = rest.subarray(rest[0])) {
    const descriptor = rest.subarray(0, rest[0]);
    const at = (offset: number): number => descriptor[offset] ?? 0;
    const type = at(1);
    const last = found.at(-1);
    if (type === CONFIGURATION) configuration = at(5);
    else if (configuration !== inUse) continue;
    else if (type === INTERFACE) found.push({ number: at(2), alternate: at(3), class: at(5), protocol: at(7) });
    else if (type === ENDPOINT && last && !(at(2) & DIRECTION_IN) && (at(3) & TRANSFER_TYPE) === BULK)
      last.bulkOut ??= { number: at(2), packetSize: at(4) | (at(5) << 8) };
  }
  return found;
}
