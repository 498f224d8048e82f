// What the core needs from outside. The core does no I/O, so these are passed in.

import type { Settings } from '../settings/settings.ts';
import type { Ports } from '../terminal/ports.ts';
import type { Storage } from '../terminal/storage.ts';

/** The programs that one terminal's host may start. */
export interface Programs {
  /** Returns whether it started one of those listed. */
  start(listed: readonly string[], name: string, args: readonly string[]): boolean;
  close(): void;
}

export interface Resources {
  /** Throws a `UsageError` if a font that the settings name cannot be used. Without it, the built-in ones serve. */
  readonly loadFonts?: (settings: Settings) => Ports['fonts'];
  /** Without it, what a host stores is kept in memory. */
  readonly openStorage?: (terminal: string, quota: number) => Storage;
  /** Milliseconds since 1970, or nothing while the clock has not been set. */
  readonly date?: () => number | undefined;
  /** Without it, no program runs. */
  readonly openPrograms?: (ended: (exitCode: number) => void) => Programs;
}
