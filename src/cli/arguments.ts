// What the subcommands' arguments have in common.

import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { emulations } from '../emulations/registry.ts';
import { quoted, UsageError } from '../settings/error.ts';
import { parseAssignment, resolveSettings, type Settings } from '../settings/settings.ts';
import { terminalNames } from '../settings/terminals.ts';
import type { Assignment } from '../settings/values.ts';
import { output } from '../state/log.ts';
import type { Ports } from '../terminal/ports.ts';

export const TEXT = { type: 'string' } as const;
export const STATE_OPTIONS = { config: TEXT, 'state-dir': TEXT } as const;
export const SETTINGS_OPTIONS = { terminal: TEXT, set: { type: 'string', multiple: true } } as const;
export const HEADLESS_OPTIONS = { ...SETTINGS_OPTIONS, framing: { type: 'string', default: 'line' } } as const;

export interface SettingsArguments {
  readonly terminal?: string;
  readonly host?: string;
  readonly display?: string;
  readonly set?: string[];
}

export function readArguments<const Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    throw new UsageError(`${(error as Error).message.replace(/\. .*/s, '')}. See afterglow --help`);
  }
}

export function oneOf<const Value extends string>(option: string, value: string, allowed: readonly Value[]): Value {
  const found = allowed.find((candidate) => candidate === value);
  if (found === undefined) throw new UsageError(`${option} cannot be ${quoted(value)}. Allowed: ${allowed.join(', ')}`);
  return found;
}

export function assignmentsFrom(values: SettingsArguments): Assignment[] {
  const named = (['terminal', 'host', 'display'] as const).flatMap((key) =>
    values[key] === undefined ? [] : [{ key, value: values[key], source: `--${key}` }],
  );
  return [...(values.set ?? []).map(parseAssignment), ...named];
}

/** The command line on top of what a file assigned. */
export function settingsFrom(values: SettingsArguments, fromFile: readonly Assignment[] = []): Settings {
  return resolveSettings(emulations, [...fromFile, ...assignmentsFrom(values)]);
}

const CHUNK_BYTES = 1 << 16;

/** Each chunk is only valid until the next is asked for. */
function* fileChunks(path: string): Generator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    for (let count; (count = readSync(fd, buffer)) > 0;) yield buffer.subarray(0, count);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${(error as Error).message}`);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** A file, or standard input if its name is `-`. */
export function inputChunks(path: string): AsyncIterable<Uint8Array> | Iterable<Uint8Array> {
  return path === '-' ? (process.stdin as AsyncIterable<Buffer>) : fileChunks(path);
}

/** To the file, or with none to standard output. */
export function writeOutput(out: string | undefined, data: string | Uint8Array, mode?: number): void {
  try {
    if (out === undefined) output('stdout').write(data);
    else writeFileSync(out, data, { mode });
  } catch (error) {
    throw new UsageError(`cannot write ${out ?? 'the output'}: ${(error as Error).message}`);
  }
}

export function headlessArguments(values: SettingsArguments & { framing: string }): [Settings, Ports['framing']] {
  if (values.terminal === undefined) {
    throw new UsageError(`--terminal is needed. Allowed: ${terminalNames(emulations).join(', ')}`);
  }
  return [settingsFrom(values), oneOf('--framing', values.framing, ['line', 'none'])];
}
