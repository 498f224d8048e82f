// The interface through which every touch screen, tablet and mouse reports, whatever it is plugged into.

import type { Point } from '../render/geometry.ts';

/** A `touch` screen turns with its panel. A `tablet` lies on the desk. A `mouse` reports only movement. */
export type LocatorKind = 'touch' | 'tablet' | 'mouse';

/** In `buttons`, bit 0 is a finger or the left button, bit 1 the right and bit 2 the middle. */
export type Report =
  /** From 0 to 1 across the device's own range. */
  | (Point & { readonly buttons: number })
  /** In counts, to the right and down. */
  | { readonly dx: number; readonly dy: number; readonly buttons: number };

/** Something on the glass. The device's own range is from 0 to 1, and a faulty reading may lie outside it. */
export interface Contact extends Point {
  /** The same for as long as the contact lasts. */
  readonly id: number;
  /** In the device's own units, if it measures any. */
  readonly pressure?: number;
  /** The device says that it is no finger. */
  readonly palm?: boolean;
}

/** All that is on the glass, from this time until the next frame. */
export interface Frame {
  /** When the device reported it, on the clock of its `Timing`. That may be long before we read it. */
  readonly time: number;
  readonly contacts: readonly Contact[];
  /** The contacts that are no longer listed were not seen to lift. */
  readonly lost?: boolean;
}

/** The clock that a touch screen's reports are timed by, in milliseconds. */
export interface Timing {
  now(): number;
  /** Reports have arrived that are still on their way to us, so silence until now means nothing. */
  unread(): boolean;
  /** The time between two reports of a held finger, on a panel whose line is the limit. */
  readonly periodMs?: number;
}

export interface Locator {
  /** For a mouse or a pen, which is taken at its word. */
  report(report: Report): void;
  /** For a touch screen. Returns the function that takes its frames, which are filtered. */
  touchScreen(timing: Timing): (frame: Frame) => void;
  /** Reports were lost, or the device has started afresh: whatever is pressed must pick nothing. */
  cancel(): void;
  close(): void;
}

/** @param name The same each time the device is plugged in. Its calibration is kept under it. */
export type AttachLocator = (name: string, kind: LocatorKind) => Locator;
