// The demonstration's screen, as host text, and the reading of what the operator sends back.

import { chars } from '../../../terminal/controls.ts';
import { encodeCoordinate } from '../address.ts';
import * as Mark from '../marks.ts';
import type { Bookings, Entries } from './bookings.ts';

const [BLACK, RED, GREEN, YELLOW, BLUE, CYAN, WHITE] = [0, 1, 2, 3, 4, 6, 7];
const LABEL = Mark.FIELD | Mark.NO_ENTRY | Mark.NO_TAB_STOP;
const LEFT = 3;
const WIDTH = 74;
const RECENT_ROW = 18;
const MESSAGE_ROW = 15;

interface Place {
  readonly row: number;
  readonly col: number;
}

const FIELDS: Record<keyof Entries, Place & { label: string; width: number; mark: number }> = {
  name: { label: 'Passenger', row: 11, col: 14, width: 24, mark: Mark.ALPHA_ONLY },
  sailing: { label: 'Sailing', row: 11, col: 54, width: 3, mark: Mark.NUMERIC_ONLY },
  seats: { label: 'Seats', row: 13, col: 14, width: 3, mark: Mark.NUMERIC_ONLY | Mark.RIGHT_JUSTIFIED },
  code: { label: 'Agent code', row: 13, col: 34, width: 4, mark: Mark.VIDEO_OFF },
};
/** Transmit sends only as far as the cursor, so a form ends with a cell to rest it on. */
const END: Place = { row: 13, col: 54 };

const position = ({ row, col }: Place): string => encodeCoordinate(row) + encodeCoordinate(col);
const cursorTo = (place: Place): string => `\x1b\x0b${position(place)}\x0f`;

function fcc(place: Place, mark: number, foreground: number, background = BLACK): string {
  return `\x1f${position(place)} ${Mark.encodeCharacteristics(mark, true)}${chars(0x40 | (background << 3) | foreground)}`;
}

const label = (row: number, col: number, text: string, colour: number, look = 0): string =>
  fcc({ row, col }, LABEL | look, colour) + text;

/** A plain field follows, so that the colour stops at the 80th column on any width of screen. */
const bar = (row: number, text: string): string =>
  `${fcc({ row, col: 0 }, LABEL, WHITE, BLUE)}${text.padEnd(80)}\x19${Mark.encodeCharacteristics(LABEL, true)}`;

const heading = (row: number, text: string): string => `${label(row, LEFT, `\x1b$${text.padEnd(WIDTH)}`, CYAN)}\x1b `;

function entryFields(): string {
  const box = (place: Place, text: string, width: number, mark: number): string =>
    label(place.row, place.col - 11, text.padStart(10), WHITE) +
    `${fcc(place, Mark.FIELD | mark, YELLOW, BLUE)}${' '.repeat(width)}${label(place.row, place.col + width, '', WHITE)}`;
  const fields = Object.values(FIELDS).map((field) => box(field, field.label, field.width, field.mark));
  return fields.join('') + box(END, 'Transmit', 1, 0);
}

export function tables({ sailings, recent }: Bookings): string {
  const rows = sailings.map(({ number, route, departs, fare, seats }, i) => {
    const text = `${route.padEnd(28)}${departs.padEnd(10)}${fare.toFixed(2).padStart(8)}`;
    const left = (seats === 0 ? 'FULL' : `${seats}`).padStart(18);
    const colour = seats === 0 ? RED : seats < 10 ? YELLOW : GREEN;
    return (
      label(3 + i, LEFT, number, YELLOW) + label(3 + i, LEFT + 10, text, WHITE) + label(3 + i, LEFT + 56, left, colour)
    );
  });
  const booked = recent.map((text, i) => label(RECENT_ROW + i, LEFT, text.padEnd(WIDTH), i === 0 ? GREEN : WHITE));
  return [...rows, ...booked].join('');
}

export function message(text: string, tone: 'hint' | 'done' | 'fault', field: keyof Entries = 'name'): string {
  const shown = tone === 'fault' ? `\x1c ${text} \x1d` : text;
  const colour = { hint: CYAN, done: GREEN, fault: RED }[tone];
  return label(MESSAGE_ROW, LEFT, shown.padEnd(WIDTH), colour) + cursorTo(FIELDS[field]);
}

export function wholeForm(bookings: Bookings): string {
  return [
    '\x1be\x1bM',
    bar(0, `   AFTERGLOW FERRIES   Passenger reservations${'Unisys PWT 120'.padStart(32)}`),
    heading(2, `${'Sailing'.padEnd(10)}${'Route'.padEnd(28)}${'Departs'.padEnd(14)}Fare${'Seats left'.padStart(18)}`),
    heading(9, 'New booking'),
    entryFields(),
    heading(RECENT_ROW - 1, `${'Booked'.padEnd(8)}${'Passenger'.padEnd(25)}${'Route'.padEnd(22)}Seats         Total`),
    tables(bookings),
    bar(22, '   Tab Next field    Keypad Enter Transmit    F1 Clear    F2 Print the page'),
  ].join('');
}

export const CLEAR_ENTRIES = '\x1be\x1ba';
export const clearEntry = (field: keyof Entries): string => `${cursorTo(FIELDS[field])}\x1bK`;
export const SEND_WHOLE_FORM = `${cursorTo(END)}\x11`;
export const TO_END_OF_PAGE = cursorTo({ row: RECENT_ROW + 3, col: 0 });

/** Nothing if the text stops short of the end of the form. */
export function readEntries(text: string): Entries | undefined {
  const fields = text.split('\x1f').slice(1);
  const at = (place: Place): string | undefined => {
    const field = fields.find((each) => each.startsWith(position(place)));
    const bytes = Array.from(field ?? '', (character) => character.charCodeAt(0));
    return field
      ?.slice(2 + Mark.characteristicsLength(bytes, 2, true))
      .replace(/[^ -~]/g, '')
      .trim();
  };
  if (at(END) === undefined) return undefined;
  return {
    name: at(FIELDS.name) ?? '',
    sailing: at(FIELDS.sailing) ?? '',
    seats: at(FIELDS.seats) ?? '',
    code: at(FIELDS.code) ?? '',
  };
}
