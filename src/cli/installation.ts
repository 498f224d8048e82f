// The settings and the state folder that `run` would use, for the commands that examine a unit.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../settings/settings.ts';
import { readSettingsFile } from '../settings/toml.ts';
import { foldersFor, SETTINGS_FILE } from '../state/folders.ts';
import { type SettingsArguments, settingsFrom } from './arguments.ts';

export function installation(
  values: SettingsArguments & { config?: string; 'state-dir'?: string },
): [Settings, stateDir: string] {
  const { state } = foldersFor(values['state-dir']);
  const file = values.config ?? join(state, SETTINGS_FILE);
  return [settingsFrom(values, values.config !== undefined || existsSync(file) ? readSettingsFile(file) : []), state];
}
