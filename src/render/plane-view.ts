// Stretches or shrinks a pixel plane over the picture. Every dot gets the same number of pixels. A pixel that is left
// over between two dots, or that several must share, goes to whichever keeps a thin line from vanishing or thickening.

import type { Graphics } from '../terminal/screen.ts';
import { lightened } from './blue.ts';
import type { Rect, Surface } from './display.ts';

/** How far apart the dots of a half or a quarter tone are. */
const STIPPLE_PITCH = 2;

/** The dots that each pixel along one side of the picture may show: from `first` to `last`. */
class Axis {
  readonly first: Uint16Array;
  readonly last: Uint16Array;
  private readonly shrinks: boolean;

  /** @param step How far apart neighbours along this axis are in the plane. */
  constructor(
    pixels: number,
    private readonly dots: number,
    private readonly step: number,
  ) {
    this.first = new Uint16Array(pixels).fill(dots - 1);
    this.last = new Uint16Array(pixels);
    this.shrinks = pixels < dots;
    const size = Math.max(1, Math.floor(pixels / dots));
    const start = (dot: number): number => Math.min(pixels - size, Math.round((dot * pixels) / dots));
    for (let dot = 0; dot < dots; dot++) {
      const from = dot === dots - 1 ? pixels - size : start(dot);
      // A pixel that is left over comes before the dot, and lies between it and the one before.
      for (let pixel = dot === 0 ? 0 : Math.min(from, start(dot - 1) + size); pixel < from + size; pixel++) {
        this.first[pixel] = Math.min(this.first[pixel]!, pixel < from ? dot - 1 : dot);
        this.last[pixel] = dot;
      }
    }
  }

  /**
   * Which of a pixel's dots it shows, as a distance in the plane from the first.
   * @param at Where the first is in the plane.
   */
  choose(plane: Uint8Array, pixel: number, at: number, other: Axis): number {
    const { step } = this;
    const [first, last] = [this.first[pixel]!, this.last[pixel]!];
    const reach = (last - first) * step;
    const before = first > 0 ? plane[at - step] : -1;
    const after = last + 1 < this.dots ? plane[at + reach + step] : -1;
    const a = plane[at]!;
    const b = plane[at + step]!;
    const aside = other.step;
    const along = Math.floor(at / aside) % other.dots;
    // A chequered fill has no lines to keep, and favouring either colour would draw false ones across it.
    const alternates = (before === b || before === -1) && (after === a || after === -1);
    if (alternates && plane[along > 0 ? at - aside : at + aside] === b) return 0;
    if (this.shrinks) {
      // A colour that neither neighbour shows would be lost. Failing that, a drawn dot beats the ground.
      let drawn = 0;
      for (let offset = 0; offset <= reach; offset += step) {
        const dot = plane[at + offset];
        if (dot !== before && dot !== after && dot !== 0) return offset;
        if (dot !== 0) drawn = offset;
      }
      // Between two drawn dots, it is the ground that is the line.
      if (before !== 0 && after !== 0) return a === 0 ? 0 : reach;
      return drawn;
    }
    // The pixel goes to the ground, unless it is needed to join up a line that slants.
    const firstIsLine = a !== before && (b === after || a !== 0);
    const [line, ground] = firstIsLine ? [at, at + step] : [at + step, at];
    const colour = firstIsLine ? a : b;
    const slants =
      (along > 0 && plane[ground - aside] === colour && plane[line - aside] !== colour) ||
      (along + 1 < other.dots && plane[ground + aside] === colour && plane[line + aside] !== colour);
    return (slants ? line : ground) - at;
  }
}

export class PlaneView {
  private readonly across: Axis;
  private readonly down: Axis;
  private readonly colours = new Uint32Array(256);
  /** For each pixel value, its colour beside black where that is different, or else 0. */
  private readonly besideBlack = new Uint32Array(256);
  private readonly lightens: boolean;

