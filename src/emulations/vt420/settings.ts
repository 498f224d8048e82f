// The features of the VT420's set-up screens. A hard reset returns to these values.

import { choice, flag, listOf, type Schema, type TextSetting, type Values } from '../../terminal/setting.ts';
import { KEYBOARDS } from './code-tables.ts';
import { readDifference } from './differences.ts';

const ANSWERBACK_LIMIT = 30;
const LAST_COLUMN = 132;

type Keyboard = keyof typeof KEYBOARDS;

/** In the order of their numbers, from 1, in DECLFKC. */
export const LOCAL_KEY_ACTIONS = ['local', 'function-key', 'off'] as const;

const localKey = (name: string, number: string) =>
  choice(`${name} key`, LOCAL_KEY_ACTIONS, `It does its own work, sends ${number} to the host, or does nothing.`);

const answerback = (label: string, help: string): TextSetting => ({
  type: 'text',
  label,
  default: '',
  help,
  allowed: `up to ${ANSWERBACK_LIMIT} characters of Latin-1`,
  check: (value) => {
    if (value.length > ANSWERBACK_LIMIT) return `it has ${value.length} characters`;
    return /[\u0100-\uffff]/.test(value) ? 'it has a character that the line cannot carry' : undefined;
  },
});

const general = {
  mode: choice(
    'Operating mode',
    ['vt400-7bit', 'vt400-8bit', 'vt100', 'vt52', 'pc-term'],
    'The level it starts in, and the form of the controls it sends.',
  ),
  terminal_id: choice(
    'Terminal ID',
    ['vt420', 'vt320', 'vt220', 'vt102', 'vt101', 'vt100'],
    'What it answers when the host asks for its device attributes.',
  ),
  after_vt52: choice(
    'Leaving VT52 mode',
    ['vt100', 'previous'],
    'The level that the host gets back: always VT100, as on a VT420, or the one it had.',
  ),
  on_line: flag('On line', true, 'When off, what is typed goes only to the screen, and the host is made to wait.'),
  national: flag('National mode', false, "7-bit operation with the keyboard's national replacement set."),
  national_any_keyboard: flag(
    'National mode with any keyboard',
    true,
    'When off, the host cannot select national mode with the North American keyboard, as on a VT420.',
  ),
  preferred_set: choice(
    'Preferred supplemental set',
    ['dec-supplemental', 'latin-1'],
    'The characters of codes 160-255.',
  ),
  pc_set: choice(
    'PC character set',
    ['pc-international', 'pc-multilingual', 'pc-danish', 'pc-spanish', 'pc-portuguese'],
    'The default set of PC TERM mode.',
  ),
  new_line: flag('New line', false, 'Return sends CR LF, and a received LF also returns the carriage.'),
  user_keys_locked: flag('User-defined keys locked', false, 'The host may not load keys.'),
  features_locked: flag(
    'User features locked',
    false,
    'The host may not change autorepeat, scrolling, the light screen or tab stops, or lock the keyboard.',
  ),
  colour: flag('ANSI colour', false, 'Obeys SGR 30 to 49, as a VT525 does. A VT420 has no colour.'),
  ecma48: flag(
    'ECMA-48 moves',
    false,
    'Adds CHA, VPA, CNL, CPL, CHT, CBT, HPA, HPR, VPR and REP, which a VT420 lacks.',
  ),
} satisfies Schema;

