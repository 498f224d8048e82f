// What every PT200 command works on: the state, display memory, and the ways to the host, the printer and the bell.

import type { Sequence } from '../../terminal/ansi-sequence.ts';
import type { CommandInfo } from '../../terminal/command.ts';
import { NUL, SP, toBytes } from '../../terminal/controls.ts';
import { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import type { Ports } from '../../terminal/ports.ts';
import { DIM, REVERSE } from '../../terminal/style.ts';
import { codeTables, type CodeTables, printerSwitches } from './code-tables.ts';
import type { Settings } from './settings.ts';
import { BLOCK_GRAPHICS, GRAPHICS, initialState, NORMAL, SIZES, type State } from './state.ts';

/** What must be so for a command to be valid. */
export const Needs = {
  BlockMode: 1,
  /** The cursor is not in the system line. */
  Page: 2,
  NoLockedLines: 4,
  Asserted: 8,
  NoDsc: 16,
  Dsc: 32,
  Host: 64,
  Stream: 128,
  Wide: 256,
} as const;

/**
 * In the syntax, `Pn` is a number, `Ps...` any count of numbers that may each have a `>`, a word in lower case one
 * character, and `Pt ST` a string. The last two reach `run` as the sequence's `data`.
 */
export interface Command extends CommandInfo {
  readonly needs?: number;
  readonly run: (pt: Machine, sequence: Sequence) => void;
}

/** What `marked` adds to a parameter that has a `>`. */
export const PRIME = 10000;

/** A parameter, plus `PRIME` if it has a `>`. */
export function marked(sequence: Sequence, index: number): number {
  return sequence.get(index) + ((sequence.marked >> index) & 1) * PRIME;
}

export const INVALID = 'INVALID CMD';
export const SYSTEM_LINE_STYLE = DIM | REVERSE;

export class Machine {
  state!: State;
  /** Display memory, less its locked lines, so that whatever works on it passes over them. */
  memory!: Page;
  /** The locked line on each row of the screen. */
  locked!: (Line | null)[];
  systemLine!: Page;
  /** Where the cursor is: `memory` or `systemLine`. */
  page!: Page;
  tables!: CodeTables;
  /** The bytes being obeyed were typed. */
  fromKeyboard = false;
  /** What follows needs another decoder, or must wait. */
  interrupted = false;
  /** The line that a soft scroll is taking off the screen. It is only for show, so it is not saved. */
  leavingLine: Line | undefined;
  /** Something has gone to the printer since it was last seen to have room. */
  printing = false;
  /** Set by every error, for a command that should stop at its first. */
  failed = false;
  private forPrinter = '';

  constructor(
    public settings: Settings,
    readonly ports: Ports,
  ) {
    this.powerOn();
  }

  powerOn(): void {
    const spare = (this.memory as Page | undefined)?.lines;
    this.state = initialState(this.settings);
    this.newMemory(SIZES[this.state.size].rows, spare);
    this.selectTables();
  }

  /** Blank display memory of this many lines, and a system line to match. `spare` lines save making new ones. */
  newMemory(rows: number, spare: readonly Line[] = []): void {
    const { cols, screenRows, screenCols } = SIZES[this.state.size];
    const lines = spare.filter((line) => line.cols === cols).slice(0, rows);
    while (lines.length < rows) lines.push(new Line(cols, this.blankStyle));
    for (const line of lines) {
      line.clear(this.blankStyle);
      line.glyphs.fill(this.pad);
    }
    this.memory = new Page(lines);
    this.locked = new Array<Line | null>(screenRows).fill(null);
    const old = this.systemLine as Page | undefined;
    this.systemLine =
      old && this.state.systemLineShown
        ? new Page([old.line(0).copy(screenCols, SYSTEM_LINE_STYLE)])
        : Page.blank(1, screenCols, SYSTEM_LINE_STYLE);
    this.selectPage();
  }

  selectPage(): void {
    this.page = this.state.away ? this.systemLine : this.memory;
  }

  selectTables(): void {
    this.tables = codeTables(this.state.language, this.eightBit);
  }

  get eightBit(): boolean {
    return this.settings.environment === '8-bit';
  }

  /** The code for each received byte; 0 for one that is not a graphic character. */
  get codes(): Uint8Array {
    const { state, tables } = this;
    if (state.rendition & GRAPHICS)
      return state.rendition & BLOCK_GRAPHICS ? tables.blockGraphics : tables.lineGraphics;
    return state.alternate[state.shift] ? tables.alternate : tables.normal;
  }

  get pad(): number {
    return this.state.modes.spacePad ? SP : NUL;
  }

  readonly isPad = (code: number): boolean => code === NUL || code === this.pad;

  get blankStyle(): number {
    return this.state.dsc ? DIM : NORMAL;
  }

  /** Logical attributes are in force. */
  get asserted(): boolean {
    return this.state.modes.logicalAttributes && this.state.modes.block;
  }

  /** DSC mode is set and the cursor is on its screen. */
  get onDscScreen(): boolean {
    return this.state.dsc !== null && this.state.away === null;
  }

  get line(): Line {
    return this.page.line(this.state.cursor.row);
  }

  /** The cursor's address. */
  get at(): number {
    return this.state.cursor.row * this.page.cols + this.state.cursor.col;
  }

  /** The address after the last. */
  get end(): number {
    return this.page.rows * this.page.cols;
  }

  get lockedCount(): number {
    return this.state.dsc ? 0 : SIZES[this.state.size].rows - this.memory.rows;
  }

  /** How many unlocked lines are on the screen. */
  get windowRows(): number {
    return Math.min(this.memory.rows, this.locked.length - this.lockedCount);
  }

  meets(needs: number): boolean {
    const { modes, away, dsc, size } = this.state;
    const met =
      (modes.block ? Needs.BlockMode : 0) |
      (away ? 0 : Needs.Page) |
      (needs & Needs.NoLockedLines && this.lockedCount === 0 ? Needs.NoLockedLines : 0) |
      (this.asserted ? Needs.Asserted : 0) |
      (dsc ? Needs.Dsc : Needs.NoDsc) |
      (this.fromKeyboard ? 0 : Needs.Host) |
      (dsc?.inStream ? Needs.Stream : 0) |
      (size === '160x24' ? Needs.Wide : 0);
    return (needs & met) === needs;
  }

  /** Rings, and says why in the status line. Some errors lock the keyboard whatever the soft lock option. */
  fail(message = INVALID, lock = false): undefined {
    const { state } = this;
    this.ports.bell();
    this.failed = true;
    state.message = message;
    state.messageIsError = true;
    if (lock || state.modes.softLockOption || state.dsc?.inStream) state.softLocked = true;
  }

  /** An error's message stays for as long as the lock that it explains. */
  dismissError(): void {
    const { state } = this;
    if (state.messageIsError && !state.softLocked) state.message = '';
  }

  /** Fails a command, or an argument, that the PT200 does not have. */
  unknown(command: string): void {
    if (!this.fromKeyboard) this.ports.unrecognised(command);
    this.fail();
  }

  /** Fails a control sequence for one of its selective parameters. */
  unknownArgument(sequence: Sequence, index = 0): void {
    this.unknown(`CSI ${(sequence.marked >> index) & 1 ? '>' : ''}${sequence.get(index)} ${sequence.name}`);
  }

  send(text: string): void {
    this.flushPrinter();
    if (this.state.online) this.ports.send(toBytes(text));
  }

  /** XON, XOFF and Ctrl-P from the keyboard pass any typing that is waiting, unless data is transparent. */
  preempt(byte: number): void {
    const { ports, state } = this;
    if (ports.sendAhead && state.online && !state.modes.transparentData) ports.sendAhead(byte);
    else this.send(String.fromCharCode(byte));
  }

  /** Sends an operating system command, if the host has asked for them. */
  notify(event: 0 | 2): void {
    if (this.state.modes.hostNotification) this.send(`\x1b]${event}\x1b\\`);
  }

  print(text: string): void {
    this.forPrinter += text;
  }

  flushPrinter(): void {
    if (this.forPrinter === '') return;
    this.ports.printer?.write(toBytes(this.forPrinter), () => printerSwitches(this.state.language));
    this.forPrinter = '';
    this.printing = true;
  }
}
