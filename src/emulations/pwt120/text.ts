// What the host puts in cells: characters, markers and emphasis.

import { putCell, restyleCells, styleAt } from '../../terminal/cells.ts';
import { chars, CSI, ESC, FF, LF, SP } from '../../terminal/controls.ts';
import { PROTECTED, STRIKE, UNDERLINE } from '../../terminal/style.ts';
import { END_BLINK, SOE, START_BLINK, TAB_MARKER } from './codes.ts';
import { EMPHASIS, KEPT_SPACE, STORED_NUL } from './display.ts';
import { type Command, command, type Machine } from './machine.ts';

const MAX_DIGITS = 8;
const [OPEN_BRACE, CLOSE_BRACE, DELETE_EMPHASIS] = [0x7b, 0x7d, 0x5a];

/** The host writes over protected cells too. */
function place({ target, state: { text } }: Machine, code: number): void {
  const emphasis = text.emphasised === target.cursor ? styleAt(target.page, target.cursor) & EMPHASIS : 0;
  text.emphasised = -1;
  putCell(target.page, target.cursor, code || STORED_NUL, text.style | emphasis);
  target.moveBy(1);
}

/** Writes characters up to the next control or the end of the row, and returns where in the bytes it stopped. */
export function writeRun(pwt: Machine, bytes: Uint8Array, from: number, to: number): number {
  const { style, emphasised } = pwt.state.text;
  if (emphasised >= 0) {
    place(pwt, bytes[from]! & 0x7f);
    return from + 1;
  }
  const { target } = pwt;
  const line = target.page.line(target.row);
  const { glyphs, styles } = line;
  let { col } = target;
  let at = from;
  for (const end = Math.min(to, from + target.cols - col); at < end; at++, col++) {
    const code = bytes[at]! & 0x7f;
    if (code < SP) break;
    glyphs[col] = code;
    styles[col] = style;
  }
  line.wrote(target.col, col);
  target.moveBy(at - from);
  return at;
}

const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;

function placeNumber(pwt: Machine, ...bytes: number[]): void {
  const value = bytes.length > 1 && bytes.at(-1) === CLOSE_BRACE ? Number(chars(...bytes.slice(0, -1))) : NaN;
  if (value <= 0xff) place(pwt, value);
  else pwt.unrecognised(ESC, OPEN_BRACE, ...bytes);
}

function placeForPrinter(pwt: Machine, code: number): void {
  if (pwt.settings.store_lf_ff) place(pwt, code);
}

const emphasisOf = (code: number): number => (code & 4 ? UNDERLINE : 0) | (code & 8 ? STRIKE : 0);

/** Replaces the emphasis that `mask` selects, under the cursor and in the text to come. */
function emphasise({ target, settings, state: { text } }: Machine, emphasis: number, mask: number): void {
  restyleCells(target.page, target.cursor, target.cursor + 1, emphasis, mask);
  if (settings.emphasis === 'run') text.style = (text.style & ~mask) | emphasis;
  else text.emphasised = target.cursor;
}

function deleteEmphasis(pwt: Machine, code: number): void {
  if (code >> 4 === 2) emphasise(pwt, 0, emphasisOf(code));
  else pwt.unrecognised(ESC, DELETE_EMPHASIS, code);
}

const EMPHASIS_NAMES = ['No emphasis', 'Underline', 'Strike through', 'Underline and strike through'];

const createEmphasis = Array.from({ length: 16 }, (_, bits) =>
  command(`ESC ${bits === 0 ? 'SP' : chars(SP + bits)}`, EMPHASIS_NAMES[bits >> 2]!, (pwt) =>
    emphasise(pwt, emphasisOf(bits), EMPHASIS),
  ),
);

/** The two low bits ask for emphasis that this terminal does not have, so each command has three more spellings. */
export const emphasisAliases = createEmphasis.filter((_, bits) => bits % 4 !== 0);

export const emphasisCommands: Command[] = [
  ...createEmphasis.filter((_, bits) => bits % 4 === 0),
  command('ESC Z code', 'Delete emphasis: `$` is the underline', deleteEmphasis),
];

export const textCommands: Command[] = [
  command('SO', 'Start protected characters', ({ state }) => (state.text.style |= PROTECTED)),
  command('SI', 'Start unprotected characters', ({ state }) => (state.text.style &= ~PROTECTED)),
  command('RS', 'Start of entry (SOE), shown as ▶', (pwt) => place(pwt, SOE)),
  command('FS', 'Start blink marker, shown as ◤', (pwt) => place(pwt, START_BLINK)),
  command('GS', 'End blink marker, shown as ◥', (pwt) => place(pwt, END_BLINK)),
  command('ESC HT', 'Tab stop set, shown as ∙', (pwt) => place(pwt, TAB_MARKER)),
  command('ESC { number }', 'Place any code, 0 to 255 in decimal', placeNumber, (_, bytes) =>
    bytes.length <= MAX_DIGITS && bytes.every(isDigit) ? bytes.length + 1 : bytes.length,
  ),
  command('ESC [', 'Place CSI (9B) for a UTS printer, or ESC for a PC printer', (pwt) =>
    place(pwt, pwt.settings.printer_type === 'pc' ? ESC : CSI),
  ),
  command('DC3', 'Place a space that a print never trims', (pwt) => place(pwt, KEPT_SPACE)),
  command('LF', 'Place LF, with `store_lf_ff`', (pwt) => placeForPrinter(pwt, LF)),
  command('FF', 'Place FF, with `store_lf_ff`', (pwt) => placeForPrinter(pwt, FF)),
];
