// The last few thousand bytes on the lines, and the commands that were not recognised, for the line monitor.

import type { Clock } from '../link/clock.ts';
import type { Burst, Monitor } from '../ui/set-up/api.ts';

const KEPT_BYTES = 4096;
const KEPT_COMMANDS = 64;
const MAX_COMMAND_LENGTH = 24;
/** Long enough to leave the monitor, try something on the host's screen, and come back to see what went. */
const WATCH_SENT_MS = 600_000;

export class Traffic implements Monitor {
  /** Since the start, whether or not they are still listed. */
  unrecognisedCount = 0;
  private readonly bytes = new Uint8Array(KEPT_BYTES);
  private readonly wasSent = new Uint8Array(KEPT_BYTES);
  private count = 0;
  private watchingUntil = -Infinity;
  private readonly commands = new Map<string, number>();

  constructor(private readonly clock: Clock) {}

  add(direction: Burst['direction'], all: Uint8Array): void {
    const sent = direction === 'sent';
    if (sent && this.clock.now() > this.watchingUntil) return;
    for (let rest = all.subarray(-KEPT_BYTES); rest.length > 0;) {
      const at = this.count % KEPT_BYTES;
      const part = rest.subarray(0, KEPT_BYTES - at);
      this.bytes.set(part, at);
      this.wasSent.fill(Number(sent), at, at + part.length);
      this.count += part.length;
      rest = rest.subarray(part.length);
    }
  }

  addUnrecognised(whole: string): void {
    const command = whole.slice(0, MAX_COMMAND_LENGTH);
    const before = this.commands.get(command);
    this.unrecognisedCount++;
    if (before !== undefined || this.commands.size < KEPT_COMMANDS) this.commands.set(command, (before ?? 0) + 1);
  }

  bursts(): Burst[] {
    const bursts: { direction: Burst['direction']; bytes: number[] }[] = [];
    for (let i = Math.max(0, this.count - KEPT_BYTES); i < this.count; i++) {
      const direction = this.wasSent[i % KEPT_BYTES] ? 'sent' : 'received';
      if (bursts.at(-1)?.direction !== direction) bursts.push({ direction, bytes: [] });
      bursts.at(-1)!.bytes.push(this.bytes[i % KEPT_BYTES]!);
    }
    return bursts;
  }

  unrecognised(): [string, number][] {
    return [...this.commands].sort(([, a], [, b]) => b - a);
  }

  watchSent(): void {
    this.watchingUntil = this.clock.now() + WATCH_SENT_MS;
  }

  clear(): void {
    this.count = 0;
    this.commands.clear();
  }
}
