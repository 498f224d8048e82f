// All that an Intecolor remembers apart from its cells and its ANSI parser, as plain data.

import type { PendingCommand } from '../../terminal/byte-commands.ts';
import type { Position } from '../../terminal/page.ts';
import type { Countdowns } from '../../terminal/timers.ts';
import { PAGES, PLOT_HEIGHT, RED_ON_BLACK, ROWS, WHITE_ON_BLACK } from './cells.ts';
import type { CharsetName } from './code-tables.ts';
import { type GraphicsState, initialGraphics } from './graphics/state.ts';
import type { Settings } from './settings.ts';

/**
 * A place to write and the way to write there. The visible cursor and the blind cursor are one each.
 * The visible one may be parked in column 80, where its cell is the first of the next row.
 */
export interface Pen extends Position {
  cci: number;
  doubleHeight: boolean;
}

export interface PlotState {
  /** The code, 240 to 254, that says what the next data byte is. */
  submode: number;
  x: number;
  y: number;
  /** The x for submode 252: the last that was given or drawn at. A move that draws nothing leaves it behind. */
  pointX: number;
  /** Where the last vector began, or the last increment that drew ended. */
  startX: number;
  startY: number;
  /** Where the last vector ended. The firmware keeps the bases of bars in the same two places. */
  endX: number;
  endY: number;
  /** In the manual's form of vectors, the next pair is where they start. */
  awaitingStart: boolean;
  /** In that form, the pairs after 241 have y first. */
  yFirst: boolean;
}

export interface LocatorState {
  /** One for each page. */
  positions: Position[];
  device: Settings['locator_device'];
  enable: Settings['locator'];
  pickMode: Settings['pick_mode'];
  reportFormat: Settings['report_format'];
  cursorMode: Settings['locator_cursor_mode'];
  cursorStyle: Settings['locator_cursor'];
  /** A finger is down, or the pick button is held. */
  touching: boolean;
}

export interface KeyboardState {
  locked: boolean;
  numLock: boolean;
  scrollLock: boolean;
  /** The keypad digits typed so far with Alt held. */
  altDigits: string;
  /** The last code typed into a form, which may be the first of a pair. */
  lastInForm: number;
  userDefined: boolean;
  slow: boolean;
  /** What the host has programmed, by key number. */
  programmed: Record<number, number[]>;
  /** Codes waiting to leave at the slow rate. */
  queue: number[];
}

export interface State {
  /** Which decoder gets the bytes between escape sequences. */
  mode: 'alpha' | 'plot' | 'graphics' | 'fastscreen' | 'block-receive';
  /** ESC has arrived, and the next byte names a command. */
  escaped: boolean;
  pending: PendingCommand | null;
  visible: Pen;
  blind: Pen;
  blindMode: boolean;
  /** Sends colours to the background, codes 96-127 to glyphs 0-31, and makes plotting exclusive-or. */
  flag: boolean;
  advance: 'right' | 'down' | 'left' | 'diagonal-down' | 'diagonal-up';
  scroll: boolean;
  inserting: boolean;
  /** The colour codes toggle blocks of the cell at the cursor. */
  colourPad: boolean;
  charset: CharsetName;
  writtenPage: number;
  displayedPage: number;
  top: number;
  bottom: number;
  origin: boolean;
  /** In protect mode, the character that erases a field. */
  fillCharacter: number | null;
  /** In a block receive, the next cell's address, and its character while its CCI is awaited. */
  block: { address: number; character: number | null };
  fastscreen: { device: 'RX0' | 'RX1'; line: string };
  graphics: GraphicsState;
  keyboard: KeyboardState;
  setUpLocked: boolean;
  held: boolean;
  duplex: Settings['duplex'];
  plot: PlotState;
  locator: LocatorState;
  timers: Countdowns<'continuousPick' | 'slowKey'>;
}

export function initialLocator(settings: Settings): LocatorState {
  return {
    positions: Array.from({ length: PAGES }, () => ({ row: 0, col: 0 })),
    device: settings.locator_device,
    enable: settings.locator,
    pickMode: settings.pick_mode,
    reportFormat: settings.report_format,
    cursorMode: settings.locator_cursor_mode,
    cursorStyle: settings.locator_cursor,
    touching: false,
  };
}

/** The firmware counts y down from the top, and starts with every point at zero. */
export function initialPlot(): PlotState {
  const top = PLOT_HEIGHT - 1;
  const points = { x: 0, y: top, pointX: 0, startX: 0, startY: top, endX: 0, endY: top };
  return { submode: 253, ...points, awaitingStart: false, yFirst: false };
}

/** The firmware is in one mode at a time, so whatever ends one of these ends the other. */
export function leaveBlindAndColourPad(state: State): void {
  state.blindMode = state.colourPad = false;
}

export function initialState(settings: Settings): State {
  return {
    mode: 'alpha',
    escaped: false,
    pending: null,
    visible: { row: 0, col: 0, cci: WHITE_ON_BLACK, doubleHeight: false },
    blind: { row: 0, col: 0, cci: RED_ON_BLACK, doubleHeight: false },
    blindMode: false,
    flag: false,
    advance: 'right',
    scroll: settings.cursor_mode === 'scroll',
    inserting: false,
    colourPad: false,
    charset: settings.character_set,
    writtenPage: 0,
    displayedPage: 0,
    top: 0,
    bottom: ROWS - 1,
    origin: false,
    fillCharacter: null,
    block: { address: 0, character: null },
    fastscreen: { device: 'RX0', line: '' },
    graphics: initialGraphics(),
    keyboard: {
      locked: false,
      numLock: false,
      scrollLock: false,
      altDigits: '',
      lastInForm: 0,
      userDefined: settings.function_keys === 'user-defined',
      slow: settings.function_key_rate === 'slow',
      programmed: {},
      queue: [],
    },
    setUpLocked: false,
    held: false,
    duplex: settings.duplex,
    plot: initialPlot(),
    locator: initialLocator(settings),
    timers: {},
  };
}
