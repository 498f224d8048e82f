// Writing characters, and the colours, blink and height they are written in.

import { addressOf, positionOf } from '../../terminal/cells.ts';
import { C0_NAMES, DEL, DLE, SP } from '../../terminal/controls.ts';
import {
  A7,
  CCI_BACKGROUND,
  CCI_BLINK,
  CCI_FOREGROUND,
  CCI_PLOT,
  COLS,
  halfOn,
  RED_ON_BLACK,
  ROWS,
  styleOf,
} from './cells.ts';
import { firstPlaceOf, GLYPHS } from './code-tables.ts';
import { advance, moveRight, oddRow, reach, region, rowStep } from './cursor.ts';
import type { Command, Machine } from './machine.ts';
import { leaveBlindAndColourPad, type Pen } from './state.ts';

const COLOUR_NAMES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const FIRST_FLAGGED = 96;
const GREEN_ON_BLACK = 0x02;

/** The glyph that a printable code stands for, which FLAG may change. */
export function flagged({ state }: Machine, code: number): number {
  return state.flag && code >= FIRST_FLAGGED ? code - FIRST_FLAGGED : code;
}

/** Whether code 127 removes the character at the cursor. Otherwise it is a glyph like any other. */
export const delDeletes = ({ state, settings }: Machine): boolean =>
  state.inserting || settings.delete_code === 'delete';

export function writeCharacter(isc: Machine, pen: Pen, code: number): void {
  const address = addressOf(isc.page, pen);
  if (code === DEL && delDeletes(isc)) return shiftCells(isc, pen, 'deleteCells');
  if (isc.state.inserting) shiftCells(isc, pen, 'insertCells');
  const character = flagged(isc, code) | (pen.doubleHeight ? A7 : 0);
  if (pen.doubleHeight) isc.store(address - COLS, character, pen.cci);
  isc.store(address, character, pen.cci);
  advance(isc, pen);
}

/**
 * Writes characters up to the next control or DEL, or the end of the row, and returns where in the bytes it stopped.
 * It takes none unless they simply go left to right.
 */
export function writeRun(isc: Machine, bytes: Uint8Array, from: number): number {
  const { state } = isc;
  const pen = state.blindMode ? state.blind : state.visible;
  if (state.inserting || state.fillCharacter !== null || state.advance !== 'right' || pen.cci & CCI_PLOT) return from;
  if (pen.col >= COLS) return from;
  const to = Math.min(bytes.length, from + COLS - pen.col);
  if (pen.doubleHeight && pen.row > 0) writeOnRow(isc, pen, pen.row - 1, bytes, from, to);
  const end = writeOnRow(isc, pen, pen.row, bytes, from, to);
  moveRight(isc, pen, end - from);
  return end;
}

function writeOnRow(isc: Machine, pen: Pen, row: number, bytes: Uint8Array, from: number, to: number): number {
  const line = isc.page.line(row);
  const { glyphs, styles } = line;
  const style = styleOf(pen.cci) | (pen.doubleHeight ? halfOn(row) : 0);
  const first = firstPlaceOf(isc.state.charset);
  let at = from;
  for (let { col } = pen; at < to; at++, col++) {
    const code = bytes[at]! & 0x7f;
    if (code < SP || code === DEL) break;
    // Every set has ASCII below the codes that FLAG changes.
    glyphs[col] = code < FIRST_FLAGGED ? code : GLYPHS[first + flagged(isc, code)]!;
    styles[col] = style;
  }
  line.wrote(pen.col, pen.col + at - from);
  return at;
}

function shiftCells(isc: Machine, pen: Pen, edit: 'insertCells' | 'deleteCells'): void {
  const { row, col } = positionOf(isc.page, addressOf(isc.page, pen));
  for (let at = Math.max(row + 1 - rowStep(pen), 0); at <= Math.min(row, ROWS - 1); at++)
    isc.page.line(at)[edit](col, COLS, 1, isc.blankStyle(pen.cci));
}

/** Control representation: the byte is shown, not obeyed. */
export function monitorByte(isc: Machine, byte: number): void {
  isc.store(isc.cursorAddress, byte & 0x7f, byte & 0x80 ? RED_ON_BLACK : GREEN_ON_BLACK);
  moveRight(isc);
}

function colourCommand(name: string, colour: number): Command {
  const control = C0_NAMES[DLE + colour]!;
  return {
    mnemonic: control,
    syntax: control,
    name: `${name}: the foreground, or with FLAG on the background`,
    run({ state: { visible, flag } }) {
      visible.cci = flag ? (visible.cci & ~CCI_BACKGROUND) | (colour << 3) : (visible.cci & ~CCI_FOREGROUND) | colour;
    },
  };
}

export function setCci(isc: Machine, cci: number): void {
  isc.state.visible.cci = isc.wireCci(cci);
  leaveBlindAndColourPad(isc.state);
}

function doubleHeight(isc: Machine): void {
  const { visible, locator } = isc.state;
  visible.doubleHeight = true;
  visible.row = oddRow(visible.row, region(isc)[1]);
  for (const position of locator.positions) position.row = oddRow(position.row, reach(isc)[1]);
}

function singleHeight({ state: { visible } }: Machine): void {
  visible.doubleHeight = false;
  visible.cci &= ~CCI_BLINK;
}

function bell({ settings, ports }: Machine): void {
  if (settings.bell) ports.bell();
}

export const textCommands: Command[] = [
  { mnemonic: 'ACK', syntax: 'ACK cci', name: 'Set the colours, blink and plot bit at once', run: setCci },
  ...COLOUR_NAMES.map(colourCommand),
  { mnemonic: 'GS', syntax: 'GS', name: 'FLAG off', run: ({ state }) => (state.flag = false) },
  { mnemonic: 'RS', syntax: 'RS', name: 'FLAG on', run: ({ state }) => (state.flag = true) },
  { mnemonic: 'US', syntax: 'US', name: 'Blink on', run: ({ state }) => (state.visible.cci |= CCI_BLINK) },
  { mnemonic: 'SO', syntax: 'SO', name: 'Double height', run: doubleHeight },
  { mnemonic: 'SI', syntax: 'SI', name: 'Single height, blink off', run: singleHeight },
  { mnemonic: 'BEL', syntax: 'BEL', name: 'Sound the bell', run: bell },
];
