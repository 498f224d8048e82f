// The settings that `run` starts with, and where set-up saves them.

import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { checkUsable } from '../core/check-settings.ts';
import type { Note } from '../core/notes.ts';
import { emulations } from '../emulations/registry.ts';
import { UsageError } from '../settings/error.ts';
import { isFileOnly } from '../settings/schema.ts';
import { type Choices, resolveSettings, type Settings } from '../settings/settings.ts';
import type { Assignment } from '../settings/values.ts';
import { keepCopy, readKept } from './atomic-files.ts';
import { type Folders, REFUSAL_FILE, SETTINGS_FILE } from './folders.ts';
import { loadFonts } from './font-files.ts';
import { readSettings, readWholeSettings, savedSettings, saveSettings } from './settings-file.ts';

export interface SourceOptions {
  readonly folders: Folders;
  /** The argument of `--config`. */
  readonly config: string | undefined;
  /** What the command line assigns. */
  readonly given: readonly Assignment[];
  /** A mistake in the named file is not to stop the program. One in the state folder's own file never does. */
  readonly keepGoing: boolean;
}

export class SettingsSource {
  readonly path: string;
  readonly settings: Settings;
  readonly pinned: ReadonlySet<string>;
  /** Nothing says where the host is. */
  readonly unconfigured: boolean;
  /** What the screen should say about the file. */
  note: Note | undefined;

  constructor(private readonly options: SourceOptions) {
    const { folders, config, given, keepGoing } = options;
    const alone = resolveSettings(emulations, given);
    this.path = resolve(config ?? join(folders.state, SETTINGS_FILE));
    this.pinned = new Set(given.map(({ key }) => key));
    const fromFile =
      config !== undefined && !keepGoing ? this.usable(readSettings(config).assignments) : this.recover();
    this.settings = fromFile ?? alone;
    checkUsable(this.settings, { loadFonts });
    this.unconfigured = !fromFile && !this.pinned.has('host') && !this.pinned.has('terminal');
    this.note ??= this.takeRefusal();
  }

  saved(): Choices {
    return savedSettings(this.path).choices;
  }

  save(choices: Choices): void {
    saveSettings(this.path, Object.fromEntries(Object.entries(choices).filter(([key]) => !isFileOnly(key))));
  }

  private usable(assignments: readonly Assignment[]): Settings {
    const settings = resolveSettings(emulations, [...assignments, ...this.options.given]);
    checkUsable(settings, { loadFonts });
    return settings;
  }

  /** A font that has gone missing is no reason to give up the line. */
  private usableOrPlain(assignments: readonly Assignment[]): Settings {
    try {
      return this.usable(assignments);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      const settings = this.usable(assignments.filter(({ key }) => !/\.font_|^remote\./.test(key)));
      this.note = { title: 'Site fonts and remote view are off', detail: error.message };
      return settings;
    }
  }

  private recover(): Settings | undefined {
    const { value, damage } = readKept(this.path, (path) => this.usableOrPlain(readWholeSettings(path).assignments));
    const instead = value ? 'using the last good copy' : 'using the factory settings';
    if (damage !== undefined) this.note = { title: `The settings file is damaged: ${instead}`, detail: damage };
    else if (value) keepCopy(this.path);
    return value;
  }

  private takeRefusal(): Note | undefined {
    const path = join(this.options.folders.state, REFUSAL_FILE);
    if (!existsSync(path)) return undefined;
    const detail = readFileSync(path, 'utf8').slice(0, 2000);
    try {
      rmSync(path);
    } catch {
      // On a read-only disk it is simply said again at the next start.
    }
    return { title: 'The new settings file was refused', detail };
  }
}
