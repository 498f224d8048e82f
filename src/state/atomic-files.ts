// Writing that survives a power cut: a file is whole and old, or whole and new.

import fs from 'node:fs';
import { dirname } from 'node:path';

const PARTIAL = '.partial';
const LAST_GOOD = '.good';

function synced(path: string, flags: string, mode?: number, action?: (fd: number) => void): void {
  const fd = fs.openSync(path, flags, mode);
  try {
    action?.(fd);
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
}

export interface WriteOptions {
  readonly mode?: number;
  /** Keep a second copy, for `readKept` to fall back on. */
  readonly keep?: boolean;
  /** Where the new contents wait until they are whole. It must be in the same folder. */
  readonly partial?: string;
}

/** Makes the folder if need be. Throws the system's error, and leaves the old contents, if it cannot. */
export function writeAtomic(
  path: string,
  data: string | Uint8Array,
  { mode, keep, partial = path + PARTIAL }: WriteOptions = {},
): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.rmSync(partial, { force: true });
  try {
    synced(partial, 'wx', mode, (fd) => fs.writeFileSync(fd, data));
    fs.renameSync(partial, path);
  } catch (error) {
    fs.rmSync(partial, { force: true });
    throw error;
  }
  synced(dirname(path), 'r');
  if (keep) writeAtomic(path + LAST_GOOD, data, { mode });
}

/** Like `writeAtomic`, for what is written often: a slow card must not hold up the line or the keys. */
export async function writeAtomicLater(path: string, data: Uint8Array, mode?: number): Promise<void> {
  const { mkdir, open, rename, rm, writeFile } = fs.promises;
  const partial = path + PARTIAL;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, data, { mode, flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}

/** Removes what `writeAtomicLater` wrote, or had begun to. A read-only disk that has neither is no failure. */
export async function removeLater(path: string): Promise<void> {
  for (const each of [path, path + PARTIAL]) if (fs.existsSync(each)) await fs.promises.rm(each);
}

/** Adds to a file that exists. If it throws, the file is as it was. */
export function appendSynced(path: string, data: Uint8Array): void {
  synced(path, 'a', undefined, (fd) => {
    const { size } = fs.fstatSync(fd);
    try {
      fs.writeFileSync(fd, data);
    } catch (error) {
      fs.ftruncateSync(fd, size);
      throw error;
    }
  });
}

export function removeSynced(path: string): void {
  fs.unlinkSync(path);
  synced(dirname(path), 'r');
}

/** Makes the file's present contents the copy to fall back on, if the disk allows. */
export function keepCopy(path: string): void {
  try {
    const data = fs.readFileSync(path);
    const current = fs.existsSync(path + LAST_GOOD) && data.equals(fs.readFileSync(path + LAST_GOOD));
    if (!current) writeAtomic(path + LAST_GOOD, data, { mode: fs.statSync(path).mode & 0o777 });
  } catch {
    // A read-only disk cannot damage the file either, and a full one is reported by what writes next.
  }
}

export interface Kept<T> {
  /** Absent if neither the file nor its copy could be read. */
  readonly value?: T;
  /** What is wrong with the file itself. A file that was never written has nothing wrong with it. */
  readonly damage?: string;
}

/** Reads a file that was written with `keep`, or its copy if `read` throws on the file. */
export function readKept<T>(path: string, read: (path: string) => T): Kept<T> {
  if (!fs.existsSync(path)) return {};
  try {
    return { value: read(path) };
  } catch (error) {
    const damage = (error as Error).message;
    try {
      return { value: read(path + LAST_GOOD), damage };
    } catch {
      return { damage };
    }
  }
}
