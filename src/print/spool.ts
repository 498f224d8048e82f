// One printer's jobs, in order. They are served from memory and copied to the disk in batches, off the main thread,
// so a slow card never holds up the host, and a job that prints at once is never written at all.
// A job that may have been printed has an empty file beside its own, so that no restart prints it again unasked.
// So has one whose host is in the middle of a print, so that no restart takes it for whole.

import { access, constants, type FileHandle, mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Job, readJob } from './job.ts';

export const SAVE_MS = 1000;
export const UNFINISHED = 'It was not finished when printing last stopped.';
const FILE_NAME = /^([1-9]\d{0,14})\.job$/;
/** Each is a flag of a job, and the ending of the empty file that keeps it. */
const MARKS = ['begun', 'unfinished'] as const;
type Mark = (typeof MARKS)[number];

/** Runs an action after a while, and returns what cancels it. */
export type After = (ms: number, action: () => void) => () => void;

async function synced(path: string, flags: string, action?: (file: FileHandle) => Promise<void>): Promise<void> {
  const file = await open(path, flags, 0o600);
  try {
    await action?.(file);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function idsIn(folder: string, pattern: RegExp): Promise<number[]> {
  const ids = (await readdir(folder)).flatMap((name) => pattern.exec(name)?.[1] ?? []);
  return ids.map(Number).sort((a, b) => a - b);
}

/** The jobs that a folder holds, oldest first. */
export const jobIds = (folder: string): Promise<number[]> => idsIn(folder, FILE_NAME);

export class Spool {
  readonly jobs: Job[] = [];
  /** Why the disk is behind the memory, if it is for longer than a batch. */
  diskProblem: string | undefined;
  onDiskProblem: (() => void) | undefined;
  private total = 0;
  private readonly obsolete = new Set<Job>();
  /** The jobs that have each mark on the disk. */
  private readonly marked = { begun: new Set<number>(), unfinished: new Set<number>() };
  private work = Promise.resolve();
  private cancelSave: (() => void) | undefined;
  private closed = false;

  constructor(
    private readonly folder: string,
    private readonly after: After,
  ) {}

  get bytes(): number {
    return this.total;
  }

  async load(): Promise<void> {
    const ids = await jobIds(this.folder).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.diskProblem = (error as Error).message;
      return [];
    });
    for (const id of ids) {
      // A kill between making a job's file and writing to it leaves one that never held anything.
      if ((await stat(this.pathOf(id)).catch(() => undefined))?.size === 0) {
        await rm(this.pathOf(id)).catch(() => undefined);
        continue;
      }
      const job = await readJob(id, () => readFile(this.pathOf(id)));
      this.jobs.push(job);
      this.total += job.size;
    }
    await this.loadMarks();
  }

  /** Adds the job too, if it is new. */
  append(job: Job, bytes: Uint8Array): void {
    if (job.size === 0) this.jobs.push(job);
    job.append(bytes);
    this.total += bytes.length;
    this.saveSoon();
  }

  /** Says whether some of a job may have been printed. Resolves once the disk knows too, or has refused. */
  async mark(job: Job, begun: boolean): Promise<void> {
    if (job.begun === begun) return;
    job.begun = begun;
    if (job.saved === undefined) return;
    this.inTurn(() => this.saveMark(job, 'begun'));
    await this.work;
  }

  /** The disk hears of it with the next batch, since it goes with the bytes. */
  setUnfinished(job: Job, unfinished: boolean): void {
    if (job.unfinished === unfinished) return;
    job.unfinished = unfinished;
    this.saveSoon();
  }

  /** Moves the end of a job that has ended to a new job. */
  split(job: Job, at: number, rest: Job): void {
    this.append(rest, job.bytes.subarray(at));
    this.total -= rest.size;
    job.truncate(at);
  }

  remove(job: Job): void {
    const index = this.jobs.indexOf(job);
    if (index < 0) return;
    this.jobs.splice(index, 1);
    this.total -= job.size;
    if (job.saved === undefined) return;
    this.obsolete.add(job);
    this.inTurn(() => this.deleteObsolete());
  }

  /** Resolves once the disk has everything, or has refused it. */
  async close(): Promise<void> {
    this.closed = true;
    this.cancelSave?.();
    this.inTurn(() => this.save());
    await this.work;
  }

  private pathOf(id: number): string {
    return join(this.folder, `${id}.job`);
  }

  private markOf(id: number, mark: Mark): string {
    return join(this.folder, `${id}.${mark}`);
  }

  private async loadMarks(): Promise<void> {
    for (const mark of MARKS) {
      const ids = await idsIn(this.folder, new RegExp(String.raw`^([1-9]\d{0,14})\.${mark}$`)).catch(() => []);
      this.marked[mark] = new Set(ids);
      for (const id of ids) {
        const job = this.jobs.find((each) => each.id === id);
        // A mark that has outlived its job must not pass to the next of that number.
        if (job) job[mark] = true;
        else await this.removeMark(id, mark).catch(() => undefined);
      }
    }
    // On a read-only disk, the last run could neither mark nor remove what it printed.
    const readOnly = await access(this.folder, constants.W_OK).then(
      () => false,
      () => true,
    );
    for (const job of this.jobs) {
      if (job.damage !== undefined) continue;
      if (job.begun) job.hold = UNFINISHED;
      else if (readOnly) job.hold = 'The disk cannot be written, so there is no record of whether it was printed.';
    }
  }

  private async removeMark(id: number, mark: Mark): Promise<void> {
    await rm(this.markOf(id, mark), { force: true });
    this.marked[mark].delete(id);
  }

  private async saveMark(job: Job, mark: Mark, wanted = job[mark]): Promise<void> {
    if (wanted === this.marked[mark].has(job.id) || !this.jobs.includes(job)) return;
    if (wanted) {
      await synced(this.markOf(job.id, mark), 'w');
      this.marked[mark].add(job.id);
    } else await this.removeMark(job.id, mark);
    await synced(this.folder, 'r');
  }

  private saveSoon(): void {
    if (this.closed) return;
    this.cancelSave ??= this.after(SAVE_MS, () =>
      this.inTurn(() => {
        this.cancelSave = undefined;
        return this.save();
      }),
    );
  }

  private inTurn(action: () => Promise<void>): void {
    this.work = this.work.then(action).catch((error: unknown) => {
      this.setDiskProblem((error as Error).message);
      this.saveSoon();
    });
  }

  private setDiskProblem(diskProblem: string | undefined): void {
    if (diskProblem === this.diskProblem) return;
    this.diskProblem = diskProblem;
    this.onDiskProblem?.();
  }

  private async deleteObsolete(): Promise<void> {
    const jobs = [...this.obsolete];
    if (jobs.length === 0) return;
    for (const { id } of jobs) await rm(this.pathOf(id), { force: true });
    // A power cut must not leave a printed job without its mark.
    await synced(this.folder, 'r');
    for (const job of jobs) {
      for (const mark of MARKS) await this.removeMark(job.id, mark);
      this.obsolete.delete(job);
    }
  }

  private async save(): Promise<void> {
    await this.deleteObsolete();
    const behind = (job: Job): boolean =>
      job.saved !== job.size || MARKS.some((mark) => job[mark] !== this.marked[mark].has(job.id));
    for (const job of this.jobs.filter(behind)) {
      await mkdir(this.folder, { recursive: true });
      if (this.jobs.includes(job)) await this.saveJob(job);
    }
    this.setDiskProblem(undefined);
  }

  private async saveJob(job: Job): Promise<void> {
    const { bytes, unfinished } = job;
    const saved = (job.saved ??= 0);
    await this.saveMark(job, 'begun');
    // Half a print is never on the disk without its mark.
    if (unfinished) await this.saveMark(job, 'unfinished', true);
    if (saved < bytes.length) await this.saveBytes(job, bytes, saved);
    else if (saved > bytes.length)
      await synced(this.pathOf(job.id), 'r+', (file) => file.truncate(job.header.length + bytes.length));
    job.saved = bytes.length;
    if (!unfinished) await this.saveMark(job, 'unfinished', false);
  }

  /** Writes at a known place, so that trying again after a failure repeats nothing. */
  private async saveBytes(job: Job, bytes: Uint8Array, saved: number): Promise<void> {
    const { header } = job;
    const fresh = saved === 0;
    const data = fresh ? Buffer.concat([header, bytes]) : bytes.subarray(saved);
    const position = fresh ? 0 : header.length + saved;
    await synced(this.pathOf(job.id), fresh ? 'w' : 'r+', async (file) => {
      for (let done = 0; done < data.length;)
        done += (await file.write(data, done, data.length - done, position + done)).bytesWritten;
    });
    if (fresh) await synced(this.folder, 'r');
  }
}
