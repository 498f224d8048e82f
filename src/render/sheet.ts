// What the appliance itself draws over or beside the terminal's picture: boxes, text and bitmaps, in panel pixels.

import type { Bitmap } from '../terminal/glyphs.ts';
import type { Rect, Surface } from './display.ts';
import { createSurface, intersection } from './geometry.ts';
import { GlyphCache, Variant } from './glyph-cache.ts';
import { blend } from './inks.ts';
import { Mask } from './mask.ts';

export type Figure =
  | { readonly kind: 'box'; readonly rect: Rect; readonly colour: number; readonly radius: number }
  /** `rect` is the first character's cell. */
  | {
      readonly kind: 'text';
      readonly rect: Rect;
      readonly colour: number;
      readonly text: string;
      readonly bold: boolean;
    }
  | { readonly kind: 'bitmap'; readonly rect: Rect; readonly colour: number; readonly bitmap: Bitmap };

/** An opaque rectangle of the panel. Later figures cover earlier ones. */
export interface Sheet {
  readonly area: Rect;
  readonly figures: readonly Figure[];
}

/** A picture that is seen only through a window, which is all inside it. */
export interface Pane {
  readonly picture: Rect;
  readonly window: Rect;
}

/** Everything on the panel that is not the terminal's. */
export interface Chrome {
  /** Where the terminal's picture goes. */
  readonly picture: Rect;
  /** Given where only parts of the picture show. */
  readonly panes?: readonly Pane[];
  /** From the lowest to the topmost. */
  readonly sheets: readonly Sheet[];
}

const MAX_REMEMBERED = 64;

function remembered<Value>(cache: Map<number, Value>, key: number, make: () => Value): Value {
  if (cache.size > MAX_REMEMBERED) cache.clear();
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}

export class SheetPainter {
  private readonly fonts = new Map<number, GlyphCache>();
  private readonly discs = new Map<number, Mask>();
  private readonly ramps = new Map<number, Uint32Array>();

  paint({ area, figures }: Sheet): Surface {
    const surface = createSurface(area);
    for (const figure of figures) {
      const rect = { ...figure.rect, x: figure.rect.x - area.x, y: figure.rect.y - area.y };
      if (figure.kind === 'box') this.box(surface, rect, figure.colour, figure.radius);
      else if (figure.kind === 'text') this.text(surface, rect, figure);
      else {
        const mask = new Mask(rect.width, rect.height);
        mask.tiles(figure.bitmap);
        this.stamp(surface, mask, rect, figure.colour);
      }
    }
    return surface;
  }

  private box(surface: Surface, { x, y, width, height }: Rect, colour: number, wanted: number): void {
    const radius = Math.min(wanted, width >> 1, height >> 1);
    const fill = (rect: Rect): void => {
      const part = intersection(rect, { x: 0, y: 0, width: surface.width, height: surface.height });
      if (!part) return;
      for (let row = part.y; row < part.y + part.height; row++)
        surface.pixels.fill(colour, row * surface.width + part.x, row * surface.width + part.x + part.width);
    };
    fill({ x, y: y + radius, width, height: height - 2 * radius });
    if (radius === 0) return;
    const disc = remembered(this.discs, radius, () => {
      const mask = new Mask(2 * radius, 2 * radius);
      mask.line([radius, radius], [radius, radius], 2 * radius);
      return mask;
    });
    for (const top of [y, y + height - 2 * radius]) {
      fill({ x: x + radius, y: top, width: width - 2 * radius, height: 2 * radius });
      for (const left of [x, x + width - 2 * radius]) this.stamp(surface, disc, { x: left, y: top }, colour);
    }
  }

  private text(surface: Surface, { x, y, width, height }: Rect, figure: Figure & { kind: 'text' }): void {
    const font = remembered(this.fonts, (width << 16) | height, () => new GlyphCache(width, height));
    for (let i = 0; i < figure.text.length; i++) {
      const mask = font.get(figure.text.charCodeAt(i) | (figure.bold ? Variant.Bold : 0));
      this.stamp(surface, mask, { x: x + i * width, y }, figure.colour);
    }
  }

  private stamp({ pixels, width, height }: Surface, mask: Mask, { x, y }: Pick<Rect, 'x' | 'y'>, ink: number): void {
    for (let row = Math.max(0, -y); row < Math.min(mask.height, height - y); row++) {
      for (let col = Math.max(0, -x); col < Math.min(mask.width, width - x); col++) {
        const coverage = mask.coverage[row * mask.width + col]!;
        const at = (y + row) * width + x + col;
        if (coverage === 255) pixels[at] = ink;
        else if (coverage > 0) pixels[at] = this.mix(pixels[at]!, ink, coverage);
      }
    }
  }

  private mix(paper: number, ink: number, coverage: number): number {
    const ramp = remembered(this.ramps, paper * 0x1000000 + ink, () => new Uint32Array(256));
    return (ramp[coverage] ||= blend(paper, ink, coverage));
  }
}
