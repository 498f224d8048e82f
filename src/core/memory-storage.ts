// An emulation's storage, where nothing may be kept on disk, and the quota that all storage has.

import { ByteQueue } from '../link/byte-queue.ts';
import { type Storage, StorageError } from '../terminal/storage.ts';

/** Each file is charged in whole blocks, as a disk does, so that a host cannot make endless tiny ones. */
const BLOCK_BYTES = 4096;

const charge = (bytes: number): number => Math.max(1, Math.ceil(bytes / BLOCK_BYTES)) * BLOCK_BYTES;

export function checkQuota(others: readonly number[], bytes: number, quota: number): void {
  if ([...others, bytes].reduce((sum, size) => sum + charge(size), 0) > quota)
    throw new StorageError('storage is full');
}

export class MemoryStorage implements Storage {
  private readonly files = new Map<string, ByteQueue>();

  constructor(private readonly quota: number) {}

  names(): string[] {
    return [...this.files.keys()];
  }

  read(name: string): Uint8Array | undefined {
    return this.files.get(name)?.peek().slice();
  }

  write(name: string, data: Uint8Array): void {
    this.add(name, new ByteQueue(), data);
  }

  append(name: string, data: Uint8Array): void {
    this.add(name, this.files.get(name) ?? new ByteQueue(), data);
  }

  remove(name: string): boolean {
    return this.files.delete(name);
  }

  private add(name: string, file: ByteQueue, data: Uint8Array): void {
    const others = [...this.files].flatMap(([other, { length }]) => (other === name ? [] : [length]));
    checkQuota(others, file.length + data.length, this.quota);
    file.push(data);
    this.files.set(name, file);
  }
}
