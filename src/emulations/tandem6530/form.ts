// A page of block-mode memory, with its own addresses, and the rules on where its cursor may rest.

import { cellCount } from '../../terminal/cells.ts';
import { NUL, SP } from '../../terminal/controls.ts';
import { type Field, fieldEnd, fieldStart, markAt, nextField, previousField } from '../../terminal/fields.ts';
import type { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import { ROWS } from './codes.ts';

/** A field's mark: six bits of the data attribute, six of the extended one, and its enhanced colours. */
export const Mark = {
  Modified: 1 << 0,
  TypeShift: 1,
  AutoTabDisable: 1 << 4,
  Protected: 1 << 5,
  ExtendedShift: 6,
  Upshift: 1 << 6,
  AlternateOnly: 1 << 7,
  EitherDevice: 1 << 8,
  Defined: 1 << 12,
  Coloured: 1 << 13,
  ForegroundShift: 14,
  BackgroundShift: 18,
} as const;

export const dataTypeOf = (mark: number): number => (mark >> Mark.TypeShift) & 7;

/** Memory is never drawn, so a row's revision is free to say whether it needs blanking at all. */
export function blankLine(line: Line): void {
  if (line.revision === 0) return;
  line.glyphs.fill(NUL);
  line.fieldMarks?.fill(0);
  line.ages = null;
  line.revision = 0;
}

const homeRegisters = () => ({
  buffer: 0,
  /** Where the cursor was put. Fields defined since may have moved it on: see `Form.cursor`. */
  placed: 0,
  /** Auto-tab disable has left the cursor on the next field's attribute. */
  parked: false,
  /** The mark of the cursor's field when the cursor came into it. */
  entered: 0,
  priorVideo: 0,
  em3270: false,
});

export type Registers = ReturnType<typeof homeRegisters>;

/** The default field has no mark: it is whatever comes before the first. */
export class Form extends Page {
  readonly size: number;
  registers = homeRegisters();

  constructor(
    private readonly width: number,
    public protect: boolean,
  ) {
    super(Page.blank(ROWS, width, 0).lines);
    this.size = cellCount(this);
  }

  /** Every field asks for it several times. */
  override get cols(): number {
    return this.width;
  }

  reset(protect: boolean): void {
    for (const line of this.lines) blankLine(line);
    this.protect = protect;
    this.registers = homeRegisters();
  }

  /** Stores a cell at the buffer address, and moves that on. With a mark, the cell starts a field. */
  store(cell: number, mark = 0): void {
    const { registers, cols } = this;
    const row = this.bufferRow;
    const col = registers.buffer - row * cols;
    const line = this.line(row);
    line.glyphs[col] = cell;
    line.wrote(col, col + 1);
    // As on a 3270, a field goes with its attribute character. On a 6530 it outlives it.
    if (mark !== 0 || registers.em3270) (line.fieldMarks ??= new Uint32Array(cols))[col] = mark;
    this.advance(1);
  }

  get bufferRow(): number {
    return (this.registers.buffer / this.cols) | 0;
  }

  /** Moves the buffer address on, no further than the end of the page, where it wraps. */
  advance(count: number): void {
    const next = this.registers.buffer + count;
    this.registers.buffer = next === this.size ? 0 : next;
  }

  /** What an erased cell holds. */
  get pad(): number {
    return this.registers.em3270 ? NUL : SP;
  }

  /** The cursor is kept out of protected positions. */
  get guarded(): boolean {
    return this.protect && !this.registers.em3270;
  }

  get cursor(): number {
    const { placed, parked } = this.registers;
    return parked || !this.guarded ? placed : this.unprotectedFrom(placed);
  }

  moveCursor(address: number): void {
    const { registers } = this;
    registers.placed = this.guarded ? this.unprotectedFrom(address) : address;
    registers.parked = false;
    registers.entered = this.isProtected(registers.placed) ? 0 : this.markOver(registers.placed);
  }

  /** Fields have moved or gone: the cursor takes on the one it is now in, or tabs out of it. */
  settleCursor(): void {
    const { placed, parked } = this.registers;
    const stays = parked && this.isProtected(placed) && !this.isProtected((placed || this.size) - 1);
    if (!stays) this.moveCursor(placed);
  }

  /** The start-field address that rules an address, or -1. Under EM3270 the last field wraps round to the first. */
  startOver(address: number): number {
    const start = fieldStart(this, address);
    return start < 0 && this.registers.em3270 ? fieldStart(this, this.size - 1) : start;
  }

  markOver(address: number): number {
    const start = this.startOver(address);
    return start < 0 ? 0 : markAt(this, start);
  }

  isProtected(address: number): boolean {
    if (!this.protect) return false;
    const start = this.startOver(address);
    if (start < 0) return !this.registers.em3270;
    return start === address || (markAt(this, start) & Mark.Protected) !== 0;
  }

  /** Where the line, or in protect submode the field, that holds an address ends. */
  extentEnd(address: number): number {
    return this.protect ? fieldEnd(this, address) : address - (address % this.cols) + this.cols;
  }

  /** How many cells at the top of the page belong to an extent that ends here. */
  wrappedCells(end: number): number {
    return this.registers.em3270 && end === this.size ? fieldEnd(this, -1) % this.size : 0;
  }

  /** The field is unprotected and has a position to type in. */
  readonly takesInput = ({ start, end, mark }: Field): boolean =>
    !(mark & Mark.Protected) && end + this.wrappedCells(end) > start + 1;

  /** The first position of the next unprotected field, or home if there is none. */
  nextEntry(address: number): number {
    return this.entryOf(nextField(this, address - 1, this.takesInput, true, Mark.Protected));
  }

  /** The first position of this unprotected field or, from there, of the one before. */
  previousEntry(address: number): number {
    return this.entryOf(previousField(this, (address || this.size) - 1, this.takesInput, true, Mark.Protected));
  }

  unprotectedFrom(address: number): number {
    return this.isProtected(address) ? this.nextEntry(address) : address;
  }

  entryOf(field: Field | undefined): number {
    return field ? (field.start + 1) % this.size : 0;
  }
}
