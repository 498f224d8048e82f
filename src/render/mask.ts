// A glyph's picture before it has colours: how much of each pixel is covered, from 0 to 255.

import type { Bitmap } from '../terminal/glyphs.ts';

export type Point = readonly [x: number, y: number];

const SAMPLES = 4;

export class Mask {
  readonly coverage: Uint8Array;
  /** It is a piece of a filled area, such as a tank's level, and not a letter or a line. */
  isArea = false;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.coverage = new Uint8Array(width * height);
  }

  /** Covers whole pixels, from `left` and `top` up to but not including `right` and `bottom`. */
  rectangle(left: number, top: number, right: number, bottom: number, amount = 255): void {
    const { coverage, width, height } = this;
    for (let y = Math.max(0, top); y < bottom && y < height; y++) {
      for (let x = Math.max(0, left); x < right && x < width; x++)
        if (amount > coverage[y * width + x]!) coverage[y * width + x] = amount;
    }
  }

  /** The track of a round pen. */
  line([x0, y0]: Point, [x1, y1]: Point, pen: number): void {
    const reach = pen / 2 + 0.5;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const lengthSquared = dx * dx + dy * dy || 1;
    const [left, right] = x0 < x1 ? [x0, x1] : [x1, x0];
    const [top, bottom] = y0 < y1 ? [y0, y1] : [y1, y0];
    // This runs for every glyph of the first frame, before anything is optimised, so it avoids calls.
    const { coverage, width } = this;
    const [firstColumn, endColumn] = [Math.max(0, Math.floor(left - reach)), Math.min(width, right + reach)];
    for (
      let row = Math.max(0, Math.floor(top - reach)), end = Math.min(this.height, bottom + reach);
      row < end;
      row++
    ) {
      const y = row + 0.5 - y0;
      for (let column = firstColumn; column < endColumn; column++) {
        const x = column + 0.5 - x0;
        const projection = (x * dx + y * dy) / lengthSquared;
        const along = projection < 0 ? 0 : projection > 1 ? 1 : projection;
        const across = x - along * dx;
        const down = y - along * dy;
        const squared = across * across + down * down;
        if (squared >= reach * reach) continue;
        const value = Math.round(Math.min(1, reach - Math.sqrt(squared)) * 255);
        if (value > coverage[row * width + column]!) coverage[row * width + column] = value;
      }
    }
  }

  polygon(points: readonly Point[]): void {
    const inside = (x: number, y: number): boolean =>
      points.reduce((odd, [x0, y0], i) => {
        const [x1, y1] = points[(i + 1) % points.length]!;
        return odd !== (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0));
      }, false);
    this.sample(inside);
  }

  /** Stretches a bitmap over the mask with hard edges, for shading and other patterns. */
  tiles({ width, height, pixels }: Bitmap): void {
    this.cover((x, y) => {
      const row = Math.floor(((y + 0.5) * height) / this.height);
      return pixels[row * width + Math.floor(((x + 0.5) * width) / this.width)]!;
    });
  }

  /** Copies in a mask that is no larger, at the top left. */
  place({ coverage, width, height }: Mask): void {
    if (width === this.width) return this.coverage.set(coverage);
    for (let y = 0; y < height; y++) this.coverage.set(coverage.subarray(y * width, (y + 1) * width), y * this.width);
  }

  /** Whether the pixel is wholly covered, and so are those beside it that are on the mask. */
  isInside(x: number, y: number): boolean {
    const { coverage, width, height } = this;
    const full = (x: number, y: number): boolean =>
      x < 0 || y < 0 || x >= width || y >= height || coverage[y * width + x] === 255;
    return full(x, y) && full(x - 1, y) && full(x + 1, y) && full(x, y - 1) && full(x, y + 1);
  }

  /** The first row with any ink, or the height if there is none. */
  get inkTop(): number {
    const first = this.coverage.findIndex((amount) => amount > 0);
    return first < 0 ? this.height : Math.floor(first / this.width);
  }

  private sample(inside: (x: number, y: number) => boolean): void {
    this.cover((x, y) => {
      let hits = 0;
      for (let i = 0; i < SAMPLES * SAMPLES; i++) {
        hits += Number(inside(x + ((i % SAMPLES) + 0.5) / SAMPLES, y + (Math.floor(i / SAMPLES) + 0.5) / SAMPLES));
      }
      return hits / (SAMPLES * SAMPLES);
    });
  }

  private cover(amount: (x: number, y: number) => number): void {
    const { coverage, width, height } = this;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const value = Math.round(Math.min(1, amount(x, y)) * 255);
        if (value > coverage[y * width + x]!) coverage[y * width + x] = value;
      }
    }
  }
}
