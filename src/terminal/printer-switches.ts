// What a terminal expects of its printer: how a real one's switches would be set for it.

import { chars, DEL, SP } from './controls.ts';

const NO_BREAK_SPACE = 0xa0;

/** Only a printer that is imitated, as for a PDF, has a use for these. Each is absent where the printer is a plain one. */
export interface PrinterSwitches {
  /** Pairs of characters: a byte, and what it prints as in place of its Latin-1 character. */
  readonly letters?: string;
  /** CR feeds a line too. */
  readonly returnFeeds?: boolean;
}

export const isPrintable = (code: number): boolean => (code >= SP && code < DEL) || code >= NO_BREAK_SPACE;

/** @param glyphOf The Unicode character that a byte stands for, or nothing where it is Latin-1's. */
export function switchesFor(glyphOf: (byte: number) => number | undefined, returnFeeds = false): PrinterSwitches {
  let letters = '';
  for (let byte = SP + 1; byte <= 0xff; byte++) {
    const glyph = byte === DEL ? undefined : glyphOf(byte);
    if (glyph !== undefined && glyph !== byte && isPrintable(glyph)) letters += chars(byte, glyph);
  }
  return { ...(letters !== '' && { letters }), ...(returnFeeds && { returnFeeds }) };
}

export const sameSwitches = (a: PrinterSwitches | undefined, b: PrinterSwitches | undefined): boolean =>
  a?.letters === b?.letters && a?.returnFeeds === b?.returnFeeds;
