// The status byte of a parallel port, which USB printers copy.

import { PrinterPause } from '../../src/print/port.ts';

const [NO_ERROR, SELECTED, PAPER_OUT] = [0x08, 0x10, 0x20];

export const outOfPaper = (more = ''): PrinterPause =>
  new PrinterPause('is out of paper', `Load paper, and check the cable.${more}`);
export const offLine = (): PrinterPause => new PrinterPause('is off line', 'Switch it on and put it on line.');

/** Throws if the printer should be sent nothing. A byte of 0 comes from a printer that has no status to give. */
export function checkStatus(status: number): void {
  // Linux's lp believes the paper bit only beside an error. Some printers mean it alone, and some cables leave it set.
  if (status & PAPER_OUT) throw outOfPaper(status & NO_ERROR ? ' If it has paper, turn on Ignore printer status.' : '');
  if (status === 0 || status & NO_ERROR) return;
  throw status & SELECTED ? new PrinterPause('has a fault', 'Look for a jam or an open cover.') : offLine();
}
