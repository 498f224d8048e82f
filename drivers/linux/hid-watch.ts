// Keeps one raw HID device open, whenever it is plugged in.

import { accessSync, constants } from 'node:fs';
import { errorCode } from './descriptor.ts';
import { type HidDecoder, type HidDevice, type HidField, parseDescriptor } from './hid-descriptor.ts';
import { type HidNode, hidNodes } from './hid-nodes.ts';

const RESCAN_MS = 1000;

/** An open raw HID node. */
export interface HidPort {
  close(): Promise<void> | void;
}

export interface HidEvents {
  report(bytes: Uint8Array): void;
  gone(): void;
}

export interface HidWatch<Port extends HidPort> {
  /** Vendor and product, as in `04e7:0020`. */
  readonly id: string;
  open(path: string, events: HidEvents): Promise<Port>;
  /** Called for each interface of the device. Nothing for one that is of no use. */
  attach(device: Port & Omit<HidDevice, 'write'> & { readonly descriptor: Buffer }): HidDecoder | undefined;
  plugged(name: string, path: string): void;
  /** After each look: why it cannot be used, or nothing if it is in use. */
  problem(reason: string | undefined): void;
}

function readableFields({ descriptor }: HidNode): HidField[] {
  try {
    return parseDescriptor(descriptor());
  } catch {
    return [];
  }
}

/** Returns the function that lets the device go. */
export function watchHid<Port extends HidPort>(client: HidWatch<Port>): () => Promise<void> {
  /** How to let each interface go. Null for one that is of no use. */
  const known = new Map<string, (() => Promise<void>) | null>();
  let timer: NodeJS.Timeout | undefined;
  const interfaces = (): HidNode[] => hidNodes().filter(({ id }) => id === client.id);

  const take = async ({ path, name, instance, descriptor: read }: HidNode): Promise<void> => {
    const descriptor = read();
    const fields = parseDescriptor(descriptor);
    // The library's own error does not say why.
    accessSync(path, constants.R_OK | constants.W_OK);
    const port = await client.open(path, {
      report: (bytes) => known.get(instance) && decoder?.report(bytes),
      gone: () => void known.get(instance)?.(),
    });
    const otherFields = (): HidField[] =>
      interfaces().flatMap((node) => (node.path === path ? [] : readableFields(node)));
    const decoder = client.attach({ ...port, fields, otherFields, descriptor });
    const letGo = async (): Promise<void> => {
      if (!known.delete(instance)) return;
      decoder?.close();
      await port.close();
    };
    known.set(instance, letGo);
    if (!decoder) {
      await letGo();
      known.set(instance, null);
      return;
    }
    client.plugged(name, path);
  };

  const scan = async (): Promise<void> => {
    const nodes = interfaces();
    let reason = nodes.length === 0 ? 'it is not plugged in' : 'its reports are not those of this kind of device';
    for (const [instance, letGo] of known) {
      if (nodes.some((node) => node.instance === instance)) continue;
      await letGo?.();
      known.delete(instance);
    }
    for (const node of nodes.filter(({ instance }) => !known.has(instance))) {
      await take(node).catch((error: unknown) => {
        const denied = errorCode(error) === 'EACCES';
        reason = denied ? `no permission; give this user ${node.path} with a udev rule` : (error as Error).message;
      });
    }
    client.problem([...known.values()].some(Boolean) ? undefined : reason);
    timer = setTimeout(() => void (scanning = scan()), RESCAN_MS);
  };

  let scanning = scan();
  return async () => {
    await scanning;
    clearTimeout(timer);
    for (const letGo of [...known.values()]) await letGo?.();
  };
}
