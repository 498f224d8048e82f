// Starts and stops the appliance's parts, in order and one change at a time.

import type { Alerts } from '../core/notes.ts';
import type { Part } from './part.ts';

/** Holds one part, or nothing while it is closed or not wanted. */
export class Slot<P extends Part = Part> {
  part: P | undefined;
  /** The part, or until there is a new one the last that was closed. */
  latest: P | undefined;

  /**
   * @param keys The settings that it reads.
   * @param parent A part that it is built on, and must be started afresh with.
   */
  constructor(
    private readonly keys: RegExp,
    private readonly start: () => Promise<P | undefined> | P,
    private readonly parent?: Slot,
  ) {}

  reads(keys: readonly string[]): boolean {
    return keys.some((key) => this.keys.test(key)) || (this.parent?.reads(keys) ?? false);
  }

  async open(): Promise<void> {
    this.latest = this.part ??= await this.start();
  }

  async close(): Promise<void> {
    const { part } = this;
    this.part = undefined;
    await part?.close();
  }
}

export class Slots {
  private changes: Promise<unknown> = Promise.resolve();

  /** @param all In the order in which they start. The terminal can work without one that has a name. */
  constructor(
    private readonly all: readonly (readonly [slot: Slot, name?: string])[],
    private readonly alerts: () => Alerts,
  ) {}

  /** Runs the task once every earlier one has ended. */
  inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.changes.then(task);
    this.changes = result.catch(() => undefined);
    return result;
  }

  reading(keys: readonly string[]): Slot[] {
    return this.all.flatMap(([slot]) => (slot.reads(keys) ? [slot] : []));
  }

  /** Opens all that are closed. One that has a name and fails gets a note on the screen, unless it is among `needed`. */
  async open(needed: readonly Slot[] = []): Promise<void> {
    for (const [slot, name] of this.all) {
      try {
        await slot.open();
        if (name) this.alerts().set(name);
      } catch (error) {
        if (!name || needed.includes(slot)) throw error;
        this.alerts().set(name, { kind: 'note', title: `${name} cannot start`, detail: (error as Error).message });
      }
    }
  }

  /** @param only Without it, all are closed. */
  async close(only?: readonly Slot[]): Promise<void> {
    for (const [slot] of this.all.toReversed()) if (only?.includes(slot) ?? true) await slot.close();
  }
}
