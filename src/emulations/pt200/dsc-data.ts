// What a DSC host writes at the memory pointer: characters, and the attribute characters that make areas.

import { fillCells, lineAt, putCell, restyleCells } from '../../terminal/cells.ts';
import { SP } from '../../terminal/controls.ts';
import { fieldEnd, markField, unmarkFields } from '../../terminal/fields.ts';
import { BLINK, DIM, INVISIBLE } from '../../terminal/style.ts';
import { allAreas, Mark, ringOf } from './areas.ts';
import type { Machine } from './machine.ts';
import type { DscState } from './state.ts';

/** What bits 2 and 3 of an attribute character mean. */
const DISPLAYS = [0, Mark.Selected, Mark.Selected | Mark.Bright, Mark.Hidden];
const DISPLAY_BITS = Mark.Selected | Mark.Bright | Mark.Hidden;
const FLAGS = [Mark.Protected, Mark.Modified, 0, 0, Mark.Numeric, Mark.Blinking];

/** The attribute character that gives a mark. */
export function attributeCharacter(mark: number): string {
  const flags = FLAGS.reduce((all: number, flag, bit) => (mark & flag ? all | (1 << bit) : all), 0);
  return String.fromCharCode(SP + flags + (DISPLAYS.indexOf(mark & DISPLAY_BITS) << 2));
}

export function setAttribute(pt: Machine, dsc: DscState, character: string): void {
  const { state, page } = pt;
  const value = character.charCodeAt(0) - SP;
  if (value >= 1 << FLAGS.length) return pt.fail();
  const flags = FLAGS.reduce((all: number, flag, bit) => ((value >> bit) & 1 ? all | flag : all), Mark.Area);
  markField(page, dsc.memoryPointer, flags | DISPLAYS[(value >> 2) & 3]!);
  putCell(page, dsc.memoryPointer, SP, DIM);
  dsc.memoryPointer = (dsc.memoryPointer + 1) % pt.end;
  dsc.reformatted = state.modes.logicalAttributes = state.modes.visualLock = true;
  state.extent = 'area';
}

/** Gives every area the look of its attribute character. Until then, what the stream wrote is invisible. */
export function applyFormat(pt: Machine, dsc: DscState): void {
  dsc.reformatted = false;
  if (fieldEnd(pt.page, -1) === pt.end) {
    pt.state.modes.logicalAttributes = pt.state.modes.visualLock = false;
    return restyleCells(pt.page, 0, pt.end, DIM);
  }
  const ring = ringOf(pt);
  for (const { start, end, mark } of allAreas(pt)) {
    const style =
      (mark & Mark.Bright ? 0 : DIM) | (mark & Mark.Hidden ? INVISIBLE : 0) | (mark & Mark.Blinking ? BLINK : 0);
    restyleCells(ring, start, end, style);
  }
}

/** The style for what the host writes; nothing if cells keep their own. */
function styleFor({ state }: Machine, dsc: DscState): number | undefined {
  return dsc.reformatted ? INVISIBLE : state.modes.visualLock ? undefined : state.rendition;
}

/** From the memory pointer up to an address, as a span in the ring. The pointer's own address means all the way round. */
export function spanTo({ end }: Machine, { memoryPointer }: DscState, stop: number): [from: number, to: number] {
  return [memoryPointer, stop > memoryPointer ? stop : stop + end];
}

/** Writes one character, or with Repeat to Address waiting, as many as it asked for. */
export function writeDscCode(pt: Machine, code: number): void {
  const dsc = pt.state.dsc!;
  if (!dsc.inStream) return pt.fail();
  dsc.nullsContinue = false;
  if (dsc.repeatTo === null) return put(pt, dsc, code);
  const ring = ringOf(pt);
  const [from, to] = spanTo(pt, dsc, dsc.repeatTo);
  if (pt.asserted && fieldEnd(ring, from - 1) < to) {
    unmarkFields(ring, from, to);
    dsc.reformatted = true;
  }
  fillCells(ring, from, to, code, styleFor(pt, dsc));
  dsc.memoryPointer = dsc.repeatTo;
  dsc.repeatTo = null;
}

function put(pt: Machine, dsc: DscState, code: number): void {
  const line = lineAt(pt.page, dsc.memoryPointer);
  const { styles, fieldMarks, cols } = line;
  const col = dsc.memoryPointer % cols;
  if (fieldMarks?.[col]) {
    fieldMarks[col] = 0;
    dsc.reformatted = true;
  }
  line.put(col, code, styleFor(pt, dsc) ?? styles[col]!);
  if (++dsc.memoryPointer === pt.end) dsc.memoryPointer = 0;
}

/** Takes a run of graphic characters, and returns the index of the first byte not taken. */
export function writeDscData(pt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { codes, state } = pt;
  const dsc = state.dsc!;
  writeDscCode(pt, (state.lastCode = codes[bytes[start]!]!));
  if (!dsc.inStream) return start + 1;
  const line = lineAt(pt.page, dsc.memoryPointer);
  const { glyphs, styles, fieldMarks, cols } = line;
  const first = dsc.memoryPointer % cols;
  const style = styleFor(pt, dsc);
  let i = start + 1;
  for (let col = first; i < end && col < cols && !fieldMarks?.[col]; i++, col++) {
    const code = codes[bytes[i]!]!;
    if (code === 0) break;
    glyphs[col] = state.lastCode = code;
    if (style !== undefined) styles[col] = style;
  }
  line.wrote(first, first + i - start - 1);
  dsc.memoryPointer = (dsc.memoryPointer + i - start - 1) % pt.end;
  return i;
}
