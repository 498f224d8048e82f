// What a host has sent, and the terminal has yet to take, may hold labels. Before it is dropped it is given to a
// stand-in: a copy of the terminal that reaches nothing but the printers, and waits for nothing.

import type { Clock } from '../link/clock.ts';
import type { Link } from '../link/link.ts';
import type { Ports, Printer } from '../terminal/ports.ts';
import type { Terminal } from '../terminal/terminal.ts';
import { MemoryStorage } from './memory-storage.ts';

/** Keys and frames wait meanwhile. */
const LONGEST_MS = 2000;
/** The same limit, for a clock that stands still. */
const MOST_TURNS = 500_000;
const STORAGE_BYTES = 65_536;

export class LastPrints {
  readonly ports: Ports;
  /** The printers that the stand-in had something for. */
  private readonly wanted = new Set<Printer>();
  private prints = false;

  constructor(private readonly real: Ports) {
    const nothing = (): undefined => undefined;
    this.ports = {
      ...real,
      send: nothing,
      sendAhead: nothing,
      sendBreak: nothing,
      bell: nothing,
      unrecognised: nothing,
      runProgram: () => false,
      line: { ...real.line, change: nothing, hangUp: nothing, setModemOutputs: nothing },
      storage: new MemoryStorage(STORAGE_BYTES),
      printer: real.printer && this.neverBusy(real.printer),
      secondPrinter: real.secondPrinter && this.neverBusy(real.secondPrinter),
    };
  }

  /** @param standIn It was made with `ports`, and is what the link now delivers to. */
  run(standIn: Terminal, original: Terminal, link: Link, line: number, clock: Clock): void {
    const moreWasComing = link.full;
    let finished = false;
    try {
      standIn.restore(original.save());
      this.prints = standIn.trust.release?.(line) ?? false;
      finished = this.feed(standIn, link, clock);
    } catch {
      // A fault in the copy must not keep the spool from being saved, or the line from coming up.
    }
    if (!finished) this.wanted.add((this.real.printer ?? this.real.secondPrinter)!);
    if (!finished || !this.prints || moreWasComing) for (const printer of this.wanted) printer.dataDropped?.();
  }

  /** Returns whether it took everything. */
  private feed({ timers }: Terminal, link: Link, clock: Clock): boolean {
    const until = clock.now() + LONGEST_MS;
    const waiting = (): boolean => Boolean(timers?.busy?.()) || Boolean(timers?.paused?.());
    for (let turn = 0; turn < MOST_TURNS && clock.now() < until; turn++) {
      const { backlog } = link;
      const waited = waiting();
      timers?.elapse(waited ? timers.nextDue() : 0);
      link.retry();
      if (!waited && !waiting() && link.backlog === backlog) return backlog === 0;
    }
    return false;
  }

  /** The spool has a reserve, and says so itself if even that is not enough. */
  private neverBusy(printer: Printer): Printer {
    return {
      status: () => 'ready',
      write: (bytes, switches) => {
        this.wanted.add(printer);
        if (this.prints) printer.write(bytes, switches);
      },
      // A picture would be of the real terminal's screen.
      dump: () => printer.dataDropped?.(),
      jobCommand: (open) => this.prints && printer.jobCommand?.(open),
    };
  }
}
