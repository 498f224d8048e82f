// The appliance is made of parts. A part reads its settings when it starts, and is started afresh when they change.

import type { Core } from '../core/core.ts';
import type { Notes } from '../core/notes.ts';
import type { Presenter } from '../core/presenter.ts';
import type { Clock } from '../link/clock.ts';
import type { Settings } from '../settings/settings.ts';
import type { KeyPattern, SomeSettings } from '../settings/subset.ts';
import type { Persistence } from '../state/persistence.ts';
import type { InputSink } from '../terminal/input.ts';
import type { Offers } from './offers.ts';

/** What every part is given. */
export interface PartContext<Readable = unknown> {
  readonly settings: Readable;
  readonly stateDir: string;
  readonly clock: Clock;
  readonly notes: Notes;
  readonly core: Pick<Core, 'session' | 'ui' | 'trust' | 'traffic' | 'receive' | 'lineChanged' | 'key'>;
  readonly presenter: Presenter;
  readonly recorder: Pick<Persistence, 'record'>;
  readonly faults: { readonly count: number };
  /** For keys and touches made at the display. Unlike the core, it knows the quit key. */
  readonly panelInput: InputSink;
  /** What a part that is running just now offers under this name. */
  readonly offered: <Name extends keyof Offers>(name: Name) => Offers[Name] | undefined;
  /** A host line has come up or gone down. */
  readonly linesChanged: () => void;
  /** The display has a new size. */
  readonly resized: () => void;
  /** A screen has come where there was none, so the display and what depends on it should start afresh. */
  readonly screenCame: () => void;
  /** Whether to wait for a missing device that this setting names. If not, someone is there to be told of the mistake. */
  readonly waitsFor: (key: string) => boolean;
}

/** A context in which only these settings can be read. */
export type Reading<Key extends KeyPattern> = PartContext<SomeSettings<Key>>;

/** What a part may be built on, other than its settings. */
export type Dependency = 'session' | 'display' | 'panel size';

export interface RunningPart<Context = PartContext> {
  readonly offers?: Partial<Offers>;
  /** The terminal has rung its bell. */
  bell?(): void;
  /** The operator has pressed a key, which the terminal has not had yet. */
  keyPressed?(): void;
  /** With this, the part is not started afresh when its settings change, but is given them. */
  readonly reconfigure?: (context: Context) => Promise<void>;
  /** Lets go of everything it holds, its notes too. */
  close(): void | Promise<void>;
}

export interface Part<Key extends KeyPattern = KeyPattern, Context = PartContext<Settings>> {
  /** As in "Printing cannot start". */
  readonly name: string;
  /** The terminal is of no use without it, so a failure to start is not merely noted. */
  readonly essential?: boolean;
  readonly reads: readonly Key[];
  /** It is also started afresh when one of these is replaced. */
  readonly dependsOn?: readonly Dependency[];
  /** Gives nothing if the settings turn the part off. */
  readonly start: (context: Context) => Promise<RunningPart<Context> | undefined> | RunningPart<Context> | undefined;
}

/** The compiler refuses a key in `reads` that is no setting, and a use in `start` of a setting that is not listed. */
export function definePart<const Key extends KeyPattern>(part: Part<Key, Reading<NoInfer<Key>>>): Part {
  return part;
}
