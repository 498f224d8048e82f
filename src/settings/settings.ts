// The settings in force: the defaults, then the file, then the command line.

import type { Emulation } from '../terminal/emulation.ts';
import type { Schema, SettingValue, Values } from '../terminal/setting.ts';
import { quoted, UsageError } from './error.ts';
import { type Emulations, fullSchema, type GeneralSettings } from './schema.ts';
import { terminalsOf } from './terminals.ts';
import { type Assignment, checkAssignment } from './values.ts';

/** A value for every setting, by its full key. */
export type Choices = Values<Schema>;

export interface Settings {
  readonly choices: Choices;
  readonly general: GeneralSettings;
  readonly emulation: Emulation;
  /** The chosen terminal's settings, without its name before each key. */
  readonly own: Values<Schema>;
}

/** Reads the argument of `--set`. */
export function parseAssignment(text: string): Assignment {
  const equals = text.indexOf('=');
  if (equals < 1) throw new UsageError(`--set takes KEY=VALUE, not ${quoted(text)}`);
  return { key: text.slice(0, equals).trim(), value: text.slice(equals + 1), source: '--set' };
}

/** Later assignments win. Every mistake is reported, not just the first. */
export function resolveSettings(emulations: Emulations, assignments: readonly Assignment[]): Settings {
  const schema = fullSchema(emulations);
  const values: Record<string, SettingValue> = {};
  for (const [key, setting] of Object.entries(schema)) values[key] = setting.default;
  const mistakes: string[] = [];
  for (const assignment of assignments) {
    try {
      values[assignment.key] = checkAssignment(schema, assignment);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      mistakes.push(error.message);
    }
  }
  if (mistakes.length > 0) throw new UsageError(mistakes.slice(0, 20).join('\n'));
  return settingsOf(emulations, values);
}

/** @param values Already checked. */
export function settingsOf(emulations: Emulations, values: Choices): Settings {
  const emulation = terminalsOf(emulations).get(String(values.terminal)) ?? emulations[0];
  const own = Object.fromEntries(
    Object.keys(emulation.settings).map((key) => [key, values[`${emulation.name}.${key}`]!]),
  );
  return { choices: values, general: values as GeneralSettings, emulation, own: { ...own, ...emulation.fixed } };
}
