// `afterglow settings`: export and import, to clone a unit, and set, to change one from a script.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkUsable } from '../core/check-settings.ts';
import { emulations } from '../emulations/registry.ts';
import { UsageError } from '../settings/error.ts';
import { parseAssignment, resolveSettings, settingsOf } from '../settings/settings.ts';
import { withValues } from '../settings/toml-edit.ts';
import { writeAtomic } from '../state/atomic-files.ts';
import { foldersFor, REFUSAL_FILE, SETTINGS_FILE } from '../state/folders.ts';
import { loadFonts } from '../state/font-files.ts';
import { packFonts, unpackFonts } from '../state/settings-clone.ts';
import {
  checkSettingsText,
  readSettings,
  readWholeSettings,
  savedSettings,
  saveSettings,
  writeSettings,
} from '../state/settings-file.ts';
import { changed } from '../terminal/setting.ts';
import { oneOf, readArguments, STATE_OPTIONS, TEXT, writeOutput } from './arguments.ts';

function importFile(from: string, file: string, stateDir: string): void {
  const { text, choices } = checkSettingsText(unpackFonts(readWholeSettings(from).text, stateDir), from);
  checkUsable(settingsOf(emulations, choices), { loadFonts });
  // Whoever can drop a file on the boot partition must not lift the licence by it.
  const present = savedSettings(file).choices;
  const kept = Object.entries(changed(choices, present)).filter(
    ([key]) => present['licence.required'] === true && key.startsWith('licence.'),
  );
  writeSettings(file, withValues(text, Object.fromEntries(kept)));
}

function setValues(file: string, operands: readonly string[]): void {
  const before = existsSync(file) ? readSettings(file) : savedSettings(file);
  const settings = resolveSettings(emulations, [...before.assignments, ...operands.map(parseAssignment)]);
  checkUsable(settings, { loadFonts });
  saveSettings(file, settings.choices);
}

export function main([verb = '', ...args]: string[]): void {
  const options = { ...STATE_OPTIONS, out: TEXT, report: { type: 'boolean' } } as const;
  const action = oneOf('The word after "settings"', verb, ['export', 'import', 'set']);
  const { values, positionals } = readArguments({ args, options, allowPositionals: action !== 'export' });
  const { state } = foldersFor(values['state-dir']);
  const file = values.config ?? join(state, SETTINGS_FILE);
  if (action === 'export') return writeOutput(values.out, packFonts(readSettings(file)), 0o600);
  if (action === 'set' ? positionals.length === 0 : positionals.length !== 1)
    throw new UsageError(`settings ${action} takes ${action === 'set' ? 'KEY=VALUE...' : 'one FILE'}`);
  if (action === 'set') return setValues(file, positionals);
  try {
    importFile(positionals[0]!, file, state);
  } catch (error) {
    if (values.report) writeAtomic(join(state, REFUSAL_FILE), (error as Error).message);
    throw error;
  }
}
