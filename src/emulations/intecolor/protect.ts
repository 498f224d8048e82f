// Protected fields mode. On entry every cell is protected except those of the fields, and the cursor keeps to them.

import { ByteCommands } from '../../terminal/byte-commands.ts';
import { CR, DEL, ESC, HT, SOH, SP } from '../../terminal/controls.ts';
import { isMosaic, MOSAIC } from '../../terminal/glyphs.ts';
import type { Page } from '../../terminal/page.ts';
import { BOTTOM_HALF, PROTECTED, TOP_HALF } from '../../terminal/style.ts';
import { A7, cciOf, CELLS, characterOf, COLS, halfOn, readCell, ROWS } from './cells.ts';
import { codeOf, glyphOf } from './code-tables.ts';
import type { Command, Machine } from './machine.ts';
import { leaveBlindAndColourPad } from './state.ts';
import { delDeletes, flagged } from './text.ts';

const INSERT = 'Q'.charCodeAt(0);

const isOpen = (styles: Uint32Array, col: number): boolean => !(styles[col]! & PROTECTED);

/** A field ends with its row. */
const startsField = (styles: Uint32Array, col: number): boolean =>
  isOpen(styles, col) && (col === 0 || !isOpen(styles, col - 1));

/**
 * Moves the cursor to the first open cell, looking from `from` in one direction all round the page.
 * Returns whether there is one.
 */
function seek({ page, state: { visible } }: Machine, from: number, direction: 1 | -1, fieldStart = false): boolean {
  const start = (from + CELLS) % CELLS;
  let row = Math.floor(start / COLS);
  let col = start % COLS;
  // The first row comes round again, for its cells on the other side of the start.
  for (let rows = 0; rows <= ROWS; rows++) {
    const { styles } = page.line(row);
    for (; col >= 0 && col < COLS; col += direction) {
      if (!(fieldStart ? startsField(styles, col) : isOpen(styles, col))) continue;
      visible.row = row;
      visible.col = col;
      visible.doubleHeight = false;
      return true;
    }
    row = (row + direction + ROWS) % ROWS;
    col = direction > 0 ? 0 : COLS - 1;
  }
  return false;
}

/** The cell keeps its colours and its height. */
function replaceCharacter(page: Page, row: number, col: number, code: number, glyph: number): void {
  const line = page.line(row);
  const old = line.glyphs[col]!;
  const tall = characterOf(old, line.styles[col]!) & A7;
  const halves = tall && !isMosaic(old) ? TOP_HALF | BOTTOM_HALF : 0;
  const style = line.styles[col]! & ~halves;
  const shown = isMosaic(old) ? MOSAIC | tall | code : glyph;
  line.put(col, shown, style | (halves & halfOn(row)));
  if (tall && row > 0) page.line(row - 1).put(col, shown, style | (halves & halfOn(row - 1)) | PROTECTED);
}

/** Moves the rest of the field one cell to the right, or to the left over the cursor's cell. */
function shiftField({ page, state }: Machine, direction: 1 | -1): void {
  const { row, col } = state.visible;
  const line = page.line(row);
  const cells = [];
  for (let at = col; at < COLS && isOpen(line.styles, at); at++) cells.push(readCell(line, at));
  const fill = { character: state.fillCharacter ?? SP, charset: state.charset };
  for (let i = 0; i < cells.length; i++) {
    const { character, charset } = cells[i - direction] ?? fill;
    replaceCharacter(page, row, col + i, character & ~A7, glyphOf(charset, character & ~A7));
  }
}

export function writeInField(isc: Machine, code: number, deletes = delDeletes(isc)): void {
  if (!seek(isc, isc.cursorAddress, 1)) return;
  if (code === DEL && deletes) return shiftField(isc, -1);
  if (isc.state.inserting) shiftField(isc, 1);
  const { visible, charset } = isc.state;
  const character = flagged(isc, code);
  replaceCharacter(isc.page, visible.row, visible.col, character, glyphOf(charset, character));
  seek(isc, isc.cursorAddress + 1, 1);
}

function erase({ page, state }: Machine, wholeForm: boolean): void {
  const { visible, charset, fillCharacter } = state;
  const fill = fillCharacter ?? 0;
  const glyph = glyphOf(charset, fill);
  for (let { row, col } = visible; row < (wholeForm ? ROWS : visible.row + 1); row++, col = 0) {
    const { styles } = page.line(row);
    for (; col < COLS && (wholeForm || isOpen(styles, col)); col++)
      if (isOpen(styles, col)) replaceCharacter(page, row, col, fill, glyph);
  }
}

