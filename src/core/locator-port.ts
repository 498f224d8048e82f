// The interface through which every touch screen, tablet and mouse reports, whatever it is plugged into.

import type { Point } from '../render/geometry.ts';

/** A `touch` screen turns with its panel. A `tablet` lies on the desk. A `mouse` reports only movement. */
export type LocatorKind = 'touch' | 'tablet' | 'mouse';

/** In `buttons`, bit 0 is a finger or the left button, bit 1 the right and bit 2 the middle. */
export type Report =
  /** From 0 to 1 across the device's own range. `fresh`: a new touch, so any earlier one has ended unseen. */
  | (Point & { readonly buttons: number; readonly fresh?: boolean })
  /** In counts, to the right and down. */
  | { readonly dx: number; readonly dy: number; readonly buttons: number };

export interface Locator {
  report(report: Report): void;
  /** Reports were lost: a press in progress must pick nothing. */
  cancel(): void;
  close(): void;
}

/** @param name The same each time the device is plugged in. Its calibration is kept under it. */
export type AttachLocator = (name: string, kind: LocatorKind) => Locator;
