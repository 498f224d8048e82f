// The 6530's wire formats, written out apart from the emulation's own code.

import { keyDown } from '../../../src/terminal/us-layout.ts';
import { bare, bytes, rig } from '../../support/rig.ts';

export const [SOH, STX, ETX, EOT, ENQ, ACK, NAK] = '\x01\x02\x03\x04\x05\x06\x15';
export const TO_BLOCK = '\x01B\x03A';
export const TO_CONVERSATIONAL = '\x01C\x03@';

export const framed = (opener, text) =>
  `${opener}${text}${ETX}${String.fromCharCode([...bytes(text, ETX)].reduce((lrc, byte) => lrc ^ byte))}`;
export const block = (text) => framed(STX, text);
export const header = (text) => framed(SOH, text);

/** Rows and columns count from 1, as in the manual. */
export const at = (row, col) => String.fromCharCode(0x1f + row, 0x1f + col);
export const buffer = (row, col) => `\x11${at(row, col)}`;
export const cursor = (row, col) => `\x13${at(row, col)}`;

/** A field whose attribute is at the place given, and a protected one after it. */
export const field = (row, col, width, attributes = ' @', text = '') =>
  `${buffer(row, col)}${attributes.length === 3 ? '\x1b[' : '\x1d'}${attributes}${text}${buffer(row, col + width + 1)}\x1d \``;

export const conversational = (settings = {}) => rig('tandem6530', settings, 'none');
export const nonprotect = (settings = {}) => conversational(settings).host(TO_BLOCK, '\x1bb');
export const protect = (...parts) => nonprotect().host('\x1bW', ...parts, '\x1bb');

/** The emulation alone, for ports that a headless terminal does not have. */
export function alone(settings = {}, ports = {}) {
  const made = bare('tandem6530', settings, { framing: 'none', ...ports });
  const { terminal, log } = made;
  return {
    ...made,
    host: (...parts) => terminal.receive(bytes(...parts)),
    key: (code, modifiers = {}) => terminal.key(keyDown(code, modifiers)),
    sent: () => [log.sent, (log.sent = '')][0],
    row: (row = 0) => terminal.screen().lines[row].text().trimEnd(),
    status: () => terminal.screen().status.text().trim(),
  };
}
