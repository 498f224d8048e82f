// Storing what the host writes: at the cursor in conversational mode, at the buffer address in block mode.

import { fillCells } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import { unmarkFields } from '../../terminal/fields.ts';
import { COLS, G1, MEMORY_LINES, ROWS } from './codes.ts';
import { blankLine } from './form.ts';
import type { Machine } from './machine.ts';

/** Moves down a row: on the screen, then through memory, and at last by scrolling memory itself. */
export function lineFeed({ state, roll }: Machine): void {
  if (state.row < ROWS - 1) state.row++;
  else if (state.top < MEMORY_LINES - ROWS) state.top++;
  else {
    const first = roll.lines.shift()!;
    blankLine(first);
    roll.lines.push(first);
  }
}

export function newLine(t: Machine): void {
  t.state.col = 0;
  lineFeed(t);
}

export function cursorRight(t: Machine): void {
  if (++t.state.col === COLS) newLine(t);
}

export function writeCharacter(t: Machine, cell: number): void {
  if (t.inBlockMode) return t.selected.store(cell);
  t.roll.line(t.state.top + t.state.row).put(t.state.col, cell, 0);
  cursorRight(t);
}

/** In block mode. */
export function repeatCharacter({ selected: form, state }: Machine, code: number, count: number): void {
  const { registers } = form;
  for (let left = count; left > 0;) {
    const from = registers.buffer;
    const to = Math.min(from + left, form.size);
    fillCells(form, from, to, state.shifted ? code | G1 : code);
    if (registers.em3270) unmarkFields(form, from, to);
    form.advance(to - from);
    left -= to - from;
  }
}

/** Stores graphic characters, as many as there are up to the end of the row. Returns where it stopped. */
export function writeText(t: Machine, bytes: Uint8Array, from: number, to: number): number {
  const { state, mask } = t;
  const form = t.inBlockMode ? t.selected : undefined;
  const row = form ? form.bufferRow : state.top + state.row;
  const line = form ? form.line(row) : t.roll.line(row);
  const first = form ? form.registers.buffer - row * line.cols : state.col;
  const { glyphs } = line;
  const shift = state.shifted ? G1 : 0;
  const most = Math.min(to - from, line.cols - first);
  let count = 0;
  for (; count < most; count++) {
    const code = bytes[from + count]!;
    if ((code & ~G1) < SP) break;
    glyphs[first + count] = (code & mask) | shift;
  }
  line.wrote(first, first + count);
  if (form) {
    if (form.registers.em3270) line.fieldMarks?.fill(0, first, first + count);
    form.advance(count);
  } else if ((state.col += count) === COLS) newLine(t);
  return from + count;
}
