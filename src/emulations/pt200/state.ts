// Everything that a PT200 remembers, but for its cells, as plain data.

import type { Position } from '../../terminal/page.ts';
import type { Countdowns } from '../../terminal/timers.ts';
import type { Language } from './code-tables.ts';
import type { Settings } from './settings.ts';

/** A style in display memory has no colours: it is the attribute flags, and one of these two. */
export const LINE_GRAPHICS = 1 << 23;
export const BLOCK_GRAPHICS = 1 << 24;
export const GRAPHICS = LINE_GRAPHICS | BLOCK_GRAPHICS;
export const NORMAL = 0;

/** In the order of Set Display Size and of the device control string. */
export const SIZES = {
  '80x24': { cols: 80, rows: 24, screenCols: 80, screenRows: 24 },
  '80x48': { cols: 80, rows: 48, screenCols: 80, screenRows: 24 },
  '132x27': { cols: 132, rows: 27, screenCols: 132, screenRows: 27 },
  '160x24': { cols: 160, rows: 24, screenCols: 80, screenRows: 24 },
};
export type Size = keyof typeof SIZES;
export const SIZE_NAMES = Object.keys(SIZES) as Size[];

/** These three are in the order in which the host numbers them. */
export const COLOURS = ['white', 'cyan', 'purple', 'blue', 'yellow', 'green', 'red', 'black'];
export const CURSORS = ['underline', 'blinking-underline', 'block', 'blinking-block'] as const;
export const KEY_REPEATS = ['off', '5-short', '10-short', '15-short', '5-long', '10-long', '15-long'] as const;

/** Each is named for what it does when set. One/Two Page Boundary is a view of the size. */
function initialModes(settings: Settings) {
  return {
    insert: false,
    eraseProtected: false,
    noLocalEcho: !settings.local_echo,
    ignoreSelection: true,
    newLine: settings.new_line,
    autoLineFeed: settings.auto_line_feed,
    block: settings.block_mode,
    logicalAttributes: false,
    sendLine: settings.line_mode,
    softScroll: settings.soft_scroll,
    sendModified: true,
    spacePad: true,
    screenWrap: false,
    truncate: settings.line_truncate,
    functionKeypad: settings.function_keypad,
    visualLock: false,
    sendCursorKeys: settings.send_cursor_keys,
    dataTrap: false,
    transparentData: false,
    hostNotification: false,
    sendTabs: true,
    functionTermination: settings.function_termination,
    softLockOption: settings.soft_lock,
    e2: false,
    deadKeys: settings.dead_keys,
  };
}

export type Modes = ReturnType<typeof initialModes>;
export type Extent = 'display' | 'line' | 'area';

export interface DscState {
  /** What comes back when DSC mode is reset. */
  before: Pick<State, 'modes' | 'size' | 'extent' | 'rendition'>;
  memoryPointer: number;
  /** Between Start and End DSC Data. */
  inStream: boolean;
  /** The stream has written or overwritten an attribute character. */
  reformatted: boolean;
  /** Repeat to Address is waiting for its character, and will stop here. */
  repeatTo: number | null;
  /** A Program Tab ran off the end of the screen while inserting nulls. */
  nullsContinue: boolean;
  /** The operator's next change is to be reported. */
  notify: boolean;
}

