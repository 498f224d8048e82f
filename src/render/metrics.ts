// Fits the font's design grid to a cell of any size. Strokes get a whole number of pixels and land on pixel
// boundaries, which is what keeps them even.

import type { Size } from './display.ts';
import { BODY_WIDTH, CAP_HEIGHT, DESCENT } from './font.ts';

/** A cell that is a pixel larger than others has that pixel this far across or down it, where no rule lies. */
export const SPARE_PIXEL_AT = 0.75;
/** In a narrower cell every pixel counts, so a letter takes all of its own cell but the last column. */
export const NARROW_CELL = 6;
/** The pen needs this many pixels across a letter, and this many up a capital. Below either, letters are dots. */
const PEN_NEEDS = { width: 6, height: 9 };

/** How many pixels a heavier weight adds to each stroke. */
export interface Growth {
  /** This is for the left half of the letter only. The right half then has `right` to itself. */
  readonly left: number;
  readonly right: number;
  readonly down: number;
  /** There is no room to widen the letter, so its stems get a faint edge on the inside. */
  readonly faint: boolean;
}

export interface Fitting {
  /** 0 for normal, 1 for bold or heavy, and 2 for both. */
  readonly weight?: number;
  /** The width of this very cell, where it is narrow and a pixel wider than the smallest. */
  readonly ownWidth?: number;
  /** Rows to take off the top of a capital. */
  readonly shortenBy?: number;
  /** Rows to move the letter down by, or up if negative. */
  readonly lowerBy?: number;
}

function capitalHeight({ width, height }: Size): number {
  // A short cell keeps one row above its capitals and one below, for as long as the dots can use the rest.
  if (height < 12) return Math.max(1, Math.min(7, Math.max(height - 2, Math.min(5, height))));
  return Math.max(
    7,
    Math.round(Math.min(height * (height < 1.5 * width ? 0.72 : 0.64), Math.max(9, (width + 0.5) * 2.1))),
  );
}

function stemSpan(width: number, stem: number): number {
  if (width < NARROW_CELL) return Math.max(width - 2, Math.min(2, width - 1));
  // An even span puts the stem of a T exactly in the middle. The least of them keeps the stems of an m apart.
  return Math.max(2 * (stem + 1), (Math.round(width * 0.76) - stem) & ~1);
}

/** @param spare The columns that a letter can widen by and still leave a clear one. */
function growthFor(weight: number, stem: number, span: number, capitals: number, spare: number): Growth {
  if (weight === 0) return { left: 0, right: 0, down: 0, faint: false };
  const step = Math.ceil(stem / 3);
  const tall = capitals >= PEN_NEEDS.height;
  if (spare < 1 || span < 4) return { left: 0, right: 0, down: tall ? step : 0, faint: weight > 1 || !tall };
  const down = weight > 1 && capitals >= 6 * stem + 3 * step ? step : 0;
  const betweenStems = span / 2 - stem;
  // With one pixel between the stems of an m, a letter keeps its shape only if it grows outwards.
  if (betweenStems === 1 && spare > 1) return { left: 1, right: 1, down, faint: false };
  const right = Math.min(weight * step, Math.max(1, Math.floor((2 * betweenStems) / 3)), spare);
  return { left: 0, right, down, faint: false };
}

export class Metrics {
  /** The thickness of a stroke. */
  readonly pen: number;
  /** The thickness of an upright stroke: the pen's, but for dots in a cell that is wide and short. */
  readonly stem: number;
  /** The pen fails at this size, so a letter is drawn dot by dot if the dot font has it. */
  readonly dotted: boolean;
  readonly growth: Growth;
  /** The first column of the left stem. */
  readonly left: number;
  /** Between the centres of the left and right stems. */
  readonly span: number;
  /** The first row of a capital. */
  readonly top: number;
  /** The rows in a capital. */
  readonly capitals: number;
  /** Between the centres of the baseline and cap-height strokes. */
  readonly rise: number;
  /** The rows in a descender. */
  readonly descent: number;
  readonly underlineTop: number;
  /** The column after the last that the pen may touch. */
  private readonly right: number;

  /** @param cell The smallest on the screen, in whole pixels. */
  constructor(
    readonly cell: Size,
    { weight = 0, ownWidth = cell.width, shortenBy = 0, lowerBy = 0 }: Fitting = {},
  ) {
    const { width, height } = cell;
    const capitals = capitalHeight(cell);
    // The three bars of an 8 must leave holes that are larger than themselves.
    const pen = (this.pen = Math.max(1, Math.min(Math.round(width / 6.5), Math.floor((capitals + 1) / 6))));
    const short = capitals < PEN_NEEDS.height;
    const stem = (this.stem = short ? Math.max(1, Math.round(width / 8)) : pen);
    const span = (this.span = stemSpan(ownWidth, stem));
    this.dotted = short || span + stem < PEN_NEEDS.width;
    const gap = ownWidth - span - stem;
    const growth = (this.growth = growthFor(weight, stem, span, capitals, gap - 1));
    this.left = Math.max(0, (gap - growth.left - growth.right) >> 1) + growth.left;
    this.right = Math.max(span + stem, ownWidth - 1 - growth.right);

    const descent = Math.round(((capitals - pen) * DESCENT) / CAP_HEIGHT);
    const top = Math.max(Number(height > capitals + 1), Math.round((height - capitals - descent) * 0.7));
    this.underlineTop = Math.min(height - pen, top + capitals + Math.max(1, Math.round(descent * 0.6)));
    this.top = top + shortenBy + lowerBy;
    this.capitals = capitals - shortenBy;
    this.rise = this.capitals - pen - growth.down;
    this.descent = Math.min(descent, height - this.top - this.capitals);
  }

  /** Where the centre of a stroke `size` pixels thick goes. Rounding is mirrored about the middle of the body. */
  x(design: number, size = this.pen): number {
    const span = this.span + this.stem - this.pen;
    const offset = (design / BODY_WIDTH) * span;
    const snapped = design <= BODY_WIDTH / 2 ? Math.round(offset) : span - Math.round(span - offset);
    const left = this.left + snapped + Math.floor((this.pen - size) / 2);
    return Math.max(0, Math.min(left, this.right - size)) + size / 2;
  }

  y(design: number, size = this.pen): number {
    const top =
      this.top + this.rise - Math.round((design / CAP_HEIGHT) * this.rise) + Math.floor((this.pen - size) / 2);
    return Math.max(0, Math.min(top, this.cell.height - size)) + size / 2;
  }
}
