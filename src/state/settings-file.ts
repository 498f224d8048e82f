// The settings file: reading it, falling back when it is damaged, and saving into it without losing a comment.

import { copyFileSync, existsSync, realpathSync, statSync } from 'node:fs';
import { emulations } from '../emulations/registry.ts';
import { UsageError } from '../settings/error.ts';
import { SETTINGS_VERSION } from '../settings/schema.ts';
import { type Choices, resolveSettings } from '../settings/settings.ts';
import { parseSettings, readSettingsText } from '../settings/toml.ts';
import { withValues } from '../settings/toml-edit.ts';
import type { Assignment } from '../settings/values.ts';
import { changed } from '../terminal/setting.ts';
import { type Kept, readKept, writeAtomic } from './atomic-files.ts';

const NEW_FILE = `# Afterglow's settings. Set-up changes values here, and keeps your comments.\nversion = ${SETTINGS_VERSION}\n`;

export interface SettingsText {
  readonly text: string;
  readonly assignments: readonly Assignment[];
  /** What the file alone makes of every setting. */
  readonly choices: Choices;
}

/** Throws a `UsageError` that lists every mistake. */
export function checkSettingsText(text: string, path: string): SettingsText {
  const assignments = parseSettings(text, path);
  return { text, assignments, choices: resolveSettings(emulations, assignments).choices };
}

export const readSettings = (path: string): SettingsText => checkSettingsText(readSettingsText(path), path);

/** An editor that was cut off by a power failure often leaves an empty file, and that is valid TOML. */
export function readWholeSettings(path: string): SettingsText {
  const read = readSettings(path);
  if (read.text === '') throw new UsageError(`${path}: the file is empty`);
  return read;
}

/** The file, or else its last good copy. */
export const recoverSettings = (path: string): Kept<SettingsText> => readKept(path, readWholeSettings);

export function savedSettings(path: string): SettingsText {
  return recoverSettings(path).value ?? checkSettingsText(NEW_FILE, path);
}

/** A file that set-up could not read is kept beside the new one: it may be one typing mistake from right. */
export function writeSettings(path: string, text: string): void {
  const exists = existsSync(path);
  if (exists && recoverSettings(path).damage !== undefined) copyFileSync(path, `${path}.damaged`);
  writeAtomic(exists ? realpathSync(path) : path, text, {
    keep: true,
    mode: exists ? statSync(path).mode & 0o777 : 0o600,
  });
}

/** Writes the values that differ from the file's. */
export function saveSettings(path: string, choices: Partial<Choices>): void {
  const saved = savedSettings(path);
  const { text } = checkSettingsText(
    withValues(saved.text, changed(saved.choices, { ...saved.choices, ...choices } as Choices)),
    path,
  );
  writeSettings(path, text);
}
