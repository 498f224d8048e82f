// What may follow SOH from the host: a mode switch, or the terminal's own message, which a NonStop echoes without its ETX.

import { SP } from '../../terminal/controls.ts';
import { COLS, MAX_PAGES, ROWS } from './codes.ts';

const FIRST_KEYCODE = 0x40;
/** How many values the page, the row and the column after a key's code can have. A cursor report has the same form. */
const PLACE = [MAX_PAGES + 1, ROWS, COLS];
/** The first byte of each of the other reports. Their lengths vary, so only a control ends one. */
const REPORTS = "!#$%&'(01<?";

/** Whether a character can come next in a header of block mode, which has `length` bytes and began with `first`. */
export function continuesHeader(first: number, length: number, code: number): boolean {
  if (first >= FIRST_KEYCODE) return code - SP < (PLACE[length - 1] ?? 0);
  return REPORTS.includes(String.fromCharCode(first));
}

export const isWholeKey = (first: number, length: number): boolean => first >= FIRST_KEYCODE && length > PLACE.length;
