// What the terminal sends to the host about a place on the screen.

import { ACK, CR, ETX } from '../../terminal/controls.ts';
import type { Position } from '../../terminal/page.ts';
import { COLS } from './cells.ts';
import type { Command, Machine } from './machine.ts';
import type { Settings } from './settings.ts';

export function reportPosition(isc: Machine, { row, col }: Position, format: Settings['report_format']): void {
  const cell = isc.cellAt(row * COLS + col);
  const cci = isc.wireCci(cell.cci);
  const reports = {
    '8001': [ETX, col, row, ACK, cci, cell.character, CR],
    '8001-short': [ETX, col, row, CR],
    ansi: `\x1b[${row};${col}H\x1b[?${cci};${cell.character}m`,
    'ansi-short': `\x1b[${row};${col}H`,
    vt100: `\x1b[${row};${col}R`,
    pick: '\x1b[?8d',
    none: '',
  };
  isc.send(reports[format]);
}

export const reportCommands: Command[] = [
  {
    mnemonic: 'ESC C',
    syntax: 'ESC C',
    name: 'Report the cursor and the cell under it',
    run: (isc) => reportPosition(isc, isc.state.visible, '8001'),
  },
];
