// Turns what touch screens, tablets and mice report into presses on the glass, and calibrates them.

import type { Clock } from '../link/clock.ts';
import type { Size } from '../render/display.ts';
import type { Point } from '../render/geometry.ts';
import { parseSize } from '../settings/display-spec.ts';
import type { SomeSettings } from '../settings/subset.ts';
import type { InputSink, PanelEvent, PointerAction } from '../terminal/input.ts';
import { type Affine, fitAffine, mapped, type Pair } from './affine.ts';
import type { Locator, LocatorKind, Report } from './locator-port.ts';
import type { Notes } from './notes.ts';
import { TouchFilter } from './touch-filter.ts';

const MOUSE_SPEEDS = { slow: 0.5, normal: 1, fast: 2 };
const NOTE = 'calibration';
const STUCK = {
  title: 'Something is stuck on the touch screen',
  detail: 'It is being ignored. Wipe the glass dry, and check that nothing presses on it or on its edge.',
};

/** From 0 to 1 across the range that the device is thought to have. One that is scaled otherwise goes beyond it. */
export interface RawTouch extends Point {
  readonly device: string;
  readonly action: PointerAction;
}

export interface Calibration {
  /** Touches go only to the listener, uncalibrated, until the function that this returns is called. */
  capture(listener: (touch: RawTouch) => void): () => void;
  /** Puts a calibration in force without storing it. Targets are on the upright panel. Throws if they settle none. */
  preview(device: string, pairs: readonly Pair[]): void;
  /** Stores what was previewed. Throws if it cannot, and the preview then stays in force. */
  commit(device: string): void;
  revert(device: string): void;
}

/** Where calibrations are kept. */
export interface CalibrationStore {
  /** @returns With `damage`, what is wrong with the store, in words that name it. */
  read(): { readonly byDevice: ReadonlyMap<string, Affine>; readonly damage?: string };
  /** Throws if it cannot. */
  write(device: string, affine: Affine): void;
}

/** The display that locators point at. */
export interface Glass {
  /** Upright, and without its margin. */
  readonly display: Size | undefined;
  /** Where a point of the upright picture is on the glass. */
  toGlass(upright: Point): Point;
  /** Ends the screen saver, and starts its time afresh. */
  wake(): void;
}

const clamped = ({ x, y }: Point): Point => ({ x: Math.max(0, Math.min(1, x)), y: Math.max(0, Math.min(1, y)) });

export class Locators implements Calibration {
  private readonly attached = new Map<Locator, LocatorKind>();
  private readonly stored: Map<string, Affine>;
  private readonly previews = new Map<string, Affine>();
  private listener: ((touch: RawTouch) => void) | undefined;
  /** The one device that is pressed, and the listener, if any, that its press began under. */
  private press: { locator: Locator; listener: Locators['listener'] } | undefined;
  /** All mice move one pointer, on the upright panel. */
  private pointer: Point = { x: 0.5, y: 0.5 };

  constructor(
    private readonly context: {
      readonly settings: SomeSettings<'locator.*' | 'screen.size'>;
      readonly clock: Clock;
      readonly notes: Notes;
    },
    private readonly store: CalibrationStore,
    private readonly glass: Glass,
    private readonly input: InputSink,
  ) {
    const { byDevice, damage } = store.read();
    this.stored = new Map(byDevice);
    const title = byDevice.size > 0 ? 'Touch calibration restored from its copy' : 'Touch calibration lost';
    if (damage) context.notes.set(NOTE, { title, detail: damage });
  }

  hasTouch(): boolean {
    return [...this.attached.values()].includes('touch');
  }

