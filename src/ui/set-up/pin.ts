// The PIN that guards set-up. Guessing is slow.

import type { Dialogs } from '../dialog.ts';
import { Entry } from '../entry.ts';
import { resetButton } from '../reset-dialog.ts';
import type { SetUpApi } from './api.ts';

const FREE_TRIES = 5;
const WAIT_MS = 30_000;

export class PinGuard {
  private failures = 0;
  private lockedUntil = -Infinity;

  constructor(
    private readonly dialogs: Dialogs,
    private readonly api: SetUpApi,
  ) {}

  /** Does the action at once if there is no PIN, and otherwise once it has been given. */
  admit(action: () => void): void {
    const pin = this.api.current()['setup.pin'];
    if (pin === '') return action();
    const check = (text: string): void => {
      const now = this.api.now();
      if (now < this.lockedUntil)
        throw new Error(`Too many tries. Wait ${Math.ceil((this.lockedUntil - now) / 1000)} seconds.`);
      this.failures = text === pin ? 0 : this.failures + 1;
      if (this.failures >= FREE_TRIES) this.lockedUntil = now + WAIT_MS;
      if (this.failures > 0) throw new Error('That is not the PIN.');
    };
    const reset = (): void => {
      this.dialogs.closeAll();
      this.api.resetTerminal();
    };
    this.dialogs.open(
      new Entry(this.dialogs, {
        title: 'PIN for set-up',
        help: 'Enter the PIN to go on.',
        numeric: true,
        hidden: true,
        // The way out needs no PIN.
        extra: [resetButton(this.dialogs, reset)],
        check,
        accept: action,
      }),
    );
  }
}
