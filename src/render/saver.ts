// The screen saver. The key or touch that ends it was made blind, so no part of it goes any further.
// The monitor stays on, showing black: many turn their touch screen off when they lose the signal.

import { type InputSink, type KeyEvent, type PanelEvent, SETTLE_MS } from '../terminal/input.ts';
import { type Display, type Rect, type Surface, whenShown } from './display.ts';
import { createSurface } from './geometry.ts';

interface Timers {
  now(): number;
  after(ms: number, action: () => void): () => void;
}

/** A scanner's keys belong to one scan until it has been quiet for this long. */
const SCAN_GAP_MS = 500;

export class ScreenSaver implements Display, InputSink {
  onResize: (() => void) | undefined;
  private asleep = false;
  private wokeAt = -Infinity;
  private activeAt: number;
  private cancelTimer: () => void;
  private surface: Surface | undefined;
  private readonly swallowedKeys = new Set<string>();
  private scanSwallowedAt = -Infinity;
  /** The latest event of a press that has been passed on. */
  private press: PanelEvent | undefined;

  constructor(
    private readonly display: Display,
    private readonly input: InputSink,
    private readonly clock: Timers,
    private readonly idleMs: number,
  ) {
    // Someone has just plugged a monitor in, and wants to see it work.
    display.onResize = () => {
      this.surface = undefined;
      this.wake();
      this.onResize?.();
    };
    this.activeAt = clock.now();
    this.cancelTimer = clock.after(idleMs, () => this.check());
  }

  get width(): number {
    return this.display.width;
  }

  get height(): number {
    return this.display.height;
  }

  present(surface: Surface, dirty: readonly Rect[]): void {
    this.surface = surface;
    if (!this.asleep) this.display.present(surface, dirty);
  }

  whenShown(action: () => void): void {
    whenShown(this.display, action);
  }

  bell(): void {
    this.display.bell?.();
  }

  close(): void {
    this.cancelTimer();
    this.display.close();
  }

  /** Returns whether the screen was dark. */
  wake(): boolean {
    this.activeAt = this.clock.now();
    if (!this.asleep) return false;
    this.asleep = false;
    this.cancelTimer = this.clock.after(this.idleMs, () => this.check());
    if (this.surface) this.show(this.surface);
    // Touches are blind for as long as the picture is on its way.
    this.wokeAt = Infinity;
    this.whenShown(() => (this.wokeAt = this.clock.now()));
    return true;
  }

  key(event: KeyEvent): void {
    const { action, code, scanned } = event;
    if (action === 'up') {
      if (!this.swallowedKeys.delete(code)) this.input.key(event);
      return;
    }
    const now = this.clock.now();
    const swallow = this.wake() || (scanned === true && now - this.scanSwallowedAt < SCAN_GAP_MS);
    if (swallow && scanned) this.scanSwallowedAt = now;
    if (action === 'down' && swallow) this.swallowedKeys.add(code);
    else if (action === 'down') this.swallowedKeys.delete(code);
    if (!swallow && !this.swallowedKeys.has(code)) this.input.key(event);
  }

  panel(event: PanelEvent): void {
    const { action } = event;
    if (action !== 'cancel' && this.wake()) return;
    // The second half of a double tap was made blind too.
    if (action === 'down' && this.clock.now() - this.wokeAt < SETTLE_MS) return;
    const continues = action === 'move' || action === 'up' || action === 'cancel';
    if (continues && !this.press) return;
    if (action === 'down' || continues) this.press = action === 'down' || action === 'move' ? event : undefined;
    this.input.panel(event);
  }

  private check(): void {
    const left = this.activeAt + this.idleMs - this.clock.now();
    if (left > 0) {
      this.cancelTimer = this.clock.after(left, () => this.check());
      return;
    }
    if (this.press) this.panel({ ...this.press, action: 'cancel' });
    this.asleep = true;
    this.show(createSurface(this.display));
  }

  private show(surface: Surface): void {
    this.display.present(surface, [{ x: 0, y: 0, width: surface.width, height: surface.height }]);
  }
}
