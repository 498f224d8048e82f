// Puts a snapshot back into a terminal.

import type { Core } from '../core/core.ts';
import { emulations } from '../emulations/registry.ts';
import { resolveSettings, type Settings } from '../settings/settings.ts';
import type { Snapshot } from './snapshot.ts';

/** The settings with the terminal's own as they were in the snapshot. Its font files may be gone, so they are left out. */
export function settingsThen(now: Settings, { settings }: Snapshot): Settings {
  const { name, settings: schema } = now.emulation;
  const own = Object.entries(settings).filter(([key]) => Object.hasOwn(schema, key) && !('font' in schema[key]!));
  const all = [...Object.entries(now.choices), ...own.map(([key, value]) => [`${name}.${key}`, value] as const)];
  return resolveSettings(
    emulations,
    all.map(([key, value]) => ({ key, value, source: 'the snapshot' })),
  );
}

/**
 * Restores it under the settings that it was taken with, and then changes to `after`.
 * @param restored Called in between. If it throws, the terminal is as it was.
 */
export function restoreSnapshot(core: Core, snapshot: Snapshot, after = core.settings, restored?: () => void): void {
  core.adopt(settingsThen(core.settings, snapshot));
  const { session } = core;
  const before = session.terminal.save();
  try {
    session.terminal.restore(snapshot.terminal);
    restored?.();
    // A finger that was down when it was taken is not down now.
    session.pointer({ action: 'cancel', row: 0, col: 0 });
    session.terminal.screen();
  } catch (error) {
    session.terminal.restore(before);
    throw error;
  } finally {
    core.adopt(after);
  }
}
