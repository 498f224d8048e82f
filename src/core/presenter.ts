// Decides when to draw: at once on an idle line, at most sixty times a second on a busy one, and for each blink.

import type { Cancel } from '../link/clock.ts';
import { type Display, whenShown } from '../render/display.ts';
import { Renderer } from '../render/renderer.ts';
import { withAppearance } from './appearance.ts';
import type { Core } from './core.ts';
import { Histogram } from './histogram.ts';

const FRAME_MS = 16;
/** A flood of text cannot be read, so it gets fewer frames. */
const FLOOD_FRAME_MS = 200;
const FLASH_MS = 120;
/** A host can ring without end, and a screen that flashes more than three times a second can cause a seizure. */
const FLASH_GAP_MS = 500;

export class Presenter {
  /** From each change to its pixels. */
  readonly latency = new Histogram();
  private display: Display | undefined;
  private mirror: Display | undefined;
  private displays: readonly Display[] = [];
  private renderer: Renderer | undefined;
  private cancelFrame: Cancel | undefined;
  private cancelBlink: Cancel | undefined;
  /** Tells the operator interface that the latest frame is on the glass. */
  private latestShown: (() => void) | undefined;
  /** The same for the frame that is being waited for. */
  private awaited: (() => void) | undefined;
  private nextFrameAt = 0;
  private flashedAt = -Infinity;

  constructor(private readonly core: Core) {
    core.ui.onChange = () => this.requestFrame();
  }

  /** The panel takes the display's size. Call it again when that changes. */
  setDisplay(display: Display | undefined): void {
    this.display = display;
    this.awaited = undefined;
    this.core.ui.panelSize = display && { width: display.width, height: display.height };
    this.paintAfresh();
  }

  /** A second display, of the panel's size. */
  setMirror(mirror: Display | undefined): void {
    this.mirror = mirror;
    this.paintAfresh();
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
    this.mirror = undefined;
    this.setDisplay(undefined);
    this.cancelFrame?.();
    this.cancelBlink?.();
  }

  private paintAfresh(): void {
    const displays = (this.displays = [this.display, this.mirror].filter((each) => each !== undefined));
    const black = displays.every((each) => each.black);
    this.renderer = displays.length > 0 ? new Renderer(this.core.ui.panel, undefined, black) : undefined;
    this.draw();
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
        this.core.session.links.some(({ rate }) => rate.isFlood(start)) &&
        start - this.core.ui.lastInputAt > FLOOD_FRAME_MS;
      this.nextFrameAt = start + Math.max(flooded ? FLOOD_FRAME_MS : FRAME_MS, 2 * (clock.now() - start));
      this.latency.add(clock.now() - asked);
    });
  }

  /** A slow panel gets a frame some time after it is drawn. One is waited for at a time, and then the latest. */
  private awaitGlass(): void {
    const shown = this.latestShown;
    if (!shown || this.awaited) return;
    [this.awaited, this.latestShown] = [shown, undefined];
    whenShown(this.display, () => {
      if (this.awaited !== shown) return;
      this.awaited = undefined;
      shown();
      this.awaitGlass();
    });
  }

  /** Returns whether any pixel changed. */
  private draw(): boolean {
    const { renderer } = this;
    if (!renderer) return false;
    const { ui, clock, settings } = this.core;
    const blinkMs = settings.general['screen.blink'] ? settings.emulation.blinkMs : undefined;
    const now = clock.now();
    const screen = withAppearance(ui.screen(), settings);
    const text = blinkMs === undefined || Math.floor(now / blinkMs) % 2 === 0;
    // A cursor that the operator is moving stays lit.
    const cursor = text || now - ui.lastInputAt < blinkMs;
    const shown = now - this.flashedAt < FLASH_MS ? { ...screen, reverse: !screen.reverse } : screen;
    const layout = ui.layout(screen);
    const dirty = renderer.render(shown, { text, cursor }, layout);
    if (dirty.length > 0) for (const display of this.displays) display.present(renderer.surface, dirty);
    this.latestShown = ui.drawn(layout, screen);
    this.awaitGlass();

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
