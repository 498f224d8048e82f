// Some of the settings, named by their keys, so that the compiler knows which ones a piece of code reads.

import type { GeneralSettings } from './schema.ts';
import type { Settings } from './settings.ts';

type Key = keyof GeneralSettings;
type SectionOf<K> = K extends `${infer Section}.${string}` ? `${Section}.*` : never;
type KeysMatching<P> = P extends `${infer Section}.*` ? Extract<Key, `${Section}.${string}`> : Extract<Key, P>;

/** A key of the appliance's own settings, or a whole section of them, as in `printer.*`. */
export type KeyPattern = Key | SectionOf<Key>;

/** The settings that match, and with `terminal` the emulation that it names. `Settings` fits wherever this is wanted. */
export type SomeSettings<P extends KeyPattern> = {
  readonly general: Pick<GeneralSettings, KeysMatching<P>>;
} & Pick<Settings, 'terminal' extends P ? 'emulation' : never>;

export function matchesKey(pattern: KeyPattern, key: string): boolean {
  return pattern.endsWith('.*') ? key.startsWith(pattern.slice(0, -1)) : key === pattern;
}
