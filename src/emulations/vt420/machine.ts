// What every VT420 command works on: one session's state and cells, and its way to the host.

import type { AnsiCommand } from '../../terminal/ansi-commands.ts';
import type { Line } from '../../terminal/line.ts';
import type { Page } from '../../terminal/page.ts';
import type { ModemInputs, Ports } from '../../terminal/ports.ts';
import { backgroundOf, colours, foregroundOf } from '../../terminal/style.ts';
import type { Settings } from './settings.ts';
import { type Display, type Margins, NORMAL, pageLimits, type State } from './state.ts';
import { transmit } from './transmit.ts';

export interface Command extends AnsiCommand<Machine> {
  /** Ignored in VT100 mode. */
  readonly level?: 4;
}

/** What a session needs of the terminal that it may share with another. */
export interface Chassis extends Pick<Ports, 'bell' | 'printer' | 'unrecognised'> {
  /** 0 or 1. */
  readonly session: number;
  send(text: string): void;
  sendBreak(): void;
  hangUp(): void;
  clearPath(): boolean;
  /** The host is a program here or at the end of SSH, which goes by a terminfo entry. */
  unixHost(): boolean;
  modem(): ModemInputs | undefined;
  setModemOutputs(raised: boolean): void;
  /** Sends XOFF or XON, if that is the line's flow control. */
  flow(go: boolean): void;
  /** The session shares its line with the other. */
  usesSsu(): boolean;
  twoSessions(): boolean;
  other(): Machine | undefined;
  /** The body of the multiple-session status report. */
  sessionStatus(): string;
  isActive(): boolean;
  activate(): void;
  /** How many of the screen's rows are this session's, when the screen has this many. */
  windowRows(screenRows: number): number;
  /** The whole screen, with its status line, and both sessions if it is split. */
  screenLines(): readonly Line[];
  /** Why the other session keeps this one from the printer, if it does. */
  printerTaken(): 'busy' | 'assigned' | undefined;
  assignPrinter(assigned: boolean): void;
  /** Does what a reset does outside the session. */
  reset(kind: 'hard' | 'secure'): void;
}

/** The C1 controls that the terminal sends, each by the byte that follows ESC in its 7-bit form. */
const C1 = { SS3: 'O', DCS: 'P', CSI: '[', ST: '\\', APC: '_' } as const;

const FAMILIES = { vt52: 0, vt100: 61, vt102: 61, vt220: 62, vt320: 63, vt420: 64 };
/** By the screen's nominal length. The two smaller fonts leave room for more lines of a longer page. */
const LINES_THAT_FIT: Record<number, number> = { 24: 24, 36: 39, 48: 49 };

/** How many characters a line holds: half as many if it is double width. */
export function widthOf({ cols, size }: Line): number {
  return size === 'single' ? cols : cols >> 1;
}

export class Machine {
  state!: State;
  pages!: Page[];
  /** The lines of page memory that are left over when it is divided into pages. */
  spareLines!: Line[];
  statusPage!: Page;
  /** The lines that memory was last formatted with, by their width. */
  readonly stock = new Map<number, Line[]>();
  /** Where the host is writing: a page or the status line. */
  page!: Page;
  /** The cursor and margins of `page`. */
  display!: Display;
  /** The glyph for each received byte; 0 for a byte that is not a graphic character. */
  readonly inUseTable = new Uint16Array(256);
  /** What each byte's character adds to its style: see `Charset.mark`. */
  readonly inUseMarks = new Uint32Array(256);
  /** Each of the bytes 20 to 7E is its own glyph. */
  asciiInUse = false;
  /** The line that a smooth scroll is taking off the screen. It is only for show, so it is not saved. */
  leavingLine: Line | undefined;

  /** @param interrupt Ends the current run of parsing: what follows needs another decoder, or must wait. */
  constructor(
    public settings: Settings,
    readonly chassis: Chassis,
    readonly interrupt: () => void,
  ) {}

  /** The page with the main display's cursor. */
  get mainPage(): Page {
    return this.pages[this.state.cursorPage]!;
  }

  /** The cursor's page, as reports number it. */
  get pageNumber(): number {
    return this.state.onStatusLine ? 1 : this.state.cursorPage + 1;
  }

  /** The line with the cursor. */
  get line(): Line {
    return this.page.line(this.display.row);
  }

  /** The last column of the cursor's line. */
  get lastCol(): number {
    return widthOf(this.line) - 1;
  }

  /** How far right the cursor can go: to the margin, unless it is already past it. */
  get rightLimit(): number {
    const { col, right } = this.display;
    return col <= right && this.betweenTopAndBottom ? Math.min(right, this.lastCol) : this.lastCol;
  }

