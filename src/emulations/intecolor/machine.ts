// What every Intecolor command works on: the state, the cells and the line to the host.

import type { AnsiCommand } from '../../terminal/ansi-commands.ts';
import type { ByteCommand } from '../../terminal/byte-commands.ts';
import { addressOf } from '../../terminal/cells.ts';
import { SP, toBytes } from '../../terminal/controls.ts';
import { MOSAIC } from '../../terminal/glyphs.ts';
import { Page } from '../../terminal/page.ts';
import type { PixelPlane } from '../../terminal/pixel-plane.ts';
import type { Ports } from '../../terminal/ports.ts';
import { PROTECTED } from '../../terminal/style.ts';
import {
  CCI_BACKGROUND,
  CCI_FOREGROUND,
  CCI_PLOT,
  type Cell,
  CELLS,
  COLS,
  PAGES,
  readCell,
  ROWS,
  storeCell,
  styleOf,
  WHITE_ON_BLACK,
} from './cells.ts';
import type { Settings } from './settings.ts';
import { initialState, type State } from './state.ts';

export type Command = ByteCommand<Machine>;
export type ExtendedCommand = AnsiCommand<Machine>;

export class Machine {
  state: State;
  pages = Array.from({ length: PAGES }, () => Page.blank(ROWS, COLS, styleOf(WHITE_ON_BLACK)));
  /** The graphics pages. One that has not been drawn on is null, and costs the renderer nothing. */
  planes = new Array<PixelPlane | null>(PAGES).fill(null);

  /** @param echo Takes a code from the keyboard as if the host had sent it. */
  constructor(
    public settings: Settings,
    readonly ports: Ports,
    readonly echo: (code: number) => void,
  ) {
    this.state = initialState(settings);
  }

  /** The page that is written to, which need not be the one on show. */
  get page(): Page {
    return this.pages[this.state.writtenPage]!;
  }

  /** The style bit for cells that are made afresh. In a form they are no part of any field. */
  get protection(): number {
    return this.state.fillCharacter === null ? 0 : PROTECTED;
  }

  blankStyle(cci: number): number {
    return styleOf(cci) | this.protection;
  }

  /** The rows that come in hold single-height spaces in the current CCI, whose plot bit is on throughout plot mode. */
  scroll(direction: 'scrollUp' | 'scrollDown', top: number, bottom: number, count: number): void {
    const { cci } = this.state.visible;
    const style = this.blankStyle(cci);
    this.page[direction](top, bottom, count, style);
    if (!(cci & CCI_PLOT) && this.state.mode !== 'plot') return;
    for (let i = 0; i < count; i++)
      this.page.line(direction === 'scrollUp' ? bottom - i : top + i).fill(0, COLS, MOSAIC | SP, style);
  }

  store(address: number, character: number, cci: number): void {
    this.setCell(address, { character, cci, charset: this.state.charset });
  }

  /** A cursor that is parked on the last row is past the page, where there is only a blank. */
  cellAt(address: number): Cell {
    if (address >= CELLS) return { character: SP, cci: WHITE_ON_BLACK, charset: this.state.charset };
    return readCell(this.page.line(Math.floor(address / COLS)), address % COLS);
  }

  /** What is written off the page is lost. */
  setCell(address: number, cell: Cell): void {
    if (address < 0 || address >= CELLS) return;
    const row = Math.floor(address / COLS);
    storeCell(this.page.line(row), row, address % COLS, cell);
  }

  get cursorAddress(): number {
    return addressOf(this.page, this.state.visible);
  }

  /** Converts a CCI from the host's bit order to ours, or back. */
  wireCci(cci: number): number {
    if (this.settings.cci_order === 'foreground-first') return cci;
    return (cci & ~(CCI_FOREGROUND | CCI_BACKGROUND)) | ((cci & CCI_FOREGROUND) << 3) | ((cci & CCI_BACKGROUND) >> 3);
  }

  send(message: string | readonly number[] | Uint8Array): void {
    if (message.length > 0) this.ports.send(typeof message === 'string' ? toBytes(message) : new Uint8Array(message));
  }
}
