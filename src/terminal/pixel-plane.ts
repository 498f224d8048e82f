// Dot-addressable memory that lies under the text. A pixel is one byte, so it can hold up to eight bit planes.

import { fillFromRuns, toRuns } from './runs.ts';

export interface SavedPixelPlane {
  width: number;
  height: number;
  runs: number[];
}

export class PixelPlane {
  /** Row after row, from the top left. */
  readonly pixels: Uint8Array;
  /** For each row, a counter that changes whenever the row does. */
  readonly revisions: Uint32Array;
  /** As `Line.ages`, for each pixel. Whoever paints a pixel clears its place here. */
  ages: Uint8Array | null = null;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(width * height);
    this.revisions = new Uint32Array(height);
  }

  /** Sets row `y` from `from` up to, but not including, `to`. What lies outside the plane is clipped. */
  fillSpan(y: number, from: number, to: number, value: number): void {
    const left = Math.max(from, 0);
    const right = Math.min(to, this.width);
    if (y < 0 || y >= this.height || left >= right) return;
    this.pixels.fill(value, y * this.width + left, y * this.width + right);
    this.ages?.fill(0, y * this.width + left, y * this.width + right);
    this.revisions[y]!++;
  }

  save(): SavedPixelPlane {
    return { width: this.width, height: this.height, runs: toRuns(this.pixels) };
  }

  static restore({ width, height, runs }: SavedPixelPlane): PixelPlane {
    const plane = new PixelPlane(width, height);
    fillFromRuns(plane.pixels, runs);
    return plane;
  }
}
