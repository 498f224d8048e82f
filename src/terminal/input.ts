// What the operator does. Keyboard and locator drivers make these events; emulations give them meaning.

import type { Position } from './page.ts';

export interface Modifiers {
  readonly shift: boolean;
  readonly ctrl: boolean;
  readonly alt: boolean;
}

export interface KeyEvent extends Modifiers {
  readonly action: 'down' | 'repeat' | 'up';
  /** Where the key is: a W3C `KeyboardEvent.code`. Empty for text that no key of the layout types. */
  readonly code: string;
  /** What the key types in the keyboard's layout, with Shift and Caps Lock but without Ctrl and Alt. May be empty. */
  readonly text: string;
  /** It came from a barcode scanner or a badge reader, not from a keyboard. */
  readonly scanned?: boolean;
  /** It stands for its text, as in a macro or on a soft key. `code` is only the key that would type that. */
  readonly literal?: boolean;
  /** It is a later stroke of a macro, and belongs with the one before it. */
  readonly chained?: boolean;
}

export const chordOf = ({ ctrl, alt, shift, code }: KeyEvent): string => [ctrl, alt, shift, code].join();
export const isChord = (event: KeyEvent, chord: KeyEvent): boolean => chordOf(event) === chordOf(chord);

/**
 * `move` is a finger sliding, or a mouse moving with its button held; `hover` is a mouse moving without.
 * `cancel` ends a touch whose device went away: the operator never lifted the finger, so it must pick nothing.
 * `button` is a press of any mouse button but the left.
 */
export type PointerAction = 'down' | 'move' | 'up' | 'hover' | 'cancel' | 'button';

/** A finger or mouse on a cell of the screen. */
export interface PointerEvent extends Readonly<Position> {
  readonly action: PointerAction;
  /** With `down` and `button`: 0 for a mouse's left button, 1 for its right, 2 for its middle, and so on. Absent for a finger. */
  readonly button?: number;
}

/** A finger or mouse on the panel, from (0, 0) at its top left to (1, 1) at its bottom right. */
export interface PanelEvent extends Omit<PointerEvent, keyof Position> {
  readonly x: number;
  readonly y: number;
  /** With `down`: the finger was moving as it landed, so it was aimed at nothing. It can only drag. */
  readonly sweeping?: boolean;
  /** It came from a control client, which needs no time to see what has moved. */
  readonly scripted?: boolean;
}

/**
 * How long touches are ignored after what is under them has changed. It is longer than the gap in a double tap, and
 * about as long as a hand takes to stop.
 */
export const SETTLE_MS = 500;

/** Where input drivers deliver. */
export interface InputSink {
  key(event: KeyEvent): void;
  panel(event: PanelEvent): void;
}
