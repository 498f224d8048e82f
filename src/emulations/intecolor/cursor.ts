// Moving the visible and blind cursors. Every edge wraps, and a double-height cursor keeps to the odd rows.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { COLS, PAGES, ROWS } from './cells.ts';
import type { Command, ExtendedCommand, Machine } from './machine.ts';
import { leaveBlindAndColourPad, type Pen, type State } from './state.ts';

/** As the first argument of ETX this parks the cursor out of sight. Any above it starts blind mode. */
export const LAST_VISIBLE_X = 80;
const FIRST_DOUBLE_BLIND_X = 128;
/** The bits of an address byte that count. */
const ROW_BITS = 0x3f;
const BLIND_COLUMN_BITS = 0x7f;
/** Added to a page's number, this selects it for display; alone, it writes to the page on display. */
const DISPLAYED = 10;

export const rowStep = (pen: Pen): number => (pen.doubleHeight ? 2 : 1);

/** The row for a double-height cursor: the lower of its pair, unless that is past the bottom margin. */
export const oddRow = (row: number, bottom: number): number => (row % 2 === 0 && row === bottom ? row - 1 : row | 1);

function place(pen: Pen, row: number, col: number, bottom = ROWS - 1): void {
  pen.col = col;
  pen.row = pen.doubleHeight ? oddRow(row, bottom) : row;
}

/** The rows that the cursor wraps and scrolls within: the margins if it is between them, and otherwise the page. */
export function region({ state: { visible, top, bottom } }: Machine): [top: number, bottom: number] {
  return visible.row >= top && visible.row <= bottom ? [top, bottom] : [0, ROWS - 1];
}

/** The rows that addressing can reach. */
export function reach({ state }: Machine): [top: number, bottom: number] {
  return state.origin ? [state.top, state.bottom] : [0, ROWS - 1];
}

export function home(isc: Machine): void {
  place(isc.state.visible, reach(isc)[0], 0);
}

function down(isc: Machine): void {
  const pen = isc.state.visible;
  const [top, bottom] = region(isc);
  if (pen.row + rowStep(pen) <= bottom) pen.row += rowStep(pen);
  else if (isc.state.scroll) isc.scroll('scrollUp', top, bottom, rowStep(pen));
  else place(pen, top, pen.col);
}

function up(isc: Machine): void {
  const pen = isc.state.visible;
  const [top, bottom] = region(isc);
  place(pen, pen.row - rowStep(pen) >= top ? pen.row - rowStep(pen) : bottom, pen.col, bottom);
}

/** The blind cursor is only an address: it runs on to the next row even in double height, and never scrolls. */
export function moveRight(isc: Machine, pen = isc.state.visible, count = 1): void {
  pen.col += count;
  if (pen.col < COLS) return;
  pen.col -= COLS;
  if (pen === isc.state.visible) down(isc);
  else pen.row = (pen.row + 1) % ROWS;
}

function left(isc: Machine): void {
  const pen = isc.state.visible;
  if (pen.col === 0) up(isc);
  pen.col = (pen.col + COLS - 1) % COLS;
}

function diagonal(vertical: typeof up): typeof up {
  return (isc) => {
    const pen = isc.state.visible;
    pen.col = (pen.col + 1) % COLS;
    vertical(isc);
  };
}

const ADVANCES = { right: moveRight, down, left, 'diagonal-down': diagonal(down), 'diagonal-up': diagonal(up) };

/** Moves on after a character. The blind cursor always goes right. */
export function advance(isc: Machine, pen: Pen): void {
  if (pen === isc.state.visible) ADVANCES[isc.state.advance](isc);
  else moveRight(isc, pen);
}

export function setDirection({ state }: Machine, direction: State['advance']): void {
  state.advance = direction;
  state.scroll = false;
}

const addressedRow = (byte: number): number => (byte & ROW_BITS) % ROWS;

export function positionVisible({ state }: Machine, col: number, row: number): void {
  leaveBlindAndColourPad(state);
  place(state.visible, addressedRow(row), col);
}

function position(isc: Machine, x: number, ...rest: number[]): void {
  if (x <= LAST_VISIBLE_X) return positionVisible(isc, x, rest[0]!);
  const { state } = isc;
  state.blindMode = true;
  state.colourPad = false;
  const [col, row, cci] = rest.slice(-3) as [number, number, number];
  state.blind.cci = isc.wireCci(cci);
  state.blind.doubleHeight = x >= FIRST_DOUBLE_BLIND_X;
  place(state.blind, addressedRow(row), (col & BLIND_COLUMN_BITS) % COLS);
}

