import type { Cancel, Clock } from '../link/clock.ts';

/** A clock that moves only when told to. */
export class VirtualClock implements Clock {
  private time = 0;
  private readonly alarms = new Set<{ at: number; action: () => void }>();

  now(): number {
    return this.time;
  }

  after(ms: number, action: () => void): Cancel {
    const alarm = { at: this.time + Math.max(ms, 0), action };
    this.alarms.add(alarm);
    return () => this.alarms.delete(alarm);
  }

  advance(ms: number): void {
    const end = this.time + ms;
    while (this.runNext(end));
    this.time = end;
  }

  /** Moves on to the next alarm, if one is due by `limit`, and runs it. */
  runNext(limit = Infinity): boolean {
    const [next] = [...this.alarms].sort((a, b) => a.at - b.at);
    if (!next || next.at > limit) return false;
    this.alarms.delete(next);
    this.time = next.at;
    next.action();
    return true;
  }
}
