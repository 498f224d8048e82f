// The choices of the Intecolor's set-up menus, and the points on which its manual and real hosts differ.

import { choice, flag, fontFile, listOf, type Schema, type Values } from '../../terminal/setting.ts';
import { CHARSET_NAMES, CODE_TABLES, PLOT_GLYPHS } from './code-tables.ts';
import { parseProgrammedKey } from './programmed-keys.ts';

export const schema = {
  duplex: choice(
    'Duplex',
    ['full', 'half', 'local'],
    'Keys go to the host, to the host and the screen, or to the screen alone.',
  ),
  cursor_mode: choice(
    'Cursor mode',
    ['page', 'scroll'],
    'Below the last row, the cursor returns to the top or the page scrolls.',
  ),
  cursor: choice('Cursor type', ['underscore', 'block', 'box', 'none'], "The shape of the host's cursor."),
  backspace: choice(
    'Backspace code',
    ['ctrl-z', 'ctrl-h'],
    'Ctrl+Z moves an Intecolor left; Ctrl+H, which some hosts want, homes it.',
  ),
  cci_order: choice(
    'Colour bit order',
    ['foreground-first', 'background-first'],
    'Which colour is in bits 0-2 of an attribute byte.',
  ),
  blind_cursor_form: choice(
    'Blind cursor command',
    ['five-byte', 'six-byte'],
    'Whether an unused row byte follows the first argument.',
  ),
  strict_8001: flag(
    'Strict 8001',
    false,
    'Turns off the ANSI commands, so that `ESC [` and `ESC (` mean what they do on an 8001.',
  ),
  escape_byte: choice(
    'Byte after ESC',
    ['five-bits', 'exact'],
    'Whether `ESC j` and `ESC LF` are `ESC J`, as they always are on a strict 8001, or are ignored.',
  ),
  bell: flag('Bell', true, 'Turn it off for a host that pads with BEL.'),
  hold_screen: flag(
    '^S^Q hold screen',
    false,
    "The operator's Ctrl+S holds the screen and Ctrl+Q releases it; neither is sent.",
  ),
  line_monitor: flag(
    'Line monitor',
    false,
    'Shows every byte from the host and obeys none: green, or red if bit 7 is set.',
  ),
  vector_form: choice(
    'Plot vectors',
    ['end-points', 'start-point'],
    'Whether the first pair after 242 or 241 ends a vector or starts one.',
  ),
  block_format: choice(
    'Block transmit',
    ['pairs', 'characters'],
    'Each cell with its CCI, or its character alone with line ends.',
  ),
  delete_code: choice(
    'Code 127',
    ['glyph', 'delete'],
    'Whether it shows a glyph or deletes the character at the cursor. After `ESC Q` it always deletes.',
  ),
  protect_mode: flag('Protect mode', true, 'Whether SOH enters protected fields mode.'),
  unprotected: choice(
    'Unprotected cells',
    ['fill-character', 'current-colour'],
    'The fields are the cells that hold the fill character, or that have the current CCI.',
  ),
  protect_keys: choice(
    'Keys in protect mode',
    ['local', 'duplex'],
    'They edit the form at once, or follow the duplex setting.',
  ),
  field_separator: choice('Field separator', ['tab', 'none'], 'What goes between fields when a form is sent.'),
  graphics: flag('Graphics mode', true, 'Whether `ESC T` and `ESC \\` are graphics commands or write directions.'),
  colour_mapping: flag('Graphics colour mapping', true, 'Whether the host may redefine the graphics colours.'),
  graphics_vectors: choice(
    'Graphics vectors',
    ['pairs', 'chained'],
    '`/` draws separate lines and `+` starts a chain, or `/` starts a chain and `+` goes on with it.',
  ),
  fastscreen: flag('Fastscreen', true, 'Whether `ESC D` enters Fastscreen mode.'),
  character_set: choice('Character set', CHARSET_NAMES, 'The set in use at the start.'),
  character_set_scope: choice(
    'Character set scope',
    ['cell', 'screen'],
    'A change of set affects later text, or all that is on the pages.',
  ),
  font_lowercase: fontFile(
    'Lowercase font',
    CODE_TABLES.lowercase,
    'Replaces the Lowercase set, and codes 32-95 of every set.',
  ),
  font_process: fontFile('Process font', CODE_TABLES.process, 'Replaces the Process set.'),
  font_forms: fontFile('Forms font', CODE_TABLES.forms, 'Replaces the Forms set.'),
  font_plot: fontFile('Plot font', PLOT_GLYPHS, 'Replaces the 256 plot patterns.'),
  font_custom_1: fontFile('Custom 1 font', CODE_TABLES['custom-1'], 'Fills a set that is otherwise blank.'),
  font_custom_2: fontFile('Custom 2 font', CODE_TABLES['custom-2'], 'Likewise.'),
  font_custom_3: fontFile('Custom 3 font', CODE_TABLES['custom-3'], 'Likewise.'),
  font_custom_4: fontFile('Custom 4 font', CODE_TABLES['custom-4'], 'Likewise.'),
  function_keys: choice(
    'Function key mode',
    ['default', 'user-defined'],
    'Whether function keys send what has been programmed.',
  ),
  programmed_keys: listOf({
    label: 'Program function keys',
    allowed: 'entries such as "F5=RUN^M" or "Shift+F0=<27>A", where ^M is a control and <27> any code',
    check: (entry) =>
      parseProgrammedKey(entry)
        ? undefined
        : 'it needs F0-F15, after any one of Shift+, Ctrl+ and Alt+, or F40-F47 for a mouse button, then "=" and 1 to 40 codes',
    help: 'What they send in user-defined mode, until the host programs them.',
  }),
  function_key_rate: choice(
    'Function key rate',
    ['fast', 'slow'],
    'Slow sends a programmed key at 20 characters a second.',
  ),
  break_key: choice('Break key', ['hash', 'line-break'], 'Pause/Break sends `#`, or a break on the line.'),
  locator_device: choice(
    'Locator device',
    ['touch', 'arrow-keys', 'trackball', 'logitech', 'microsoft', 'none'],
    'What the host is told is attached. Only `arrow-keys` and `none` change what happens.',
  ),
  locator: choice(
    'Locator',
    ['disabled', 'enabled', 'disable-on-pick'],
    'Whether touches count before the host has enabled them.',
  ),
  locator_audio: flag('Locator audio', false, 'Each pick rings the bell.'),
  pick_mode: choice(
    'Pick mode',
    ['exit', 'movement', 'entry', 'continuous', 'none'],
    'When a touch is reported: on lifting, on each move, on landing, all the time, or never.',
  ),
  report_format: choice(
    'Report format',
    ['8001', '8001-short', 'ansi', 'ansi-short', 'vt100', 'pick', 'none'],
    'The form of a pick report.',
  ),
  locator_cursor_mode: choice(
    'Locator cursor mode',
    ['locator', 'host', 'both'],
    "Whether the locator has its own cursor, moves the host's, or shows beside it.",
  ),
  locator_cursor: choice(
    'Locator cursor type',
    ['block', 'underscore', 'over-and-underscore', 'none'],
    "The shape of the locator's cursor.",
  ),
} satisfies Schema;

export type Settings = Values<typeof schema>;
