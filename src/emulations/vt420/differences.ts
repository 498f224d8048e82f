// One setting in which the second session differs from the first, written as KEY=VALUE.

import type { Schema, Setting, SettingValue, Values } from '../../terminal/setting.ts';

function valueOf(setting: Setting, text: string): SettingValue | undefined {
  if (setting.type === 'flag') return /^(true|on|false|off)$/.test(text) ? /^(true|on)$/.test(text) : undefined;
  if (setting.type === 'choice') return setting.values.find((value) => value === text);
  return setting.type === 'text' && setting.check(text) === undefined ? text : undefined;
}

export function readDifference(schema: Schema, entry: string): { values?: Values<Schema>; mistake?: string } {
  const [, key, text = ''] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(entry.toLowerCase()) ?? [];
  if (key === undefined) return { mistake: 'it is not KEY=VALUE' };
  if (key === 'answerback') return { mistake: 'use second_answerback for that' };
  if (!Object.hasOwn(schema, key)) return { mistake: `a session has no setting of its own called ${key}` };
  const setting = schema[key]!;
  const value = valueOf(setting, text);
  const allowed = setting.type === 'choice' ? ` (${setting.values.join(', ')})` : '';
  return value === undefined
    ? { mistake: `${key} cannot be ${text || 'empty'}${allowed}` }
    : { values: { [key]: value } };
}
