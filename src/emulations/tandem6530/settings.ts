// The 6530's configuration parameters, and the points on which its line protocol is not documented.

import { choice, flag, integer, type Schema, type TextSetting, type Values } from '../../terminal/setting.ts';
import { type Language, LANGUAGES } from './charsets.ts';

/** In the order of the colour registers. */
export const COLOURS = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'brown', 'white'] as const;

const colour = (label: string, initial: (typeof COLOURS)[number]) => ({
  ...choice(label, COLOURS, 'Used by the default colour map.'),
  default: initial,
});

function text(label: string, longest: number, help: string): TextSetting {
  const allowed = `up to ${longest} printable ASCII characters`;
  const check = (value: string): string | undefined =>
    value.length <= longest && /^[ -~]*$/.test(value) ? undefined : `it takes ${allowed}`;
  return { type: 'text', label, default: '', allowed, check, help };
}

export const schema = {
  power_on_mode: choice('Power-on mode', ['conversational', 'block'], 'The mode at start-up and after a reset.'),
  announce: flag('Announce', true, 'Sends ENQ CR on starting in conversational mode. A Unix host takes it for typing.'),
  transmit_line: text('Transmit line', 80, 'Sent, with a CR, at start-up.'),
  duplex: choice('Duplex', ['full', 'half'], 'In half duplex, conversational keys go to the screen as well.'),
  return_function: flag('Return function key', false, 'Enter is a function key in block mode.'),
  cursor: choice('Cursor type', ['block', 'underscore'], 'The shape of the cursor.'),
  bell: flag('Bell', true, 'Sounds for BEL, and for a key that is refused.'),
  bell_column: integer('Bell column', 0, [0, 80], 'The bell sounds when typing reaches this column. 0 is never.'),
  local_transmit_column: integer('Local transmit column', 1, [0, 80], 'Where the line that Local Action sends begins.'),
  language: choice(
    'Language',
    Object.keys(LANGUAGES) as [Language, ...Language[]],
    'A 7-bit language replaces ASCII signs; an 8-bit one makes G1 an ISO 8859 set.',
  ),
  normal_intensity: choice('Normal intensity', ['high', 'low'], 'The dim attribute gives the other one.'),
  command_error: choice(
    'Command error response',
    ['symbol', 'message', 'ignore'],
    'A bad command leaves a DEL symbol, shows on the error line, or passes unseen.',
  ),
  scanner: choice(
    'Barcode scanner',
    ['alternate-input', 'keyboard'],
    'As an alternate input device, it fills only the fields that the host opens to one.',
  ),
  machine_name: text('Machine name', 15, 'The answer to Get Machine Name.'),
  monitor: choice('Monitor', ['colour', 'monochrome'], 'A monochrome terminal ignores the colour commands.'),
  colour_mapping: flag('Colour mapping', false, 'Shows video attributes through the colour map.'),
  normal_foreground: colour('Normal foreground', 'white'),
  normal_background: colour('Normal background', 'blue'),
  underline_foreground: colour('Underline foreground', 'brown'),
  underline_background: colour('Underline background', 'blue'),
  underline_mapping: flag('Underline mapping', false, 'Under the colour map, underscored spaces show as `_`.'),
  print_form_feed: choice('Print form feed', ['trailing', 'beginning', 'none'], 'Where a printed page has its FF.'),
  print_line_terminator: choice('Print line terminator', ['cr-lf', 'cr', 'lf'], 'What ends a printed line.'),
  hex_file_reads: flag(
    'Hexadecimal file reads',
    false,
    'After the switch to binary data, a file is read as digits too.',
  ),
  wait_for_enq: choice(
    'Wait for ENQ',
    ['function-keys', 'everything', 'nothing'],
    "Which blocks wait on a serial line for the host's ENQ.",
  ),
  sequence_byte: choice(
    'Sequence byte',
    ['pfkey', 'sent', 'both-ways', 'none'],
    "Which blocks have one after STX: the PFKey reply, all the terminal's, the host's too, or none.",
  ),
  retries: integer('Block retries', 3, [0, 99], 'How often a block is sent again after NAK.'),
  end_with_eot: flag(
    'End with EOT',
    false,
    'Sends EOT once a block is acknowledged, or over telnet straight after it.',
  ),
  unframed_text: flag('Unframed text', true, 'In block mode on a serial line, obeys text that comes outside a block.'),
  telnet_reads: choice(
    'Page data over telnet',
    ['bare', 'framed'],
    'With only an EOT after it, or between STX and ETX NUL.',
  ),
  ssh_host: choice(
    'Kind of SSH host',
    ['auto', 'nonstop', 'unix'],
    'A NonStop runs telnet inside SSH. `auto` tries that first. A change counts from the next connection.',
  ),
} satisfies Schema;

export type Settings = Values<typeof schema>;
