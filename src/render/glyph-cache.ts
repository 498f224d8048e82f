// Masks for one cell size, made on first use.
// Cells differ by a pixel so that they fill the panel exactly. A letter is drawn to fit the smallest, and copied to
// the others. What reaches the edges of its cell, as a rule does, is drawn for each size.

import { type Bitmap, ERASED, isMosaic, type SoftGlyphs } from '../terminal/glyphs.ts';
import { drawBitmap } from './bitmap-glyph.ts';
import { builtInFont, type Shape } from './font.ts';
import { drawLettering } from './lettering.ts';
import { Mask } from './mask.ts';
import { Metrics, NARROW_CELL } from './metrics.ts';
import { rasterise } from './rasterise.ts';

/** Flags that go above the glyph code in a cache key. */
export const Variant = { Bold: 1 << 16, Underline: 1 << 17, Strike: 1 << 18, Wide: 1 << 19, Tall: 1 << 20 } as const;

/** More flags of a cache key: the cell, or the pair of cells, is a pixel larger than the smallest. */
export const Spare = { Column: 1 << 21, Row: 1 << 22 } as const;

/** A host can ask for every glyph in every variant, so the cache starts again past this many bytes. */
const BUDGET = 8 << 20;
const BLANKS = new Set([ERASED, 0x20, 0xa0]);
const MISSING = '\ufffd';

function mosaicBitmap(pattern: number): Bitmap {
  return {
    width: 2,
    height: 4,
    pixels: Uint8Array.from({ length: 8 }, (_, i) => (pattern >> ((i & 1) * 4 + (i >> 1))) & 1),
  };
}

const reachesEdges = ({ kind }: Shape): boolean => kind === 'cell' || kind === 'block' || kind === 'tiles';

export class GlyphCache {
  /** The thickness of lines and cursors. */
  readonly pen: number;
  private readonly masks = new Map<number, Mask>();
  private readonly metrics = new Map<number, Metrics>();
  private bytes = 0;

  /**
   * @param cellWidth The average over the row, so not always whole.
   * @param cellHeight The average over the column.
   * @param heavy Letters are a weight heavier, bold ones too.
   */
  constructor(
    private readonly cellWidth: number,
    private readonly cellHeight: number,
    private readonly softGlyphs?: SoftGlyphs,
    private readonly heavy = false,
  ) {
    this.pen = this.metricsFor(0).pen;
  }

  /** @param key A glyph code with `Variant` and `Spare` flags. A wide or tall mask spans two cells. */
  get(key: number): Mask {
    let mask = this.masks.get(key);
    if (mask) return mask;
    if (this.bytes > BUDGET) {
      this.masks.clear();
      this.bytes = 0;
    }
    mask = this.draw(key);
    this.masks.set(key, mask);
    this.bytes += mask.coverage.length;
    return mask;
  }

  /** For the smallest cell on the screen, or the smallest pair or square of cells if the key is wide or tall. */
  private metricsFor(key: number): Metrics {
    const size = key & (Variant.Wide | Variant.Tall);
    const metrics =
      this.metrics.get(size) ??
      new Metrics({
        width: Math.max(1, Math.floor(this.cellWidth * (key & Variant.Wide ? 2 : 1))),
        height: Math.max(1, Math.floor(this.cellHeight * (key & Variant.Tall ? 2 : 1))),
      });
    this.metrics.set(size, metrics);
    return metrics;
  }

  private draw(key: number): Mask {
    const soft = this.softGlyphs?.get(key & 0xffff);
    const glyph = typeof soft === 'number' ? soft : key & 0xffff;
    const bitmap = typeof soft === 'object' ? soft : isMosaic(glyph) ? mosaicBitmap(glyph) : undefined;
    const name = String.fromCharCode(glyph);
    const shapes =
      bitmap || BLANKS.has(glyph) ? [] : (builtInFont().shapes(name) ?? builtInFont().shapes(MISSING) ?? []);
    const metrics = this.metricsFor(key);
    const { cell } = metrics;
    const width = cell.width + (key & Spare.Column ? 1 : 0);
    const height = cell.height + (key & Spare.Row ? 1 : 0);
    const mask = new Mask(width, height);
    mask.isArea = isMosaic(glyph) || shapes.some(({ kind }) => kind === 'block');
    if (bitmap) drawBitmap(mask, bitmap, cell);
    else if (shapes.some(reachesEdges)) rasterise(mask, shapes, metrics, this.pen);
    else if (shapes.length > 0) mask.place(this.letter(key, name, shapes, metrics));
    const bar = (top: number): void => mask.rectangle(0, top, width, top + metrics.pen);
    if (key & Variant.Underline) bar(metrics.underlineTop);
    if (key & Variant.Strike) bar(metrics.y(6) - metrics.pen / 2);
    return mask;
  }

  /** A letter looks the same in a larger cell, so it is drawn only once, unless cells are narrow. */
  private letter(key: number, name: string, shapes: readonly Shape[], metrics: Metrics): Mask {
    const { cell, top, capitals, underlineTop } = metrics;
    const ignored = Spare.Row | (cell.width < NARROW_CELL ? 0 : Spare.Column);
    if (key & ignored) return this.get(key & ~ignored);
    const ownWidth = cell.width + (key & Spare.Column ? 1 : 0);
    const filled = shapes.some(({ kind }) => kind === 'fill');
    const weight = filled ? 0 : Number(this.heavy) + (key & Variant.Bold ? 1 : 0);
    // A figure that stands on its underline is hard to read, so in a short cell it moves up a row.
    const lowerBy = key & Variant.Underline && underlineTop <= top + capitals && top > 0 ? -1 : 0;
    const mask = new Mask(ownWidth, cell.height);
    drawLettering(mask, name, shapes, cell, { weight, ownWidth, lowerBy });
    return mask;
  }
}
