// Graphic characters: the busiest path in the emulation.

import { ERROR_GLYPH } from '../../terminal/dec-character-sets.ts';
import { takeCharacter } from './charsets.ts';
import { nextLine } from './cursor.ts';
import type { Command, Machine } from './machine.ts';
import { autoprint } from './printing.ts';

const MARGIN_BELL_COLUMNS = 8;
const MAX_UNECHOED = 8;

function wrap(vt: Machine): void {
  autoprint(vt, '\n');
  nextLine(vt);
}

/** Leaves the cursor after a character written in the column before `next`. */
function advance(vt: Machine, next: number, rightLimit: number): void {
  vt.display.col = Math.min(next, rightLimit);
  vt.display.pendingWrap = next > rightLimit && vt.state.modes.autowrap;
}

export function putGlyph(vt: Machine, glyph: number, mark = 0): void {
  if (vt.display.pendingWrap && vt.state.modes.autowrap) wrap(vt);
  const { line, rightLimit } = vt;
  const { col } = vt.display;
  if (vt.state.modes.insert) line.insertCells(col, rightLimit + 1, 1, vt.blank);
  line.put(col, glyph, vt.state.style | mark);
  vt.state.lastGlyph = glyph;
  vt.state.charsets.singleShift = 0;
  advance(vt, col + 1, rightLimit);
  if (vt.state.keyboard.unechoed === 0) return;
  vt.state.keyboard.unechoed--;
  if (col === rightLimit - MARGIN_BELL_COLUMNS) vt.chassis.bell();
}

/** The margin bell rings for what the operator types, and not for what the host writes of its own accord. */
export function expectEcho({ state: { keyboard }, settings }: Machine, typed: string): void {
  if (settings.margin_bell && /^[ -~\xa0-\xff]$/.test(typed))
    keyboard.unechoed = Math.min(keyboard.unechoed + 1, MAX_UNECHOED);
}

/** Writes the run of graphic characters at `start`, as far as the end of the line. Returns where it stopped. */
export function print(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { inUseTable, inUseMarks, display } = vt;
  const { charsets, modes, style, view, keyboard } = vt.state;
  if (view.panned && !vt.state.onStatusLine) vt.followCursor();
  const first = bytes[start]!;
  if (
    charsets.singleShift !== 0 ||
    inUseTable[first] === 0 ||
    modes.insert ||
    display.pendingWrap ||
    keyboard.unechoed > 0
  ) {
    const [glyph, mark] = takeCharacter(vt, first);
    if (glyph !== 0) putGlyph(vt, glyph, mark);
    return start + 1;
  }

  const { line, rightLimit } = vt;
  const { glyphs, styles } = line;
  const stop = Math.min(end, start + rightLimit + 1 - display.col);
  const quick = vt.asciiInUse ? line.writeAscii(display.col, bytes, start, stop, style) : 0;
  let col = display.col + quick;
  let i = start + quick;
  for (; i < stop; i++, col++) {
    const glyph = inUseTable[bytes[i]!]!;
    if (glyph === 0) break;
    glyphs[col] = glyph;
    styles[col] = style | inUseMarks[bytes[i]!]!;
  }
  line.wrote(display.col, col);
  vt.state.lastGlyph = glyphs[col - 1]!;
  advance(vt, col, rightLimit);
  return i;
}

export const textCommands: Command[] = [
  { mnemonic: 'BEL', syntax: 'BEL', name: 'Sound the bell', run: (vt) => vt.chassis.bell() },
  {
    mnemonic: 'SUB',
    syntax: 'SUB',
    name: 'Cancel a sequence and show the error character',
    run: (vt) => putGlyph(vt, ERROR_GLYPH),
  },
];
