// Makes frames of a serial touch screen's reports, allowing for those that the line lost.

import type { Locator } from '../../../src/core/locator-port.ts';
import type { TimedArrivals } from '../../linux/arrivals.ts';
import type { Wire } from '../../linux/serial-device.ts';
import { afterSilence } from '../locator.ts';
import type { TouchReport } from './protocol.ts';

const LOST_RELEASE_MS = 2000;

/** @param periodMs The time that a report takes, if the screen reports all the time that it is touched. */
export function serialTouch(
  locator: Locator,
  wire: Wire,
  arrivals: TimedArrivals,
  periodMs: number | undefined,
): (report: TouchReport) => void {
  const take = locator.touchScreen({ now: () => arrivals.now(), unread: () => arrivals.unread(), periodMs });
  let touched = false;
  const lose = (time: number): void => {
    touched = false;
    take({ time, contacts: [], lost: true });
  };
  const silence = afterSilence(LOST_RELEASE_MS, arrivals, (ms, action) => wire.after(ms, action), lose);
  return ({ touching, fresh, ...reading }) => {
    const time = arrivals.arrivedAt();
    silence.heard(touching && periodMs !== undefined);
    if (fresh) lose(time);
    // The place in a release is read with the finger off the glass. It is used only if the touch gave no other.
    if (touching || !touched) take({ time, contacts: [{ ...reading, id: 0 }] });
    if (!touching) take({ time, contacts: [] });
    touched = touching;
  };
}
