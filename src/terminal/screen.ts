// What is on the tube now: all that a renderer or a control client may know about a terminal's memory.

import type { SoftGlyphs } from './glyphs.ts';
import type { Line } from './line.ts';
import type { Position } from './page.ts';
import type { PixelPlane } from './pixel-plane.ts';

export type CursorShape = 'none' | 'block' | 'underscore' | 'over-and-underscore' | 'box';

export interface Cursor extends Position {
  shape: CursorShape;
  blinks: boolean;
}

/** What blinking text does in its off phase. */
export type BlinkLook = 'dim' | 'black' | 'hidden';

export interface Graphics {
  readonly plane: PixelPlane;
  /** The colour, as 0xRRGGBB, of each pixel value. To change one, make a new array. */
  readonly colours: readonly number[];
}

/** A smooth scroll in progress. The rows are already where they will end up, and are drawn short of that. */
export interface Slide {
  readonly top: number;
  readonly bottom: number;
  /** How far they have still to go, in rows: up to 1 when they are moving up, and down to -1 when moving down. */
  readonly remaining: number;
  /** The row that is going out of sight. */
  readonly leaving: Line;
}

export interface Screen {
  /** The rows on show, from the top. They may come from any part of any pages. */
  readonly lines: readonly Line[];
  readonly cols: number;
  /** The first column of `lines` on show, where a page is wider than the screen. */
  readonly firstCol?: number;
  /** A row below `lines`. */
  readonly status?: Line;
  /** Where `lines` and `status` are only made from memory: the line of memory that each of them shows, if any. */
  readonly sources?: readonly (Line | undefined)[];
  /** The host's cursor, in screen coordinates. It is on the status line when its row is `lines.length`. */
  readonly cursor: Cursor;
  /** A second cursor, which follows the touch screen or mouse. */
  readonly locatorCursor?: Cursor;
  /** The colour, as 0xRRGGBB, of each palette index. To change one, make a new array. */
  readonly palette: readonly number[];
  readonly blinkLook: BlinkLook;
  /** The whole screen is in reverse video. */
  readonly reverse?: boolean;
  /** Shows wherever a cell's background is black. */
  readonly graphics?: Graphics;
  readonly softGlyphs?: SoftGlyphs;
  readonly slide?: Slide;
  /** The host line that the keyboard is talking to, where there are two. */
  readonly activeLine?: number;
  /** The tube has one phosphor: the palette is greys, and the operator chooses their colour. */
  readonly monochrome?: boolean;
  /** The site wants letters a weight heavier. It is set on the way to the glass, never by an emulation. */
  readonly heavy?: boolean;
  /** Dark blue is to be lightened where it is on black. It is set on the way to the glass, as `heavy` is. */
  readonly lightBlue?: boolean;
  /** The cursor is in a field that takes only numbers. */
  readonly numericField?: boolean;
  /** The host has enabled the locator, and is listening for touches. */
  readonly locating?: boolean;
  /** The operator is holding the screen. */
  readonly held?: boolean;
  /** The host has turned the key click on or off. */
  readonly keyClick?: boolean;
  /** The keyboard is locked. */
  readonly locked: boolean;
  /** The host has forbidden the operator to open set-up. */
  readonly setUpLocked?: boolean;
}

/** The text of each row, one character a cell. */
export function screenText(screen: Screen): string[] {
  const first = screen.firstCol ?? 0;
  return screen.lines.map((line) => line.text(first, first + screen.cols));
}
