// A raw HID node whose reports are timed as they arrive. Neither the kernel nor node-hid says when that was.

import { closeSync, constants, openSync } from 'node:fs';
import type { TimedArrivals } from './arrivals.ts';
import type { HidEvents, HidPort } from './hid-watch.ts';
import { ReaderThread } from './reader-thread.ts';

/** The kernel's limit. Each read gives one report. */
const REPORT_BYTES = 16384;

export async function openTimed(path: string, events: HidEvents): Promise<HidPort & { arrivals: TimedArrivals }> {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const thread = new ReaderThread(fd, REPORT_BYTES, {
      data: (bytes) => events.report(bytes),
      end: () => events.gone(),
    });
    await thread.started;
    return { arrivals: thread, close: thread.close };
  } finally {
    closeSync(fd);
  }
}
