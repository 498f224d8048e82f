// Where the appliance keeps things.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../settings/error.ts';

export const SETTINGS_FILE = 'settings.toml';
/** Why the last file to be imported was not, for the screen to say. */
export const REFUSAL_FILE = 'refused-settings.txt';
export const SNAPSHOT_FILE = 'snapshot.json.gz';
export const RECORDINGS_FOLDER = 'recordings';

const homedir = (): string => process.getBuiltinModule('node:os').homedir();

export interface Folders {
  readonly state: string;
  /** For what is written often. It is the state folder, unless the system gives us one in memory. */
  readonly volatile: string;
  readonly recordings: string;
}

/** @param given The argument of `--state-dir`. */
export function foldersFor(given: string | undefined): Folders {
  const { STATE_DIRECTORY, XDG_STATE_HOME, AFTERGLOW_VOLATILE_DIR } = process.env;
  const state = given ?? (STATE_DIRECTORY || join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'afterglow'));
  if (existsSync(state) && !statSync(state).isDirectory())
    throw new UsageError(`--state-dir ${state}: it is not a folder`);
  const volatile = AFTERGLOW_VOLATILE_DIR || state;
  return { state, volatile, recordings: join(volatile, RECORDINGS_FOLDER) };
}

export const spoolFolder = (stateDir: string, printer: number): string => join(stateDir, 'spool', String(printer));
export const pdfFolder = (given: string, stateDir: string): string => given || join(stateDir, 'printed');
