// A panel that is mounted on its side or upside down, or whose edges are hidden. All above it sees an upright one.

import type { InputSink } from '../terminal/input.ts';
import { type Display, type Rect, type Size, type Surface, whenShown } from './display.ts';
import { createSurface, type Point } from './geometry.ts';

export interface Mounting {
  /** How many quarter turns clockwise the picture makes on the glass. */
  readonly turns: number;
  /** The part of the width and of the height that stays black at each edge. */
  readonly margin: number;
}

/** What rounding may add to a point that is on the very edge. */
const SLACK = 1e-9;

function turned({ x, y }: Point, turns: number): Point {
  return turns === 0 ? { x, y } : turned({ x: 1 - y, y: x }, turns - 1);
}

/** Its points run from (0, 0) at the top left to (1, 1) at the bottom right. */
export class MountedDisplay implements Display {
  onResize: (() => void) | undefined;
  private glass: Surface | undefined;

  constructor(
    private readonly panel: Display,
    private readonly mounting: Mounting,
  ) {
    panel.onResize = () => {
      this.glass = undefined;
      this.onResize?.();
    };
  }

  get width(): number {
    return this.mounting.turns % 2 ? this.area.height : this.area.width;
  }

  get height(): number {
    return this.mounting.turns % 2 ? this.area.width : this.area.height;
  }

  present(surface: Surface, dirty: readonly Rect[]): void {
    if (surface.width !== this.width || surface.height !== this.height) return;
    const first = this.glass === undefined;
    const glass = (this.glass ??= createSurface(this.panel));
    const whole = ({ width, height }: Size): Rect[] => [{ x: 0, y: 0, width, height }];
    const copied = (first ? whole(surface) : dirty).map((rect) => this.copy(surface, rect, glass));
    this.panel.present(glass, first ? whole(glass) : copied);
  }

  whenShown(action: () => void): void {
    whenShown(this.panel, action);
  }

  close(): void {
    this.panel.close();
  }

  /** Where a point of the upright picture is on the glass. */
  toGlass(upright: Point): Point {
    const { area, panel } = this;
    const { x, y } = turned(upright, this.mounting.turns);
    return { x: (area.x + x * area.width) / panel.width, y: (area.y + y * area.height) / panel.height };
  }

  /** A sink that takes points on the glass. A touch that starts in the margin is dropped whole. */
  input(upright: InputSink): InputSink {
    const clamp = (value: number): number => Math.max(0, Math.min(1, value));
    let inMargin = false;
    return {
      key: (event) => upright.key(event),
      panel: (event) => {
        const { area, panel } = this;
        const within = {
          x: (event.x * panel.width - area.x) / area.width,
          y: (event.y * panel.height - area.y) / area.height,
        };
        const { x, y } = turned(within, (4 - this.mounting.turns) % 4);
        if (event.action === 'down') inMargin = Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) > 0.5 + SLACK;
        if (!inMargin) upright.panel({ ...event, x: clamp(x), y: clamp(y) });
        if (event.action === 'up' || event.action === 'cancel') inMargin = false;
      },
    };
  }

  /** The part of the glass that the picture covers. */
  private get area(): Rect {
    const { width, height } = this.panel;
    const [x, y] = [Math.round(width * this.mounting.margin), Math.round(height * this.mounting.margin)];
    return { x, y, width: width - 2 * x, height: height - 2 * y };
  }

  /** Returns where the rectangle went. */
  private copy({ pixels, width, height }: Surface, rect: Rect, glass: Surface): Rect {
    const { area } = this;
    const { turns } = this.mounting;
    const [right, below] = [width - rect.x - rect.width, height - rect.y - rect.height];
    const [sideways, target] = [turns % 2 === 1, glass.pixels];
    const x = area.x + [rect.x, below, right, rect.y][turns]!;
    const y = area.y + [rect.y, rect.x, below, right][turns]!;
    const [across, down] = sideways ? [rect.height, rect.width] : [rect.width, rect.height];
    // The picture's pixel for the top left of the result, and the steps in the picture for one right and one down.
    const [lastCol, lastRow] = [rect.width - 1, (rect.height - 1) * width];
    const corner = rect.y * width + rect.x + [0, lastRow, lastRow + lastCol, lastCol][turns]!;
    const stepRight = [1, -width, -1, width][turns]!;
    const stepDown = [width, 1, -width, -1][turns]!;
    for (let line = 0; line < down; line++) {
      let from = corner + line * stepDown;
      let to = (y + line) * glass.width + x;
      if (turns === 0) target.set(pixels.subarray(from, from + across), to);
      else for (const end = to + across; to < end; from += stepRight) target[to++] = pixels[from]!;
    }
    return { x, y, width: across, height: down };
  }
}
