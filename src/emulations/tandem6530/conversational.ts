// Conversational mode: a cursor on a window that rolls over display memory.

import { NUL } from '../../terminal/controls.ts';
import { abandonLine, erasing } from './abandoned-line.ts';
import { COLS, MEMORY_LINES, ROWS } from './codes.ts';
import { type Command, extendedAddress, normalAddress } from './command.ts';
import { blankLine } from './form.ts';
import type { Machine } from './machine.ts';
import { nextTab } from './tabs.ts';
import { cursorRight, lineFeed, newLine } from './text.ts';

const LAST_TOP = MEMORY_LINES - ROWS;

export function placeCursor({ state }: Machine, address: number): void {
  if (address < 0) return;
  state.row = Math.floor(address / COLS);
  state.col = address % COLS;
}

export function roll({ state }: Machine, lines: number): void {
  state.top = Math.min(Math.max(state.top + lines, 0), LAST_TOP);
}

export function cursorUp(t: Machine): void {
  if (t.state.row > 0) t.state.row--;
  else roll(t, -1);
}

function backspace(t: Machine): void {
  const { state } = t;
  if (state.col > 0) state.col--;
  else if (state.top + state.row > 0) {
    state.col = COLS - 1;
    cursorUp(t);
  }
}

export function home({ state }: Machine): void {
  state.top = state.row = state.col = 0;
}

export function homeDown(t: Machine): void {
  t.state.top = LAST_TOP;
  placeCursor(t, (ROWS - 1) * COLS);
}

function tab(t: Machine): void {
  t.state.col = nextTab(t, t.state.col, COLS);
  if (t.state.col === COLS) newLine(t);
}

function blankRestOfLine({ state, roll }: Machine): void {
  roll.line(state.top + state.row).glyphs.fill(NUL, state.col);
}

function blankRestOfMemory(t: Machine): void {
  blankRestOfLine(t);
  for (let row = t.state.top + t.state.row + 1; row < MEMORY_LINES; row++) blankLine(t.roll.line(row));
}

export const eraseLine = erasing(blankRestOfLine);
export const eraseToEnd = erasing(blankRestOfMemory);

export function clearMemory(t: Machine): void {
  home(t);
  blankRestOfMemory(t);
  abandonLine(t);
}

export const conversationalCommands: Command[] = [
  {
    mnemonic: 'SCA',
    syntax: 'DC3 row col',
    name: 'Set cursor address',
    run: (t, args) => placeCursor(t, normalAddress(t, args)),
  },
  {
    mnemonic: 'SCAE',
    syntax: 'ESC - Prow ; Pcol D',
    name: 'Set cursor address extended',
    run: (t, args) => placeCursor(t, extendedAddress(t, args)),
  },
  { mnemonic: 'UP', syntax: 'ESC A', name: 'Cursor up', run: cursorUp },
  { mnemonic: 'LF', syntax: 'LF', name: 'Line feed', run: lineFeed },
  { mnemonic: 'RIGHT', syntax: 'ESC C', name: 'Cursor right', run: cursorRight },
  { mnemonic: 'BS', syntax: 'BS', name: 'Backspace', run: backspace },
  { mnemonic: 'CR', syntax: 'CR', name: 'Carriage return', run: (t) => (t.state.col = 0) },
  { mnemonic: 'HOME', syntax: 'ESC H', name: 'Cursor home', run: home },
  { mnemonic: 'HOMED', syntax: 'ESC F', name: 'Cursor home down', run: homeDown },
  { mnemonic: 'HT', syntax: 'HT', name: 'Horizontal tab', run: tab },
  { mnemonic: 'RU', syntax: 'ESC S', name: 'Roll up', run: (t) => roll(t, 1) },
  { mnemonic: 'RD', syntax: 'ESC T', name: 'Roll down', run: (t) => roll(t, -1) },
  { mnemonic: 'PU', syntax: 'ESC V', name: 'Page up', run: (t) => roll(t, -ROWS) },
  { mnemonic: 'PD', syntax: 'ESC U', name: 'Page down', run: (t) => roll(t, ROWS) },
  { mnemonic: 'CLM', syntax: 'ESC I', name: 'Clear memory to spaces', run: clearMemory },
  { mnemonic: 'EEM', syntax: 'ESC J', name: 'Erase to end of memory', run: eraseToEnd },
  { mnemonic: 'EEL', syntax: 'ESC K', name: 'Erase to end of line', run: eraseLine },
];
