// A snapshot: the whole terminal at one moment, without its hidden fields, as gzipped JSON.

import type { Core } from '../core/core.ts';
import type { SavedTrust } from '../core/trust/trust.ts';
import { isSecret } from '../settings/schema.ts';
import type { Choices } from '../settings/settings.ts';
import type { SavedTerminal } from '../terminal/terminal.ts';

const FORMAT = 'afterglow-snapshot';
const VERSION = 1;
const MAX_JSON_BYTES = 32 << 20;

/** It is loaded on use, since the first frame may not need it. */
const zlib = () => process.getBuiltinModule('node:zlib');

export interface Snapshot {
  /** Milliseconds since 1970, by a clock that may have been wrong. */
  readonly takenAt: number;
  /** The terminal's own settings at the time, but for the secret ones. */
  readonly settings: Choices;
  readonly terminal: SavedTerminal;
  /** Whose screen it is, for each line. Like `ages`, it is only in a snapshot that is for resuming, and not in all of those. */
  readonly hosts?: readonly number[];
  readonly ages?: SavedTrust;
}

/** All of a snapshot but its time, as JSON. It is the same for as long as the terminal is. */
export function snapshotContents({ session, settings }: Core): string {
  const open = Object.entries(settings.own).filter(([key]) => !isSecret(`${settings.emulation.name}.${key}`));
  return JSON.stringify({ settings: Object.fromEntries(open), terminal: session.terminal.save(true) });
}

export function encodeSnapshot(contents: string, takenAt: number, more: Pick<Snapshot, 'hosts' | 'ages'> = {}): Buffer {
  const head = JSON.stringify({ format: FORMAT, version: VERSION, takenAt, ...more });
  return zlib().gzipSync(`${head.slice(0, -1)},${contents.slice(1)}`, { level: 3 });
}

export function decodeSnapshot(bytes: Uint8Array): Snapshot {
  const parsed = JSON.parse(zlib().gunzipSync(bytes, { maxOutputLength: MAX_JSON_BYTES }).toString()) as
    (Partial<Snapshot> & { format?: string; version?: number }) | null;
  const { format, version, takenAt, settings, terminal, hosts, ages } = parsed ?? {};
  if (format === FORMAT && version !== VERSION)
    throw new Error(`it has version ${String(version)}; this release reads version ${VERSION}`);
  if (format !== FORMAT || typeof takenAt !== 'number' || !settings || typeof terminal?.terminal !== 'string')
    throw new Error('it is not a snapshot');
  return { takenAt, settings, terminal, hosts, ages };
}
