// Graphic characters: the busiest path in the emulation.

import { charsetOf } from './charsets.ts';
import { ERROR_GLYPH } from './code-tables.ts';
import { index } from './cursor.ts';
import type { Command, Machine } from './machine.ts';
import { autoprint } from './printing.ts';
import { NORMAL } from './state.ts';

function wrap(vt: Machine): void {
  autoprint(vt, '\n');
  vt.display.col = vt.display.left;
  index(vt);
}

/** Leaves the cursor after a character written in the column before `next`. */
function advance(vt: Machine, next: number, rightLimit: number): void {
  vt.display.col = Math.min(next, rightLimit);
  vt.display.pendingWrap = next > rightLimit && vt.state.modes.autowrap;
}

export function putGlyph(vt: Machine, glyph: number): void {
  if (vt.display.pendingWrap && vt.state.modes.autowrap) wrap(vt);
  const { line, rightLimit } = vt;
  const { col } = vt.display;
  if (vt.state.modes.insert) line.insertCells(col, rightLimit + 1, 1, NORMAL);
  line.put(col, glyph, vt.state.style);
  vt.state.lastGlyph = glyph;
  advance(vt, col + 1, rightLimit);
}

/** Writes the run of graphic characters at `start`, as far as the end of the line. Returns where it stopped. */
export function print(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { inUseTable, display } = vt;
  const { charsets, modes, style, view } = vt.state;
  if (view.panned && !vt.state.onStatusLine) vt.followCursor();
  const first = bytes[start]!;
  if (charsets.singleShift !== 0) {
    const glyph = charsetOf(vt, charsets.designated[charsets.singleShift]).glyphs[first & 0x7f]!;
    if (glyph === 0) return start + 1;
    charsets.singleShift = 0;
    putGlyph(vt, glyph);
    return start + 1;
  }
  if (inUseTable[first] === 0) return start + 1;
  if (modes.insert || display.pendingWrap) {
    putGlyph(vt, inUseTable[first]!);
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
    styles[col] = style;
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
