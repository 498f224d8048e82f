// Learns whether a host talks without being asked, and how long it is ever silent.

const LEARNING_MS = 600_000;
/** A silence is too long at this many times the longest gap, and never sooner than the least. */
const GAPS_TOO_LONG = 10;
const LEAST_SILENCE_MS = 30_000;
/** Whatever comes this soon after a key or a touch may be part of the answer. */
const ANSWER_MS = 30_000;
/** A host that ends its silence this soon after a key was there all along. */
const PROMPT_MS = 5000;
/** A gap that is more than a third of the whole is no part of a regular run. */
const LEAST_GAPS = 3;

export class Rhythm {
  private heardAt = -Infinity;
  private askedAt = -Infinity;
  /** Since the host first talked unasked. `unaskedMs` adds up the gaps that it ended by itself. */
  private run: { ms: number; unaskedMs: number; longestGap: number } | undefined;
  private regular = false;

  /** How long a silence is too long; Infinity until the host has shown itself to be regular. */
  get limitMs(): number {
    return this.regular ? this.tooLong : Infinity;
  }

  asked(now: number): void {
    this.askedAt = now;
  }

  /** @param listeningSince The line was down or held until then, so a gap before it says nothing of the host. */
  heard(now: number, listeningSince: number): void {
    const gap = now - Math.max(this.heardAt, listeningSince);
    const unasked = this.askedAt < this.heardAt && now - this.askedAt > ANSWER_MS;
    const { run } = this;
    this.heardAt = now;
    if (this.regular && gap >= this.tooLong) {
      // It has become a host that only answers, as when its program has ended. Otherwise the silence was a break.
      if (now - this.askedAt <= PROMPT_MS) this.forget();
    } else if (!run || (!unasked && gap >= this.tooLong)) {
      this.run = unasked ? { ms: 0, unaskedMs: 0, longestGap: 0 } : undefined;
    } else {
      run.ms += gap;
      run.unaskedMs += unasked ? gap : 0;
      run.longestGap = Math.max(run.longestGap, gap);
      if (!this.regular) this.judge(run);
    }
  }

  forget(): void {
    this.run = undefined;
    this.regular = false;
  }

  private get tooLong(): number {
    return Math.max(LEAST_SILENCE_MS, GAPS_TOO_LONG * (this.run?.longestGap ?? 0));
  }

  private judge({ ms, unaskedMs, longestGap }: NonNullable<Rhythm['run']>): void {
    this.regular = ms >= LEARNING_MS && unaskedMs >= Math.min(ms / 2, LEARNING_MS) && LEAST_GAPS * longestGap <= ms;
  }
}
