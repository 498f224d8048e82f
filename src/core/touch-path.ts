// Where one finger really is. As it lands and lifts, a resistive panel reads places that it never was, so a reading is
// believed only when the finger has stayed there, or has gone on from there.

import type { Point } from '../render/geometry.ts';

/** A finger that stays in one place for less than this may be only landing or lifting. */
export const STEADY_MS = 30;
/** A movement is passed on this late, so that what is read as the finger lifts never is. */
const LAG_MS = 50;
/** The same for a reading with little pressure. It counts in the end, because a finger may slide lightly. */
const WEAK_LAG_MS = 120;
/** A tap of 80 ms may seem this short. It counts even on a line too slow to carry two readings of it. */
const TAP_MS = 60;
/** A pressure that is read once and lasts less than this may be a fault too. */
const PRESSURE_MS = 20;
/** How far the readings of a still finger wander, as a share of the panel. */
const JITTER = 0.005;
/** A reading is on the way to a later one if going through it is at most this many times as far. */
const DETOUR = 1.5;
const MAX_READINGS = 256;

export interface PathLimits {
  readonly shortestMs: number;
  /** A finger is steady within this distance. */
  readonly radius: number;
  /** A reading is weak below this share of the touch's highest pressure. */
  readonly weakShare: number;
  /** The time between readings on a slow panel, where one reading that lasts proves nothing. */
  readonly periodMs: number;
  /** Between two readings, as a share of the panel. */
  readonly distance: (a: Point, b: Point) => number;
}

/** It holds until the next. Every `age` here is the time that the finger has spent on the glass. */
interface Reading extends Point {
  readonly age: number;
  readonly pressure: number;
}

interface Held extends Reading {
  readonly ms: number;
}

const total = (readings: readonly Held[]): number => readings.reduce((sum, { ms }) => sum + ms, 0);

/** The median on each axis, by the time that each reading held. */
function middle(readings: readonly Held[]): Point {
  const along = (axis: keyof Point): number => {
    let left = total(readings) / 2;
    return readings.toSorted((a, b) => a[axis] - b[axis]).find(({ ms }) => (left -= ms) <= 0)![axis];
  };
  return { x: along('x'), y: along('y') };
}

export class TouchPath {
  /** Those that have been neither passed on nor thrown away. */
  private readings: Reading[] = [];
  private last: Reading;
  private peak = 0;
  /** The place that was last passed on, and the last at which the finger was steady. */
  private places: { at: Point; rest: Point } | undefined;
  private moved = false;
  /** The last reading that was judged was away from where the finger rested. */
  private strayed = false;
  private readonly lagMs: number;

  constructor(
    private readonly limits: PathLimits,
    first: Point,
  ) {
    this.last = { ...first, age: 0, pressure: 0 };
    this.lagMs = Math.max(LAG_MS, 1.5 * limits.periodMs);
  }

  /** The place that was last passed on, or before any was, the latest reading. */
  get at(): Point {
    return this.places?.at ?? this.last;
  }

  get undecided(): boolean {
    return this.readings.length > 0;
  }

  add({ x, y, pressure = 0 }: Point & { readonly pressure?: number }, age: number): void {
    const { last } = this;
    const sustained = age - last.age >= PRESSURE_MS ? last.pressure : Math.min(last.pressure, pressure);
    this.peak = Math.max(this.peak, sustained);
    this.last = { x, y, pressure, age };
    // The pressure is back, so the finger was not sliding lightly.
    if (this.places && !this.isWeak(this.last)) this.readings = this.readings.filter((each) => !this.isWeak(each));
    if (this.readings.push(this.last) > MAX_READINGS) this.readings.shift();
  }

  /** Whether the finger was here as it lifted. */
  endedNear(point: Point): boolean {
    const recent = this.readings.filter(({ age }) => this.last.age - age <= this.lagMs);
    return [this.at, this.last, ...recent].some((each) => this.near(each, point));
  }

