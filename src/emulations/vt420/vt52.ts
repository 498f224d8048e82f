// VT52 mode, which has its own two-byte commands and none of the ANSI syntax.

import { type ByteCommand, ByteCommands, escapeKey } from '../../terminal/byte-commands.ts';
import { CAN, DEL, ESC, SP, SUB } from '../../terminal/controls.ts';
import { mapCharsets } from './charsets.ts';
import { down, reverseIndex, right, up } from './cursor.ts';
import { eraseCells, eraseInDisplay, eraseInLine, type Eraser, eraseSelectively } from './editing.ts';
import type { Machine } from './machine.ts';
import { changeSyntax, dropToLevel1 } from './modes.ts';
import { mediaCopy } from './printing.ts';
import { type CharsetName, NARROW, type State } from './state.ts';
import { print } from './text.ts';

const VT52_LINES = 24;
const FIRST_FINAL = 0x30;

function useCharset(vt: Machine, charset: CharsetName): void {
  vt.state.charsets.designated[0] = charset;
  mapCharsets(vt);
}

/** A line or a column beyond a VT52's screen leaves the cursor in the one that it is in. */
function address(vt: Machine, line: number, column: number): void {
  const { display } = vt;
  vt.moveTo(line - SP < VT52_LINES ? line - SP : display.row, column - SP < NARROW ? column - SP : display.col);
}

/** A VT420 spares protected characters, renditions and line sizes. */
const eraser = ({ settings }: Machine): Eraser => (settings.badge ? eraseCells : eraseSelectively);

function leave(vt: Machine): void {
  if (vt.settings.badge === 'vt52') return;
  vt.state.modes.ansi = true;
  if (vt.settings.after_vt52 === 'vt100') dropToLevel1(vt);
  changeSyntax(vt);
}

const command = (syntax: string, name: string, run: ByteCommand<Machine>['run']): ByteCommand<Machine> => ({
  mnemonic: 'VT52',
  syntax,
  name,
  run,
});

export const vt52Commands = [
  command('ESC A', 'Cursor up', (vt) => up(vt, 1)),
  command('ESC B', 'Cursor down', (vt) => down(vt, 1)),
  command('ESC C', 'Cursor right', (vt) => right(vt, 1)),
  command('ESC D', 'Cursor left', (vt) => right(vt, -1)),
  command('ESC F', 'Enter graphics mode', (vt) => useCharset(vt, 'special-graphic')),
  command('ESC G', 'Leave graphics mode', (vt) => useCharset(vt, 'ascii')),
  command('ESC H', 'Cursor home', (vt) => vt.home()),
  command('ESC I', 'Reverse line feed', reverseIndex),
  command('ESC J', 'Erase to the end of the screen', (vt) => eraseInDisplay(vt, 0, eraser(vt))),
  command('ESC K', 'Erase to the end of the line', (vt) => eraseInLine(vt, 0, eraser(vt))),
  command('ESC Y line column', 'Move the cursor', address),
  command('ESC Z', 'Identify', (vt) => vt.send(vt.settings.badge === 'vt52' ? '\x1b/K' : '\x1b/Z')),
  command('ESC =', 'Application keypad', (vt) => (vt.state.modes.applicationKeypad = true)),
  command('ESC >', 'Numeric keypad', (vt) => (vt.state.modes.applicationKeypad = false)),
  command('ESC <', 'Leave VT52 mode', leave),
  command('ESC ^', 'Start autoprint', (vt) => mediaCopy(vt, '?5')),
  command('ESC _', 'End autoprint', (vt) => mediaCopy(vt, '?4')),
  command('ESC W', 'Start printer controller mode', (vt) => mediaCopy(vt, '5')),
  command('ESC X', 'End printer controller mode', () => undefined),
  command('ESC ]', 'Print the screen', (vt) => mediaCopy(vt, '0')),
  command('ESC V', 'Print the cursor line', (vt) => mediaCopy(vt, '?1')),
];

const commands = new ByteCommands(vt52Commands);

function advance(vt: Machine, pending: NonNullable<State['vt52Command']>, byte: number): State['vt52Command'] {
  if (typeof pending !== 'string') return commands.advance(vt, { ...pending, args: [...pending.args, byte] });
  if (pending === 'escape' && !commands.has(escapeKey(byte)))
    vt.chassis.unrecognised(`ESC ${String.fromCharCode(byte)}`);
  // As in ANSI mode, an escape sequence with intermediates runs on to its final.
  if (byte < FIRST_FINAL) return 'unknown';
  return pending === 'escape' ? commands.start(vt, escapeKey(byte)) : null;
}

/** Takes one byte, or one run of text, and returns where it stopped. */
export function feedVt52(vt: Machine, bytes: Uint8Array, start: number, execute: (code: number) => void): number {
  const { state } = vt;
  const pending = state.vt52Command;
  const byte = bytes[start]! & 0x7f;
  if (byte === ESC) {
    state.vt52Command = 'escape';
  } else if (byte < SP) {
    if (byte === CAN || byte === SUB) state.vt52Command = null;
    execute(byte);
  } else if (pending === null) {
    return print(vt, bytes, start, bytes.length);
  } else if (byte !== DEL) {
    state.vt52Command = advance(vt, pending, byte);
  }
  return start + 1;
}
