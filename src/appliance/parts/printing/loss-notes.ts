// Notes of print data that was cut or lost. A stop is one cause, so they are kept on the disk until they are read.

import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import type { Notes } from '../../../core/notes.ts';
import type { Loss } from '../../../print/losses.ts';
import { removeSynced, writeAtomic } from '../../../state/atomic-files.ts';
import { log } from '../../../state/log.ts';

const SavedLosses = v.object({
  version: v.literal(1),
  losses: v.array(v.object({ kind: v.picklist(['cut', 'unread', 'dropped']), title: v.string(), detail: v.string() })),
});

export class LossNotes {
  /** The latest of each kind. */
  private readonly unread = new Map<Loss['kind'], Loss>();
  /** What the next start is to say, unless this run ends in good order. */
  private feared: Loss | undefined;
  private unsaved = false;

  /** @param printer Its name, with which each note begins. */
  constructor(
    private readonly path: string,
    private readonly printer: string,
    private readonly notes: Notes,
  ) {
    this.onDisk(() => {
      const { losses } = v.parse(SavedLosses, JSON.parse(readFileSync(path, 'utf8')));
      for (const loss of losses) this.unread.set(loss.kind, loss);
    });
  }

  add(loss: Loss): void {
    const known = this.unread.has(loss.kind);
    this.unread.set(loss.kind, loss);
    this.unsaved = true;
    // A printer that resets after every job must not wear out the flash.
    if (!known) this.save();
  }

  /** Says what a power cut would now cost, or that it would cost nothing. */
  fear(loss: Loss | undefined): void {
    if (loss === this.feared) return;
    this.feared = loss;
    this.save();
  }

  show(): void {
    for (const { kind, title, detail } of this.unread.values()) {
      const acknowledged = (): void => {
        this.unread.delete(kind);
        this.notes.set(this.source(kind));
        this.save();
      };
      this.notes.set(this.source(kind), { title: `${this.printer} ${title}`, detail, acknowledged });
    }
  }

  close(): void {
    for (const kind of this.unread.keys()) this.notes.set(this.source(kind));
    this.fear(undefined);
    if (this.unsaved) this.save();
  }

  private source(kind: Loss['kind']): string {
    return `${this.printer} ${kind}`;
  }

  private save(): void {
    const losses = [...(this.feared ? [this.feared] : []), ...this.unread.values()];
    this.onDisk(() => {
      if (losses.length > 0) writeAtomic(this.path, JSON.stringify({ version: 1, losses }), { mode: 0o600 });
      else removeSynced(this.path);
      this.unsaved = false;
    });
  }

  private onDisk(action: () => void): void {
    try {
      action();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'ENOTDIR') log(`${this.path}: ${message}`);
    }
  }
}