  /** Where the touch begins, once the finger has been steady for long enough. */
  steadyPlace(age: number): Point | undefined {
    const { shortestMs, periodMs } = this.limits;
    const held = this.held(age);
    const run = held.slice(this.startOfRun(held));
    const firm = run.filter((each) => !this.isWeak(each));
    const needed = Math.max(shortestMs, 1.5 * periodMs, firm.length > 0 ? STEADY_MS : WEAK_LAG_MS);
    return total(run) >= needed ? middle(firm.length > 0 ? firm : run) : undefined;
  }

  /** Where a finger landed that was already moving, and went on for too long for its readings to be strays. */
  slidingPlace(age: number): Point | undefined {
    const held = this.held(age);
    const moving = held.slice(0, this.startOfRun(held)).filter((each) => !this.isWeak(each));
    if (total(moving) < this.lagMs) return undefined;
    const { distance } = this.limits;
    // Noise jumps about, and is passed on only if it ends in a finger.
    const way = moving.reduce((sum, each, i) => sum + distance(each, moving[i + 1] ?? this.last), 0);
    return way <= DETOUR * distance(moving[0]!, this.last) || this.steadyPlace(age) ? moving[0] : undefined;
  }

  /** Where a tap was that ended before it had a `steadyPlace`: the place that it clearly spent most time at. */
  tappedPlace(age: number): Point | undefined {
    const { shortestMs, periodMs, radius, distance } = this.limits;
    const oneReadingMs = shortestMs > 0 ? Math.min(1.5 * periodMs, TAP_MS) : 0;
    if (age < Math.max(shortestMs, oneReadingMs) || age > 4 * this.lagMs) return undefined;
    const held = this.held(age);
    const firm = held.filter((each) => !this.isWeak(each));
    const [best, ...others] = firm
      .map((place) => ({ place, ms: total(held.filter((each) => this.near(each, place))) }))
      .sort((a, b) => b.ms - a.ms);
    if (!best || best.ms < Math.min(shortestMs, STEADY_MS)) return undefined;
    const rival = others.find(({ place }) => distance(place, best.place) > 2 * radius);
    if (rival && 1.5 * rival.ms > best.ms) return undefined;
    return middle(firm.filter((each) => this.near(each, best.place)));
  }

  begin(place: Point): void {
    this.places = { at: place, rest: place };
    this.readings = [this.last];
  }

  /** The next place that the finger is now known to have moved to. */
  nextMove(age: number): Point | undefined {
    const { places, readings, lagMs } = this;
    for (let reading; places && (reading = readings[0]);) {
      const weak = this.isWeak(reading);
      if (age - reading.age < (weak ? Math.max(WEAK_LAG_MS, lagMs) : lagMs)) break;
      if (weak) this.peak = reading.pressure;
      if (this.judge(readings.shift()!, places)) return places.at;
    }
    return undefined;
  }

  /** A finger that lifts while it is still moving has chosen no place. */
  get cameToRest(): boolean {
    const { at, rest } = this.places!;
    return this.near(at, rest) && (!this.strayed || this.readings.some((each) => this.near(each, rest)));
  }

  /** Returns whether the reading is a movement. */
  private judge(reading: Reading, places: { at: Point; rest: Point }): boolean {
    const later = this.readings.filter((each) => each.age - reading.age < this.lagMs && !this.isWeak(each));
    const { distance } = this.limits;
    const step = distance(places.at, reading);
    const onTheWay = later.every(
      (each) => step + distance(reading, each) <= DETOUR * distance(places.at, each) + JITTER,
    );
    const moves = onTheWay && step > (this.moved ? 0 : JITTER);
    if (moves) [places.at, this.moved] = [reading, true];
    if ([reading, ...later].every((each) => this.near(each, places.at))) places.rest = places.at;
    this.strayed = !this.near(reading, places.rest);
    return moves;
  }

  /** The first of the readings that have all stayed near the latest. */
  private startOfRun(held: readonly Held[]): number {
    return held.findLastIndex((each) => !this.near(each, this.last)) + 1;
  }

  private held(age: number): Held[] {
    return this.readings.map((each, i, all) => ({ ...each, ms: (all[i + 1]?.age ?? age) - each.age }));
  }

  private isWeak({ pressure }: Reading): boolean {
    return pressure < this.limits.weakShare * this.peak;
  }

  private near(a: Point, b: Point): boolean {
    return this.limits.distance(a, b) <= this.limits.radius;
  }
}