export interface State {
  modes: Modes;
  size: Size;
  online: boolean;
  /** Its row counts only unlocked lines, as `top` does. */
  cursor: Position;
  /** The line's last cell has been written under Line Truncate, and the cursor has not moved since. */
  pastLineEnd: boolean;
  /** How far the screen has scrolled over display memory. */
  top: number;
  left: number;
  scrollInhibited: boolean;
  /** For each row of the screen, how many columns do not scroll sideways. */
  lockedColumns: number[];
  tabStops: boolean[];
  extent: Extent;
  rendition: number;
  savedCursor: (Position & Pick<State, 'top' | 'left' | 'rendition'>) | null;
  /** The mark that Define Logical Attributes has set aside, if any. */
  definedAttributes: number | null;
  /** The addresses that SPA, SSA and SLA have noted. */
  openAreas: Record<'protected' | 'selected' | 'logical', number | null>;
  language: Language;
  /** Whether G0 and G1 are the alternate set. */
  alternate: [boolean, boolean];
  shift: 0 | 1;
  /** The code that Repeat repeats; 0 for none. */
  lastCode: number;
  /** The dead accent under the cursor; 0 for none. */
  accent: number;
  colourUnit: boolean;
  fullColour: boolean;
  /** An index of `COLOURS`. */
  monochromeColour: number;
  reverseScreen: boolean;
  blanked: boolean;
  cursorInhibited: boolean;
  cursorType: (typeof CURSORS)[number];
  controlRepresentation: boolean;
  scrollSpeed: number;
  slide: { direction: 1 | -1; stepsLeft: number } | null;
  systemLineShown: boolean;
  /** While the cursor is in the system line, what it left behind. */
  away: (Position & Pick<Modes, 'block' | 'insert' | 'logicalAttributes'> & { rendition: number }) | null;
  message: string;
  /** The message is the terminal's own, and goes at the next key. */
  messageIsError: boolean;
  hardLocked: boolean;
  softLocked: boolean;
  escapeDisabled: boolean;
  stopped: boolean;
  f1Light: boolean;
  keyRepeat: (typeof KEY_REPEATS)[number];
  /** Null until the host changes it. */
  keyClick: boolean | null;
  marginBell: boolean;
  /** The logical key at each position, once a table is loaded. */
  keyTable: number[] | null;
  /** The bits of the device control string's frame byte that have no known meaning. */
  frameBits: number;
  copy: 'transparent' | 'shown' | null;
  /** What has arrived of the sequence that ends a copy. */
  copyHeld: string;
  dsc: DscState | null;
  timers: Countdowns<'slide' | 'repeat'>;
}

const INITIAL_TAB_STOPS = Array.from({ length: SIZES['160x24'].cols }, (_, col) => col % 8 === 0);

export function initialState(settings: Settings): State {
  const colourUnit = settings.model === 'colour' || (settings.model === 'auto' && settings.colour !== 'white');
  return {
    modes: initialModes(settings),
    size: settings.size,
    online: settings.online,
    cursor: { row: 0, col: 0 },
    pastLineEnd: false,
    top: 0,
    left: 0,
    scrollInhibited: false,
    lockedColumns: new Array<number>(SIZES['132x27'].screenRows).fill(1),
    tabStops: [...INITIAL_TAB_STOPS],
    extent: 'display',
    rendition: NORMAL,
    savedCursor: null,
    definedAttributes: null,
    openAreas: { protected: null, selected: null, logical: null },
    language: settings.language,
    alternate: [false, settings.g1 === 'alternate'],
    shift: 0,
    lastCode: 0,
    accent: 0,
    colourUnit,
    fullColour: colourUnit && settings.colour === 'full',
    monochromeColour: colourUnit ? Math.max(0, COLOURS.indexOf(settings.colour)) : 0,
    reverseScreen: settings.reverse_screen,
    blanked: false,
    cursorInhibited: false,
    cursorType: settings.cursor,
    controlRepresentation: settings.control_representation,
    scrollSpeed: settings.scroll_speed,
    slide: null,
    systemLineShown: false,
    away: null,
    message: '',
    messageIsError: false,
    hardLocked: false,
    softLocked: false,
    escapeDisabled: false,
    stopped: false,
    f1Light: false,
    keyRepeat: settings.key_repeat,
    keyClick: null,
    marginBell: settings.margin_bell,
    keyTable: null,
    frameBits: 0x10,
    copy: null,
    copyHeld: '',
    dsc: null,
    timers: {},
  };
}
