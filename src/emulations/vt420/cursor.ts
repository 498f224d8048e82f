// Moving the cursor, the margins that bound it, tab stops, and saving it.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { defaultCharsets, mapCharsets } from './charsets.ts';
import type { Command, Machine } from './machine.ts';
import { goToPage } from './pages.ts';
import { autoprint } from './printing.ts';
import { DOWN, scroll, shiftColumns, UP } from './scrolling.ts';
import { NORMAL, pageLimits } from './state.ts';

/** Down one line; at the bottom margin the region scrolls instead, if the cursor is in it. */
export function index(vt: Machine): void {
  const { row, col, bottom } = vt.display;
  const scrolls = row === bottom && vt.betweenSideMargins;
  if (scrolls) scroll(vt, UP);
  vt.moveTo(scrolls ? row : row + 1, col);
}

export function reverseIndex(vt: Machine): void {
  const { row, col, top } = vt.display;
  const scrolls = row === top && vt.betweenSideMargins;
  if (scrolls) scroll(vt, DOWN);
  vt.moveTo(scrolls ? row : row - 1, col);
}

/** The return comes first, so from the right of the region it is the region that scrolls. */
export function nextLine(vt: Machine): void {
  carriageReturn(vt);
  index(vt);
}

/** One column left or right; at that side's margin the region moves the other way instead, if the cursor is in it. */
function sideIndex(vt: Machine, step: 1 | -1): void {
  const { row, col, left, right } = vt.display;
  const scrolls = col === (step > 0 ? Math.min(right, vt.lastCol) : left) && vt.betweenTopAndBottom;
  if (scrolls) shiftColumns(vt, left, step > 0 ? 'deleteCells' : 'insertCells', 1);
  vt.moveTo(row, scrolls ? col : col + step);
}

export function up(vt: Machine, count: number): void {
  const { row, col, top } = vt.display;
  vt.moveTo(row >= top && vt.betweenSideMargins ? Math.max(row - count, top) : row - count, col);
}

export function down(vt: Machine, count: number): void {
  const { row, col, bottom } = vt.display;
  vt.moveTo(row <= bottom && vt.betweenSideMargins ? Math.min(row + count, bottom) : row + count, col);
}

export function right(vt: Machine, count: number): void {
  vt.moveTo(vt.display.row, Math.max(vt.leftLimit, Math.min(vt.display.col + count, vt.rightLimit)));
}

export function carriageReturn(vt: Machine): void {
  vt.display.col = vt.state.modes.origin ? vt.display.left : vt.leftLimit;
  vt.display.pendingWrap = false;
}

function lineFeed(mnemonic: string, name: string, character: string): Command {
  return {
    mnemonic,
    syntax: mnemonic,
    name,
    run(vt) {
      const { row, bottom } = vt.display;
      // On the last line of the page, below the region, the cursor does not leave its line.
      if (row === bottom || row < vt.page.rows - 1) autoprint(vt, vt.state.modes.newLine ? '\n' : character);
      if (vt.state.modes.newLine) carriageReturn(vt);
      index(vt);
    },
  };
}

function position(vt: Machine, sequence: Sequence): void {
  vt.address(sequence.get(0, 1) - 1, sequence.get(1, 1) - 1);
}

/** Unlike every other move, a tab keeps a pending wrap. */
export function tab(vt: Machine): void {
  const stop = vt.state.tabStops.indexOf(true, vt.display.col + 1);
  vt.display.col = stop < 0 ? vt.rightLimit : Math.min(stop, vt.rightLimit);
}

function setTab({ state, display, settings }: Machine): void {
  if (!settings.features_locked) state.tabStops[display.col] = true;
}

function clearTabs(vt: Machine, sequence: Sequence): void {
  if (vt.settings.features_locked) return;
  for (const which of sequence.all()) {
    if (which === 0) vt.state.tabStops[vt.display.col] = false;
    if (which === 3) vt.state.tabStops.fill(false);
  }
}

/** The numbers count from 1, and 0 is the page's own limit. Margins beyond the page are refused. */
export function setMargins(vt: Machine, first: number, last: number): void {
  const top = (first || 1) - 1;
  const bottom = (last || vt.page.rows) - 1;
  if (top >= bottom || bottom >= vt.page.rows) return;
  vt.display.top = top;
  vt.display.bottom = bottom;
  vt.home();
}

export function setSideMargins(vt: Machine, first: number, last: number): void {
  const left = (first || 1) - 1;
  const right = (last || vt.page.cols) - 1;
  if (left >= right || right >= vt.page.cols || !vt.state.modes.verticalSplit || vt.state.onStatusLine) return;
  Object.assign(vt.display, { left, right });
  vt.home();
}

