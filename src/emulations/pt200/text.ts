// Putting characters in display memory: whole runs where nothing needs checking, and one at a time where it does.

import { enterFromRight, glyphAt, putCell } from '../../terminal/cells.ts';
import { DEL, LF, NUL, SP } from '../../terminal/controls.ts';
import { advance, advanceInForm, truncates } from './advance.ts';
import { type Area, areaAt, isGuarded, Mark, noteChange, refusal } from './areas.ts';
import { joinAccent } from './dead-keys.ts';
import { writeDscCode, writeDscData } from './dsc-data.ts';
import { insertCharacters, NO_ROOM } from './editing.ts';
import type { Command, Machine } from './machine.ts';
import { GRAPHICS } from './state.ts';
import { inputFrom } from './tabs.ts';
import { index, moveToAddress } from './window.ts';

const CHECKED = Mark.Numeric | Mark.Alphabetic | Mark.RightJustify;
/** The code of a NUL that is being shown. Other controls keep their own. */
const SHOWN_NUL = 0x100;

/** Takes a run of graphic characters, and returns the index of the first byte not taken. */
export function print(pt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { state, codes } = pt;
  const { modes, cursor } = state;
  if (codes[bytes[start]!] === 0) {
    // It is DEL.
    if (state.dsc) pt.fail();
    return start + 1;
  }
  if (pt.onDscScreen && !pt.fromKeyboard) return writeDscData(pt, bytes, start, end);
  const oneByOne = modes.insert || modes.deadKeys || pt.fromKeyboard || state.pastLineEnd || state.size === '160x24';
  if (!oneByOne && !pt.asserted) {
    const next = copyRun(pt, bytes, start, Math.min(end, start + pt.page.cols - cursor.col));
    cursor.col += next - start - 1;
    advance(pt);
    return next;
  }
  let area: Area | undefined;
  let i = start;
  while (i < end && codes[bytes[i]!] !== 0 && !pt.interrupted) {
    area = enter(pt, codes[bytes[i++]!]!, area);
    if (oneByOne || !area || area.mark & CHECKED || pt.at < area.start) continue;
    // Up to the last cell of the line or of the area, there is nothing to check.
    const room = Math.min(area.end - pt.at, pt.page.cols - cursor.col) - 1;
    const next = copyRun(pt, bytes, i, Math.min(end, i + room));
    cursor.col += next - i;
    i = next;
  }
  return i;
}

/** Writes graphic characters from the cursor on, without moving it. Returns the index of the first byte not taken. */
function copyRun(pt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { state, codes, line } = pt;
  const { glyphs, styles } = line;
  const { rendition } = state;
  const keepStyles = state.modes.visualLock;
  let { col } = state.cursor;
  let i = start;
  for (; i < end; i++, col++) {
    const code = codes[bytes[i]!]!;
    if (code === 0) break;
    glyphs[col] = code;
    if (!keepStyles) styles[col] = rendition;
  }
  line.wrote(state.cursor.col, col);
  if (i > start) state.lastCode = glyphs[col - 1]!;
  return i;
}

/** An inserted character looks like the one that it displaces, but is still drawn from the set that SGR chose. */
export function styleForEntry({ line, state }: Machine, inserted: boolean): number {
  const present = line.styles[state.cursor.col]!;
  if (state.modes.visualLock) return present;
  return inserted ? (present & ~GRAPHICS) | (state.rendition & GRAPHICS) : state.rendition;
}

export function putAtCursor(pt: Machine, code: number, inserted = false): void {
  pt.line.put(pt.state.cursor.col, code, styleForEntry(pt, inserted));
}

/**
 * Enters one character, as the modes and the form direct.
 * @param known What the last call returned, if nothing else has happened since. It saves a search.
 */
export function enter(pt: Machine, received: number, known?: Area): Area | undefined {
  const { state } = pt;
  state.lastCode = received;
  if (pt.onDscScreen && !pt.fromKeyboard) {
    writeDscCode(pt, received);
    return undefined;
  }
  if (state.pastLineEnd && truncates(pt)) return undefined;
  const code = state.modes.deadKeys ? joinAccent(pt, received) : received;
  const checked = pt.asserted && (pt.fromKeyboard || pt.settings.host_obeys_areas);
  if (checked) return enterInForm(pt, code, known);
  if (!place(pt, code)) return undefined;
  noteChange(pt);
  if (state.accent === 0) advance(pt);
  return undefined;
}

/** Puts a character at the cursor, or what an accent has become in the accent's place. Returns whether it could. */
function place(pt: Machine, code: number): boolean {
  const { state } = pt;
  const replacing = code < 0;
  if (state.modes.insert && !replacing && !insertCharacters(pt, 1, true)) {
    state.accent = 0;
    return false;
  }
  putAtCursor(pt, Math.abs(code), state.modes.insert);
  return true;
}

function enterInForm(pt: Machine, code: number, known?: Area): Area | undefined {
  const { state, page } = pt;
  const { accent } = state;
  let { at } = pt;
  let area = known && at >= known.start && at < known.end ? known : areaAt(pt, at);
  state.accent = 0;
  if (isGuarded(area, at)) {
    at = state.dsc ? -1 : inputFrom(pt, at, 1);
    if (at < 0) return pt.fail('PROTECTED', true);
    moveToAddress(pt, at);
    area = areaAt(pt, at);
  }
  // An accent stands for the letter that it will become.
  const refused = code === NUL ? undefined : refusal(area.mark, accent === 0 ? Math.abs(code) : 'a'.charCodeAt(0));
  if (refused) return pt.fail(refused, true);
  const justified = (area.mark & Mark.RightJustify) !== 0;
  if (justified && code >= 0) {
    if (!pt.isPad(glyphAt(page, area.start))) return pt.fail(NO_ROOM, true);
    enterFromRight(page, area.start, area.end, pt.pad);
    moveToAddress(pt, area.end - 1);
    putCell(page, pt.at, code);
  } else if (!place(pt, code)) return undefined;
  if (pt.fromKeyboard) noteChange(pt, area);
  state.accent = accent;
  if (accent === 0) advanceInForm(pt, area);
  return area;
}

/** Control representation: every byte is shown, and a line feed also starts a new line. */
export function showControl(pt: Machine, byte: number): void {
  putAtCursor(pt, byte === NUL ? SHOWN_NUL : byte < SP || byte === DEL ? byte : pt.tables.normal[byte]!);
  if (byte === LF) index(pt, 0);
  else advance(pt);
}

export const textCommands: Command[] = [
  {
    mnemonic: 'NUL',
    syntax: 'NUL',
    name: 'A pad character, in block mode with null padding; otherwise ignored',
    run(pt) {
      const { modes, dsc } = pt.state;
      if (modes.block && !modes.spacePad && (!dsc || dsc.inStream || pt.fromKeyboard)) enter(pt, NUL);
    },
  },
  { mnemonic: 'BEL', syntax: 'BEL', name: 'Bell', run: (pt) => pt.ports.bell() },
];
