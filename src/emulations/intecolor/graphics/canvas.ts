// The written graphics page, with the origin at the bottom left. Everything is clipped here, so the work
// of any command is bounded by the size of the page or by the limit on its arguments.

import { PixelPlane } from '../../../terminal/pixel-plane.ts';
import type { Machine } from '../machine.ts';
import { ALL_PLANES, HEIGHT, WIDTH } from './state.ts';

/** One colour index, or the index for each dot of a tile of 8 by 8, with nothing to leave a dot as it is. */
export type Paint = number | ((x: number, y: number) => number | undefined);

const TILE = 8;

export const onPage = (x: number, y: number): boolean => x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT;

export function readDot({ planes, state }: Machine, x: number, y: number): number {
  return onPage(x, y) ? (planes[state.graphics.writtenPage]?.pixels[(HEIGHT - 1 - y) * WIDTH + x] ?? 0) : 0;
}

function writtenPlane({ planes, state }: Machine): PixelPlane {
  return (planes[state.graphics.writtenPage] ??= new PixelPlane(WIDTH, HEIGHT));
}

/** Returns a function that sets one dot to the current colour. */
export function pen(isc: Machine): (x: number, y: number) => void {
  const { pixels, revisions, ages } = writtenPlane(isc);
  const { colour, writeMask } = isc.state.graphics;
  return (x, y) => {
    if (!onPage(x, y)) return;
    const row = HEIGHT - 1 - y;
    pixels[row * WIDTH + x] = (pixels[row * WIDTH + x]! & ~writeMask) | (colour & writeMask);
    revisions[row]!++;
    if (ages) ages[row * WIDTH + x] = 0;
  };
}

/** For each set of four dots, the bytes of a word that hold them. */
const BYTES_OF = Int32Array.from({ length: 16 }, (_, dots) =>
  Math.imul(Math.imul(dots, 0x00204081) & 0x01010101, 0xff),
);

/** Paints areas, four dots at a time. Words are little-endian, so the leftmost dot is in the low byte. */
export class Canvas {
  readonly pixels: Int32Array;
  private readonly plane: PixelPlane;
  private readonly ages: Int32Array | null;
  /** For each half of each row of the tile, the planes that change, and what they become. */
  private readonly changed = new Int32Array(2 * TILE);
  private readonly colours = new Int32Array(2 * TILE);
  /** The value that every dot gets, if it is as simple as that. */
  private readonly solid: number | undefined;

  /** @param mask The planes that may change. */
  constructor(isc: Machine, paint: Paint, mask = isc.state.graphics.writeMask) {
    this.plane = writtenPlane(isc);
    this.pixels = new Int32Array(this.plane.pixels.buffer);
    this.ages = this.plane.ages && new Int32Array(this.plane.ages.buffer);
    this.solid = typeof paint === 'number' && mask === ALL_PLANES ? paint : undefined;
    for (let dot = 0; dot < TILE * TILE; dot++) {
      const colour = typeof paint === 'number' ? paint : paint(dot % TILE, Math.floor(dot / TILE));
      if (colour === undefined) continue;
      this.changed[dot >> 2]! |= mask << (8 * (dot & 3));
      this.colours[dot >> 2]! |= (colour & mask) << (8 * (dot & 3));
    }
  }

  /** Paints any of 32 dots. The leftmost, in bit 0, is at `x`, where a tile starts. */
  stamp(x: number, y: number, dots: number): void {
    const { pixels, changed, colours, ages } = this;
    const row = HEIGHT - 1 - y;
    this.plane.revisions[row]!++;
    for (let at = (row * WIDTH + x) >> 2, rest = dots; rest !== 0; at++, rest >>>= 4) {
      // A row is a whole number of tiles, so a word's place in memory gives its half of the tile.
      const half = 2 * (y % TILE) + (at & 1);
      pixels[at]! ^= (pixels[at]! ^ colours[half]!) & changed[half]! & BYTES_OF[rest & 15]!;
      if (ages) ages[at]! &= ~BYTES_OF[rest & 15]!;
    }
  }

  box(left: number, bottom: number, width: number, height: number): void {
    const [from, to] = [Math.max(left, 0), Math.min(left + width, WIDTH)];
    if (from >= to) return;
    // Whole tiles, and the odd dots on each side of them.
    const start = Math.min(Math.ceil(from / TILE) * TILE, to);
    const end = Math.max(to - (to % TILE), start);
    for (let y = Math.max(bottom, 0); y < Math.min(bottom + height, HEIGHT); y++) {
      if (this.solid === undefined) {
        this.stamp(from - (from % TILE), y, ((1 << (start - from)) - 1) << (from % TILE));
        this.wholeTiles(start, end, y);
        this.stamp(end, y, (1 << (to - end)) - 1);
      } else this.plane.fillSpan(HEIGHT - 1 - y, from, to, this.solid);
    }
  }

  private wholeTiles(from: number, to: number, y: number): void {
    const { pixels, changed, colours } = this;
    const half = 2 * (y % TILE);
    const [keptLeft, keptRight] = [~changed[half]!, ~changed[half + 1]!];
    const [setLeft, setRight] = [colours[half]!, colours[half + 1]!];
    const row = (HEIGHT - 1 - y) * WIDTH;
    this.plane.ages?.fill(0, row + from, row + to);
    for (let at = (row + from) >> 2; at < (row + to) >> 2; at += 2) {
      pixels[at] = (pixels[at]! & keptLeft) | setLeft;
      pixels[at + 1] = (pixels[at + 1]! & keptRight) | setRight;
    }
  }
}
