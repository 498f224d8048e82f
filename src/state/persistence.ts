// What the appliance keeps as it runs: the snapshot, the recording and the log. They are written together, and only after a change.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Core } from '../core/core.ts';
import { hostsFor } from '../core/line-settings.ts';
import { StaleMark } from '../core/stale-mark.ts';
import type { Cancel } from '../link/clock.ts';
import { writeAtomicLater } from './atomic-files.ts';
import { type Folders, SNAPSHOT_FILE } from './folders.ts';
import { log, onLogged } from './log.ts';
import { appendLog } from './log-file.ts';
import { Recorder } from './recorder.ts';
import type { RecordingEntry } from './recording.ts';
import { restoreSnapshot } from './restore.ts';
import { decodeSnapshot, encodeSnapshot, type Snapshot, snapshotContents } from './snapshot.ts';

const FLUSH_MS = 4000;
export const COPY_MS = 15 * 60_000;

/** The newest snapshot that can be read. */
export function readSnapshot({ volatile, state }: Folders): Snapshot | undefined {
  for (const path of new Set([volatile, state].map((folder) => join(folder, SNAPSHOT_FILE)))) {
    try {
      if (existsSync(path)) return decodeSnapshot(readFileSync(path));
    } catch (error) {
      log(`${path}: ${(error as Error).message}`, 'warning');
    }
  }
  return undefined;
}

export class Persistence {
  private recorder: Recorder | undefined;
  private mark: StaleMark | undefined;
  /** The contents of the snapshot that is on disk, or of one that is not worth writing. */
  private written: string | undefined;
  private uncopied: Uint8Array | undefined;
  private logLines: string[] = [];
  private cancelFlush: Cancel | undefined;
  private cancelCopy: Cancel | undefined;
  private writing: Promise<void> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly core: Core,
    private readonly folders: Folders,
  ) {
    onLogged((line) => {
      this.logLines = [...this.logLines.slice(-50), line];
      this.flushSoon();
    });
  }

  /** The demonstration leaves no trace, so that it cannot replace a real host's screen or recording. */
  private get real(): boolean {
    return hostsFor(this.core.settings).every(({ kind }) => kind !== 'demo');
  }

  /** Brings back the screen of the last run, if it was this terminal's. */
  resume(): void {
    const { core } = this;
    const snapshot = core.settings.general['resume.enabled'] && this.real ? readSnapshot(this.folders) : undefined;
    if (snapshot?.terminal.terminal !== core.settings.emulation.name) return;
    try {
      restoreSnapshot(core, snapshot);
      this.written = snapshotContents(core);
      const { lines, graphics } = core.ui.screen();
      if (graphics || lines.some((line) => line.text().trim() !== ''))
        this.mark = new StaleMark(core, () => Date.now() - snapshot.takenAt);
    } catch (error) {
      log(`the last screen cannot be brought back: ${(error as Error).message}`, 'warning');
    }
  }

  /** Starts a new recording, as the terminal or its settings are new. Call `flush` before they change. */
  restart(): void {
    const limit = 1024 * this.core.settings.general['recorder.size_kib'];
    const contents = snapshotContents(this.core);
    this.written ??= contents;
    this.recorder =
      limit > 0 && this.real
        ? new Recorder(this.folders.recordings, limit, encodeSnapshot(contents, Date.now()))
        : undefined;
  }

  record(direction: 'received' | 'sent', bytes: Uint8Array, line: number): void {
    const kind: RecordingEntry['kind'] = line === 0 ? direction : `${direction}-second`;
    if (direction === 'received' || this.core.settings.general['recorder.keystrokes']) this.recorder?.add(kind, bytes);
  }

  changed(): void {
    this.mark?.check();
    if (this.cancelFlush === undefined && this.real) this.flushSoon();
  }

  keyPressed(): void {
    this.mark?.clear();
    this.mark = undefined;
  }

  flush(): Promise<void> {
    this.cancelFlush?.();
    this.cancelFlush = undefined;
    return this.write(async () => {
      const { core, folders } = this;
      const contents = snapshotContents(core);
      let encoded: Uint8Array | undefined;
      const snapshot = (): Uint8Array => (encoded ??= encodeSnapshot(contents, Date.now()));
      const wanted = contents !== this.written && core.settings.general['resume.enabled'] && this.real;
      await Promise.all([
        this.recorder?.flush(snapshot),
        appendLog(folders, this.logLines.splice(0)),
        wanted && this.keep(contents, snapshot()),
      ]);
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    onLogged(undefined);
    this.mark?.clear();
    await this.flush();
    await this.copy();
  }

  private flushSoon(): void {
    if (!this.closed) this.cancelFlush ??= this.core.clock.after(FLUSH_MS, () => void this.flush());
  }

  private async keep(contents: string, snapshot: Uint8Array): Promise<void> {
    const { volatile, state } = this.folders;
    await writeAtomicLater(join(volatile, SNAPSHOT_FILE), snapshot, 0o600);
    this.written = contents;
    this.core.notes.set('disk');
    if (volatile === state) return;
    this.uncopied = snapshot;
    this.cancelCopy ??= this.core.clock.after(COPY_MS, () => void this.copy());
  }

  /** From memory to flash. */
  private copy(): Promise<void> {
    const { uncopied } = this;
    this.cancelCopy?.();
    this.cancelCopy = this.uncopied = undefined;
    return this.write(() => uncopied && writeAtomicLater(join(this.folders.state, SNAPSHOT_FILE), uncopied, 0o600));
  }

  /** One at a time. A failure is shown, and stops nothing. */
  private write(task: () => Promise<void> | undefined): Promise<void> {
    return (this.writing = this.writing.then(task).catch((error: unknown) => {
      const { code, message } = error as NodeJS.ErrnoException;
      const reason = { ENOSPC: 'is full', EDQUOT: 'is full', EROFS: 'is read-only' }[code ?? ''] ?? 'cannot be written';
      const detail = `The terminal works, but the screen would not come back after a restart. ${code === undefined ? message : `The error is ${code}.`}`;
      this.core.notes.set('disk', { title: `The disk ${reason}`, detail });
    }));
  }
}
