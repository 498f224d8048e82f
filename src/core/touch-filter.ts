// Decides which contacts on a touch screen were meant. Some hosts act as a finger lands, so nothing at all is passed on
// until a contact has proved itself. Every length of time is the device's, and so holds however late we read it.

import type { Cancel, Clock } from '../link/clock.ts';
import { distance, type Point } from '../render/geometry.ts';
import type { SomeSettings } from '../settings/subset.ts';
import type { Contact, Frame, Timing } from './locator-port.ts';
import { type PathLimits, STEADY_MS, TouchPath } from './touch-path.ts';

/** A contact that shows itself this soon after the device was opened was probably there before. */
const OPENING_MS = 200;
/** Contacts that land within this time may be parts of one hand. */
const CROWD_MS = 100;
/** Of two contacts that land within this time, neither was first. */
const TOGETHER_MS = 20;
/** A drop of water comes and goes, and must not pass for a new finger each time. */
const STUCK_BOUNCE_MS = 500;
/** How often time is looked at while something waits to be decided, and while contacts only rest. */
const [BUSY_TICK_MS, IDLE_TICK_MS] = [5, 250];
/** No hand has more, and a faulty device must not use up memory. */
const MAX_TOUCHES = 64;

export interface FilteredTouches {
  /** Where a reading is on the panel, from 0 to 1. Nothing while that is being found out. */
  placeOf(reading: Point): Point | undefined;
  /** The point is as the device read it, which may be outside its range. `sweep` is the `down` of a finger that landed moving. */
  touch(action: 'down' | 'sweep' | 'move' | 'up' | 'cancel', point: Point): void;
  /** Called when a contact is first found to be stuck, and when none is any longer. */
  stuck(stuck: boolean): void;
}

/** One contact, with any that carried it on after a bounce. */
interface Touch {
  id: number;
  readonly path: TouchPath;
  readonly landedAt: number;
  liftedAt?: number;
  /** The time that it has spent off the glass, in bounces. */
  offMs: number;
  /** One that is `refused` keeps later contacts from counting, as the rest of a hand must not. One `passed over` does not. */
  state: 'landing' | 'pressed' | 'refused' | 'passed over';
  palm?: boolean;
  stuck?: boolean;
}

const onGlass = ({ liftedAt }: Touch): boolean => liftedAt === undefined;

export class TouchFilter {
  private touches: Touch[] = [];
  private time: number;
  private openedAt: number;
  private stuck = false;
  private cancelTick: Cancel | undefined;
  private readonly settings: SomeSettings<'locator.*'>['general'];
  private readonly limits: PathLimits;

  constructor(
    { general }: SomeSettings<'locator.*'>,
    private readonly clock: Clock,
    private readonly timing: Timing,
    private readonly out: FilteredTouches,
  ) {
    this.time = this.openedAt = timing.now();
    this.settings = general;
    this.limits = {
      shortestMs: general['locator.shortest_touch_ms'],
      radius: general['locator.steady_percent'] / 100,
      weakShare: general['locator.weak_percent'] / 100,
      periodMs: timing.periodMs ?? 0,
      distance: (a, b) => distance(out.placeOf(a) ?? a, out.placeOf(b) ?? b),
    };
  }

  get pressed(): boolean {
    return this.touches.some(({ state }) => state === 'pressed');
  }

  take({ time, contacts, lost }: Frame): void {
    this.advance(time);
    const gone = this.touches.filter((touch) => onGlass(touch) && !contacts.some(({ id }) => id === touch.id));
    for (const touch of gone) touch.liftedAt = this.time;
    if (lost) this.abandon(gone);
    const before = new Set(this.touches);
    for (const contact of contacts) this.follow(contact);
    if (this.touches.some((touch) => !before.has(touch))) this.refuseCrowd();
    this.scheduleTick();
  }

  /** Nobody saw what is on the glass land, so none of it may press. */
  restart(): void {
    this.openedAt = this.timing.now();
    for (const touch of this.touches) this.refuse(touch, 'passed over');
  }

  close(): void {
    this.abandon(this.touches);
    this.cancelTick?.();
    this.showStuck();
  }

  private follow(contact: Contact): void {
    const known = this.touches.find((each) => onGlass(each) && each.id === contact.id);
    let touch = known ?? this.land(contact);
    if (!touch) return;
    const bounced = this.touches.find((each) => this.mayCarryOn(touch!, each) && each.path.endedNear(contact));
    if (bounced) {
      this.abandon([touch]);
      bounced.offMs += this.time - bounced.liftedAt!;
      touch = Object.assign(bounced, { id: contact.id, liftedAt: undefined });
    }
    touch.path.add(contact, this.age(touch));
    if (!contact.palm) return;
    touch.palm = true;
    this.refuse(touch);
  }

  private land(contact: Contact): Touch | undefined {
    if (this.touches.length >= MAX_TOUCHES) return undefined;
    const touch: Touch = {
      id: contact.id,
      path: new TouchPath(this.limits, contact),
      landedAt: this.time,
      offMs: 0,
      state: this.time < this.openedAt + OPENING_MS ? 'passed over' : 'landing',
    };
    this.touches.push(touch);
    return touch;
  }

  /** A new contact's first readings may be weak, so it has a moment to show that it is a lifted one come back. */
  private mayCarryOn(next: Touch, lifted: Touch): boolean {
    const gap = next.landedAt - (lifted.liftedAt ?? Infinity);
    return gap >= 0 && gap < this.bounceMs(lifted) && onGlass(next) && this.age(next) < STEADY_MS;
  }

