// A printer of the USB printer class, spoken to directly. Unlike a node's number, its identity survives replugging.

import { access, constants } from 'node:fs/promises';
import { usb } from 'usb';
import { type PrinterPort, PrinterProblem } from '../../src/print/port.ts';
import { errorCode } from '../linux/descriptor.ts';
import { type UsbInterface, usbInterfaces } from '../linux/usb-descriptors.ts';
import { checkStatus } from './status.ts';

const PRINTER_CLASS = 7;
/** One-way and two-way. Later protocols wrap the data in packets of their own. */
const RAW_PROTOCOLS = [1, 2];
const GET_PORT_STATUS = 1;
const PACKET_MS = 500;

export interface UsbPrinterId {
  readonly vendor: number;
  readonly product: number;
  readonly serial?: string;
}

type Device = Awaited<ReturnType<typeof usb.getDevices>>[number];

interface Found {
  readonly device: Device;
  readonly number: number;
  readonly alternate: number;
  readonly endpoint: NonNullable<UsbInterface['bulkOut']>;
}

const hex = (id: number): string => id.toString(16).padStart(4, '0');

async function printerIn(device: Device): Promise<Found | undefined> {
  for (const { bulkOut: endpoint, number, alternate, ...kind } of await usbInterfaces(device))
    if (endpoint && kind.class === PRINTER_CLASS && RAW_PROTOCOLS.includes(kind.protocol))
      return { device, number, alternate, endpoint };
  return undefined;
}

const nodeOf = ({ bus, address }: Device): string =>
  `/dev/bus/usb/${bus.padStart(3, '0')}/${String(address).padStart(3, '0')}`;

export async function findPrinter(id: UsbPrinterId | undefined): Promise<Found> {
  let problem = new PrinterProblem('is not connected', 'Check that it is plugged in and switched on.');
  for (const device of await usb.getDevices().catch(() => [])) {
    if (id && (device.vendorId !== id.vendor || device.productId !== id.product)) continue;
    const found = await printerIn(device).catch(() => undefined);
    if (!found) continue;
    try {
      // The kernel has the serial number, unless the printer failed to give it even then.
      if (id?.serial !== undefined && device.serialNumber !== id.serial) continue;
      await access(nodeOf(device), constants.R_OK | constants.W_OK);
      return found;
    } catch (error) {
      problem =
        errorCode(error) === 'EACCES'
          ? new PrinterProblem('may not be used', `Give this user access to ${nodeOf(device)}.`)
          : new PrinterProblem('cannot be opened', (error as Error).message);
    }
  }
  throw problem;
}

async function release({ device, number }: Found): Promise<void> {
  const steps = [() => device.releaseInterface(number), () => device.attachKernelDriver(number), () => device.close()];
  // Any of these fails on a printer that has gone.
  for (const step of steps) await step().catch(() => undefined);
}

async function claim(id: UsbPrinterId | undefined): Promise<Found> {
  const found = await findPrinter(id);
  const { device, number, alternate } = found;
  try {
    await device.open();
    // It fails if the kernel's own driver does not have the printer.
    await device.detachKernelDriver(number).catch(() => undefined);
    await device.claimInterface(number);
    if (alternate !== 0) await device.selectAlternateInterface(number, alternate);
    return found;
  } catch (error) {
    await release(found);
    throw new PrinterProblem('cannot be opened', (error as Error).message);
  }
}

async function checkPrinter({ device, number }: Found, ignoreStatus: boolean): Promise<void> {
  const setup = {
    requestType: 'class',
    recipient: 'interface',
    request: GET_PORT_STATUS,
    value: 0,
    index: number,
  } as const;
  const status = await device.nativeControlTransferIn(setup, PACKET_MS, 1).catch((error: unknown) => {
    if (/disconnected/i.test((error as Error).message)) throw error;
    return null;
  });
  // The request is made even so, since it shows that the printer is still there.
  if (!ignoreStatus) checkStatus(status?.[0] ?? 0);
}

/** A packet at a time: a transfer that times out does not say how much of it went, but one packet goes whole or not at all. */
async function writeSome(found: Found, bytes: Uint8Array, signal: AbortSignal): Promise<number> {
  const { number: endpointNumber, packetSize } = found.endpoint;
  let sent = 0;
  try {
    while (sent < bytes.length && !signal.aborted)
      sent += await found.device.nativeTransferOut(endpointNumber, PACKET_MS, bytes.subarray(sent, sent + packetSize));
  } catch (error) {
    const { message } = error as Error;
    if (message.includes('Stall')) await found.device.clearHalt('out', endpointNumber).catch(() => undefined);
    // What did go must be counted, so a failure after some packets is left for the next call to meet.
    else if (!message.includes('Cancelled') && sent === 0) throw error;
  }
  return sent;
}

/** @param id Without one, the first printer found. */
export function usbPrinter(id: UsbPrinterId | undefined, ignoreStatus: boolean): PrinterPort {
  let claimed: Found | undefined;
  const close = async (): Promise<void> => {
    if (claimed) await release(claimed);
    claimed = undefined;
  };
  async function using<T>(action: (found: Found) => T | Promise<T>): Promise<T> {
    claimed ??= await claim(id);
    try {
      return await action(claimed);
    } catch (error) {
      if (error instanceof PrinterProblem) throw error;
      await close();
      throw new PrinterProblem('is not connected', (error as Error).message);
    }
  }
  return {
    description: id ? `USB ${hex(id.vendor)}:${hex(id.product)}` : 'USB',
    takes: 'wire',
    check: () => using((found) => checkPrinter(found, ignoreStatus)),
    open: (_, signal) =>
      using(() => ({
        write: (bytes: Uint8Array) =>
          using((found) => checkPrinter(found, ignoreStatus).then(() => writeSome(found, bytes, signal))),
        finish: () => Promise.resolve(true),
      })),
    close,
  };
}
