// Decides when to draw: at once on an idle line, at most sixty times a second on a busy one, and for each blink.

import type { Cancel } from '../link/clock.ts';
import type { Display } from '../render/display.ts';
import { tinted } from '../render/phosphor.ts';
import { Renderer } from '../render/renderer.ts';
import type { Core } from './core.ts';
import { Histogram } from './histogram.ts';

const FRAME_MS = 16;
/** Text that keeps coming faster than a 115200-baud line cannot be read, so it gets fewer frames. */
const FLOOD = { bytesPerMs: 12, burst: 16384, frameMs: 200 };
const FLASH_MS = 120;
/** A host can ring without end, and a screen that flashes more than three times a second can cause a seizure. */
const FLASH_GAP_MS = 500;

export class Presenter {
  /** From each change to its pixels. */
  readonly latency = new Histogram();
  private displays: readonly Display[] = [];
  private renderer: Renderer | undefined;
  private cancelFrame: Cancel | undefined;
  private cancelBlink: Cancel | undefined;
  private nextFrameAt = 0;
  /** How far the host is ahead of that rate, and when that was worked out. */
  private ahead = { bytes: 0, at: 0 };
  private flashedAt = -Infinity;

  constructor(private readonly core: Core) {
    core.station.onChange = () => this.requestFrame();
  }

  /** Paints everything afresh, on displays that are all the size of the station's panel. */
  show(displays: readonly Display[]): void {
    this.displays = displays;
    this.renderer =
      displays.length > 0
        ? new Renderer(
            this.core.station.panel,
            undefined,
            displays.every(({ black }) => black),
          )
        : undefined;
    this.draw();
  }

  received(count: number): void {
    const { ahead } = this;
    const now = this.core.clock.now();
    ahead.bytes = Math.min(FLOOD.burst, Math.max(0, ahead.bytes - (now - ahead.at) * FLOOD.bytesPerMs) + count);
    ahead.at = now;
  }

  /** The visual bell. */
  flash(): void {
    const { clock } = this.core;
    if (clock.now() - this.flashedAt < FLASH_GAP_MS) return;
    this.flashedAt = clock.now();
    clock.after(FLASH_MS + 1, () => this.requestFrame());
    this.requestFrame();
  }

  close(): void {
    this.show([]);
    this.cancelFrame?.();
    this.cancelBlink?.();
  }

  private requestFrame(): void {
    if (this.cancelFrame || !this.renderer) return;
    const { clock } = this.core;
    const asked = clock.now();
    this.cancelFrame = clock.after(this.nextFrameAt - asked, () => {
      const start = clock.now();
      this.cancelFrame = undefined;
      if (!this.draw()) return;
      // On a slow board, drawing gets at most half the time, so that the line is never starved.
      const flooded =
        this.ahead.bytes === FLOOD.burst &&
        start - this.ahead.at < FRAME_MS &&
        start - this.core.station.lastInputAt > FLOOD.frameMs;
      this.nextFrameAt = start + Math.max(flooded ? FLOOD.frameMs : FRAME_MS, 2 * (clock.now() - start));
      this.latency.add(clock.now() - asked);
    });
  }

  /** Returns whether any pixel changed. */
  private draw(): boolean {
    const { renderer } = this;
    if (!renderer) return false;
    const { station, clock, settings } = this.core;
    const blinkMs = settings.general['screen.blink'] ? settings.emulation.blinkMs : undefined;
    const now = clock.now();
    const screen = tinted(station.screen(), settings.general['screen.phosphor']);
    const text = blinkMs === undefined || Math.floor(now / blinkMs) % 2 === 0;
    // A cursor that the operator is moving stays lit.
    const cursor = text || now - station.lastInputAt < blinkMs;
    const shown = now - this.flashedAt < FLASH_MS ? { ...screen, reverse: !screen.reverse } : screen;
    const dirty = renderer.render(shown, { text, cursor }, station.layout(screen));
    if (dirty.length > 0) for (const display of this.displays) display.present(renderer.surface, dirty);

    const cursorBlinks = [screen.cursor, screen.locatorCursor].some((each) => each?.blinks && each.shape !== 'none');
    if (blinkMs !== undefined && (renderer.blinks || cursorBlinks)) {
      this.cancelBlink ??= clock.after(blinkMs - (now % blinkMs) + 1, () => {
        this.cancelBlink = undefined;
        // A frame that is on its way will show the blink too.
        if (!this.cancelFrame) this.draw();
      });
    }
    return dirty.length > 0;
  }
}
