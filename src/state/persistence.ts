// What the appliance keeps as it runs: the snapshot, the recording and the log. They are written together, and only after a change.

import fs from 'node:fs';
import { join } from 'node:path';
import type { Core } from '../core/core.ts';
import { isDemo } from '../core/line-settings.ts';
import type { Cancel } from '../link/clock.ts';
import { removeLater, writeAtomicLater } from './atomic-files.ts';
import { checkWritable, DiskNotes } from './disk-notes.ts';
import { type Folders, RECORDINGS_FOLDER, SNAPSHOT_FILE } from './folders.ts';
import { log, onLogged } from './log.ts';
import { appendLog } from './log-file.ts';
import { Recorder, recordingFiles } from './recorder.ts';
import type { RecordingEntry } from './recording.ts';
import { encodeForResume, readSnapshot, resumeFrom, snapshotPaths } from './resume.ts';
import { encodeSnapshot, snapshotContents } from './snapshot.ts';

const FLUSH_MS = 4000;
export const COPY_MS = 15 * 60_000;
/** A host that only repeats itself still keeps the screen young, and the snapshot learns of that this often. */
export const REDATE_MS = 60_000;

/** As `Promise.all`, but it waits for every one even after a failure. */
async function allOf(tasks: readonly (Promise<void> | undefined)[]): Promise<void> {
  const started = tasks.filter((task) => task !== undefined);
  await Promise.allSettled(started);
  await Promise.all(started);
}

export class Persistence {
  private readonly disk: DiskNotes;
  private recorder: Recorder | undefined;
  /** What the snapshot on disk holds. With no `heardAt` there is none, because it would not be worth writing. */
  private written: { readonly fingerprint: string; readonly heardAt?: number } | undefined;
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
    this.disk = new DiskNotes(core.notes);
    onLogged((line) => {
      this.logLines = [...this.logLines.slice(-50), line];
      this.flushSoon();
    });
  }

  /** The demonstration leaves no trace, so that it cannot replace a real host's screen or recording. */
  private get real(): boolean {
    return !isDemo(this.core.settings);
  }

  private get resumes(): boolean {
    return this.core.settings.general['resume.enabled'] && this.real;
  }

  /** Brings back the screen of the last run, if it was this terminal's and this host's. */
  resume(): void {
    const snapshot = this.resumes ? readSnapshot(this.folders) : undefined;
    try {
      if (snapshot && resumeFrom(this.core, snapshot))
        this.written = { fingerprint: this.fingerprint(), heardAt: -Infinity };
    } catch (error) {
      log(`the last screen cannot be brought back: ${(error as Error).message}`, 'warning');
    }
  }

  /** Starts a new recording, as the terminal or its settings are new. Call `flush` before they change. */
  restart(): void {
    const limit = 1024 * this.core.settings.general['recorder.size_kib'];
    const contents = snapshotContents(this.core);
    this.written ??= { fingerprint: this.fingerprint(contents) };
    this.recorder =
      limit > 0 && this.real
        ? new Recorder(this.folders.recordings, limit, encodeSnapshot(contents, Date.now()))
        : undefined;
    void this.inTurn('remove', () => this.removeUnwanted());
    void this.checkState();
  }

  record(direction: 'received' | 'sent', bytes: Uint8Array, line: number): void {
    const kind: RecordingEntry['kind'] = line === 0 ? direction : `${direction}-second`;
    if (direction === 'received' || this.core.settings.general['recorder.keystrokes']) this.recorder?.add(kind, bytes);
  }

  changed(): void {
    if (this.cancelFlush === undefined && this.real) this.flushSoon();
  }

  terminalReset(): void {
    this.recorder?.interrupt();
  }

  flush(): Promise<void> {
    const { core, folders } = this;
    this.cancelFlush?.();
    this.cancelFlush = undefined;
    let contents: string | undefined;
    let encoded: Uint8Array | undefined;
    const now = (): string => (contents ??= snapshotContents(core));
    void this.inTurn('flush', () =>
      allOf([
        this.recorder?.flush(() => (encoded ??= encodeSnapshot(now(), Date.now()))),
        this.keep(now),
        appendLog(folders, this.logLines.splice(0)),
      ]),
    );
    if (this.disk.failing('copy')) void this.copy();
    if (this.disk.failing('remove')) void this.inTurn('remove', () => this.removeUnwanted());
    return this.checkState();
  }

  async close(): Promise<void> {
    this.closed = true;
    onLogged(undefined);
    await this.flush();
    await this.copy();
  }

  private flushSoon(): void {
    if (!this.closed) this.cancelFlush ??= this.core.clock.after(FLUSH_MS, () => void this.flush());
  }

  private fingerprint(contents = snapshotContents(this.core)): string {
    return contents + JSON.stringify(this.core.trust.marks());
  }

  private async keep(now: () => string): Promise<void> {
    const { core, written } = this;
    const { volatile, state } = this.folders;
    if (!this.resumes) return;
    const contents = now();
    const [fingerprint, { heardAt }] = [this.fingerprint(contents), core.trust];
    const younger = heardAt - (written?.heardAt ?? Infinity) > (this.closed ? 0 : REDATE_MS);
    if (fingerprint === written?.fingerprint && !younger) return;
    const snapshot = encodeForResume(core, contents);
    await writeAtomicLater(join(volatile, SNAPSHOT_FILE), snapshot, 0o600);
    this.written = { fingerprint, heardAt };
    if (volatile === state) return;
    this.uncopied = snapshot;
    this.cancelCopy ??= core.clock.after(COPY_MS, () => void this.copy());
  }

  /** From memory to flash. */
  private copy(): Promise<void> {
    this.cancelCopy?.();
    this.cancelCopy = undefined;
    return this.inTurn('copy', async () => {
      if (this.uncopied) await writeAtomicLater(join(this.folders.state, SNAPSHOT_FILE), this.uncopied, 0o600);
      this.uncopied = undefined;
    });
  }

  /** The next write to it may be a quarter of an hour away, or more on a quiet line. */
  private checkState(): Promise<void> {
    return this.inTurn('check', () => checkWritable(this.folders.state));
  }

  /** Whoever turns the recorder or resume off does not want the host's screens kept. */
  private async removeUnwanted(): Promise<void> {
    const { general } = this.core.settings;
    const { folders } = this;
    if (!general['resume.enabled']) {
      this.written = { fingerprint: '' };
      this.uncopied = undefined;
      for (const path of snapshotPaths(folders)) await removeLater(path);
    }
    if (general['recorder.size_kib'] > 0) return;
    for (const folder of new Set([folders.recordings, join(folders.state, RECORDINGS_FOLDER)]))
      for (const path of await recordingFiles(folder)) await fs.promises.rm(path);
  }

  /** One at a time. A failure is shown and stops nothing, and what can be is tried again even while the host is quiet. */
  private inTurn(job: string, run: () => Promise<unknown>): Promise<void> {
    return (this.writing = this.writing.then(async () => {
      await this.disk.attempt(job, run);
      if (this.disk.failing(job)) this.flushSoon();
    }));
  }
}
