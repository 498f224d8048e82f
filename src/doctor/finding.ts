// What `afterglow doctor` reports about one device.

import type { Settings } from '../settings/settings.ts';

export interface Finding {
  /** A path or a name. */
  readonly subject: string;
  /** What it is. */
  readonly detail: string;
  readonly problem?: string;
  readonly fix?: string;
}

/** Looks, and changes nothing: it sends no byte and grabs no device. */
export type Examination = (settings: Settings, stateDir: string) => Promise<Finding[]>;
