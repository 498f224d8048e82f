// The note on a screen that was brought back from a snapshot, until the operator or a repaint clears it.

import type { Cancel } from '../link/clock.ts';
import type { Line } from '../terminal/line.ts';
import type { Core } from './core.ts';

const SOURCE = 'resume';
const MINUTE_MS = 60_000;
const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', MINUTE_MS],
  ['second', 1000],
] as const;

export function ageInWords(ms: number): string {
  // A board with no battery may have started again from an earlier date.
  if (ms < 0) return 'of unknown age';
  const [unit, length] = UNITS.find(([, each]) => ms >= each) ?? UNITS[3];
  const count = Math.floor(ms / length);
  return `${count} ${unit}${count === 1 ? '' : 's'} old`;
}

export class StaleMark {
  /** The rows that the host has not touched since, each with its revision then. */
  private readonly stale: Map<Line, number>;
  private cancelTick: Cancel | undefined;

  constructor(
    private readonly core: Core,
    private readonly ageMs: () => number,
  ) {
    this.stale = new Map(core.ui.screen().lines.map((line) => [line, line.revision]));
    this.show();
  }

  /** Clearing the screen touches every row, and a new value in a field does not. */
  check(): void {
    if (this.stale.size === 0) return;
    if (!this.core.ui.screen().lines.some((line) => this.stale.get(line) === line.revision)) this.clear();
  }

  clear(): void {
    this.stale.clear();
    this.cancelTick?.();
    this.core.notes.set(SOURCE);
  }

  private show(): void {
    this.core.notes.set(SOURCE, {
      title: `Restored screen, ${ageInWords(this.ageMs())}: values may be out of date`,
      detail: 'It is what the screen showed before a restart. Have the host repaint it to be sure.',
      acknowledged: () => this.clear(),
    });
    this.cancelTick = this.core.clock.after(MINUTE_MS, () => this.show());
  }
}
