// Makes frames of a touch panel's raw HID reports. A finger stays down until a report says that it has lifted:
// many panels report only the fingers that have moved.

import type { Contact, Locator } from '../../src/core/locator-port.ts';
import type { TimedArrivals } from '../linux/arrivals.ts';
import { type HidDecoder, type HidField, holds, valueOf } from '../linux/hid-descriptor.ts';
import type { Entry, HidPanel } from './hid-panel.ts';
import { type After, afterSilence, fraction } from './locator.ts';

/** A certified panel that is silent for this long has forgotten to report a lift. */
const FORGOTTEN_LIFT_MS = 100;
const MAX_CONTACTS = 64;

const read = (bytes: Uint8Array, field: HidField | undefined): number | undefined =>
  field && holds(bytes, field) ? valueOf(bytes, field) : undefined;

export function hidTouch(panel: HidPanel, locator: Locator, arrivals: TimedArrivals, after: After): HidDecoder {
  const { certified, habit } = panel;
  const take = locator.touchScreen(arrivals);
  const contacts = new Map<number, Contact>();
  /** A frame may take several reports. The first has the count of contacts, and the rest have 0. */
  let [expected, received] = [0, 0];
  /** The contacts that this frame has had touching. */
  const seen = new Set<number>();
  const send = (time = arrivals.arrivedAt()): void => take({ time, contacts: [...contacts.values()] });
  const silence = afterSilence(FORGOTTEN_LIFT_MS, arrivals, after, (time) => {
    contacts.clear();
    send(time);
  });

  const update = (bytes: Uint8Array, entry: Entry, id: number): void => {
    // Spare entries are often all zeros, and must not lift the finger whose id is 0.
    if (certified && seen.has(id)) return;
    const palm = read(bytes, entry.confidence) === 0;
    if (read(bytes, entry.tip)) {
      const [x, y] = [fraction(valueOf(bytes, entry.x), entry.x), fraction(valueOf(bytes, entry.y), entry.y)];
      if (!contacts.has(id) && contacts.size >= MAX_CONTACTS) return;
      contacts.set(id, { id, x, y, pressure: read(bytes, entry.pressure), palm });
      seen.add(id);
    } else if (habit !== 'omits lifts') {
      // A certified panel withdraws a touch by lifting it without Confidence. Older ones clear that at every lift.
      if (palm && certified && contacts.has(id)) {
        contacts.set(id, { ...contacts.get(id)!, palm });
        send();
      }
      contacts.delete(id);
    }
  };

  return {
    report(bytes) {
      const here = panel.entries.filter(({ tip, x, y }) => [tip, x, y].every((field) => holds(bytes, field)));
      if (here.length === 0) return;
      silence.heard(certified && here[0]!.id !== undefined);
      const count =
        read(
          bytes,
          panel.counts.find((field) => holds(bytes, field)),
        ) ?? here.length;
      if (count > 0) expected = count;
      // A report with room for one contact has no spare entry, whatever the count says.
      const allValid = here.length === 1 || habit !== undefined;
      for (const entry of here) {
        // Such ids are negative, so that a pen's never meets a finger's.
        const byPlace = -1 - received++;
        if (habit === 'has no ids') {
          if (read(bytes, entry.inRange) !== 0) update(bytes, entry, byPlace);
        } else if (received <= expected || allValid) update(bytes, entry, read(bytes, entry.id) ?? byPlace);
      }
      if (received < expected) return;
      if (habit === 'omits lifts') for (const id of contacts.keys()) if (!seen.has(id)) contacts.delete(id);
      received = 0;
      seen.clear();
      send();
    },
    close() {
      silence.stop();
      locator.close();
    },
  };
}
