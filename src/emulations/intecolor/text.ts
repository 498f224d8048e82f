// Writing characters, and the colours, blink and height they are written in.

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
  styleOf,
} from './cells.ts';
import { firstPlaceOf, GLYPHS } from './code-tables.ts';
import { advance, moveRight, oddRow, reach, region, rowStep } from './cursor.ts';
import type { Command, Machine } from './machine.ts';
import { toggleBlock } from './plot.ts';
import type { Pen } from './state.ts';

const COLOUR_NAMES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const FIRST_FLAGGED = 96;
const GREEN_ON_BLACK = 0x02;

/** The glyph that a printable code stands for, which FLAG may change. */
export function flagged({ state }: Machine, code: number): number {
  return state.flag && code >= FIRST_FLAGGED ? code - FIRST_FLAGGED : code;
}

export function writeCharacter(isc: Machine, pen: Pen, code: number): void {
  const { state, settings } = isc;
  if (code === DEL && settings.delete_code === 'delete') return shiftCells(isc, pen, 'deleteCells');
  if (state.inserting) shiftCells(isc, pen, 'insertCells');
  const character = flagged(isc, code) | (pen.doubleHeight ? A7 : 0);
  if (pen.doubleHeight) isc.store(pen.row - 1, pen.col, character, pen.cci);
  isc.store(pen.row, pen.col, character, pen.cci);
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
  const to = Math.min(bytes.length, from + COLS - pen.col);
  if (pen.doubleHeight) writeOnRow(isc, pen, pen.row - 1, bytes, from, to);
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
  for (let row = pen.row + 1 - rowStep(pen); row <= pen.row; row++)
    isc.page.line(row)[edit](pen.col, COLS, 1, isc.blankStyle(pen.cci));
}

/** Control representation: the byte is shown, not obeyed. */
export function monitorByte(isc: Machine, byte: number): void {
  const { visible } = isc.state;
  isc.store(visible.row, visible.col, byte & 0x7f, byte & 0x80 ? RED_ON_BLACK : GREEN_ON_BLACK);
  moveRight(isc, visible);
}

function colourCommand(name: string, colour: number): Command {
  const control = C0_NAMES[DLE + colour]!;
  return {
    mnemonic: control,
    syntax: control,
    name: `${name}: the foreground, or with FLAG on the background`,
    run(isc) {
      const { visible, flag, colourPad } = isc.state;
      if (colourPad) toggleBlock(isc, colour);
      else
        visible.cci = flag ? (visible.cci & ~CCI_BACKGROUND) | (colour << 3) : (visible.cci & ~CCI_FOREGROUND) | colour;
    },
  };
}

export function setCci(isc: Machine, cci: number): void {
  isc.state.visible.cci = isc.wireCci(cci);
  isc.state.blindMode = false;
}

function doubleHeight(isc: Machine): void {
  const { visible, locator } = isc.state;
  visible.doubleHeight = true;
  visible.row = oddRow(visible.row, region(isc, visible)[1]);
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
