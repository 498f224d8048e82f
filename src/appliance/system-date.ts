// The date, if this machine knows it. A board with no battery starts from 1970, or from wherever systemd last saw it.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EARLIEST_DATE } from '../core/trust/age.ts';

/** Reading the hardware clock can take a slow bus, and whether it has been set is a matter of the start. */
const keptTime = new Map<string, boolean>();

function hardwareClockIsSet(root: string): boolean {
  try {
    return 1000 * Number(readFileSync(join(root, 'sys/class/rtc/rtc0/since_epoch'), 'utf8')) >= EARLIEST_DATE;
  } catch {
    return false;
  }
}

/** Milliseconds since 1970. */
export function systemDate(root = '/'): number | undefined {
  const now = Date.now();
  if (now < EARLIEST_DATE) return undefined;
  // Only systemd makes up a date that looks right.
  if (!existsSync(join(root, 'run/systemd/system')) || existsSync(join(root, 'run/systemd/timesync/synchronized')))
    return now;
  if (!keptTime.has(root)) keptTime.set(root, hardwareClockIsSet(root));
  return keptTime.get(root) ? now : undefined;
}
