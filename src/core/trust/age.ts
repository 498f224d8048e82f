// When something was last known to be right, on a board whose date may be unknown, or be set at any moment.

import type { Clock } from '../../link/clock.ts';

/** The start of 2025. A date before it comes from a clock that was never set. */
export const EARLIEST_DATE = 1_735_689_600_000;

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;

/** A time on this run's clock, or a date from an earlier run, or neither if that run did not know the date. */
export interface Moment {
  readonly at?: number;
  readonly date?: number;
  /** It is when an odd mode began, in which the host's text has since been lost. */
  readonly stuck?: boolean;
}

export class Calendar {
  constructor(
    private readonly clock: Clock,
    private readonly date: () => number | undefined,
  ) {}

  /** How long ago it was, if that can be known. */
  ageOf({ at, date }: Moment): number | undefined {
    if (at !== undefined) return this.clock.now() - at;
    const age = (this.date() ?? NaN) - (date ?? NaN);
    return age >= 0 ? age : undefined;
  }

  dateOf({ at, date }: Moment): number | undefined {
    const today = at === undefined ? undefined : this.date();
    return today === undefined ? date : today - (this.clock.now() - at!);
  }
}

const unitFor = (ms: number) => UNITS.find(([, length]) => ms >= length) ?? UNITS[3];

export const plural = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? '' : 's'}`;

/** As in "3 days". */
export function inWords(ms: number): string {
  const [unit, length] = unitFor(ms);
  return plural(Math.floor(ms / length), unit);
}

/** How soon to put an age into words again. The date may be set meanwhile, so it is never longer than a minute. */
export function untilReworded(ms: number | undefined): number {
  const length = ms === undefined ? 60_000 : Math.min(unitFor(ms)[1], 60_000);
  return length - ((ms ?? 0) % length);
}
