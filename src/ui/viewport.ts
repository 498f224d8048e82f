// Which part of the picture shows when it is larger than its place: under Zoom, or above the keyboard.

import type { Position } from '../terminal/page.ts';
import type { Cursor, Screen } from '../terminal/screen.ts';
import type { Button } from './pen.ts';

/** A move of the cursor this soon after a key is the key's doing. */
const ECHO_MS = 500;
/** For this long after a character, the operator is taken to be typing still, and the host's other moves are passed over. */
const TYPING_MS = 5000;
/** A host that is painting moves the cursor more often than this. */
const REST_MS = 150;
/** How many cells are kept in view round the cursor. */
const MARGIN = { row: 1, col: 4 };

export interface Extent {
  readonly rows: number;
  readonly cols: number;
}

export interface ViewportOwner {
  screen(): Screen;
  now(): number;
  after(ms: number, action: () => void): () => void;
  changed(): void;
}

const isSeen = (cursor: Cursor | undefined): boolean => cursor !== undefined && cursor.shape !== 'none';

function cellOf({ row, col }: Position, { lines }: Screen): Position {
  return { row, col: (lines[row]?.size ?? 'single') === 'single' ? col : 2 * col };
}

/** The first cell to show, so that one at `wanted` is among them. A long move centres it. */
function bringingIn(first: number, count: number, wanted: number, margin: number): number {
  if (wanted < first - margin || wanted >= first + count + margin) return wanted - (count >> 1);
  return Math.min(Math.max(first, wanted + margin + 1 - count), wanted - margin);
}

export class Viewport {
  zoomed = false;
  /** A finger is on the picture, so only that finger may move it. */
  held = false;
  /** The top left cell that shows. A drag leaves it between cells. */
  private first: Position = { row: 0, col: 0 };
  /** How much shows, while that is not all. */
  private shown: Extent | undefined;
  private zoomPaused = false;
  private dragged = false;
  private cursor: Position | undefined;
  private key = { at: -Infinity, typed: false };
  private cancelFollow: (() => void) | undefined;

  constructor(private readonly owner: ViewportOwner) {}

  get button(): Button {
    return { label: 'Zoom', look: this.zoomed ? 'primary' : 'quiet', press: () => this.zoom(!this.zoomed) };
  }

  zoom(on: boolean): void {
    [this.zoomed, this.zoomPaused] = [on, false];
  }

  /** Ends the zoom until the next character is typed. */
  pauseZoom(): void {
    [this.zoomed, this.zoomPaused] = [false, this.zoomed || this.zoomPaused];
  }

  /**
   * Called for each layout. Returns the top left cell to show.
   * @param shown Absent while all of the picture shows.
   */
  place(screen: Screen, shown: Extent | undefined): Position {
    const resized = shown?.rows !== this.shown?.rows || shown?.cols !== this.shown?.cols;
    this.shown = shown;
    if (resized) [this.dragged, this.cursor] = [false, cellOf(screen.cursor, screen)];
    const cursor = resized ? [screen.cursor, screen.locatorCursor].find(isSeen) : undefined;
    if (cursor) this.show(cursor, screen);
    this.moveTo(screen, this.first);
    return { row: Math.round(this.first.row), col: Math.round(this.first.col) };
  }

  /** It then stays where it was put, until the next key. */
  drag(rows: number, cols: number): void {
    this.dragged = true;
    this.cancelFollow?.();
    this.moveTo(this.owner.screen(), { row: this.first.row + rows, col: this.first.col + cols });
  }

  /** @param typed The key was a character's. */
  keyPressed(typed: boolean): void {
    if (typed && this.zoomPaused) this.zoom(true);
    if (!this.shown) return;
    this.key = { at: this.owner.now(), typed };
    this.dragged = false;
    this.followSoon();
  }

  screenChanged(): void {
    if (!this.shown) return;
    const screen = this.owner.screen();
    const [before, cursor] = [this.cursor, cellOf(screen.cursor, screen)];
    this.cursor = cursor;
    if (this.dragged || (cursor.row === before?.row && cursor.col === before.col)) return;
    const sinceKey = this.owner.now() - this.key.at;
    // An echo shows where the typing goes, even if the cursor is hidden.
    if (sinceKey < ECHO_MS && this.key.typed && !this.held) this.show(screen.cursor, screen);
    else if (sinceKey < ECHO_MS) this.follow();
    // The host's own touch buttons must stay where they are.
    else if (screen.locating || (this.key.typed && sinceKey < TYPING_MS)) this.cancelFollow?.();
    else this.followSoon();
  }

  close(): void {
    this.cancelFollow?.();
  }

  private followSoon(): void {
    this.cancelFollow?.();
    this.cancelFollow = this.owner.after(REST_MS, () => {
      this.follow();
      this.owner.changed();
    });
  }

  private follow(): void {
    const screen = this.owner.screen();
    if (!this.held && isSeen(screen.cursor)) this.show(screen.cursor, screen);
  }

  private show(cursor: Position, screen: Screen): void {
    const { first, shown } = this;
    const { row, col } = cellOf(cursor, screen);
    // The status line is always in view.
    if (!shown || row >= screen.lines.length) return;
    this.moveTo(screen, {
      row: bringingIn(Math.round(first.row), shown.rows, row, MARGIN.row),
      col: bringingIn(Math.round(first.col), shown.cols, col, MARGIN.col),
    });
  }

  private moveTo({ lines, cols }: Screen, { row, col }: Position): void {
    const { shown } = this;
    if (!shown) return;
    const within = (value: number, most: number): number => Math.max(0, Math.min(value, most));
    this.first = { row: within(row, lines.length - shown.rows), col: within(col, cols - shown.cols) };
  }
}