  /** @param lightBlue Blue dots that touch black are lightened: all of a line or a letter, but only the rim of an area. */
  constructor(
    private readonly graphics: Graphics,
    private readonly area: Rect,
    lightBlue = false,
  ) {
    const { plane, colours } = graphics;
    this.across = new Axis(area.width, plane.width, 1);
    this.down = new Axis(area.height, plane.height, plane.width);
    this.colours.set(colours);
    if (lightBlue) this.besideBlack.set(colours.map((colour) => lightened(colour) ?? 0));
    this.lightens = this.besideBlack.some(Boolean);
  }

  /** Changes whenever a dot does that bears on the surface's lines from `top` up to, but not including, `bottom`. */
  revision(top: number, bottom: number): number {
    const { first, last } = this.down;
    const [from, to] = [top - this.area.y, bottom - 1 - this.area.y];
    const { revisions } = this.graphics.plane;
    // A pixel with a choice looks at the dots on either side, and a blue one looks further.
    const margin = (pixel: number, inner: number): number =>
      this.lightens ? STIPPLE_PITCH : Number(first[pixel] !== last[pixel] || first[inner] !== last[inner]);
    const end = Math.min(revisions.length - 1, last[to]! + margin(to, to - 1));
    let sum = 0;
    for (let y = Math.max(0, first[from]! - margin(from, from + 1)); y <= end; y++) sum += revisions[y]!;
    return sum;
  }

  /** Most of a plane is empty, and text is quicker to paint without it. */
  isBlack(left: number, top: number, width: number, height: number): boolean {
    const { across, down, area, colours } = this;
    const { pixels: dots, width: planeWidth } = this.graphics.plane;
    const first = across.first[left - area.x]!;
    const last = across.last[left - area.x + width - 1]!;
    for (let y = down.first[top - area.y]!, end = down.last[top - area.y + height - 1]!; y <= end; y++) {
      for (let x = first; x <= last; x++) if (colours[dots[y * planeWidth + x]!] !== 0) return false;
    }
    return true;
  }

  paint({ pixels, width: stride }: Surface, left: number, top: number, width: number, height: number): void {
    const { across, down, area, colours, besideBlack } = this;
    const { first, last } = across;
    const { pixels: dots, width: planeWidth } = this.graphics.plane;
    for (let y = top - area.y, bottom = y + height; y < bottom; y++) {
      const start = down.first[y]! * planeWidth;
      const below = down.last[y]! * planeWidth - start;
      const line = (y + area.y) * stride + area.x;
      for (let x = left - area.x, right = x + width; x < right; x++) {
        let at = start + first[x]!;
        const beside = last[x]! - first[x]!;
        if (below !== 0) {
          if (dots[at] !== dots[at + below]) at += down.choose(dots, y, at, across);
          else if (dots[at + beside] !== dots[at + beside + below]) at += down.choose(dots, y, at + beside, across);
        }
        if (beside !== 0 && dots[at] !== dots[at + beside]) at += across.choose(dots, x, at, down);
        const dot = dots[at]!;
        const light = besideBlack[dot] !== 0 && this.touchesBlack(at) && !this.isStipple(at);
        pixels[line + x] = light ? besideBlack[dot]! : colours[dot]!;
      }
    }
  }

  /** A dot of a dithered fill is a background, and lightening it would drown what is drawn over that. */
  private isStipple(at: number): boolean {
    const { pixels: dots, width } = this.graphics.plane;
    const x = at % width;
    const across = (far: number): boolean =>
      (x >= far && dots[at - far] === dots[at]) || (x + far < width && dots[at + far] === dots[at]);
    const down = (far: number): boolean => dots[at - far * width] === dots[at] || dots[at + far * width] === dots[at];
    return !across(1) && !down(1) && across(STIPPLE_PITCH) && down(STIPPLE_PITCH);
  }

  private touchesBlack(at: number): boolean {
    const { colours } = this;
    const { pixels: dots, width } = this.graphics.plane;
    const x = at % width;
    return (
      (x > 0 && colours[dots[at - 1]!] === 0) ||
      (x + 1 < width && colours[dots[at + 1]!] === 0) ||
      (at >= width && colours[dots[at - width]!] === 0) ||
      (at + width < dots.length && colours[dots[at + width]!] === 0)
    );
  }
}
