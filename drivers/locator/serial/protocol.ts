// What a serial locator's protocol consists of.

import type { LocatorKind, Report } from '../../../src/core/locator-port.ts';
import type { Wire } from '../../linux/serial-device.ts';

/** The wire, for a start-up sequence. */
export interface Dialogue extends Pick<Wire, 'send' | 'sendBreak' | 'setPower'> {
  pause(ms: number): Promise<void>;
  /** Sends, and waits for an answer, which is matched as Latin-1 text. Nothing if none comes in time. */
  ask(bytes: readonly number[], answer: RegExp, ms?: number): Promise<RegExpExecArray | undefined>;
}

/** What a touch screen says of its one finger. The device's own range is from 0 to 1. */
export interface TouchReport {
  readonly x: number;
  readonly y: number;
  readonly touching: boolean;
  readonly pressure?: number;
  /** A new touch, so any earlier one has ended unseen. */
  readonly fresh?: boolean;
}

/** One device, from the opening of its port. */
export interface Protocol {
  readonly kind: LocatorKind;
  /** The size of a report, if it reports all the time that it is touched. Silence then means that the release was lost. */
  readonly streamBytes?: number;
  /** Resolves to whether the device answered. A mouse need not. */
  start(line: Dialogue): Promise<boolean>;
  /** Whether it still answers. One that has lost power has also lost its set-up. */
  readonly check?: (line: Dialogue) => Promise<boolean>;
  /** The reports that this byte completes. It depends on nothing but the bytes before it and the start-up. */
  take(byte: number): (Report | TouchReport)[];
}
