// Locked lines, which leave display memory while they are locked, and locked columns.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { type Command, type Machine, Needs } from './machine.ts';
import { SIZES } from './state.ts';
import { carryArea, moveTo, rowAtScreenRow } from './window.ts';

/** The screen rows that the arguments name; none, after an error, if they run off the screen. */
function rowsNamed(pt: Machine, sequence: Sequence): number[] {
  const first = sequence.get(0, 1) - 1;
  const length = sequence.get(1, 1);
  if (first + length <= pt.locked.length) return Array.from({ length }, (_, i) => first + i);
  pt.fail();
  return [];
}

/** Keeps the cursor and any unfinished area on their lines, as a line leaves memory or comes back. */
function renumber({ state, memory }: Machine, row: number, by: 1 | -1): void {
  const first = by > 0 ? row : row + 1;
  if (state.cursor.row >= first) state.cursor.row += by;
  for (const kind of ['protected', 'selected', 'logical'] as const) {
    const start = state.openAreas[kind];
    if (start !== null && start >= first * memory.cols) state.openAreas[kind] = start + by * memory.cols;
  }
}

function lockLines(pt: Machine, sequence: Sequence): void {
  const { memory, locked, state } = pt;
  const screenRows = rowsNamed(pt, sequence).filter((screenRow) => !locked[screenRow]);
  if (screenRows.length >= pt.windowRows) return pt.fail();
  for (const screenRow of screenRows) {
    const row = rowAtScreenRow(pt, screenRow);
    carryArea(memory, row);
    locked[screenRow] = memory.lines.splice(row, 1)[0]!;
    renumber(pt, row, -1);
  }
  const lastShown = state.scrollInhibited ? Infinity : state.top + pt.windowRows - 1;
  moveTo(pt, Math.min(state.cursor.row, lastShown), state.cursor.col);
}

function unlockLines(pt: Machine, sequence: Sequence): void {
  const first = sequence.get(0, 1) - 1;
  if (first >= pt.locked.length) return pt.fail();
  unlockRows(pt, first, sequence.get(1, 1));
}

export function unlockRows(pt: Machine, first: number, count: number): void {
  pt.locked.slice(first, first + count).forEach((line, i) => {
    if (!line) return;
    const row = rowAtScreenRow(pt, first + i);
    pt.memory.lines.splice(row, 0, line);
    pt.locked[first + i] = null;
    renumber(pt, row, 1);
  });
}

function columns(lock: boolean): Command['run'] {
  return (pt, sequence) => {
    const { screenCols, screenRows } = SIZES['160x24'];
    const [right = 0, top = 1, bottom = screenRows] = sequence.all();
    if (right < 1 || top < 1 || right > screenCols || bottom > screenRows || top > bottom) return pt.fail();
    pt.state.lockedColumns.fill(lock ? right : 1, top - 1, bottom);
  };
}

const LINES = Needs.Page | Needs.NoDsc;

export const lockingCommands: Command[] = [
  { mnemonic: 'LL', syntax: 'CSI Pl ; Pn u', name: 'Lock lines', needs: LINES, run: lockLines },
  { mnemonic: 'UL', syntax: 'CSI Pl ; Pn y', name: 'Unlock lines', needs: LINES, run: unlockLines },
  {
    mnemonic: 'LC',
    syntax: 'CSI Pc ; Pt ; Pb g',
    name: 'Lock columns up to Pc, in rows Pt to Pb',
    needs: Needs.Wide,
    run: columns(true),
  },
  { mnemonic: 'UC', syntax: 'CSI Pc ; Pt ; Pb e', name: 'Unlock columns', needs: Needs.Wide, run: columns(false) },
];
