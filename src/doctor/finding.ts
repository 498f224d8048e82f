// What `afterglow doctor` reports about one device.

import type { Settings } from '../settings/settings.ts';

/** What is wrong and how to mend it. It is empty if nothing is. */
export interface Problem {
  readonly problem?: string;
  readonly fix?: string;
}

export interface Finding extends Problem {
  /** A path or a name. */
  readonly subject: string;
  /** What it is. */
  readonly detail: string;
  /** What works now, but may not after a restart or another adapter. It does not count as a problem. */
  readonly warning?: string;
}

/** Looks, and changes nothing: it sends no byte and grabs no device. */
export type Examination = (settings: Settings, stateDir: string) => Promise<Finding[]>;