  get leftLimit(): number {
    const { col, left } = this.display;
    return col >= left && this.betweenTopAndBottom ? left : 0;
  }

  /** The side margins bind only while this is so. */
  get betweenTopAndBottom(): boolean {
    const { row, top, bottom } = this.display;
    return row >= top && row <= bottom;
  }

  /** The top and bottom margins bind only while this is so. */
  get betweenSideMargins(): boolean {
    const { col, left, right } = this.display;
    return col >= left && col <= right;
  }

  get inScrollingRegion(): boolean {
    return this.betweenTopAndBottom && this.betweenSideMargins;
  }

  /** The style of what is erased or scrolled in. As on a VT525, it takes the background colour of the text. */
  get blank(): number {
    return colours(foregroundOf(NORMAL), backgroundOf(this.state.style));
  }

  /** Where addresses count from. */
  get origin(): { row: number; col: number } {
    return this.state.modes.origin ? { row: this.display.top, col: this.display.left } : { row: 0, col: 0 };
  }

  /** Function keys and the other features of VT400 mode are there. */
  get vt400(): boolean {
    return this.state.level === 4 && this.state.modes.ansi;
  }

  /** The number of the highest level that the badge has, as in DECSCL. A VT52 has none. */
  get family(): number {
    return FAMILIES[this.settings.badge ?? 'vt420'];
  }

  /** Bit 7 of a received byte counts, and GR characters can be sent. */
  get eightBit(): boolean {
    return this.vt400 && !this.state.modes.national;
  }

  /** With no status line, its row shows one more line of a page that is long enough. */
  get usesStatusRow(): boolean {
    const { screenRows, pageRows, statusLine } = this.state;
    return statusLine === 'none' && pageRows > LINES_THAT_FIT[screenRows]!;
  }

  /** How many lines of a page the window shows. */
  get windowRows(): number {
    const { screenRows, pageRows } = this.state;
    const rows = Math.max(screenRows, Math.min(pageRows, LINES_THAT_FIT[screenRows]!));
    return this.chassis.windowRows(rows + Number(this.usesStatusRow));
  }

  marginsOf(page: Page): Margins {
    if (page === this.statusPage) return this.state.status;
    if (page === this.mainPage) return this.state.main;
    return this.state.otherMargins[this.pages.indexOf(page)] ?? pageLimits(page.rows, page.cols);
  }

  /** Call when the host's text is to go to another page, or to or from the status line. */
  findDisplay(): void {
    const { onStatusLine, status, main } = this.state;
    this.page = onStatusLine ? this.statusPage : this.mainPage;
    this.display = onStatusLine ? status : main;
  }

  /** Moves the cursor, no further than the edges of the page. */
  moveTo(row: number, col: number): void {
    const { display, state } = this;
    display.row = Math.max(0, Math.min(row, this.page.rows - 1));
    display.col = Math.max(0, Math.min(col, this.lastCol));
    display.pendingWrap = false;
    if (!state.onStatusLine) this.followCursor();
  }

  /** Moves to an address, which in origin mode counts from the margins and cannot leave them. */
  address(row: number, col: number): void {
    const { top, bottom, left, right } = this.display;
    if (this.state.modes.origin)
      this.moveTo(Math.max(top, Math.min(top + row, bottom)), Math.max(left, Math.min(left + col, right)));
    else this.moveTo(row, col);
  }

  home(): void {
    this.address(0, 0);
  }

  /** Pans the window as far as the coupling modes say. */
  followCursor(): void {
    const { view, modes, cursorPage, main } = this.state;
    view.panned = false;
    if (modes.pageCoupling) view.page = cursorPage;
    if (!modes.verticalCoupling || view.page !== cursorPage) return;
    if (main.row <= view.top) view.top = main.row;
    else if (this.state.pageRows > this.state.screenRows || this.chassis.twoSessions())
      view.top = Math.max(view.top, main.row + 1 - this.windowRows);
  }

  /** A C1 control in the form that the host has asked for. */
  c1(name: keyof typeof C1): string {
    const eightBit = this.eightBit && this.state.eightBitControls;
    return eightBit ? String.fromCharCode(C1[name].charCodeAt(0) + 0x40) : `\x1b${C1[name]}`;
  }

  send(text: string): void {
    transmit(this, text);
  }

  /** In PC TERM mode the host would take a report for scan codes, so only those about the keyboard are sent. */
  report(body: string, aboutKeyboard = false): void {
    if (aboutKeyboard || !this.state.pcTerm) this.send(this.c1('CSI') + body);
  }

  reportString(body: string): void {
    if (!this.state.pcTerm) this.send(this.c1('DCS') + body + this.c1('ST'));
  }
}
