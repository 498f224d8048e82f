// Screen dumps. The terminal only says what is wanted; turning the picture into a printer's language is not its job.

import { escapeKey } from '../../terminal/byte-commands.ts';
import type { ScreenDump } from '../../terminal/ports.ts';
import type { Command, Machine } from './machine.ts';

/** By bits 2-5 of the argument. */
const PRINTERS: Record<number, Pick<ScreenDump, 'printer' | 'landscape'>> = {
  0b1111: { printer: 'paintjet', landscape: false },
  0b1110: { printer: 'paintjet', landscape: true },
  0b1101: { printer: 'deskjet', landscape: false },
  0b1100: { printer: 'deskjet', landscape: true },
  0b1000: { printer: 'epson', landscape: true },
};

const FORM_FEED = 0x40;
const DUMP = escapeKey('M'.charCodeAt(0));

/** The next byte would start a dump for which the printer has no room. */
export function awaitsPrinter({ state, ports }: Machine): boolean {
  return state.pending?.key === DUMP && ports.printer?.status() === 'busy';
}

function dump({ ports }: Machine, argument: number): void {
  const printer = PRINTERS[(argument >> 2) & 0x0f];
  // Selective reverse (1) is done as full reverse (2), and 3 is ignored.
  const reverse = (argument & 3) === 1 || (argument & 3) === 2;
  if (printer) ports.printer?.dump({ ...printer, reverse, formFeed: (argument & FORM_FEED) !== 0 });
  else ports.unrecognised(`\x1bM${String.fromCharCode(argument)}`);
}

export const printingCommands: Command[] = [
  { mnemonic: 'ESC M', syntax: 'ESC M options', name: 'Dump the screen to the printer', run: dump },
];
