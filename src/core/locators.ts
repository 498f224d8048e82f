// Turns what touch screens, tablets and mice report into presses on the glass, and calibrates them.

import type { Locator, LocatorKind, Report } from '../../drivers/locator/locator.ts';
import type { Hub } from '../appliance/part.ts';
import type { OpenDisplay } from '../appliance/parts/display.ts';
import type { Point } from '../render/geometry.ts';
import { parseSize } from '../settings/display-spec.ts';
import { calibrationPath, readCalibrations, storeCalibration } from '../state/calibration-file.ts';
import type { InputSink, PanelEvent, PointerAction } from '../terminal/input.ts';
import { type Affine, fitAffine, mapped, type Pair } from './affine.ts';

const MOUSE_SPEEDS = { slow: 0.5, normal: 1, fast: 2 };
const ALERT = 'calibration';

/** From 0 to 1 across the device's own range. */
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
    private readonly hub: Hub,
    private readonly opened: Pick<OpenDisplay, 'display' | 'toGlass' | 'wake'>,
    private readonly input: InputSink,
  ) {
    const { byDevice, damage } = readCalibrations(hub.stateDir);
    this.stored = new Map(byDevice);
    const title = byDevice.size > 0 ? 'Touch calibration restored from its copy' : 'Touch calibration lost';
    if (damage) hub.alerts.set(ALERT, { kind: 'note', title, detail: `${calibrationPath(hub.stateDir)}: ${damage}` });
  }

  hasTouch(): boolean {
    return [...this.attached.values()].includes('touch');
  }

  attach(device: string, kind: LocatorKind): Locator {
    let at: Point = this.pointer;
    let buttons = 0;
    const emit = (action: PointerAction, button?: number): void => {
      const listener = kind === 'mouse' ? undefined : this.listener;
      if (action === 'down') this.press ??= { locator, listener };
      const { press } = this;
      if (press ? press.locator !== locator : action !== 'hover' && action !== 'button') return;
      if (action === 'up' || action === 'cancel') this.press = undefined;
      const event: PanelEvent = { action, ...this.onGlass(device, kind, at), ...(button !== undefined && { button }) };
      // A press that began on one side of a calibration screen must pick nothing on the other.
      if (press && press.listener !== listener) {
        if (!press.listener) this.input.panel({ ...event, action: 'cancel' });
        this.press = undefined;
      } else if (!listener) this.input.panel(event);
      else if (press) {
        this.opened.wake();
        listener({ device, action, ...at });
      }
    };
    const cancel = (): void => {
      if (buttons & 1) emit('cancel');
      buttons = 0;
    };
    const report = (next: Report): void => {
      if ('x' in next && next.fresh) cancel();
      const [before, changed] = [at, buttons ^ next.buttons];
      at = 'x' in next ? { x: next.x, y: next.y } : this.movePointer(next.dx, next.dy);
      buttons = next.buttons;
      if (changed & 1) emit(buttons & 1 ? 'down' : 'up', kind === 'mouse' ? 0 : undefined);
      else if (at.x !== before.x || at.y !== before.y) emit(buttons & 1 ? 'move' : 'hover');
      for (let button = 1; button < 8; button++) if (changed & buttons & (1 << button)) emit('button', button);
    };
    const close = (): void => {
      cancel();
      this.attached.delete(locator);
    };
    const locator: Locator = { report, cancel, close };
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
    this.previews.set(
      device,
      fitAffine(pairs.map(({ raw, target }) => ({ raw, target: this.opened.toGlass(target) }))),
    );
  }

  commit(device: string): void {
    const affine = this.previews.get(device);
    if (!affine) throw new Error(`${device} has no new calibration to store.`);
    storeCalibration(this.hub.stateDir, device, affine);
    this.stored.set(device, affine);
    this.previews.delete(device);
    this.hub.alerts.set(ALERT);
  }

  revert(device: string): void {
    this.previews.delete(device);
  }

  close(): void {
    this.hub.alerts.set(ALERT);
  }

  private movePointer(dx: number, dy: number): Point {
    const { general } = this.hub.settings;
    const { width, height } = this.opened.display ?? parseSize(general['screen.size']);
    const speed = MOUSE_SPEEDS[general['locator.speed']];
    const { x, y } = this.pointer;
    return (this.pointer = clamped({ x: x + (dx * speed) / width, y: y + (dy * speed) / height }));
  }

  private onGlass(device: string, kind: LocatorKind, at: Point): Point {
    const affine = this.previews.get(device) ?? this.stored.get(device);
    if (affine) return clamped(mapped(affine, at));
    return kind === 'touch' ? at : this.opened.toGlass(at);
  }
}
