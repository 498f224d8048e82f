// Finds input devices and hands them to their drivers, now and whenever one is plugged in.

import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { errorCode } from './descriptor.ts';
import { EvdevNode } from './evdev-node.ts';
import type { EvdevDecoder, EvdevDevice } from './evdev.ts';

const FOLDER = '/dev/input';
/** The folder is also watched, but it may not exist yet, and a device may be busy at first. */
const RESCAN_MS = 2000;
/** A new node is root's until udev has set its group. */
const SETTLING_MS = 1500;
/** udev makes a node's links a moment after the node, in folders that are not watched. */
const LINKS_MS = 300;

const REASONS: Record<string, string> = {
  EACCES: 'no permission; add this user to the "input" group',
  EBUSY: 'another program has taken it',
  ENOENT: 'it is not plugged in',
  ENODEV: 'it is not plugged in',
  ENOTTY: 'it is not an input device',
  EISDIR: 'it is not an input device',
};

export interface EvdevWatch {
  /** Paths that must each lead to a device of some use. */
  readonly named: readonly string[];
  /** Every other device is offered too. */
  readonly all: boolean;
  /** @param names The named paths that lead to it. With no decoder, the device is left to the system. */
  attach(device: EvdevDevice, names: readonly string[]): EvdevDecoder[];
  plugged(name: string, path: string): void;
  unplugged(name: string): void;
  /** After each look: why each path that cannot be used cannot. */
  problems(reasons: ReadonlyMap<string, string>): void;
}

export function eventNodes(): string[] {
  try {
    return readdirSync(FOLDER).flatMap((name) => (name.startsWith('event') ? [`${FOLDER}/${name}`] : []));
  } catch {
    return [];
  }
}

export function whyUnusable(error: unknown): string {
  return REASONS[errorCode(error)] ?? (error as Error).message;
}

/** Returns the function that lets every device go. */
export function watchEvdev(client: EvdevWatch): () => void {
  /** By inode, which is the same through any link and new for each plugging in. One of no use has nothing to let go. */
  const known = new Map<number, { names: string; letGo?: () => void }>();
  let secondLook: NodeJS.Timeout | undefined;
  let watcher: FSWatcher | undefined;

  const take = (inode: number, path: string, names: readonly string[]): void => {
    const node = new EvdevNode(path);
    let decoders: EvdevDecoder[] = [];
    const letGo = (): void => {
      for (const decoder of decoders) decoder.close();
      node.close();
    };
    try {
      const { name } = node;
      decoders = client.attach(node, names);
      if (decoders.length > 0) {
        node.grab(decoders, () => {
          known.delete(inode);
          letGo();
          client.unplugged(name);
        });
        known.set(inode, { names: names.join(), letGo });
        client.plugged(name, path);
      } else known.set(inode, { names: names.join() });
    } finally {
      if (!known.get(inode)?.letGo) letGo();
    }
  };

  const scan = (): void => {
    const reasons = new Map<string, string>();
    const present = new Map<number, { path: string; names: string[]; settled: boolean }>();
    for (const path of [...client.named, ...(client.all ? eventNodes() : [])]) {
      const named = client.named.includes(path);
      try {
        const { ino, ctimeMs } = statSync(path);
        const entry = present.get(ino) ?? { path, names: [], settled: Math.abs(Date.now() - ctimeMs) > SETTLING_MS };
        if (named) entry.names.push(path);
        present.set(ino, entry);
      } catch (error) {
        if (named) reasons.set(path, whyUnusable(error));
      }
    }
    for (const [inode, { names, letGo }] of known) {
      // A link can appear after its device was taken, and show that the keyboard is in fact the scanner.
      const now = present.get(inode)?.names.join();
      if (now === undefined ? letGo : now === names || now === '') continue;
      known.delete(inode);
      letGo?.();
    }
    for (const [inode, { path, names, settled }] of present) {
      try {
        if (!known.has(inode)) take(inode, path, names);
        if (!known.get(inode)?.letGo && names.length > 0) reasons.set(path, 'it is another kind of device');
      } catch (error) {
        const gone = ['ENOENT', 'ENODEV'].includes(errorCode(error));
        if (names.length > 0 || (settled && !gone)) reasons.set(path, whyUnusable(error));
      }
    }
    client.problems(reasons);
    if (watcher && present.size > 0) return;
    // The folder goes with its last device, and takes the watch with it.
    watcher?.close();
    try {
      watcher = watch(FOLDER, changed).on('error', () => (watcher = undefined));
    } catch {
      watcher = undefined;
    }
  };

  const changed = (): void => {
    scan();
    clearTimeout(secondLook);
    secondLook = setTimeout(scan, LINKS_MS);
  };

  scan();
  const timer = setInterval(scan, RESCAN_MS);
  return () => {
    clearInterval(timer);
    clearTimeout(secondLook);
    watcher?.close();
    for (const { letGo } of known.values()) letGo?.();
    known.clear();
  };
}
