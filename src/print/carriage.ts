// The head and the paper of a line printer: a grid of characters, with no styles and one size of type.

export const PAGE_ROWS = 66;
export const LINES_AN_INCH = 6;
const MAX_ROWS = 2 * PAGE_ROWS;
const PAGE_COLS = 132;
const TAB = 8;
/** Enough for a bold, underlined letter. */
const MAX_STRIKES = 3;
const PICA = 10;
/** An Epson's condensed type has this many columns in the width of one. */
const CONDENSED = 12 / 7;

export interface TextPage {
  /** For each row, what each pass of the head put on it. */
  readonly rows: readonly (readonly string[] | undefined)[];
  /** Graphics were sent for this page, and passed over. */
  readonly lacksGraphics: boolean;
}

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, Math.round(value)));

export class Carriage {
  /** The pages that are done, oldest first. Blank ones are left out. */
  readonly pages: TextPage[] = [];
  /** Columns to the inch, by which a distance becomes a number of columns. */
  pitch = PICA;
  condensed = false;
  /** In rising order. Without them there is one every eight columns. */
  tabStops: readonly number[] | undefined;
  lacksGraphics = false;
  row = 0;
  col = 0;
  private rows: string[][] = [];
  private length = PAGE_ROWS;

  print(character: string): void {
    if (this.col >= PAGE_COLS) this.newLine();
    if (character !== ' ') this.strike(character);
    this.col++;
  }

  tab(): void {
    const { col, tabStops } = this;
    this.moveAcross(tabStops?.find((stop) => stop > col) ?? col + TAB - (col % TAB));
  }

  columnsIn(inches: number): number {
    return inches * this.pitch * (this.condensed ? CONDENSED : 1);
  }

  moveAcross(col: number): void {
    this.col = clamp(col, 0, PAGE_COLS);
  }

  /** To a row of this page. */
  moveDown(row: number): void {
    this.row = clamp(row, 0, this.length - 1);
  }

  /** The head stays in its column. */
  feed(rows: number): void {
    const { col } = this;
    this.row += rows;
    if (this.row >= this.length) this.eject();
    this.col = col;
  }

  newLine(): void {
    this.col = 0;
    this.feed(1);
  }

  setLength(rows: number): void {
    if (rows >= 1) this.length = clamp(rows, 1, MAX_ROWS);
  }

  reset(): void {
    this.pitch = PICA;
    this.condensed = false;
    this.tabStops = undefined;
    this.length = PAGE_ROWS;
  }

  eject(): void {
    const { rows, lacksGraphics } = this;
    if (rows.length > 0 || lacksGraphics) this.pages.push({ rows, lacksGraphics });
    this.rows = [];
    this.lacksGraphics = false;
    this.row = this.col = 0;
  }

  private strike(character: string): void {
    const { col } = this;
    const passes = (this.rows[this.row] ??= []);
    for (let pass = 0; pass < MAX_STRIKES; pass++) {
      const text = passes[pass] ?? '';
      if ((text[col] ?? ' ') !== ' ') continue;
      passes[pass] = text.slice(0, col).padEnd(col) + character + text.slice(col + 1);
      return;
    }
  }
}