  /** A second contact close behind the first may be the next of many. */
  private mayStartCrowd(touch: Touch): boolean {
    const follows = (other: Touch): boolean => onGlass(other) && other.landedAt >= touch.landedAt + TOGETHER_MS;
    return this.time - touch.landedAt < CROWD_MS && this.touches.some(follows);
  }

  private refuseCrowd(): void {
    const crowd = this.touches.filter((touch) => onGlass(touch) && this.time - touch.landedAt <= CROWD_MS);
    if (crowd.length < this.settings['locator.crowd_contacts']) return;
    for (const touch of this.touches.filter(onGlass)) this.refuse(touch);
  }

  /** Decides all that follows from nothing having changed until this time. */
  private advance(time: number): void {
    this.time = Math.max(this.time, time);
    for (const touch of this.touches) {
      touch.stuck = this.age(touch) >= 1000 * this.settings['locator.stuck_seconds'];
      if (touch.stuck) this.refuse(touch, 'passed over');
      this.move(touch);
    }
    const over = (touch: Touch): boolean =>
      this.time >= (touch.liftedAt ?? Infinity) + this.bounceMs(touch) &&
      !this.touches.some((next) => this.mayCarryOn(next, touch));
    this.finish(this.touches.filter(over));
    for (const touch of this.touches) {
      if (touch.state !== 'landing' || !onGlass(touch)) continue;
      const slid = touch.path.slidingPlace(this.age(touch));
      const place = slid ?? touch.path.steadyPlace(this.age(touch));
      if (!place || this.mayStartCrowd(touch)) continue;
      // In fast typing the next finger is steady before the last has had its time to bounce.
      const lifted = this.touches.filter((each) => !onGlass(each) && ['landing', 'pressed'].includes(each.state));
      if (!this.isObstructed(touch)) this.finish(lifted);
      this.press(touch, place, slid !== undefined);
      this.move(touch);
    }
    this.showStuck();
  }

  private press(touch: Touch, place: Point, sliding = false): void {
    if (this.isOutside(place)) return this.refuse(touch, 'passed over');
    if (this.pressed || this.isObstructed(touch)) return this.refuse(touch);
    touch.state = 'pressed';
    touch.path.begin(place);
    this.out.touch(sliding ? 'sweep' : 'down', place);
  }

  private move(touch: Touch): void {
    for (let place; touch.state === 'pressed' && (place = touch.path.nextMove(this.age(touch)));) {
      if (this.isOutside(place)) this.refuse(touch, 'passed over');
      else this.out.touch('move', place);
    }
  }

  private finish(lifted: readonly Touch[]): void {
    for (const touch of lifted) {
      const place = touch.state === 'landing' && touch.path.tappedPlace(this.age(touch));
      if (place) this.press(touch, place);
      if (touch.state !== 'pressed' || !touch.path.cameToRest) this.refuse(touch);
      else {
        touch.state = 'refused';
        this.out.touch('up', touch.path.at);
      }
    }
    this.abandon(lifted);
  }

  private refuse(touch: Touch, state: 'refused' | 'passed over' = 'refused'): void {
    const before = touch.state;
    if (before !== 'passed over') touch.state = state;
    if (before === 'pressed') this.out.touch('cancel', touch.path.at);
  }

  private abandon(touches: readonly Touch[]): void {
    for (const touch of touches) this.refuse(touch);
    this.touches = this.touches.filter((touch) => !touches.includes(touch));
  }

  /** Only the first finger counts. A hand that the device knows to be resting is no finger. */
  private isObstructed(touch: Touch): boolean {
    return this.touches.some((other) => {
      if (other === touch || other.state === 'passed over') return false;
      const earlierMs = touch.landedAt - other.landedAt;
      const beside = onGlass(other) || other.liftedAt! >= (touch.liftedAt ?? Infinity);
      return beside && earlierMs > -TOGETHER_MS && !(other.palm && earlierMs > CROWD_MS);
    });
  }

  private isOutside(reading: Point): boolean {
    const place = this.out.placeOf(reading);
    if (!place) return false;
    const { x, y } = place;
    return Math.max(-x, x - 1, -y, y - 1) > this.settings['locator.outside_percent'] / 100;
  }

  private age({ landedAt, liftedAt = this.time, offMs }: Touch): number {
    return liftedAt - landedAt - offMs;
  }

  private bounceMs({ stuck }: Touch): number {
    return stuck ? STUCK_BOUNCE_MS : this.settings['locator.bounce_ms'];
  }

  private showStuck(): void {
    const stuck = this.touches.some((touch) => touch.stuck);
    if (stuck !== this.stuck) this.out.stuck((this.stuck = stuck));
  }

  private scheduleTick(): void {
    this.cancelTick?.();
    if (this.touches.length === 0) return;
    const busy = this.touches.some(
      (touch) => !onGlass(touch) || touch.state === 'landing' || (touch.state === 'pressed' && touch.path.undecided),
    );
    this.cancelTick = this.clock.after(busy ? BUSY_TICK_MS : IDLE_TICK_MS, () => {
      const now = this.timing.now();
      // After a stall this runs before the reports are read, and one of them may say that a ghost ended long ago.
      if (!this.timing.unread()) this.advance(now);
      this.scheduleTick();
    });
  }
}
