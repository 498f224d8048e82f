// Counts times in a few fixed bands.

const LIMITS_MS = [1, 2, 5, 10, 20, 50, 100, 500, Infinity];

export class Histogram {
  sum = 0;
  count = 0;
  private readonly counts = LIMITS_MS.map(() => 0);

  add(ms: number): void {
    this.sum += ms;
    this.count++;
    this.counts[LIMITS_MS.findIndex((limit) => ms <= limit)]!++;
  }

  /** Each limit, and how many times were no longer. */
  cumulative(): [ms: number, count: number][] {
    let total = 0;
    return LIMITS_MS.map((limit, i) => [limit, (total += this.counts[i]!)]);
  }
}
