// How the demonstration's host writes to a terminal: in ANSI, or for a VT52, which has no renditions or line sizes.

export interface Dialect {
  readonly clear: string;
  /** Both count from 1. */
  readonly at: (row: number, col: number) => string;
  readonly styled: (rendition: string, text: string) => string;
  /** In the Special Graphic set. */
  readonly drawn: (text: string) => string;
  /** Centred, as large as it can be. */
  readonly heading: (row: number, text: string) => string;
}

const centre = (cols: number, text: string): number => 1 + ((cols - text.length) >> 1);

export const ansi: Dialect = {
  clear: '\x1b[?25l\x1b[2J',
  at: (row, col) => `\x1b[${row};${col}H`,
  styled: (rendition, text) => `\x1b[${rendition}m${text}\x1b[m`,
  drawn: (text) => `\x1b(0${text}\x1b(B`,
  heading: (row, text) =>
    ['3', '4'].map((half, i) => `${ansi.at(row + i, centre(40, text))}\x1b#${half}${ansi.styled('1', text)}`).join(''),
};

export const vt52: Dialect = {
  clear: '\x1bH\x1bJ',
  at: (row, col) => `\x1bY${String.fromCharCode(0x1f + row, 0x1f + col)}`,
  styled: (_, text) => text,
  drawn: (text) => `\x1bF${text}\x1bG`,
  heading: (row, text) => vt52.at(row + 1, centre(80, text)) + text,
};
