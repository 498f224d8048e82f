// When a device's reports arrived, which on a busy machine is not when the program gets round to them.

/** The kernel's CLOCK_MONOTONIC. */
export const monotonicMs = (): number => Number(process.hrtime.bigint()) / 1e6;

export interface Arrivals {
  /** In milliseconds, on the clock that arrivals are timed by. */
  now(): number;
  /** Whether anything has arrived that has not yet been delivered. */
  unread(): boolean;
}

/** For a device whose reports carry no time of their own. */
export interface TimedArrivals extends Arrivals {
  /** When the bytes that are being delivered arrived. */
  arrivedAt(): number;
}
