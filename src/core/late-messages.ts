// A message that waits for the host must not leave long after the operator meant it.

import type { Cancel, Clock } from '../link/clock.ts';
import type { Notes } from './notes.ts';
import type { Session } from './session.ts';

export const MESSAGE_PATIENCE_MS = 30_000;
const SOURCE = 'withdrawn';

export class LateMessages {
  /** By line, while something is waiting on it. */
  private readonly timers = new Map<number, Cancel>();

  constructor(private readonly owner: { readonly session: Session; readonly notes: Notes; readonly clock: Clock }) {}

  /** The terminal may have changed. */
  changed(): void {
    const { session, clock } = this.owner;
    session.links.forEach((_, line) => {
      if (!this.isWaiting(line)) this.stopTiming(line);
      else if (!this.timers.has(line))
        this.timers.set(
          line,
          clock.after(MESSAGE_PATIENCE_MS, () => this.expire(line)),
        );
    });
  }

  lineDown(line: number): void {
    this.withdraw(line, 'The line went down first.');
  }

  close(): void {
    for (const line of this.timers.keys()) this.stopTiming(line);
  }

  /** For the host's poll, ENQ or acknowledgement, or for its XON or CTS. */
  private isWaiting(line: number): boolean {
    const { links, terminal } = this.owner.session;
    return links[line]!.blocked || (line === 0 && (terminal.trust.waiting?.() ?? false));
  }

  private stopTiming(line: number): void {
    this.timers.get(line)?.();
    this.timers.delete(line);
  }

  private expire(line: number): void {
    this.timers.delete(line);
    if (this.isWaiting(line))
      this.withdraw(line, `The host did not take it within ${MESSAGE_PATIENCE_MS / 1000} seconds.`);
  }

  private withdraw(line: number, reason: string): void {
    const { session, notes } = this.owner;
    this.stopTiming(line);
    if (!session.withdraw(line)) return;
    notes.set(SOURCE, {
      title: 'What you sent may not have reached the host',
      detail: `${reason} It has been dropped, so that it cannot arrive late. Check before you send it again.`,
      acknowledged: () => notes.set(SOURCE),
    });
    session.onChange?.();
  }
}
