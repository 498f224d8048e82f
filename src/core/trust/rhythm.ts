// Learns whether a host talks without being asked, and how long it is ever silent.

const LEARNING_MS = 600_000;
/** A silence is too long at this many times the longest gap, and never sooner than the least. */
const GAPS_TOO_LONG = 10;
const LEAST_SILENCE_MS = 30_000;
/** An answer may take this long, or come in this many parts however slowly. */
const [ANSWER_MS, ANSWER_PARTS] = [10_000, 2];
/** A gap that is more than a third of a run is no part of a regular one. */
const LEAST_GAPS = 3;
/** A gap is forgotten after one to two of these, so that the limit cannot creep up over the years. */
const GAP_MEMORY_MS = 86_400_000;

/** The time since the host first talked unasked. */
interface Run {
  ms: number;
  /** The gaps that it ended by itself, added up. */
  unaskedMs: number;
  /** The longest gap in this stretch of `GAP_MEMORY_MS`, and in the one before. */
  longest: [now: number, before: number];
}

export class Rhythm {
  private heardAt = -Infinity;
  private askedAt = -Infinity;
  private heardSinceAsked = Infinity;
  private run: Run | undefined;
  /** `answering`: it was regular, but now seems only to answer, as when its program has ended. */
  private habit: 'unknown' | 'regular' | 'answering' = 'unknown';

  /** How long a silence is too long; Infinity unless the host is known to be regular. */
  get limitMs(): number {
    return this.habit === 'regular' ? this.tooLong : Infinity;
  }

  asked(now: number): void {
    this.askedAt = now;
    this.heardSinceAsked = 0;
  }

  /** @param listeningSince The line was down or held until then, so a gap before it says nothing of the host. */
  heard(now: number, listeningSince: number): void {
    const gap = now - Math.max(this.heardAt, listeningSince);
    const prompt = now - this.askedAt <= ANSWER_MS;
    const unasked = ++this.heardSinceAsked > ANSWER_PARTS && !prompt;
    const broken = gap >= this.tooLong;
    const { run, habit } = this;
    this.heardAt = now;
    if (habit === 'answering') {
      if (unasked && !broken) this.habit = 'regular';
    } else if (habit === 'regular' && broken) {
      if (prompt) this.habit = 'answering';
    } else if (!run || (broken && !unasked)) {
      this.run = unasked ? { ms: 0, unaskedMs: 0, longest: [0, 0] } : undefined;
    } else this.learn(run, gap, unasked);
  }

  private get longestGap(): number {
    return this.run ? Math.max(...this.run.longest) : 0;
  }

  private get tooLong(): number {
    return Math.max(LEAST_SILENCE_MS, GAPS_TOO_LONG * this.longestGap);
  }

  private learn(run: Run, gap: number, unasked: boolean): void {
    if ((run.ms % GAP_MEMORY_MS) + gap >= GAP_MEMORY_MS) run.longest = [0, run.longest[0]];
    run.longest[0] = Math.max(run.longest[0], gap);
    run.ms += gap;
    run.unaskedMs += unasked ? gap : 0;
    const mostlyUnasked = run.unaskedMs >= Math.min(run.ms / 2, LEARNING_MS);
    if (run.ms >= LEARNING_MS && mostlyUnasked && LEAST_GAPS * this.longestGap <= run.ms) this.habit = 'regular';
  }
}
