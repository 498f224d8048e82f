// The appliance is made of parts. A part reads its settings when it starts, and is started afresh when they change.

import type { Alerts } from '../core/notes.ts';
import type { Clock } from '../link/clock.ts';
import type { Settings } from '../settings/settings.ts';

/** What every part is given. */
export interface Hub {
  readonly settings: Settings;
  readonly stateDir: string;
  readonly clock: Clock;
  readonly alerts: Alerts;
}

export interface Part {
  /** Lets go of everything it holds, its alerts too. */
  close(): void | Promise<void>;
}