const display = {
  columns: choice('Columns', ['80', '132'], 'The width of the page.'),
  page_lines: choice(
    'Lines a page',
    ['24', '25', '36', '48', '72', '144'],
    'Page memory is 144 lines, or 72 with two sessions.',
  ),
  screen_lines: choice(
    'Lines a screen',
    ['24', '36', '48'],
    'How many lines are shown at once. Of a longer page, 36 shows 39 and 48 shows 49.',
  ),
  autowrap: flag(
    'Autowrap',
    false,
    'Text that reaches the right edge goes on to the next line. Unix hosts expect this on.',
  ),
  scroll: choice('Scroll', ['jump', 'smooth'], 'Smooth scrolling makes the host wait.'),
  smooth_speed: choice('Smooth scroll speed', ['slow', 'fast'], 'About 9 or 16 lines a second.'),
  light_screen: flag('Light screen', false, 'Dark text on a light background.'),
  auto_resize: flag(
    'Auto resize',
    false,
    'The screen takes 24, 36 or 48 lines to suit the page length that the host sets.',
  ),
  vertical_coupling: flag('Vertical coupling', true, 'The window pans up and down to follow the cursor.'),
  page_coupling: flag('Page coupling', true, 'The window follows the cursor to another page.'),
  status_line: choice('Status line', ['indicator', 'none', 'host-writable'], 'What the line below the page shows.'),
  cursor_visible: flag('Cursor', true, 'When off, there is no cursor until the host shows it or resets.'),
  cursor: choice('Cursor style', ['block', 'underscore'], 'The shape of the cursor.'),
  cursor_blink: flag('Cursor blink', true, 'Whether the cursor blinks.'),
  display_controls: flag('Display controls', false, 'Shows control characters instead of obeying them.'),
  tab_stops: {
    type: 'text',
    label: 'Tab stops',
    default: '',
    help: 'The columns that have a tab stop.',
    allowed: `columns from 1 to ${LAST_COLUMN} with spaces between, or empty for every eighth`,
    check: (value) => {
      const wrong = value.split(' ').find((word) => !/^([1-9]\d*)?$/.test(word) || Number(word) > LAST_COLUMN);
      return wrong && `${wrong} is not a column`;
    },
  },
} satisfies Schema;

const keyboard = {
  keyboard: choice(
    'Keyboard language',
    Object.keys(KEYBOARDS) as [Keyboard, ...Keyboard[]],
    'What the host is told, and the set of national mode.',
  ),
  key_layout: choice('Key layout', ['ansi', 'pc'], "The keypad works as a DEC keyboard's, or as it is labelled."),
  keypad: choice('Keypad', ['numeric', 'application'], 'Whether the keypad sends its characters or sequences.'),
  cursor_keys: choice('Cursor keys', ['normal', 'application'], 'Which sequences the arrows send.'),
  backarrow: choice('Backspace key', ['delete', 'backspace'], 'Whether the key sends DEL or BS.'),
  autorepeat: flag('Autorepeat', true, 'A key that is held down repeats.'),
  data_processing_keys: flag(
    'Data processing keys',
    false,
    "The keyboard language's own letters send the ASCII characters that they replace in its national set.",
  ),
  hold_key: localKey('Hold Screen', 'F1'),
  print_key: localKey('Print', 'F2'),
  session_key: localKey('Session', 'F4'),
  break_key: flag('Break key', true, 'When off, the Break, Disconnect and Answerback keys do nothing.'),
  compose_key: flag('Compose key', true, 'When off, it starts no compose sequence.'),
  f1_to_f4: choice(
    'F1 to F4',
    ['auto', 'function-keys', 'pf-keys'],
    'They send their own codes, or those of PF1 to PF4, which Unix programs expect. `auto` is PF1 to PF4 on `exec:` and `ssh:`.',
  ),
  lock_key: choice(
    'Lock key',
    ['caps-lock', 'shift-lock'],
    'It shifts the letters, or every key until Shift is pressed.',
  ),
  margin_bell: flag('Margin bell', false, 'The bell rings when typing comes within eight columns of the right margin.'),
  shifted_comma_period: choice(
    'Shift with , and .',
    ['angles', 'unchanged'],
    'They send < and >, or still a comma and a period.',
  ),
  angle_key: choice(
    'The <> key',
    ['as-labelled', 'grave-tilde'],
    'The key beside the left Shift sends its own characters, or the grave accent and the tilde.',
  ),
  tilde_key: choice('The ~ key', ['as-labelled', 'escape'], 'The key left of 1 sends its own characters, or ESC.'),
} satisfies Schema;

