// A message that waits for the host to ask for it must not leave long after the operator meant it.

import type { Cancel, Clock } from '../link/clock.ts';
import type { Notes } from './notes.ts';
import type { Session } from './session.ts';

export const MESSAGE_PATIENCE_MS = 30_000;
const SOURCE = 'withdrawn';

export class LateMessages {
  private cancel: Cancel | undefined;

  constructor(private readonly owner: { readonly session: Session; readonly notes: Notes; readonly clock: Clock }) {}

  /** The terminal may have changed. */
  changed(): void {
    const { session, clock } = this.owner;
    if (!session.terminal.trust.waiting?.()) return this.close();
    this.cancel ??= clock.after(MESSAGE_PATIENCE_MS, () =>
      this.withdraw(0, `The host did not ask for it within ${MESSAGE_PATIENCE_MS / 1000} seconds.`),
    );
  }

  lineDown(line: number): void {
    this.withdraw(line, 'The line went down first.');
  }

  close(): void {
    this.cancel?.();
    this.cancel = undefined;
  }

  private withdraw(line: number, reason: string): void {
    const { session, notes } = this.owner;
    this.close();
    if (!session.terminal.trust.withdraw?.(line)) return;
    notes.set(SOURCE, {
      title: 'What you sent may not have reached the host',
      detail: `${reason} It has been dropped, so that it cannot arrive late. Check before you send it again.`,
      acknowledged: () => notes.set(SOURCE),
    });
    session.onChange?.();
  }
}
