// Starts and stops the appliance's parts, in order and one change at a time.

import type { Settings } from '../settings/settings.ts';
import { matchesKey } from '../settings/subset.ts';
import type { Offers } from './offers.ts';
import type { Dependency, Part, PartContext, RunningPart } from './part.ts';

export class PartRunner {
  /** The last that was offered under each name, even by a part that has been closed since. */
  readonly lastOffered: Partial<Offers> = {};
  private readonly running = new Map<Part, RunningPart<PartContext<Settings>>>();
  private changes: Promise<unknown> = Promise.resolve();

  /**
   * @param all In the order in which they start.
   * @param context With the settings that are in force when it is called.
   */
  constructor(
    private readonly all: readonly Part[],
    private readonly context: () => PartContext<Settings>,
  ) {}

  /** Runs the task once every earlier one has ended. */
  inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.changes.then(task);
    this.changes = result.catch(() => undefined);
    return result;
  }

  /** Runs the task in its turn, with these parts stopped meanwhile. */
  whileStopped<Result>(only: readonly Part[], task: () => Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      await this.stop(only);
      try {
        return await task();
      } finally {
        await this.start({ only });
      }
    });
  }

  offered<Name extends keyof Offers>(name: Name): Offers[Name] | undefined {
    return this.allOffered(name)[0];
  }

  allOffered<Name extends keyof Offers>(name: Name): NonNullable<Partial<Offers>[Name]>[] {
    return [...this.running.values()].map(({ offers }) => offers?.[name]).filter((offer) => offer !== undefined);
  }

  tell(event: 'bell' | 'keyPressed'): void {
    for (const part of this.running.values()) part[event]?.();
  }

  /** The parts that must start afresh when these settings change, and these things are replaced. */
  affectedBy(keys: readonly string[], replaced: readonly Dependency[] = []): Part[] {
    const reading = this.all.filter(({ reads }) => reads.some((each) => keys.some((key) => matchesKey(each, key))));
    const gone = new Set(replaced);
    if (reading.some((part) => this.running.get(part)?.offers?.display)) gone.add('display');
    return this.all.filter((part) => reading.includes(part) || part.dependsOn?.some((each) => gone.has(each)));
  }

  /** Starts those that are not running. One that fails gets a note, unless it is essential or among `needed`. */
  async start({
    only = this.all,
    needed = [],
  }: Partial<Record<'only' | 'needed', readonly Part[]>> = {}): Promise<void> {
    for (const part of only) {
      if (this.running.has(part)) continue;
      const context = this.context();
      try {
        const started = await part.start(context);
        if (started) this.running.set(part, started);
        Object.assign(this.lastOffered, started?.offers);
        context.notes.set(part.name);
      } catch (error) {
        if (part.essential || needed.includes(part)) throw error;
        context.notes.set(part.name, { title: `${part.name} cannot start`, detail: (error as Error).message });
      }
    }
  }

  /** Whether it takes new settings as it runs. */
  reconfigures(part: Part): boolean {
    return this.running.get(part)?.reconfigure !== undefined;
  }

  async reconfigure(only: readonly Part[]): Promise<void> {
    for (const part of only) await this.running.get(part)?.reconfigure?.(this.context());
  }

  async stop(only = this.all): Promise<void> {
    for (const part of only.toReversed()) {
      const started = this.running.get(part);
      this.running.delete(part);
      await started?.close();
    }
  }
}