const echoAndPace = {
  local_echo: flag('Local echo', false, 'Shows what is typed, for a host that does not echo.'),
  limit_transmit: flag('Limited transmit', false, 'Sends about 165 characters a second, evenly spaced.'),
} satisfies Schema;

const communications = {
  modem_control: flag(
    'Modem control',
    false,
    'A hard reset or a self-test from the host ends the call or the connection, and a new one unlocks the keyboard. The indicator line shows DSR.',
  ),
  reset_xon: flag('XON after a reset', false, 'A hard reset or a self-test sends XOFF and then XON, as on a VT420.'),
  xoff_point: choice(
    'XOFF point',
    ['1024', '64', '128', '256', '1792'],
    'How many characters may be waiting before the host is asked to stop. A VT420 leaves the factory with 64.',
  ),
  ssu: choice(
    'Sessions on one line',
    ['on-request', 'ready', 'off'],
    'SSU starts if the host asks, also when the Session key is pressed, or never.',
  ),
  answerback: answerback('Answerback', 'Sent when the host sends ENQ.'),
  second_answerback: answerback('Second answerback', "The second session's, if it is not the same."),
  answerback_concealed: {
    ...flag('Answerback concealed', true, 'Set-up does not show the message. Turning this off there erases it.'),
    conceals: ['answerback', 'second_answerback'],
  },
  auto_answerback: flag('Auto answerback', false, 'Also sends the answerback whenever the line comes up.'),
  unit_id: {
    type: 'text',
    label: 'Unit ID',
    default: '00000000',
    help: 'The answer to a tertiary device attributes request.',
    allowed: 'eight hex digits',
    check: (value) => (/^[\da-f]{8}$/i.test(value) ? undefined : 'it is not eight hex digits'),
  },
} satisfies Schema;

const printer = {
  auto_print: flag('Auto print', false, 'Prints each line of the first session as the cursor leaves it.'),
  print_extent: choice(
    'Print extent',
    ['region', 'page'],
    'Printing a page prints the scrolling region, or all of it.',
  ),
  print_form_feed: flag('Print terminator', false, 'A form feed follows each printed page.'),
  printed_data: choice(
    'Printed data',
    ['text', 'national', 'line-drawing', 'attributes'],
    "The printer's character sets: 8-bit text, 7-bit text, 7-bit text with line drawing, or all. The last two also get renditions and line sizes.",
  ),
  printer_to_host: flag('Printer to host', false, "What the printer port receives goes to the first session's host."),
  printer_session: choice('Printer session', ['shared', '1', '2'], 'Which of two sessions may use the printer.'),
} satisfies Schema;

/** The settings in which the second session may differ from the first. */
const ofSession = { ...general, ...display, ...keyboard, ...echoAndPace };

const secondSession = listOf({
  label: 'Second session',
  help: 'The settings in which the second session differs from the first, such as `columns=132`. Its pages have at most 72 lines.',
  allowed: 'KEY=VALUE, for any key here but those of the line and the printer',
  check: (entry) => readDifference(ofSession, entry).mistake,
});

export const schema = {
  ...general,
  ...display,
  ...keyboard,
  ...echoAndPace,
  ...communications,
  ...printer,
  second_session: secondSession,
};

export type Settings = Values<typeof schema> & {
  /** The model that it stands in for, if that is not the VT420. */
  readonly badge?: 'vt52' | 'vt100' | 'vt102' | 'vt220' | 'vt320';
};

/** @param session 0 or 1. */
export function sessionSettings(settings: Settings, session: number): Settings {
  const differences =
    session === 0 ? [] : settings.second_session.map((entry) => readDifference(ofSession, entry).values);
  const answerback = (session === 1 && settings.second_answerback) || settings.answerback;
  const own = Object.assign({ ...settings, answerback }, ...differences) as Settings;
  // Only a VT420 has PC TERM mode.
  return own.badge && own.mode === 'pc-term' ? { ...own, mode: 'vt400-7bit' } : own;
}
