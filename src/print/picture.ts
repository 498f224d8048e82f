// The screen as dots of ink, the right way round for the paper.

import { Renderer } from '../render/renderer.ts';
import type { ScreenDump } from '../terminal/ports.ts';
import type { Screen } from '../terminal/screen.ts';
import type { PictureFormat } from './port.ts';

/** Colours have red as 1, green as 2 and blue as 4. */
export const [BLACK, WHITE] = [0, 7];

export const NARROW = { width: 640, height: 480 };
/** Eight dots for each of 132 columns. */
const WIDE = { width: 1056, height: 792 };
/** A channel this bright is lit. A monochrome tube's dim text is well under half as bright as white. */
const LIT = { colour: 0x80, monochrome: 0x58 };

export interface DumpOptions extends ScreenDump {
  /** For each colour, whether it prints as the background. */
  readonly background: readonly boolean[];
}

export interface Picture {
  readonly format: PictureFormat;
  /** A colour for each dot, row by row. White is bare paper. */
  readonly dots: Uint8Array;
}

function inkMap({ printer, reverse, background }: DumpOptions): number[] {
  const ground = reverse ? WHITE : BLACK;
  return background.map((isBackground, colour) => {
    if (isBackground) return ground;
    return printer === 'epson' || colour === BLACK || colour === WHITE ? ground ^ WHITE : colour;
  });
}

export function pictureOf(screen: Screen, options: DumpOptions): Picture {
  const { printer, formFeed } = options;
  const wide = screen.cols > 80;
  // An Epson's pins are 1/72 inch apart, so a wide screen fits only across the paper, and gets no more rows.
  const squeezed = wide && printer === 'epson';
  const landscape = options.landscape && !squeezed;
  const size = squeezed ? { ...WIDE, height: NARROW.height } : wide ? WIDE : NARROW;
  const renderer = new Renderer(size, undefined);
  const cursor = { ...screen.cursor, shape: 'none' } as const;
  renderer.render({ ...screen, cursor, locatorCursor: undefined, slide: undefined });
  const { pixels, width, height } = renderer.surface;
  const inks = inkMap(options);
  const lit = screen.monochrome ? LIT.monochrome : LIT.colour;
  const dots = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = pixels[y * width + x]!;
      const colour =
        (((pixel >> 16) & 0xff) >= lit ? 1 : 0) |
        (((pixel >> 8) & 0xff) >= lit ? 2 : 0) |
        ((pixel & 0xff) >= lit ? 4 : 0);
      // In landscape the picture is turned clockwise.
      dots[landscape ? x * height + height - 1 - y : y * width + x] = inks[colour]!;
    }
  }
  return { format: { printer, formFeed, ...(landscape ? { width: height, height: width } : size) }, dots };
}
