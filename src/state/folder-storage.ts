// An emulation's storage, in a folder of its own.

import * as fs from 'node:fs';
import { join } from 'node:path';
import { checkQuota } from '../core/memory-storage.ts';
import { type Storage, StorageError } from '../terminal/storage.ts';
import { appendSynced, removeSynced, writeAtomic } from './atomic-files.ts';

const SUFFIX = '.dat';
/** No stored name can look like this. */
const PARTIAL = 'partial.tmp';

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EACCES: 'no permission',
};

/** Runs a disk operation. A missing file or folder gives `missing`. */
function onDisk<Result>(action: () => Result, missing?: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (code === 'ENOENT' && missing) return missing();
    throw new StorageError(REASONS[code] ?? `disk error ${code}`);
  }
}

export class FolderStorage implements Storage {
  /** The folder is made on the first write. */
  constructor(
    private readonly folder: string,
    private readonly quota: number,
  ) {}

  names(): string[] {
    return onDisk(
      () => fs.readdirSync(this.folder),
      () => [],
    )
      .filter((file) => file.endsWith(SUFFIX))
      .map((file) =>
        file
          .slice(0, -SUFFIX.length)
          .replace(/%([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
      );
  }

  read(name: string): Uint8Array | undefined {
    return onDisk<Uint8Array | undefined>(
      () => fs.readFileSync(this.pathOf(name)),
      () => undefined,
    );
  }

  write(name: string, data: Uint8Array): void {
    // Hosts save the same screen over and over, and flash wears out.
    const old = this.read(name);
    if (old && Buffer.compare(old, data) === 0) return;
    this.checkRoom(name, data.length);
    onDisk(() => writeAtomic(this.pathOf(name), data, { partial: join(this.folder, PARTIAL) }));
  }

  append(name: string, data: Uint8Array): void {
    const size = this.sizeOf(name);
    if (size === 0) return this.write(name, data);
    this.checkRoom(name, size + data.length);
    onDisk(() => appendSynced(this.pathOf(name), data));
  }

  remove(name: string): boolean {
    const unlink = (): boolean => {
      removeSynced(this.pathOf(name));
      return true;
    };
    return onDisk(unlink, () => false);
  }

  private sizeOf(name: string): number {
    return onDisk(
      () => fs.statSync(this.pathOf(name)).size,
      () => 0,
    );
  }

  private checkRoom(name: string, bytes: number): void {
    const others = this.names().flatMap((other) => (other === name ? [] : [this.sizeOf(other)]));
    checkQuota(others, bytes, this.quota);
  }

  /** With every slash spelled out and a suffix added, no name is a path or `..`. */
  private pathOf(name: string): string {
    const safe = name.replace(/[^\w.$-]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
    return join(this.folder, safe + SUFFIX);
  }
}
