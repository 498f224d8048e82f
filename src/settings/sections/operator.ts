// What the operator may do, and with what help.

import { choice, flag, listOf, type Schema } from '../../terminal/setting.ts';
import { UsageError } from '../error.ts';
import { parseKeystrokes } from '../keystrokes.ts';
import { parsedBy } from '../parsing.ts';

function parseSoftKey(entry: string): void {
  const [, text] = /^[^=]*[^=\s]\s*=(.+)$/s.exec(entry) ?? [];
  if (text === undefined) throw new UsageError('it needs a label, "=" and what to type');
  parseKeystrokes(text);
}

/** Whether the terminal has the key is checked once the terminal is known. */
function parseKeyName(name: string): void {
  if (name.trim() === '') throw new UsageError('it needs the name of a key');
}

function parsePin(pin: string): void {
  if (!/^(\d{4,12})?$/.test(pin)) throw new UsageError('a PIN is 4 to 12 digits');
}

export const operatorSettings = {
  'touch.soft_keys': choice(
    'Soft keys',
    ['auto', 'on', 'off'],
    "A bar of the terminal's keys. `auto` shows it on a touch screen, a browser's too, unless the terminal has a locator of its own.",
  ),
  'touch.keys': listOf(
    parsedBy(parseKeyName, {
      label: 'First soft keys',
      default: '',
      allowed: 'legends of the terminal\'s keys, such as "Tab", "F16" or "Shift+F1"',
      help: 'The keys that come first on the bar, in this order. The others follow.',
    }),
  ),
  'touch.macros': listOf(
    parsedBy(parseSoftKey, {
      label: 'Soft key macros',
      default: '',
      allowed: 'entries such as "Log on=LOGON OPER{Enter}"',
      help: "The site's own keys, at the very start of the bar.",
    }),
  ),
  'touch.hot_spots': flag('Hot spots', false, 'A tap on a legend such as "F3=Exit" presses that key.'),
  'touch.long_press': flag('Corner opens set-up', true, 'A long press in any corner of the panel opens set-up.'),
  'setup.pin': parsedBy(parsePin, {
    label: 'Set-up PIN',
    default: '',
    allowed: '4 to 12 digits in quotes, or empty',
    help: 'Asked for each time set-up opens.',
  }),
} satisfies Schema;
