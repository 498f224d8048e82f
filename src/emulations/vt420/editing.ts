// Inserting, deleting and erasing. Each of these cancels a pending wrap.

import { ERASED } from '../../terminal/glyphs.ts';
import type { Line } from '../../terminal/line.ts';
import { PROTECTED } from '../../terminal/style.ts';
import type { Command, Machine } from './machine.ts';
import { DOWN, shiftColumns, shiftRows, UP } from './scrolling.ts';

const TO_END = 0;
const TO_CURSOR = 1;
const WHOLE = 2;

/** Erases the columns from `from` up to, but not including, `to`. */
export type Eraser = (vt: Machine, line: Line, from: number, to: number) => void;

/** Takes each character that is not protected, and leaves its rendition. */
export const eraseSelectively: Eraser = (_, line, from, to) => {
  for (let col = from; col < to; col++) if (!(line.styles[col]! & PROTECTED)) line.put(col, ERASED, line.styles[col]!);
};

export const eraseCells: Eraser = (vt, line, from, to) => line.fill(from, to, ERASED, vt.blank);

export function eraseInLine(vt: Machine, extent: number, erase = eraseCells): void {
  if (extent > WHOLE) return;
  const { line, display } = vt;
  erase(vt, line, extent === TO_END ? display.col : 0, extent === TO_CURSOR ? display.col + 1 : line.cols);
  display.pendingWrap = false;
}

export function eraseInDisplay(vt: Machine, extent: number, erase = eraseCells): void {
  if (extent > WHOLE) return;
  const { page } = vt;
  const { row, col } = vt.display;
  // A line that is erased completely becomes single width, the cursor's included.
  const from = extent === TO_END ? (col === 0 ? row : row + 1) : 0;
  const to = extent === TO_CURSOR ? (col === vt.lastCol ? row + 1 : row) : page.rows;
  eraseInLine(vt, extent, erase);
  if (erase === eraseCells) page.clearRows(from, to, vt.blank);
  else for (const line of page.lines.slice(from, to)) erase(vt, line, 0, line.cols);
}

/** The command takes a list of extents. */
function erasing(inExtent: typeof eraseInLine, erase: Eraser): Command['run'] {
  return (vt, sequence) => {
    for (let i = 0; i < sequence.count; i++) inExtent(vt, sequence.get(i), erase);
  };
}

function editLines(vt: Machine, direction: 1 | -1, count: number): void {
  if (!vt.inScrollingRegion) return;
  const { display } = vt;
  shiftRows(vt, display.row, direction, count);
  display.col = display.left;
  display.pendingWrap = false;
}

function editCells(vt: Machine, edit: 'insertCells' | 'deleteCells', count: number): void {
  if (vt.betweenSideMargins || !vt.betweenTopAndBottom)
    vt.line[edit](vt.display.col, vt.rightLimit + 1, count, vt.blank);
  vt.display.pendingWrap = false;
}

function editColumns(vt: Machine, edit: 'insertCells' | 'deleteCells', count: number): void {
  if (vt.inScrollingRegion) shiftColumns(vt, vt.display.col, edit, count);
  vt.display.pendingWrap = false;
}

function eraseCharacters(vt: Machine, count: number): void {
  const { line, display } = vt;
  eraseCells(vt, line, display.col, display.col + count);
  display.pendingWrap = false;
}

function protect({ state }: Machine, value: number): void {
  if (value === 1) state.style |= PROTECTED;
  else if (value <= 2) state.style &= ~PROTECTED;
}

export const editingCommands: Command[] = [
  {
    mnemonic: 'DECIC',
    syntax: "CSI Pn ' }",
    name: 'Insert columns',
    level: 4,
    run: (vt, s) => editColumns(vt, 'insertCells', s.get(0, 1)),
  },
  {
    mnemonic: 'DECDC',
    syntax: "CSI Pn ' ~",
    name: 'Delete columns',
    level: 4,
    run: (vt, s) => editColumns(vt, 'deleteCells', s.get(0, 1)),
  },
  { mnemonic: 'ED', syntax: 'CSI Ps J', name: 'Erase in display', run: erasing(eraseInDisplay, eraseCells) },
  { mnemonic: 'EL', syntax: 'CSI Ps K', name: 'Erase in line', run: erasing(eraseInLine, eraseCells) },
  {
    mnemonic: 'ECH',
    syntax: 'CSI Pn X',
    name: 'Erase characters',
    level: 4,
    run: (vt, s) => eraseCharacters(vt, s.get(0, 1)),
  },
  {
    mnemonic: 'IL',
    syntax: 'CSI Pn L',
    name: 'Insert lines',
    run: (vt, s) => editLines(vt, DOWN, s.get(0, 1)),
  },
  { mnemonic: 'DL', syntax: 'CSI Pn M', name: 'Delete lines', run: (vt, s) => editLines(vt, UP, s.get(0, 1)) },
  {
    mnemonic: 'ICH',
    syntax: 'CSI Pn @',
    name: 'Insert characters',
    level: 4,
    run: (vt, s) => editCells(vt, 'insertCells', s.get(0, 1)),
  },
  {
    mnemonic: 'DCH',
    syntax: 'CSI Pn P',
    name: 'Delete characters',
    run: (vt, s) => editCells(vt, 'deleteCells', s.get(0, 1)),
  },
  {
    mnemonic: 'DECSCA',
    syntax: 'CSI Ps " q',
    name: 'Protect from selective erase',
    level: 4,
    run: (vt, s) => protect(vt, s.get(0)),
  },
  {
    mnemonic: 'DECSED',
    syntax: 'CSI ? Ps J',
    name: 'Selective erase in display',
    level: 4,
    run: erasing(eraseInDisplay, eraseSelectively),
  },
  {
    mnemonic: 'DECSEL',
    syntax: 'CSI ? Ps K',
    name: 'Selective erase in line',
    level: 4,
    run: erasing(eraseInLine, eraseSelectively),
  },
];
