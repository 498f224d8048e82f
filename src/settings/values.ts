// Checks one assignment against the schema.

import type { Schema, Setting, SettingValue } from '../terminal/setting.ts';
import { quoted, UsageError } from './error.ts';
import { isSecret } from './schema.ts';

export interface Assignment {
  readonly key: string;
  /** Text from the command line, or a TOML value. */
  readonly value: unknown;
  /** Where it was written: "settings.toml:12" or "--set". */
  readonly source: string;
}

const MAX_ENTRIES = 256;
const FLAGS: Record<string, boolean> = { true: true, on: true, yes: true, false: false, off: false, no: false };

export function allowedValues(setting: Setting): string {
  switch (setting.type) {
    case 'flag':
      return 'true, false';
    case 'choice':
      return setting.values.join(', ');
    case 'integer':
      return setting.min === setting.max ? `${setting.min}` : `${setting.min} to ${setting.max}`;
    case 'text':
      return setting.allowed;
    case 'paths':
      return 'a list of absolute paths';
    case 'list':
      return `a list of ${setting.allowed}`;
  }
}

const isText = (value: unknown): value is string => typeof value === 'string' && !value.includes('\0');

/** An entry may hold commas, so with no separator plain text is one entry. Several are written as `["a", "b"]`. */
function entriesOf(text: string, separator?: string): unknown {
  if (!text.trimStart().startsWith('[')) return (separator ? text.split(separator) : [text]).filter(Boolean);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The value in the setting's own type; nothing if it has no such reading. */
function convert(setting: Setting, value: unknown): SettingValue | undefined {
  const word = ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim().toLowerCase() : '';
  switch (setting.type) {
    case 'flag':
      return Object.hasOwn(FLAGS, word) ? FLAGS[word] : undefined;
    case 'choice':
      return setting.values.find((candidate) => candidate === word);
    case 'integer':
      return /^-?\d+$/.test(word) && Number(word) >= setting.min && Number(word) <= setting.max
        ? Number(word)
        : undefined;
    case 'text':
      return isText(value) ? value : setting.numeric && typeof value === 'number' ? word : undefined;
    case 'list': {
      const entries = typeof value === 'string' ? entriesOf(value) : value;
      return Array.isArray(entries) && entries.every(isText) ? entries : undefined;
    }
    case 'paths': {
      const paths: unknown = typeof value === 'string' ? entriesOf(value, ',') : value;
      const isPath = (path: unknown): path is string => typeof path === 'string' && path.startsWith('/');
      return Array.isArray(paths) && paths.every(isPath) ? paths : undefined;
    }
  }
}

function mistakeIn(setting: Setting, value: SettingValue | undefined): string | undefined {
  if (setting.type === 'text' && typeof value === 'string') return setting.check(value);
  if (setting.type !== 'list' || typeof value !== 'object') return undefined;
  if (value.length > MAX_ENTRIES) return `a list may have at most ${MAX_ENTRIES} entries`;
  for (const [i, entry] of value.entries()) {
    const mistake = setting.check(entry);
    if (mistake !== undefined) return value.length > 1 ? `in entry ${i + 1}, ${mistake}` : mistake;
  }
  return undefined;
}

function unknownKey(schema: Schema, { key, source }: Assignment): UsageError {
  const keys = Object.keys(schema);
  const table = key.slice(0, key.indexOf('.') + 1);
  const neighbours = keys.filter((known) => table !== '' && known.startsWith(table));
  const topLevel = new Set(keys.map((known) => known.replace(/\..*/, '.*')));
  const leaf = key.slice(key.lastIndexOf('.') + 1);
  const misplaced = keys.filter((known) => known === leaf || known.endsWith(`.${leaf}`));
  const hint = misplaced.length > 0 ? ` Did you mean ${misplaced.join(' or ')}?` : '';
  const allowed = (neighbours.length > 0 ? neighbours : [...topLevel]).join(', ');
  return new UsageError(`${source}: there is no setting ${quoted(key)}.${hint} Allowed: ${allowed}`);
}

export function checkAssignment(schema: Schema, assignment: Assignment): SettingValue {
  const { key, value, source } = assignment;
  const setting = Object.hasOwn(schema, key) ? schema[key] : undefined;
  if (!setting) throw unknownKey(schema, assignment);
  const converted = convert(setting, value);
  const mistake = mistakeIn(setting, converted);
  if (converted !== undefined && mistake === undefined) return converted;
  const why = mistake === undefined ? '' : `: ${mistake}`;
  const shown = isSecret(key) ? 'that' : quoted(value);
  throw new UsageError(`${source}: ${key} cannot be ${shown}${why}. Allowed: ${allowedValues(setting)}`);
}
