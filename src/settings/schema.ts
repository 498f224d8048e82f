// The one schema: the appliance's own settings, a section at a time, and each terminal's under its name.

import type { Emulation } from '../terminal/emulation.ts';
import { choice, integer, paths, type Schema, type Setting, type Values } from '../terminal/setting.ts';
import { displaySettings } from './sections/display.ts';
import { hostSettings } from './sections/host.ts';
import { keyboardSettings } from './sections/keyboard.ts';
import { licenceSettings } from './sections/licence.ts';
import { locatorSettings } from './sections/locator.ts';
import { operatorSettings } from './sections/operator.ts';
import { printerSettings } from './sections/printer.ts';
import { serviceSettings } from './sections/service.ts';
import { watchSettings } from './sections/watch.ts';
import { terminalNames } from './terminals.ts';

export const SETTINGS_VERSION = 1;

export type Emulations = readonly [Emulation, ...Emulation[]];

export function generalSchema(emulations: Emulations) {
  return {
    version: integer(
      'Format version',
      SETTINGS_VERSION,
      [1, SETTINGS_VERSION],
      'The version of the settings format. A file without one is version 1.',
    ),
    terminal: choice(
      'Terminal',
      [emulations[0].name, ...terminalNames(emulations).slice(1)],
      'The terminal to stand in for.',
    ),
    ...hostSettings,
    ...watchSettings(emulations),
    ...displaySettings,
    ...keyboardSettings,
    ...locatorSettings,
    ...printerSettings,
    ...licenceSettings,
    ...operatorSettings,
    ...serviceSettings,
    'storage.quota_kib': integer('Storage quota', 4096, [0, 65536], 'How many KiB a host may store in the terminal.'),
    programs: paths('Programs', 'The only programs that a host may start, each known to it by its file name.'),
  } satisfies Schema;
}

/** Whether set-up leaves the setting alone: it could blank the screen, run a program or lift a licence. */
export const isFileOnly = (key: string): boolean => /^(version|display|programs|licence\..*)$/.test(key);

/** Whether the value is kept off the screen and out of logs, snapshots and bundles. A macro may hold a password. */
export const isSecret = (key: string): boolean =>
  /^(setup\.pin|remote\.token)$|\.(macros|(second_)?answerback|programmed_keys|transmit_line)$/.test(key);

export type GeneralSettings = Values<ReturnType<typeof generalSchema>>;

const schemas = new WeakMap<Emulations, Schema>();

export function fullSchema(emulations: Emulations): Schema {
  const known = schemas.get(emulations);
  if (known) return known;
  const schema: Record<string, Setting> = generalSchema(emulations);
  for (const { name, settings } of emulations) for (const key in settings) schema[`${name}.${key}`] = settings[key]!;
  schemas.set(emulations, schema);
  return schema;
}
