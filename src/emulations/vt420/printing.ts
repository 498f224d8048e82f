// Media copy. With no printer attached, or one that is assigned to the other session, all of it is ignored.

import { NUL, toBytes, withoutBit7, XOFF, XON } from '../../terminal/controls.ts';
import type { Line } from '../../terminal/line.ts';
import type { Command, Machine } from './machine.ts';
import { printable, printerSwitches } from './printed-text.ts';
import { NORMAL } from './state.ts';

const END_CONTROLLER = ['\x1b[4i', '\x9b4i'];
const CONTROLLER_COMMANDS = [...END_CONTROLLER, '\x1b[5i', '\x9b5i'];
const VT52_END_CONTROLLER = ['\x1bX'];

function available({ chassis }: Machine): boolean {
  return chassis.printer !== undefined && !chassis.printerTaken();
}

function toPrinter(vt: Machine, text: string): void {
  const { printer } = vt.chassis;
  if (!text || !printer || !available(vt)) return;
  printer.write(toBytes(text), () => printerSwitches(vt));
  vt.state.awaitingPrinter = printer.status() === 'busy';
  if (vt.state.awaitingPrinter) vt.interrupt();
}

/** The other session has finished with the printer, for which this one was waiting. */
export function printersTurn({ state, chassis }: Machine): boolean {
  return Boolean(state.queuedPrint) && chassis.printerTaken() !== 'busy';
}

function takeTurn(vt: Machine): void {
  if (!printersTurn(vt)) return;
  FUNCTIONS[vt.state.queuedPrint!]?.(vt);
  vt.state.queuedPrint = null;
}

/** Whether the host must wait, because it wants to print and the printer has no room or is the other session's. */
export function waitsForPrinter(vt: Machine): boolean {
  const { state, chassis } = vt;
  takeTurn(vt);
  if (state.queuedPrint) return true;
  const printing = state.awaitingPrinter || state.printerController !== null;
  return (state.awaitingPrinter = printing && chassis.printer?.status() === 'busy');
}

/** As much of a line of the cursor's page as the print extent takes in. */
function inExtent({ state, display: { left, right } }: Machine, line: Line): Line {
  if (state.modes.printFullPage) return line;
  const part = line.copy(right + 1);
  part.deleteCells(0, part.cols, left, NORMAL);
  return part;
}

function printCursorLine(vt: Machine, ending = '\n'): void {
  toPrinter(vt, `${printable(vt, inExtent(vt, vt.line))}\r${ending}`);
}

/** Call before the cursor leaves its line because of `character`. */
export function autoprint(vt: Machine, character: string): void {
  if (vt.state.autoprint) printCursorLine(vt, character);
}

function printLines(vt: Machine, lines: readonly Line[]): void {
  if (!available(vt)) return;
  toPrinter(
    vt,
    lines.map((line) => `${printable(vt, line)}\r\n`).join('') + (vt.state.modes.printFormFeed ? '\f' : ''),
  );
}

export function printPage(vt: Machine): void {
  const { page, display, state } = vt;
  if (state.onStatusLine) return printCursorLine(vt);
  const lines = state.modes.printFullPage ? page.lines : page.lines.slice(display.top, display.bottom + 1);
  printLines(
    vt,
    lines.map((line) => inExtent(vt, line)),
  );
}

export function setAutoprint(vt: Machine, on: boolean): void {
  vt.state.autoprint = on && available(vt);
}

function startController(vt: Machine): void {
  if (!available(vt)) return;
  vt.state.autoprint = false;
  vt.state.printerController = '';
  vt.chassis.printer?.jobCommand?.(true);
  vt.interrupt();
}

/** By their parameter in MC. */
const FUNCTIONS: Record<string, (vt: Machine) => void> = {
  '0': printPage,
  '5': startController,
  '?1': printCursorLine,
  '?4': (vt) => setAutoprint(vt, false),
  '?5': (vt) => setAutoprint(vt, true),
  '?8': (vt) => (vt.state.printerToHost = false),
  '?9': (vt) => (vt.state.printerToHost = available(vt)),
  '?10': (vt) => printLines(vt, vt.chassis.screenLines()),
  '?11': (vt) => (vt.state.onStatusLine ? printCursorLine(vt) : vt.pages.forEach((page) => printLines(vt, page.lines))),
  '?18': (vt) => vt.chassis.assignPrinter(true),
  '?19': (vt) => vt.chassis.assignPrinter(false),
};
const NEED_NO_PRINTER = ['?4', '?8', '?19'];

/** While the other session is using the printer, this one waits. */
export function mediaCopy(vt: Machine, parameter: string): void {
  const other = vt.chassis.other();
  if (other) takeTurn(other);
  const action = FUNCTIONS[parameter];
  if (!action || NEED_NO_PRINTER.includes(parameter) || vt.chassis.printerTaken() !== 'busy') return action?.(vt);
  vt.state.queuedPrint = parameter;
  vt.interrupt();
}

/** Printer controller mode is on, or may be by the time that the next byte is taken. */
export function mayPassThrough({ state }: Machine): boolean {
  return state.printerController !== null || state.queuedPrint === '5' || state.macroStack.length > 0;
}

/** Passes the host's bytes to the printer until the command that ends the mode. Returns where it stopped. */
export function feedController(vt: Machine, bytes: Uint8Array, start: number): number {
  const { state } = vt;
  const ends = state.modes.ansi ? END_CONTROLLER : VT52_END_CONTROLLER;
  const clear = vt.chassis.clearPath();
  const commands = state.modes.ansi && !clear ? CONTROLLER_COMMANDS : ends;
  const mask = vt.eightBit || clear ? 0xff : 0x7f;
  // A clear path keeps bit 7 for the printer, but a host that sets it must still be able to end the mode.
  const heard = vt.eightBit || !clear ? (text: string) => text : withoutBit7;
  let output = '';
  let i = start;
  while (i < bytes.length && state.printerController !== null) {
    const byte = bytes[i++]! & mask;
    if (!clear && (byte === NUL || byte === XON || byte === XOFF)) continue;
    let kept = state.printerController + String.fromCharCode(byte);
    while (!commands.some((command) => command.startsWith(heard(kept)))) {
      output += kept.charAt(0);
      kept = kept.slice(1);
    }
    state.printerController = ends.includes(heard(kept)) ? null : commands.includes(kept) ? '' : kept;
  }
  toPrinter(vt, output);
  if (state.printerController === null) vt.chassis.printer?.jobCommand?.(false);
  return i;
}

export const printingCommands: Command[] = [
  {
    mnemonic: 'MC',
    syntax: 'CSI Ps i',
    name: 'Print the page (0); start (5) or end (4) printer controller mode',
    run: (vt, sequence) => mediaCopy(vt, `${sequence.get(0)}`),
  },
  {
    mnemonic: 'MC',
    syntax: 'CSI ? Ps i',
    name: 'Print the cursor line (1), the screen (10) or all pages (11); autoprint (5, 4); printer to host (9, 8); assign the printer (18, 19)',
    run: (vt, sequence) => mediaCopy(vt, `?${sequence.get(0)}`),
  },
];
