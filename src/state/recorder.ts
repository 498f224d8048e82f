// The flight recorder: a ring of files of timed traffic. Each file opens with a snapshot, so it replays alone.

import fs from 'node:fs';
import { join } from 'node:path';
import { encodeEntry, RecordBuffer, RECORDING_HEADER, type RecordingEntry } from './recording.ts';

/** The most that one flush writes: all of a 115200-baud line. Of a faster burst, the end is kept. */
const FLUSH_BYTES = 64 * 1024;
const FILES_IN_RING = 4;
/** Each restart begins a file. */
const MAX_FILES = 64;

/** The ring's files, oldest first. */
export async function recordingFiles(folder: string): Promise<string[]> {
  const names = await fs.promises.readdir(folder).catch(() => []);
  return names
    .filter((name) => /^\d{8}\.rec$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

export class Recorder {
  /** The older half of what is waiting, and the newer. They are used again and again, so a flood costs no memory. */
  private readonly halves: [RecordBuffer, RecordBuffer];
  private dropped = false;
  private file: { readonly path: string; bytes: number } | undefined;

  /** @param opening A snapshot from before the first byte that it will be given. */
  constructor(
    private readonly folder: string,
    private readonly limit: number,
    private opening: Uint8Array,
  ) {
    const half = Math.min(FLUSH_BYTES, limit / FILES_IN_RING) >> 1;
    this.halves = [new RecordBuffer(half), new RecordBuffer(half)];
  }

  add(kind: RecordingEntry['kind'], all: Uint8Array): void {
    const { halves } = this;
    const time = Date.now();
    for (let bytes = all; (bytes = bytes.subarray(halves[1].add({ kind, time, bytes }))).length > 0;) {
      this.dropped ||= halves[0].records.length > 0;
      halves[0].clear();
      halves.reverse();
    }
  }

  /** The terminal has changed in a way that no traffic accounts for, so the next flush ends with a snapshot. */
  interrupt(): void {
    this.dropped = true;
  }

  /** @param snapshot Of the terminal now. It makes up for what was dropped, and opens the next file. */
  async flush(snapshot: () => Uint8Array): Promise<void> {
    const pending = this.halves.map(({ records }) => records);
    if (!this.dropped && pending.every(({ length }) => length === 0)) return;
    const state = (bytes: Uint8Array): Buffer => encodeEntry({ kind: 'snapshot', time: Date.now(), bytes });
    let { file } = this;
    const data = Buffer.concat([
      ...(file ? [] : [RECORDING_HEADER, state(this.opening)]),
      ...pending,
      ...(this.dropped ? [state(snapshot())] : []),
    ]);
    for (const half of this.halves) half.clear();
    [this.dropped, this.opening] = [false, snapshot()];
    // After a failed write the file may end in half a record, so nothing more goes into it.
    this.file = undefined;
    file ??= { path: await this.nextPath(), bytes: 0 };
    await this.prune(data.length, file.path);
    await fs.promises.appendFile(file.path, data, { mode: 0o600 });
    file.bytes += data.length;
    if (file.bytes < this.limit / FILES_IN_RING) this.file = file;
  }

  private async nextPath(): Promise<string> {
    await fs.promises.mkdir(this.folder, { recursive: true });
    const last = Number((await recordingFiles(this.folder)).at(-1)?.slice(-12, -4) ?? 0);
    return join(this.folder, `${String(last + 1).padStart(8, '0')}.rec`);
  }

  private async prune(coming: number, current: string): Promise<void> {
    let total = coming;
    for (const [i, path] of (await recordingFiles(this.folder)).reverse().entries()) {
      total += (await fs.promises.stat(path)).size;
      if (path !== current && (total > this.limit || i >= MAX_FILES)) await fs.promises.rm(path);
    }
  }
}
