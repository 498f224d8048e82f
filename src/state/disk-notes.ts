// Tells the operator of a folder that cannot be written, for as long as that lasts.

import fs from 'node:fs';
import type { Notes } from '../core/notes.ts';

const SOURCE = 'disk';
const REASONS: Partial<Record<string, string>> = { ENOSPC: 'is full', EDQUOT: 'is full', EROFS: 'is read-only' };

/** Rejects if a write to the folder would. It writes nothing, so it can be asked often without wear. */
export async function checkWritable(folder: string): Promise<void> {
  await fs.promises.mkdir(folder, { recursive: true });
  await fs.promises.access(folder, fs.constants.W_OK);
  const { blocks, bavail } = await fs.promises.statfs(folder);
  if (blocks > 0 && bavail === 0) throw Object.assign(new Error('no space is left'), { code: 'ENOSPC' });
}

export class DiskNotes {
  private readonly errors = new Map<string, NodeJS.ErrnoException>();

  constructor(private readonly notes: Notes) {}

  failing(job: string): boolean {
    return this.errors.has(job);
  }

  /** Runs a job, and never rejects. Only the same job's success takes back a failure. */
  async attempt(job: string, run: () => Promise<unknown>): Promise<void> {
    try {
      await run();
      this.errors.delete(job);
    } catch (error) {
      this.errors.set(job, error as NodeJS.ErrnoException);
    }
    const [first] = this.errors.values();
    const cause = first?.code === undefined ? first?.message : `The error is ${first.code}.`;
    this.notes.set(
      SOURCE,
      first && {
        title: `The disk ${REASONS[first.code ?? ''] ?? 'cannot be written'}`,
        detail: `The terminal works, but the screen would not come back after a restart. ${cause ?? ''}`,
      },
    );
  }
}
