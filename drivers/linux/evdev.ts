// The kernel's input devices, as a keyboard or locator driver sees them. Codes are from linux/input-event-codes.h.

import type { Arrivals } from './arrivals.ts';

export const EV_SYN = 0x00;
export const EV_KEY = 0x01;
export const EV_REL = 0x02;
export const EV_ABS = 0x03;
export const EV_LED = 0x11;
export const EV_SND = 0x12;
export const SYN_REPORT = 0;
export const SYN_DROPPED = 3;

export interface Axis {
  readonly value: number;
  readonly min: number;
  readonly max: number;
}

/** What a device says it can do. Both an open node and sysfs can tell. */
export interface Abilities {
  has(type: number, code: number): boolean;
  hasProperty(property: number): boolean;
}

/** Its events are timed by the clock of its `Arrivals`. */
export interface EvdevDevice extends Abilities, Arrivals {
  readonly name: string;
  /** Vendor and product, as in `04e7:0020`. */
  readonly id: string;
  /** Whether a key or button is down now. */
  isDown(code: number): boolean;
  /** An absolute axis as it is now. */
  axis(code: number): Axis;
  /** A multi-touch axis as it is now, for each of the first `count` slots. */
  slots(code: number, count: number): number[];
  write(type: number, code: number, value: number): void;
  /** Lasts until the device is let go. */
  setRepeat(delayMs: number, periodMs: number): void;
}

export interface EvdevDecoder {
  /** No event may be lost, even while the program is busy. */
  readonly urgent?: boolean;
  event(type: number, code: number, value: number, time: number): void;
  /** Events were lost: let go of whatever was held. */
  release(): void;
  /** The device has gone, or is being let go. */
  close(): void;
}
