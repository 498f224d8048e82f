// All that one session of a VT420 remembers apart from its cells and its parser, as plain data.

import type { PendingCommand } from '../../terminal/byte-commands.ts';
import type { HardCharset } from '../../terminal/dec-character-sets.ts';
import type { PcCharset } from '../../terminal/pc-code-tables.ts';
import { colours } from '../../terminal/style.ts';
import type { Countdowns } from '../../terminal/timers.ts';
import { LOCAL_KEY_ACTIONS, type Settings } from './settings.ts';

export const NARROW = 80;
export const WIDE = 132;
/** The largest number that a host can give a request, to know its answer by. */
export const MAX_REQUEST_NUMBER = 16383;
/** White on black with no attributes: the style of an erased cell. */
export const NORMAL = colours(1, 0);

/** `preferred` is whichever supplemental set the user prefers at the time. */
export type CharsetName = HardCharset | 'soft' | 'preferred';
export type GSet = 0 | 1 | 2 | 3;

export interface Charsets {
  /** What is designated as G0 to G3. */
  designated: [CharsetName, CharsetName, CharsetName, CharsetName];
  gl: GSet;
  gr: GSet;
  /** The set for the next character only; 0 for none. */
  singleShift: 0 | 2 | 3;
}

export interface SavedCursor {
  page: number;
  /** With `col`, an address: in origin mode it moves with the margins. */
  row: number;
  col: number;
  pendingWrap: boolean;
  style: number;
  origin: boolean;
  charsets: Charsets;
}