function positionArity({ settings }: Machine, [x = 0]: readonly number[]): number {
  if (x <= LAST_VISIBLE_X) return 2;
  return settings.blind_cursor_form === 'five-byte' ? 4 : 5;
}

function positionAnsi(isc: Machine, sequence: Sequence): void {
  const [top, bottom] = reach(isc);
  place(isc.state.visible, Math.min(top + sequence.get(0), bottom), Math.min(sequence.get(1), COLS - 1), bottom);
}

function setMargins(isc: Machine, sequence: Sequence): void {
  const top = sequence.get(0);
  const bottom = Math.min(sequence.get(1, ROWS), ROWS - 1);
  if (top >= bottom) return;
  Object.assign(isc.state, { top, bottom });
  home(isc);
}

function selectPages({ state }: Machine, sequence: Sequence): void {
  for (const value of sequence.all()) {
    if (value >= 1 && value <= PAGES) state.writtenPage = value - 1;
    if (value === DISPLAYED) state.writtenPage = state.displayedPage;
    if (value > DISPLAYED && value <= DISPLAYED + PAGES) state.displayedPage = value - DISPLAYED - 1;
  }
}

const setting = (changes: Partial<State>) => (isc: Machine) => Object.assign(isc.state, changes);

export const cursorCommands: Command[] = [
  {
    mnemonic: 'ETX',
    syntax: 'ETX column row',
    name: 'Position the cursor; column 80 parks it; a first byte above 80 starts the blind cursor, and column, row and CCI follow',
    run: position,
    arity: positionArity,
  },
  { mnemonic: 'BS', syntax: 'BS', name: 'Cursor home', run: home },
  {
    mnemonic: 'HT',
    syntax: 'HT',
    name: 'Tab',
    run: (isc) => moveRight(isc, isc.state.visible, 8 - (isc.state.visible.col % 8)),
  },
  { mnemonic: 'LF', syntax: 'LF', name: 'Cursor down', run: down },
  { mnemonic: 'CR', syntax: 'CR', name: 'Cursor to the start of the row', run: ({ state }) => (state.visible.col = 0) },
  { mnemonic: 'EM', syntax: 'EM', name: 'Cursor right', run: (isc) => moveRight(isc) },
  { mnemonic: 'SUB', syntax: 'SUB', name: 'Cursor left', run: left },
  { mnemonic: 'FS', syntax: 'FS', name: 'Cursor up', run: up },
  { mnemonic: 'ESC A', syntax: 'ESC A', name: 'Resume the blind cursor', run: setting({ blindMode: true }) },
  {
    mnemonic: 'ESC ESC',
    syntax: 'ESC ESC',
    name: 'Leave blind cursor, colour pad, Fastscreen or graphics mode',
    run: setting({ mode: 'alpha' }),
  },
  { mnemonic: 'ESC J', syntax: 'ESC J', name: 'Write downwards', run: (isc) => setDirection(isc, 'down') },
  {
    mnemonic: 'ESC Z',
    syntax: 'ESC Z',
    name: 'Write downwards at 45 degrees',
    run: (isc) => setDirection(isc, 'diagonal-down'),
  },
  {
    mnemonic: 'ESC K',
    syntax: 'ESC K',
    name: 'Scroll mode, writing to the right',
    run: setting({ advance: 'right', scroll: true }),
  },
  {
    mnemonic: 'ESC X',
    syntax: 'ESC X',
    name: 'Page mode, writing to the right',
    run: (isc) => setDirection(isc, 'right'),
  },
];

export const extendedCursorCommands: ExtendedCommand[] = [
  { mnemonic: 'CUP', syntax: 'CSI Pr ; Pc H', name: 'Position the cursor, counting from 0', run: positionAnsi },
  { mnemonic: 'HVP', syntax: 'CSI Pr ; Pc f', name: 'The same as CUP', run: positionAnsi },
  { mnemonic: 'PMRG', syntax: 'CSI Pt ; Pb r', name: 'Set the margins, counting from 0', run: setMargins },
  {
    mnemonic: 'SP',
    syntax: 'CSI Ps p',
    name: 'Write to page 1-4 or the displayed page (10); display page 11-14',
    run: selectPages,
  },
];