export function clearMargins({ display, page }: Machine): void {
  Object.assign(display, pageLimits(page.rows, page.cols));
}

/** Those of every page, whichever display is being written to. */
export function clearAllMargins({ state, mainPage }: Machine): void {
  Object.assign(state.main, pageLimits(mainPage.rows, mainPage.cols));
  state.otherMargins = {};
}

function saveCursor({ display, state, origin }: Machine): void {
  const { row, col, pendingWrap } = display;
  const charsets = { ...state.charsets, designated: [...state.charsets.designated] } satisfies typeof state.charsets;
  display.saved = {
    page: state.cursorPage,
    row: row - origin.row,
    col: col - origin.col,
    pendingWrap,
    style: state.style,
    origin: state.modes.origin,
    charsets,
  };
}

function restoreCursor(vt: Machine): void {
  const { display, state } = vt;
  const { row = 0, col = 0, pendingWrap = false, style = NORMAL, origin = false } = display.saved ?? {};
  const charsets = display.saved?.charsets ?? defaultCharsets(vt);
  if (!state.onStatusLine) goToPage(vt, display.saved?.page ?? 0);
  state.style = style;
  state.modes.origin = origin;
  state.charsets = { ...charsets, designated: [...charsets.designated] };
  mapCharsets(vt);
  vt.address(row, col);
  display.pendingWrap = pendingWrap && display.col === vt.rightLimit;
}

export const cursorCommands: Command[] = [
  { mnemonic: 'BS', syntax: 'BS', name: 'Backspace', run: (vt) => right(vt, -1) },
  { mnemonic: 'HT', syntax: 'HT', name: 'Horizontal tab', run: tab },
  lineFeed('LF', 'Line feed', '\n'),
  lineFeed('VT', 'Vertical tab, as a line feed', '\v'),
  lineFeed('FF', 'Form feed, as a line feed', '\f'),
  { mnemonic: 'CR', syntax: 'CR', name: 'Carriage return', run: carriageReturn },
  { mnemonic: 'IND', syntax: 'ESC D', name: 'Index', run: index },
  { mnemonic: 'RI', syntax: 'ESC M', name: 'Reverse index', run: reverseIndex },
  { mnemonic: 'NEL', syntax: 'ESC E', name: 'Next line', run: nextLine },
  { mnemonic: 'CUU', syntax: 'CSI Pn A', name: 'Cursor up', run: (vt, s) => up(vt, s.get(0, 1)) },
  { mnemonic: 'CUD', syntax: 'CSI Pn B', name: 'Cursor down', run: (vt, s) => down(vt, s.get(0, 1)) },
  { mnemonic: 'CUF', syntax: 'CSI Pn C', name: 'Cursor forward', run: (vt, s) => right(vt, s.get(0, 1)) },
  { mnemonic: 'CUB', syntax: 'CSI Pn D', name: 'Cursor backward', run: (vt, s) => right(vt, -s.get(0, 1)) },
  { mnemonic: 'CUP', syntax: 'CSI Pl ; Pc H', name: 'Cursor position', run: position },
  { mnemonic: 'HVP', syntax: 'CSI Pl ; Pc f', name: 'Horizontal and vertical position', run: position },
  {
    mnemonic: 'DECSTBM',
    syntax: 'CSI Pt ; Pb r',
    name: 'Set top and bottom margins',
    run: (vt, s) => setMargins(vt, s.get(0), s.get(1)),
  },
  {
    mnemonic: 'DECSLRM',
    syntax: 'CSI Pl ; Pr s',
    name: 'Set left and right margins',
    level: 4,
    run: (vt, s) => setSideMargins(vt, s.get(0), s.get(1)),
  },
  { mnemonic: 'DECBI', syntax: 'ESC 6', name: 'Back index', level: 4, run: (vt) => sideIndex(vt, -1) },
  { mnemonic: 'DECFI', syntax: 'ESC 9', name: 'Forward index', level: 4, run: (vt) => sideIndex(vt, 1) },
  { mnemonic: 'HTS', syntax: 'ESC H', name: 'Set a tab stop', run: setTab },
  { mnemonic: 'TBC', syntax: 'CSI Ps g', name: 'Clear this tab stop (0) or all (3)', run: clearTabs },
  { mnemonic: 'DECSC', syntax: 'ESC 7', name: 'Save cursor', run: saveCursor },
  { mnemonic: 'DECRC', syntax: 'ESC 8', name: 'Restore cursor', run: restoreCursor },
];
