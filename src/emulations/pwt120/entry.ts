// What the operator may put in a field, and where the cursor goes next.

import { deleteInSpan, fillCells, glyphAt, insertInSpan, putCell, trimmedEnd } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import type { Position } from '../../terminal/page.ts';
import { codeFor } from './code-tables.ts';
import { SOE, TAB_MARKER } from './codes.ts';
import { type Display, isSpace, ROWS } from './display.ts';
import { paddingFor } from './editing.ts';
import type { Machine } from './machine.ts';
import { ALPHA_ONLY, CHANGED, ENTRY, NUMERIC_ONLY, RIGHT_JUSTIFIED } from './marks.ts';

const ALLOWED: Record<number, RegExp> = { [ALPHA_ONLY]: /[\p{L} .,-]/u, [NUMERIC_ONLY]: /[\d +.,-]/ };

/** Past the last unprotected cell the cursor stays put, so that Transmit still covers the whole form. */
export function skipProtected(display: Display): void {
  const next = display.nextUnprotected(display.cursor);
  if (next >= 0) display.cursor = next;
}

/** With the cursor on the first cell of a right-justified field, where the cells that typing shifts end; else 0. */
function justifiedEnd(display: Display): number {
  const { start, mark } = display.fieldAt();
  return mark & RIGHT_JUSTIFIED && display.cursor === start && !display.isProtected()
    ? display.unprotectedEnd(display.rowEnd)
    : 0;
}

function advance(display: Display, cells: number): void {
  display.moveBy(cells);
  skipProtected(display);
}

/** Returns whether the cell takes an entry. */
export function enterCode(display: Display, code: number): boolean {
  if (display.isProtected()) return false;
  const { page, cursor } = display;
  const padding = paddingFor(display.fieldAt().mark);
  const end = code === SOE || code === TAB_MARKER ? 0 : justifiedEnd(display);
  display.markChanged();
  if (end === 0) {
    putCell(page, cursor, code, padding.style);
    advance(display, 1);
  } else {
    deleteInSpan(page, cursor, end, 1, { ...padding, glyph: code });
    if (!isSpace(glyphAt(page, cursor))) advance(display, end - cursor);
  }
  return true;
}

/** Returns whether the field, and the national set, allow the character. */
export function typeCharacter({ shown, state, settings }: Machine, typed: string): boolean {
  const set = settings.character_set;
  const capital = state.parameters.UC === 'YS' ? codeFor(typed.toUpperCase(), set) : undefined;
  const code = capital ?? codeFor(typed, set);
  if (code === SP && state.parameters.SP === 'NS') {
    advance(shown, 1);
    return true;
  }
  const allowed = ALLOWED[shown.fieldAt().mark & ENTRY]?.test(typed) ?? true;
  return code !== undefined && allowed && enterCode(shown, code);
}

/** Takes back the last character typed, even the one that filled the field before. */
export function backspace(display: Display): boolean {
  const { page } = display;
  const hasJustifiedText = (): boolean =>
    trimmedEnd(page, display.cursor, justifiedEnd(display), isSpace) > display.cursor;
  if (!hasJustifiedText()) {
    const previous = display.previousUnprotected(display.cursor);
    if (previous < 0) return false;
    const { start, end, mark } = display.fieldAt(previous);
    display.cursor = mark & RIGHT_JUSTIFIED && display.cursor >= end ? start : previous;
  }
  const { cursor } = display;
  const padding = paddingFor(display.fieldAt().mark);
  const end = justifiedEnd(display);
  if (end > 0) insertInSpan(page, cursor, end, 1, padding);
  else if (!display.isProtected()) fillCells(page, cursor, cursor + 1, padding.glyph, padding.style);
  display.markChanged();
  return true;
}

/** The cursor's cell; but a number that is being right-justified lies beyond the cursor, and is sent too. */
export function lastCellToSend(display: Display): number {
  const end = display.fieldAt().mark & CHANGED ? justifiedEnd(display) : 0;
  return Math.max(display.cursor, trimmedEnd(display.page, display.cursor, end, isSpace) - 1);
}

/** A tap on a field, or on a label to its left, puts the cursor where typing would go on. */
export function moveToField(display: Display, { row, col }: Position): void {
  const { page, cols } = display;
  if (row < 0 || row >= ROWS || col < 0 || col >= cols) return;
  const address = display.nextUnprotected(row * cols + col);
  if (address < 0 || address >= (row + 1) * cols) return;
  const { start, mark } = display.fieldAt(address);
  const target =
    mark === 0
      ? address
      : mark & RIGHT_JUSTIFIED
        ? start
        : trimmedEnd(page, Math.max(start, row * cols), address, isSpace);
  display.cursor = display.nextUnprotected(target);
}
