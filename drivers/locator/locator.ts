// What the locator drivers share.

import type { TimedArrivals } from '../linux/arrivals.ts';

/** From 0 to 1 across the range. It is not clamped, because a reading far outside shows that a contact is false. */
export function fraction(value: number, { min, max }: { readonly min: number; readonly max: number }): number {
  return (value - min) / (max - min || 1);
}

/** Returns the function that calls the action off. */
export type After = (ms: number, action: () => void) => () => void;

export interface Silence {
  /** Call it before each report is decoded. @param watch Whether silence after this report is to be acted on. */
  heard(watch: boolean): void;
  stop(): void;
}

/** Acts when a device has sent nothing for a time, and does the same whether or not the program was busy meanwhile. */
export function afterSilence(
  ms: number,
  arrivals: TimedArrivals,
  after: After,
  action: (time: number) => void,
): Silence {
  let due = Infinity;
  let cancel: (() => void) | undefined;
  const actBy = (time: number): void => {
    if (time < due) return;
    const at = due;
    due = Infinity;
    action(at);
  };
  const wait = (): void => {
    if (due === Infinity) return;
    cancel = after(Math.max(1, due - arrivals.now()), () => {
      const now = arrivals.now();
      if (!arrivals.unread()) actBy(now);
      wait();
    });
  };
  return {
    heard(watch) {
      cancel?.();
      actBy(arrivals.arrivedAt());
      due = watch ? arrivals.arrivedAt() + ms : Infinity;
      wait();
    },
    stop: () => cancel?.(),
  };
}