/** Room for the longest form: a separator takes the place of a protected cell, or ends a row. */
const outgoing = new Uint8Array(CELLS + ROWS);

function transmit(isc: Machine): void {
  const separated = isc.settings.field_separator === 'tab';
  let length = 0;
  for (const { glyphs, styles } of isc.page.lines) {
    for (let col = 0; col < COLS; col++) {
      if (!isOpen(styles, col)) continue;
      if (separated && length > 0 && startsField(styles, col)) outgoing[length++] = HT;
      outgoing[length++] = characterOf(glyphs[col]!, styles[col]!) & ~A7;
    }
  }
  outgoing[length++] = CR;
  isc.send(outgoing.subarray(0, length));
}

export function leaveForm({ state, pages }: Machine): void {
  if (state.fillCharacter === null) return;
  state.fillCharacter = null;
  state.keyboard.lastInForm = 0;
  for (const { lines } of pages)
    for (const { styles } of lines) for (let col = 0; col < COLS; col++) styles[col]! &= ~PROTECTED;
}

function enterForm(isc: Machine, fill: number): void {
  const { state, settings } = isc;
  state.fillCharacter = fill;
  leaveBlindAndColourPad(state);
  const byCharacter = settings.unprotected === 'fill-character';
  const { cci } = state.visible;
  for (const { lines } of isc.pages) {
    for (const { glyphs, styles } of lines) {
      for (let col = 0; col < COLS; col++) {
        const glyph = glyphs[col]!;
        const style = styles[col]!;
        const marked = byCharacter ? codeOf(glyph) === fill : cciOf(glyph, style) === cci;
        // A double-height field is edited through its lower row.
        styles[col] = marked && !isMosaic(glyph) && !(style & TOP_HALF) ? style & ~PROTECTED : style | PROTECTED;
      }
    }
  }
  seek(isc, 0, 1);
}

export const protectEntryCommands: Command[] = [
  {
    mnemonic: 'SOH',
    syntax: 'SOH fill',
    name: 'Enter protect mode, with the character that erases a field; with ESC, leave it',
    arity: ({ settings }) => Number(settings.protect_mode),
    run(isc, fill) {
      if (!isc.settings.protect_mode) return;
      if ((fill & 0x7f) === ESC) leaveForm(isc);
      else enterForm(isc, fill & 0x7f);
    },
  },
];

const command = (syntax: string, name: string, run: Command['run']): Command => ({
  mnemonic: syntax,
  syntax,
  name,
  run,
});
const rowStart = ({ state }: Machine): number => state.visible.row * COLS;

/** In protect mode these take the place of the alpha mode commands with the same codes. */
export const protectCommands = [
  command('BS', 'To the first field', (isc) => seek(isc, 0, 1)),
  command('HT', 'To the next field', (isc) => seek(isc, isc.cursorAddress + 1, 1, true)),
  command('LF', 'To the first field on a later row', (isc) => seek(isc, rowStart(isc) + COLS, 1)),
  command('FS', 'To the end of the last field on an earlier row', (isc) => seek(isc, rowStart(isc) - 1, -1)),
  command('EM', 'Right, within the fields', (isc) => seek(isc, isc.cursorAddress + 1, 1)),
  command('SUB', 'Left, within the fields', (isc) => seek(isc, isc.cursorAddress - 1, -1)),
  command('VT', 'Erase to the end of the field', (isc) => erase(isc, false)),
  command('FF', 'Erase to the end of the last field', (isc) => erase(isc, true)),
  command('CR', 'Send the fields to the host', transmit),
];

export const fieldCommands = new ByteCommands(protectCommands);

/** Keys do not go through the host's decoder, where they could break into a command or change what is protected. */
export function typeInForm(isc: Machine, code: number): void {
  const { state } = isc;
  const last = state.keyboard.lastInForm;
  state.keyboard.lastInForm = code;
  if (last === SOH && code === ESC) leaveForm(isc);
  else if (last === ESC && code === INSERT) state.inserting = true;
  else if (code >= SP) writeInField(isc, code, true);
  else {
    state.inserting = false;
    fieldCommands.start(isc, code);
  }
}