  attach(device: string, kind: LocatorKind): Locator {
    let at: Point = this.pointer;
    let buttons = 0;
    let filter: TouchFilter | undefined;
    const emit = (action: PointerAction, more: Pick<PanelEvent, 'button' | 'sweeping'> = {}): void => {
      const listener = kind === 'mouse' ? undefined : this.listener;
      if (action === 'down') this.press ??= { locator, listener };
      const { press } = this;
      if (press ? press.locator !== locator : action !== 'hover' && action !== 'button') return;
      if (action === 'up' || action === 'cancel') this.press = undefined;
      const event: PanelEvent = { action, ...this.onGlass(device, kind, at), ...more };
      // A press that began on one side of a calibration screen must pick nothing on the other.
      if (press && press.listener !== listener) {
        if (!press.listener) this.input.panel({ ...event, action: 'cancel' });
        this.press = undefined;
      } else if (!listener) this.input.panel(event);
      else if (press) {
        this.glass.wake();
        listener({ device, action, ...at });
      }
    };
    const cancel = (): void => {
      if (buttons & 1) emit('cancel');
      buttons = 0;
      filter?.restart();
    };
    const report = (next: Report): void => {
      const [before, changed] = [at, buttons ^ next.buttons];
      // While a touch lasts, only the filter says where it is.
      if (!filter?.pressed) at = 'x' in next ? { x: next.x, y: next.y } : this.movePointer(next.dx, next.dy);
      buttons = next.buttons;
      if (changed & 1) emit(buttons & 1 ? 'down' : 'up', kind === 'mouse' ? { button: 0 } : {});
      else if (at.x !== before.x || at.y !== before.y) emit(buttons & 1 ? 'move' : 'hover');
      for (let button = 1; button < 8; button++) if (changed & buttons & (1 << button)) emit('button', { button });
    };
    const touchScreen: Locator['touchScreen'] = (timing) => {
      const { settings, clock, notes } = this.context;
      const created = (filter = new TouchFilter(settings, clock, timing, {
        placeOf: (reading) => (this.listener ? undefined : (this.calibrated(device, reading) ?? reading)),
        touch(action, { x, y }) {
          at = { x, y };
          if (action === 'sweep') emit('down', { sweeping: true });
          else emit(action);
        },
        stuck: (stuck) => notes.set(`stuck contact ${device}`, stuck ? STUCK : undefined),
      }));
      return (frame) => created.take(frame);
    };
    const close = (): void => {
      cancel();
      filter?.close();
      this.attached.delete(locator);
    };
    const locator: Locator = { report, touchScreen, cancel, close };
    this.attached.set(locator, kind);
    return locator;
  }

  capture(listener: (touch: RawTouch) => void): () => void {
    this.listener = listener;
    return () => {
      if (this.listener === listener) this.listener = undefined;
    };
  }

  preview(device: string, pairs: readonly Pair[]): void {
    this.previews.set(device, fitAffine(pairs.map(({ raw, target }) => ({ raw, target: this.glass.toGlass(target) }))));
  }

  commit(device: string): void {
    const affine = this.previews.get(device);
    if (!affine) throw new Error(`${device} has no new calibration to store.`);
    this.store.write(device, affine);
    this.stored.set(device, affine);
    this.previews.delete(device);
    this.context.notes.set(NOTE);
  }

  revert(device: string): void {
    this.previews.delete(device);
  }

  close(): void {
    this.context.notes.set(NOTE);
  }

  private movePointer(dx: number, dy: number): Point {
    const { general } = this.context.settings;
    const { width, height } = this.glass.display ?? parseSize(general['screen.size']);
    const speed = MOUSE_SPEEDS[general['locator.speed']];
    const { x, y } = this.pointer;
    return (this.pointer = clamped({ x: x + (dx * speed) / width, y: y + (dy * speed) / height }));
  }

  private calibrated(device: string, reading: Point): Point | undefined {
    const affine = this.previews.get(device) ?? this.stored.get(device);
    return affine && mapped(affine, reading);
  }

  /** Only the result is clamped: a reading outside the device's range may be calibrated onto the glass. */
  private onGlass(device: string, kind: LocatorKind, at: Point): Point {
    return clamped(this.calibrated(device, at) ?? (kind === 'touch' ? at : this.glass.toGlass(clamped(at))));
  }
}
