// The choices of the PWT 120's control pages, and the points on which real hosts may differ.

import { choice, flag, integer, type Schema, type TextSetting, type Values } from '../../terminal/setting.ts';
import { CHARACTER_SETS } from './code-tables.ts';

export const RID_RANGE = ['21', '7E'] as const;
export const SID_RANGE = ['20', '7F'] as const;
type Range = readonly [string, string];

export function isIdentifier(value: string, [first, last]: Range): boolean {
  return /^[\dA-F]{2}$/i.test(value) && value.toUpperCase() >= first && value.toUpperCase() <= last;
}

function identifier(label: string, initial: string, range: Range, help: string): TextSetting {
  const allowed = `two hexadecimal digits in quotes, "${range[0]}" to "${range[1]}"`;
  const check = (value: string): string | undefined =>
    isIdentifier(value, range) ? undefined : 'there is no such address';
  return { type: 'text', label, default: initial, allowed, check, help };
}

export const schema = {
  rid: identifier('Remote identifier (RID)', '21', RID_RANGE, "The site's address on the line."),
  sid: identifier('Station identifier (SID)', '51', SID_RANGE, "The first screen's address. The second has the next."),
  columns: choice('Columns', ['80', '132'], 'The width of the screen, which the host cannot change.'),
  screens: integer('Screens', 1, [1, 2], 'There can be a second screen only at 80 columns.'),
  character_set: choice('Character set', CHARACTER_SETS, 'The national set, for the screen and the keyboard.'),
  colour: flag('Colour', true, 'Whether the colours of a field are shown.'),
  transmit: choice(
    'Transmit (XMIT)',
    ['var', 'all', 'chan'],
    'The Transmit key sends the unprotected fields, all fields, or the changed ones.',
  ),
  expanded_fcc: flag('Transmit expanded FCCs (TF)', false, 'Fields are sent in the expanded form, with their colours.'),
  space_bar: choice(
    'Space bar (SP)',
    ['nondestructive', 'destructive'],
    'It moves the cursor over a character, or erases it.',
  ),
  uppercase: flag('Uppercase (UC)', false, 'Letters are entered as capitals.'),
  automatic_hang_up: choice(
    'Automatic hang-up (AA)',
    ['never', '30s', '1min', '3min', '5min'],
    'How long the host may leave the terminal unaddressed before it ends the call.',
  ),
  print: choice('Print (PRNT)', ['prnt', 'form', 'xpar'], 'What the Print key does.'),
  printer_type: choice(
    'Printer type',
    ['uts', 'pc'],
    'A `pc` printer gets CR for each LF on the screen, and ESC for `ESC [`; the host never hears that it is offline.',
  ),
  print_line_end: choice(
    'Printed line end',
    ['cr', 'cr-lf'],
    'Use `cr-lf` for a printer that does not feed a line at each CR.',
  ),
  sync_characters: integer('Leading SYNs', 4, [0, 8], 'How many go before each reply.'),
  parity: choice(
    'Parity in bit 7',
    ['none', 'odd', 'even'],
    'For a port of eight data bits that passes the parity of the line through. With `none`, bit 7 is ignored.',
  ),
  function_keys_lock: flag('Function keys lock', false, 'Whether they lock the keyboard, as Transmit does.'),
  transmit_clears_changed: flag('Transmit clears changed', false, 'Whether sending leaves every field unchanged.'),
  fcc_before_soe: flag(
    'Send the FCC before the SOE',
    false,
    'Whether a field that starts before the SOE has its FCC sent.',
  ),
  emphasis: choice(
    'Emphasis',
    ['run', 'cell'],
    '`ESC $` underlines the text that follows it, or only the cell under the cursor.',
  ),
  store_lf_ff: flag(
    'Store LF and FF',
    true,
    "Whether the host's LF and FF take a cell, for the printer, or are ignored.",
  ),
} satisfies Schema;

export type Settings = Values<typeof schema>;
