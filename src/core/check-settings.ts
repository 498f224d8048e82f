// What makes settings unusable though each value is allowed.

import { quoted, UsageError } from '../settings/error.ts';
import { keyNamed, keysOf } from '../settings/key-names.ts';
import { parseListen } from '../settings/listen-spec.ts';
import type { Settings } from '../settings/settings.ts';
import { hostsFor } from './line-settings.ts';
import type { Resources } from './resources.ts';

function checkRemote({ general }: Settings): void {
  if (general['remote.listen'] === '') return;
  const files = [general['remote.certificate'], general['remote.key']].filter(Boolean);
  if (files.length === 1) throw new UsageError('remote.certificate and remote.key go together: set both or neither');
  if (files.length === 0 && !parseListen(general['remote.listen']).loopback)
    throw new UsageError('remote.listen is not on loopback, so it needs TLS: set remote.certificate and remote.key');
}

export function checkSoftKeys({ general, emulation }: Settings): void {
  const unknown = general['touch.keys'].find((name) => !keyNamed(emulation, name));
  if (unknown === undefined) return;
  const legends = keysOf(emulation).map(({ legend }) => legend);
  throw new UsageError(
    `touch.keys: the ${emulation.title} has no key called ${quoted(unknown)}. It has ${legends.join(', ')}`,
  );
}

/** Throws a `UsageError` with the reason. */
export function checkUsable(settings: Settings, { loadFonts }: Resources): void {
  hostsFor(settings);
  checkRemote(settings);
  checkSoftKeys(settings);
  loadFonts?.(settings);
}
