// The two modes in which control bytes are shown: display-controls mode, and a PC character set.

import type { AnsiParser } from '../../terminal/ansi-parser.ts';
import { BEL, CR, ENQ, ESC, FF, LF, SP, XOFF, XON } from '../../terminal/controls.ts';
import { PC_CODE_TABLES, type PcCharset } from '../../terminal/pc-code-tables.ts';
import { BOLD } from '../../terminal/style.ts';
import { controlPicture } from './control-names.ts';
import { nextLine } from './cursor.ts';
import type { Machine } from './machine.ts';
import { secureReset } from './resets.ts';
import { print, putGlyph } from './text.ts';

const SECURE_RESET = /(?:\x1b\[|\x9b)(\d*)\+p$/;
const RECENT_BYTES = 12;

/** Nothing is obeyed but new lines and a secure reset, and long lines always wrap. */
export function showControls(vt: Machine, received: number): void {
  const { state } = vt;
  const byte = vt.eightBit ? received : received & 0x7f;
  const picture = controlPicture(byte);
  const { style } = state;
  const { autowrap } = state.modes;
  if (picture) state.style &= ~BOLD;
  state.modes.autowrap = true;
  putGlyph(vt, state.pcSet ? PC_CODE_TABLES[state.pcSet].charCodeAt(byte) : (picture ?? byte));
  state.style = style;
  state.modes.autowrap = autowrap;
  if (byte >= LF && byte <= FF) nextLine(vt);
  state.recentBytes = (state.recentBytes + String.fromCharCode(byte)).slice(-RECENT_BYTES);
  const number = state.modes.ansi ? SECURE_RESET.exec(state.recentBytes)?.[1] : undefined;
  if (number !== undefined) secureReset(vt, number === '' ? undefined : Number(number));
}

const staysControl = (byte: number): boolean =>
  byte === ENQ || (byte >= BEL && byte <= CR) || byte === XON || byte === XOFF || byte === ESC;

/** Every byte has a glyph. The few that stay controls show theirs only after ESC. Returns where it stopped. */
export function feedPcSet(vt: Machine, set: PcCharset, parser: AnsiParser, bytes: Uint8Array, start: number): number {
  const { state } = vt;
  const byte = bytes[start]!;
  const quoted = state.pcEscape && byte < SP;
  state.pcEscape = byte === ESC && !quoted;
  if (quoted) parser.cancel();
  if (!parser.idle || (staysControl(byte) && !quoted)) return parser.feed(bytes, start, start + 1);
  if (byte >= SP) return print(vt, bytes, start, bytes.length);
  putGlyph(vt, PC_CODE_TABLES[set].charCodeAt(byte));
  return start + 1;
}
