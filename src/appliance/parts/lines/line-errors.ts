// Counts a line's errors, and tells the operator of them until the line has been quiet for a while.

import type { Notes } from '../../../core/notes.ts';
import type { Cancel, Clock } from '../../../link/clock.ts';
import type { LineError } from '../../../link/port.ts';

export const QUIET_MS = 30_000;
/** A line at the wrong speed makes errors by the thousand, and each new note is also logged. */
const UPDATE_MS = 2000;

const CURES: Record<LineError, string> = {
  parity: 'Check the parity and the number of data bits.',
  framing: 'Check the speed and the cable.',
  overrun: 'The port lost bytes: use flow control or a lower speed.',
  overflow: 'A buffer filled, and bytes may be lost: check that both ends use the same flow control.',
};

export class LineErrors {
  readonly counts: Record<LineError, number> = { parity: 0, framing: 0, overrun: 0, overflow: 0 };
  private readonly recent = new Set<LineError>();
  private lastAt = 0;
  private cancelUpdate: Cancel | undefined;

  /** @param name What the operator calls this line. */
  constructor(
    private readonly name: string,
    private readonly notes: Notes,
    private readonly clock: Clock,
  ) {}

  add(kind: LineError, count: number): void {
    this.counts[kind] += count;
    this.recent.add(kind);
    this.lastAt = this.clock.now();
    // An overflow is found in the middle of the terminal's work, which is no time to draw.
    this.cancelUpdate ??= this.clock.after(0, () => this.update());
  }

  close(): void {
    this.cancelUpdate?.();
    this.cancelUpdate = undefined;
    this.recent.clear();
    this.notes.set(this.name);
  }

  private update(): void {
    if (this.clock.now() - this.lastAt >= QUIET_MS) return this.close();
    const kinds = [...this.recent];
    this.cancelUpdate = this.clock.after(UPDATE_MS, () => this.update());
    this.notes.set(this.name, {
      title: `${this.name} errors: ${kinds.map((kind) => `${this.counts[kind]} ${kind}`).join(', ')}`,
      detail: kinds.map((kind) => CURES[kind]).join(' '),
    });
  }
}
