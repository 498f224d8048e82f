// A fault in an emulation or a driver is logged and shown, and the appliance carries on.

import type { Notes } from '../core/notes.ts';
import { log } from '../state/log.ts';

const SOURCE = 'fault';
const WINDOW_MS = 60_000;
/** In one window. The first few are enough to find the cause by, and a log must not wear out the card. */
const MAX_LOGGED = 5;
/** In one window. Past this the program is not carrying on, and a restart, with the screen restored, serves better. */
const MAX_UNCAUGHT = 50;

export class Faults {
  count = 0;
  private window = { start: -Infinity, faults: 0, uncaught: 0 };

  constructor(private readonly notes: () => Notes) {}

  report(error: unknown, title: string): void {
    const now = performance.now();
    if (now - this.window.start > WINDOW_MS) this.window = { start: now, faults: 0, uncaught: 0 };
    this.count++;
    if (++this.window.faults > MAX_LOGGED) return;
    log(error instanceof Error ? (error.stack ?? error.message) : String(error), 'error', { source: SOURCE });
    const detail = `This is a fault in Afterglow: please send a support bundle. ${String(error)}`;
    this.notes().set(SOURCE, { title, detail, acknowledged: () => this.notes().set(SOURCE) });
  }

  /** Catches what nothing else does, which is how a driver's fault arrives. */
  watch(): void {
    process.on('uncaughtException', this.uncaught);
  }

  close(): void {
    process.off('uncaughtException', this.uncaught);
  }

  private readonly uncaught = (error: unknown): void => {
    this.report(error, 'A driver had a fault');
    if (++this.window.uncaught > MAX_UNCAUGHT) process.exit(1);
  };
}