export interface Margins {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** The main display and the status line each have one of these. */
export interface Display extends Margins {
  row: number;
  col: number;
  /** A character went into the last column, and the next one starts a new line. */
  pendingWrap: boolean;
  saved: SavedCursor | null;
}

/** How text is written. The main display and the status line each have their own. */
export interface Pen {
  style: number;
  charsets: Charsets;
  modes: Pick<Modes, 'origin' | 'autowrap' | 'cursorVisible'>;
}

export interface SoftGlyph {
  /** As sent: columns of six dots, in bands with `/` between. */
  sixels: string;
  left: number;
  height: number;
}

export interface SoftFont {
  name: string;
  size: 94 | 96;
  /** By screen size, such as `80x24`, and then by code. */
  renditions: Record<string, Record<number, SoftGlyph>>;
}

export interface KeyboardState {
  /** Definitions, by `userKeyName`. */
  userKeys: Record<string, string>;
  userKeysLocked: boolean;
  /** For copy and paste, panning and resizing: 1 enabled, 2 disabled. */
  localFunctions: number[];
  /** For Hold, Print, Set-Up and Session: 1 local, 2 sends its sequence, 3 disabled. */
  localKeys: number[];
  /** For each of the eight modifiers: 1 modifies, 2 is reported, 3 is disabled. */
  modifierActions: number[];
  /** The codes of the modifier keys that are down. */
  held: string[];
  numLock: boolean;
  capsLock: boolean;
  /** With the margin bell, how many typed characters have yet to come back to the screen. */
  unechoed: number;
  /** The keys typed since Compose. */
  compose: string | null;
}

export interface Loopback {
  /** The numbers of the tests to run, of which the first is running. */
  tests: number[];
  repeat: boolean;
  /** The last of what has come back. */
  heard: string;
}

export type Modes = ReturnType<typeof initialModes>;

export interface State {
  level: 1 | 4;
  eightBitControls: boolean;
  modes: Modes;
  main: Display;
  status: Display;
  /** The margins of the pages that the cursor has left, by page. */
  otherMargins: Record<number, Margins>;
  onStatusLine: boolean;
  /** That of the display which is not being written to. Null for the status line's until it has been used. */
  idlePen: Pen | null;
  statusLine: Settings['status_line'];
  pageRows: number;
  screenRows: number;
  cursorPage: number;
  /** The part of page memory that is on the screen. Once `panned`, it may have left the cursor behind. */
  view: { page: number; top: number; panned: boolean };
  /** The rendition and the protection of the characters to come. */
  style: number;
  lastGlyph: number;
  /** As set by DECSACE: 1 for a stream, 2 for a rectangle. */
  attributeExtent: number;
  charsets: Charsets;
  preferredSet: Settings['preferred_set'];
  softFont: SoftFont | null;
  pcTerm: boolean;
  /** In use in place of GL and GR. */
  pcSet: PcCharset | null;
  /** With a PC set, the last byte was an ESC that may be quoting a control. */
  pcEscape: boolean;
  tabStops: boolean[];
  macros: Record<number, string>;
  /** The rest of each macro that is running, innermost last. */
  macroStack: string[];
  /** How many more bytes the running macros may invoke. */
  macroBudget: number;
  /** How many bytes of macros have been read since the last rest. */
  macroRun: number;
  /** The operator pressed Hold Screen. */
  held: boolean;
  slide: { top: number; bottom: number; direction: 1 | -1; stepsLeft: number } | null;
  autoprint: boolean;
  /** In printer controller mode, the bytes kept back because they may be the command that ends it. */
  printerController: string | null;
  printerToHost: boolean;
  /** The printer had no more room after the last thing printed. */
  awaitingPrinter: boolean;
  /** The media copy function, such as `?1`, that waits for the other session to finish with the printer. */
  queuedPrint: string | null;
  keyboard: KeyboardState;
  /** What is waiting for the transmit rate limit. */
  outbox: string;
  /** What has happened since the last data integrity report. */
  integrity: 'good' | 'line-error' | 'power-up';
  /** What a confidence test had to say. It is shown until the next byte or key. */
  testResult: string[] | null;
  loopback: Loopback | null;
  /** A loopback test has failed. */
  malfunction: boolean;
  /** The last few bytes, in which display-controls mode looks for a secure reset. */
  recentBytes: string;
  /** The VT52 command in progress; `escape` after ESC alone, and `unknown` after an intermediate. */
  vt52Command: PendingCommand | 'escape' | 'unknown' | null;
  timers: Countdowns<'slide' | 'transmit' | 'macroRest' | 'loopback'>;
}

function initialModes(settings: Settings) {
  return {
    keyboardLocked: false,
    displayControls: settings.display_controls,
    insert: false,
    noLocalEcho: !settings.local_echo,
    newLine: settings.new_line,
    applicationCursorKeys: settings.cursor_keys === 'application',
    ansi: settings.mode !== 'vt52',
    wide: settings.columns === '132',
    smoothScroll: settings.scroll === 'smooth',
    lightScreen: settings.light_screen,
    origin: false,
    autowrap: settings.autowrap,
    autorepeat: settings.autorepeat,
    printFormFeed: settings.print_form_feed,
    printFullPage: settings.print_extent === 'page',
    cursorVisible: settings.cursor_visible,
    national: settings.national,
    verticalCoupling: settings.vertical_coupling,
    pageCoupling: settings.page_coupling,
    applicationKeypad: settings.keypad === 'application',
    backarrowSendsBackspace: settings.backarrow === 'backspace',
    dataProcessingKeys: settings.data_processing_keys,
    verticalSplit: false,
    limitTransmit: settings.limit_transmit,
    keyPosition: false,
  };
}

export const DEFAULT_MODIFIER_ACTIONS: readonly number[] = [1, 1, 1, 1, 2, 2, 1, 1];

export function pageLimits(rows: number, cols: number): Margins {
  return { top: 0, bottom: rows - 1, left: 0, right: cols - 1 };
}

export function allMargins({ main, otherMargins }: State): Margins[] {
  return [main, ...Object.values(otherMargins)];
}

export function initialDisplay(rows: number, cols: number): Display {
  return { row: 0, col: 0, pendingWrap: false, ...pageLimits(rows, cols), saved: null };
}

function initialTabStops({ tab_stops }: Settings): boolean[] {
  const columns = tab_stops.split(' ').map(Number);
  return Array.from({ length: WIDE }, (_, col) => (tab_stops ? columns.includes(col + 1) : col > 0 && col % 8 === 0));
}

/** @param session The printer's features belong to the first. */
export function initialState(settings: Settings, session: number): State {
  const pageRows = Number(settings.page_lines);
  const cols = Number(settings.columns);
  return {
    level: settings.mode === 'vt100' || settings.mode === 'vt52' ? 1 : 4,
    eightBitControls: settings.mode === 'vt400-8bit',
    modes: initialModes(settings),
    main: initialDisplay(pageRows, cols),
    status: initialDisplay(1, cols),
    otherMargins: {},
    onStatusLine: false,
    idlePen: null,
    statusLine: settings.status_line,
    pageRows,
    screenRows: Number(settings.screen_lines),
    cursorPage: 0,
    view: { page: 0, top: 0, panned: false },
    style: NORMAL,
    lastGlyph: 0,
    attributeExtent: 1,
    charsets: { designated: ['ascii', 'ascii', 'ascii', 'ascii'], gl: 0, gr: 2, singleShift: 0 },
    preferredSet: settings.preferred_set,
    softFont: null,
    pcTerm: false,
    pcSet: null,
    pcEscape: false,
    tabStops: initialTabStops(settings),
    macros: {},
    macroStack: [],
    macroBudget: 0,
    macroRun: 0,
    held: false,
    slide: null,
    autoprint: settings.auto_print && session === 0,
    printerController: null,
    printerToHost: settings.printer_to_host && session === 0,
    awaitingPrinter: false,
    queuedPrint: null,
    keyboard: {
      userKeys: {},
      userKeysLocked: settings.user_keys_locked,
      localFunctions: [1, 1, 1],
      localKeys: [settings.hold_key, settings.print_key, 'local' as const, settings.session_key].map(
        (action) => LOCAL_KEY_ACTIONS.indexOf(action) + 1,
      ),
      modifierActions: [...DEFAULT_MODIFIER_ACTIONS],
      held: [],
      numLock: false,
      capsLock: false,
      unechoed: 0,
      compose: null,
    },
    outbox: '',
    integrity: 'power-up',
    testResult: null,
    loopback: null,
    malfunction: false,
    recentBytes: '',
    vt52Command: null,
    timers: {},
  };
}
