// Printing what is on the screen, up to and including the cursor.

import { eachRow } from '../../terminal/cells.ts';
import { CR, DEL, LF, SP, toBytes } from '../../terminal/controls.ts';
import { type PrinterSwitches, switchesFor } from '../../terminal/printer-switches.ts';
import { PROTECTED } from '../../terminal/style.ts';
import { glyphTable } from './code-tables.ts';
import { END_BLINK, PrinterStatus, SOE, START_BLINK, TAB_MARKER } from './codes.ts';
import { codeOf, type Display, KEPT_SPACE, ROWS } from './display.ts';
import { type Command, command, type Machine } from './machine.ts';
import { isProtected, VIDEO_OFF } from './marks.ts';
import type { PrintMode } from './state.ts';

/** With this many prints held up, the terminal takes no more text. */
const MAX_JOBS = 16;

type Mode = PrintMode | 'ALL';

const isMarker = (code: number): boolean => code === TAB_MARKER || code === START_BLINK || code === END_BLINK;

function printData({ settings, ports }: Machine, display: Display, mode: Mode): string {
  const raw = mode === 'ALL' || mode === 'XPAR';
  const form = mode === 'FORM';
  const lineFeed = settings.printer_type === 'pc' && !(raw && ports.clearPath?.()) ? CR : LF;
  const lineEnd = settings.print_line_end === 'cr' ? [CR] : [CR, LF];
  const first = mode === 'ALL' ? 0 : display.startOfEntry();
  const data = Buffer.allocUnsafe(display.size + ROWS * lineEnd.length);
  let { mark } = display.fieldAt(first);
  let length = 0;
  eachRow(display.page, first, display.cursor + 1, ({ glyphs, styles, fieldMarks }, from, to) => {
    let at = length;
    let untrimmed = length;
    for (let col = from; col < to; col++) {
      if (fieldMarks !== null && fieldMarks[col] !== 0) mark = fieldMarks[col]!;
      const code = codeOf(glyphs[col]!);
      if (code === SOE && mode !== 'ALL') continue;
      const blank = mark & VIDEO_OFF || isMarker(code) || (form && (isProtected(mark) || styles[col]! & PROTECTED));
      data[at++] = blank && !raw ? SP : code === LF ? lineFeed : code;
      if (glyphs[col] === KEPT_SPACE) untrimmed = at;
    }
    if (!raw) {
      while (at > untrimmed && data[at - 1] === SP) at--;
      for (const code of lineEnd) data[at++] = code;
    }
    length = at;
  });
  return data.toString('latin1', 0, length);
}

/** A PC printer gets CR for each LF, so it has to feed a line at CR whatever ends the rows. */
function printerSwitches({ settings }: Machine): PrinterSwitches {
  const glyphs = glyphTable(settings.character_set);
  const returnFeeds = settings.print_line_end === 'cr' || settings.printer_type === 'pc';
  return switchesFor((byte) => (byte < DEL ? glyphs[byte] : undefined), returnFeeds);
}

export function printerIsBackedUp({ state }: Machine): boolean {
  return state.printJobs.length >= MAX_JOBS;
}

/** A PC printer reports no faults, so it is ready even while it is offline. */
export function printerStatus({ ports, settings }: Machine): string {
  const status = ports.printer?.status() ?? 'absent';
  return PrinterStatus[status === 'offline' && settings.printer_type === 'pc' ? 'ready' : status];
}

/** Hands over as many jobs as the printer will take. */
export function feedPrinter(pwt: Machine): void {
  const { printJobs } = pwt.state;
  while (printJobs.length > 0 && printerStatus(pwt) === PrinterStatus.ready)
    pwt.ports.printer!.write(toBytes(printJobs.shift()!), () => printerSwitches(pwt));
}

/** Returns whether there is a printer to do it, and room. */
export function print(pwt: Machine, display: Display, mode: Mode): boolean {
  // The text that fills the queue may hold several prints, so there is room for more than the limit.
  if (!pwt.ports.printer || pwt.state.printJobs.length >= 2 * MAX_JOBS) {
    pwt.state.notice = pwt.ports.printer ? 'PRINT LOST' : 'NO PRINTER';
    return false;
  }
  pwt.state.printJobs.push(printData(pwt, display, mode));
  feedPrinter(pwt);
  return true;
}

function printCommand(syntax: string, mode: Mode, what: string): Command {
  return command(syntax, `Print ${mode}: ${what}`, (pwt) => {
    const { stations, text } = pwt.state;
    if (!pwt.mayTransfer() || !print(pwt, pwt.target, mode)) return;
    const station = stations[text.screen]!;
    station.printerReplyDue = 'busy';
    station.printUnconfirmed = true;
  });
}

export const printCommands: Command[] = [
  printCommand('DC2', 'PRNT', 'from the SOE, row by row'),
  printCommand('ESC H', 'FORM', 'the same, with spaces for protected cells'),
  printCommand('ESC DC2', 'XPAR', 'from the SOE, with no line ends added'),
  printCommand('ESC G', 'ALL', 'every code from home, with nothing added'),
];
