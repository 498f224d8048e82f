// One host line: when it was last heard, and whether it has been silent for too long.

import type { Link } from '../../link/link.ts';
import type { Moment } from './age.ts';
import { Rhythm } from './rhythm.ts';

export class LineWatch {
  readonly rhythm = new Rhythm();
  /** In this run, or else as the snapshot had it. */
  heard: Moment | undefined;
  /** The same, as of when the terminal had last taken all that it was sent. */
  shown: Moment | undefined;
  silent = false;
  /** The operator has dismissed this silence. */
  private excused = false;
  private listening = true;

  /** @param listeningSince When the line last came up, or the terminal last kept the host waiting. */
  constructor(
    private readonly link: Link,
    private listeningSince: number,
  ) {}

  hear(now: number): void {
    this.rhythm.heard(now, this.listeningSince);
    this.heard = { at: now };
    this.silent = this.excused = false;
  }

  /**
   * Brings `silent` up to date, and returns how soon it may change by itself.
   * @param setting A number is in seconds.
   */
  check(now: number, setting: 'auto' | 'off' | number): number {
    const limitMs = setting === 'auto' ? this.rhythm.limitMs : setting === 'off' ? Infinity : 1000 * setting;
    // A line that is down has its own notice, and a host that the terminal is keeping waiting is not to blame.
    const listening = this.link.up && this.link.backlog === 0;
    if (this.link.backlog === 0) this.shown = this.heard;
    if (!listening || !this.listening) this.listeningSince = now;
    this.listening = listening;
    const left = Math.max(this.heard?.at ?? 0, this.listeningSince) + limitMs - now;
    this.silent = left <= 0 && !this.excused;
    return left > 0 && listening ? left : Infinity;
  }

  excuse(): void {
    this.excused ||= this.silent;
  }
}
