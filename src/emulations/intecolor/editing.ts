// Erasing, filling, inserting and deleting. What is erased becomes spaces in the current colours and height.

import { eachRow } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import { A7, CELLS, COLS } from './cells.ts';
import { home, region, rowStep } from './cursor.ts';
import type { Command, ExtendedCommand, Machine } from './machine.ts';

/** Fills from one cell address up to, but not including, another. FLAG has no effect on the character. */
function fill(isc: Machine, from: number, to: number, code = SP): void {
  const { cci, doubleHeight } = isc.state.visible;
  let address = from;
  eachRow(isc.page, from, to, (line, first, end) => {
    isc.store(address, code | (doubleHeight ? A7 : 0), cci);
    line.fill(first, end, line.glyphs[first]!, line.styles[first]! | isc.protection);
    address += end - first;
  });
}

function eraseLine(isc: Machine): void {
  const { visible } = isc.state;
  fill(isc, (visible.row - Number(visible.doubleHeight)) * COLS, (visible.row + 1) * COLS);
  visible.col = 0;
}

function erasePage(isc: Machine): void {
  fill(isc, 0, CELLS);
  home(isc);
  // Even in double height the blind cursor goes to row 0.
  Object.assign(isc.state.blind, { row: 0, col: 0 });
}

function eraseInDisplay(isc: Machine, extent: number): void {
  const cursor = isc.cursorAddress;
  if (extent <= 2) fill(isc, extent === 0 ? cursor : 0, extent === 1 ? Math.min(cursor + 1, CELLS) : CELLS);
}

function shiftLines(isc: Machine, scroll: 'scrollUp' | 'scrollDown'): void {
  const { visible } = isc.state;
  const count = rowStep(visible);
  isc.scroll(scroll, visible.row + 1 - count, region(isc)[1], count);
}

export const editingCommands: Command[] = [
  {
    mnemonic: 'ESC Q',
    syntax: 'ESC Q',
    name: 'Insert the characters that follow, and delete with 127, until a command other than a colour',
    run: ({ state }) => (state.inserting = true),
  },
  { mnemonic: 'ESC U', syntax: 'ESC U', name: 'Insert a row', run: (isc) => shiftLines(isc, 'scrollDown') },
  { mnemonic: 'ESC V', syntax: 'ESC V', name: 'Delete the row', run: (isc) => shiftLines(isc, 'scrollUp') },
  { mnemonic: 'VT', syntax: 'VT', name: 'Erase the row', run: eraseLine },
  { mnemonic: 'FF', syntax: 'FF', name: 'Erase the page', run: erasePage },
  {
    mnemonic: 'ESC Y',
    syntax: 'ESC Y character',
    name: 'Fill the page with a character',
    run: (isc, code) => fill(isc, 0, CELLS, code),
  },
];

export const extendedEditingCommands: ExtendedCommand[] = [
  {
    mnemonic: 'ED',
    syntax: 'CSI Ps J',
    name: 'Erase from the cursor (0), to the cursor (1) or all (2)',
    run: (isc, s) => eraseInDisplay(isc, s.get(0)),
  },
];
