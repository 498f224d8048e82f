// What the 6530's commands work on: its state, its display memory and its ports.

import { toBytes } from '../../terminal/controls.ts';
import { Line } from '../../terminal/line.ts';
import { Page } from '../../terminal/page.ts';
import type { LineFormat, Ports } from '../../terminal/ports.ts';
import { COLS, MEMORY_LINES, ROWS } from './codes.ts';
import { FileCache } from './file-cache.ts';
import { Form } from './form.ts';
import type { Settings } from './settings.ts';
import { type Configuration, initialState, type State } from './state.ts';

export class Machine {
  state: State;
  /** Display memory in conversational mode. */
  readonly roll = Page.blank(MEMORY_LINES, COLS, 0);
  /** Display memory in block mode, by page number. A page is made when it is first wanted. */
  forms: (Form | undefined)[] = [];
  readonly files: FileCache;
  /** The bits of a byte that the line carries. */
  mask = 0xff;
  /** What the screen processor has spent since it was last called. */
  effort = 0;
  private message: { readonly cells: State['message']; readonly line: Line } | undefined;
  /** The line as it was before the host changed it. */
  private ownFormat: LineFormat | undefined;

  /** @param echo Gives typed bytes to the screen processor. */
  constructor(
    public settings: Settings,
    readonly ports: Ports,
    readonly echo: (text: string) => void,
  ) {
    this.state = initialState(settings);
    this.files = new FileCache(ports.storage);
  }

  get items(): Configuration['items'] {
    return this.state.configuration.items;
  }

  get inBlockMode(): boolean {
    return this.state.mode === 'block';
  }

  /** Blocks are checked, acknowledged and asked for, as on a wire. */
  get onWire(): boolean {
    return this.ports.framing === 'line' && !this.ports.line.telnet;
  }

  get locked(): boolean {
    return this.state.lock !== null || this.state.displayedPage === 0;
  }

  form(page: number): Form {
    return (this.forms[page] ??= new Form(this.state.lineWidth, this.state.protect));
  }

  /** The page that the host reads and writes. */
  get selected(): Form {
    return this.form(this.state.selectedPage);
  }

  /** The page that the operator works on. */
  get displayed(): Form {
    return this.form(this.state.displayedPage);
  }

  /** The part of the roll that is on the screen. */
  get window(): Line[] {
    return this.roll.lines.slice(this.state.top, this.state.top + ROWS);
  }

  /** The host's message as a line of memory, which is new whenever the message is. */
  get messageLine(): Line {
    const cells = this.state.message;
    if (this.message?.cells !== cells) {
      this.message = { cells, line: new Line(COLS, 0) };
      this.message.line.glyphs.set(cells, 1);
    }
    return this.message.line;
  }

  followLineFormat(): void {
    this.mask = this.ports.line.format().dataBits === 7 ? 0x7f : 0xff;
  }

  changeLine(format: Partial<LineFormat>): void {
    this.ownFormat ??= this.ports.line.format();
    Object.assign(this.state.lineChanges, format);
    this.ports.line.change(format);
    this.followLineFormat();
  }

  undoLineChanges(): void {
    if (this.ownFormat) this.changeLine(this.ownFormat);
    this.forgetLineChanges();
  }

  forgetLineChanges(): void {
    this.ownFormat = undefined;
    this.state.lineChanges = {};
  }

  send(text: string): void {
    this.ports.send(toBytes(text));
  }

  bell(): void {
    if (this.items.C) this.ports.bell();
  }

  /** Shows the error line until the next key. */
  complain(error: string): void {
    this.state.error = error;
    this.bell();
  }
}
