// Erasing, which puts pad characters in cells and leaves their attributes.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import { eachRow } from '../../terminal/cells.ts';
import { markField, untagFields } from '../../terminal/fields.ts';
import { areaAt, cursorArea, Mark, noteChange } from './areas.ts';
import { type Command, type Machine, Needs } from './machine.ts';
import { type Extent, GRAPHICS } from './state.ts';

const TO_END = 0;
const FROM_START = 1;
const WHOLE = 2;

/** An extent, and the cursor, as addresses in the ring. */
export function extentOf(pt: Machine, extent: Extent): { start: number; end: number; at: number } {
  if (extent === 'area' && pt.asserted) return cursorArea(pt);
  const { at } = pt;
  const start = at - pt.state.cursor.col;
  return extent === 'display' ? { start: 0, end: pt.end, at } : { start, end: start + pt.page.cols, at };
}

/** A command whose argument picks a part of an extent. */
export function overExtent(extent: Extent, act: (pt: Machine, from: number, to: number) => void): Command['run'] {
  return (pt, sequence) => {
    const part = sequence.get(0);
    if (part > WHOLE) return pt.unknownArgument(sequence);
    const { start, end, at } = extentOf(pt, extent);
    act(pt, part === TO_END ? at : start, part === FROM_START ? at + 1 : end);
  };
}

/** A space is a picture in block graphics, so an erased cell leaves the graphic sets. */
export function padCells(pt: Machine, from: number, to: number): void {
  const { pad } = pt;
  eachRow(pt.page, from, to, (line, fromCol, toCol) => {
    const { styles } = line;
    line.glyphs.fill(pad, fromCol, toCol);
    for (let col = fromCol; col < toCol; col++) styles[col]! &= ~GRAPHICS;
    line.wrote(fromCol, toCol);
  });
}

/**
 * Erases what protection allows of a span in the ring. Returns whether there was any such.
 * @param tag What to add to the mark of each area that loses a cell.
 */
export function eraseSpan(pt: Machine, from: number, to: number, tag = 0): boolean {
  const { end, page, pad, onDscScreen } = pt;
  if (from >= end) return eraseSpan(pt, from - end, to - end, tag);
  if (to > end) return [eraseSpan(pt, from, end, tag), eraseSpan(pt, 0, to - end, tag)].includes(true);
  if (!pt.asserted) {
    padCells(pt, from, to);
    return true;
  }
  const spared = pt.state.modes.eraseProtected ? 0 : Mark.Protected;
  let { head, mark } = areaAt(pt, from);
  let at = from;
  let any = false;
  eachRow(page, from, to, ({ glyphs, styles, fieldMarks, ages }, fromCol, toCol) => {
    for (let col = fromCol; col < toCol; col++, at++) {
      if (fieldMarks !== null && fieldMarks[col] !== 0) {
        mark = fieldMarks[col]!;
        head = at;
        if (onDscScreen) continue;
      }
      if (mark & spared) continue;
      glyphs[col] = pad;
      if (ages) ages[col] = 0;
      styles[col]! &= ~GRAPHICS;
      if ((mark & tag) !== tag) markField(page, head, (mark |= tag));
      any = true;
    }
  });
  return any;
}

function erase(pt: Machine, from: number, to: number): void {
  if (eraseSpan(pt, from, to, Mark.Modified)) noteChange(pt);
  else pt.fail('PROTECTED');
}

function eraseCharacters(pt: Machine, sequence: Sequence): void {
  const { at, end } = pt;
  erase(pt, at, Math.min(at + sequence.get(0, 1), pt.onDscScreen ? at + end : end));
}

const eraseInDisplay = overExtent('display', erase);

function eraseDisplay(pt: Machine, sequence: Sequence): void {
  if (!pt.state.dsc || pt.fromKeyboard || sequence.get(0) !== WHOLE) return eraseInDisplay(pt, sequence);
  // From a DSC host this is the 3270's Erase All Unprotected.
  eraseSpan(pt, 0, pt.end);
  untagFields(pt.page, Mark.Modified, ({ mark }) => !(mark & Mark.Protected));
}

export const erasingCommands: Command[] = [
  { mnemonic: 'ECH', syntax: 'CSI Pn X', name: 'Erase characters', run: eraseCharacters },
  { mnemonic: 'EL', syntax: 'CSI Ps K', name: 'Erase in line', run: overExtent('line', erase) },
  { mnemonic: 'EA', syntax: 'CSI Ps O', name: 'Erase in area', needs: Needs.Asserted, run: overExtent('area', erase) },
  { mnemonic: 'ED', syntax: 'CSI Ps J', name: 'Erase in display', needs: Needs.Page, run: eraseDisplay },
];
