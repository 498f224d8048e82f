// Draws a letter, figure or sign: with the pen or dot by dot, in its weight, and with any mark clear above it.

import type { Bitmap } from '../terminal/glyphs.ts';
import type { Size } from './display.ts';
import { dotGlyph, type Face, faceFor } from './dot-font.ts';
import { drawDots, type Spacing, spread } from './dots.ts';
import { builtInFont, type Shape } from './font.ts';
import type { Mask } from './mask.ts';
import { type Fitting, Metrics } from './metrics.ts';
import { markHeight, rasterise, rasteriseMark } from './rasterise.ts';
import { thickenBars, thickenStems } from './thicken.ts';

type Above = Extract<Shape, { kind: 'above' }>;

interface Mark {
  readonly height: number;
  draw(mask: Mask, top: number): void;
}

/** A capital that is shortened for a mark keeps this much of its height, so that Ö is taller than ö. */
const SHORTEST_CAPITAL = { share: 0.78, rows: 6 };

const faceOf = ({ span, stem }: Metrics, rows: number): Face => faceFor(span + stem, rows);

/** A face is stretched across only if its middle column stays in the middle. */
function columnsOf({ width }: Bitmap, { left, span, stem }: Metrics): Spacing {
  return { starts: spread(width, left, width % 2 === 1 ? span & ~1 : span), size: stem };
}

/** The dots of the letter, or of the one that it is a copy of, and the name that they were found under. */
function findDots(name: string | undefined, face: Face): { name: string; dots: Bitmap } | undefined {
  if (name === undefined) return undefined;
  const dots = dotGlyph(name, face);
  return dots ? { name, dots } : findDots(builtInFont().original(name), face);
}

/** Draws a letter without its mark, and returns the mark if that is still to be drawn. */
function drawBody(mask: Mask, name: string, shapes: readonly Shape[], metrics: Metrics): Above | undefined {
  const { top, rise, descent } = metrics;
  const face = faceOf(metrics, rise + 1);
  const found = metrics.dotted ? findDots(name, face) : undefined;
  const above = (of: readonly Shape[] = []): Above | undefined => of.find((shape) => shape.kind === 'above');
  if (!found) {
    rasterise(mask, shapes, metrics, metrics.pen);
    return above(shapes);
  }
  const starts = [...spread(face.rows, top, rise), top + rise + descent];
  drawDots(mask, found.dots, columnsOf(found.dots, metrics), { starts, size: 1 });
  // A letter that the dot font has, such as i, has its mark among its dots.
  return above(builtInFont().shapes(found.name)) ? undefined : above(shapes);
}

/** @param room The rows that are free for it, above the letter at its full size. */
function markFor({ name, mark }: Above, metrics: Metrics, room: number): Mark {
  const tall = metrics.pen === 1 ? dotGlyph(name, faceOf(metrics, Infinity)) : undefined;
  if (!tall) {
    const height = markHeight(mark, metrics.pen, room);
    return { height, draw: (mask, top) => rasteriseMark(mask, mark, metrics, top, height) };
  }
  // A letter with rows to spare gives some up for the taller mark.
  const fits = tall.height <= Math.max(room, metrics.capitals > 8 ? 2 : 1);
  const dots = fits ? tall : dotGlyph(name, faceOf(metrics, 5))!;
  const rows = (top: number): Spacing => ({ starts: spread(dots.height, top, dots.height - 1), size: 1 });
  return { height: dots.height, draw: (mask, top) => drawDots(mask, dots, columnsOf(dots, metrics), rows(top)) };
}

/** @param cell The smallest on the screen. The letter stays within it, or within `fitting.ownWidth`. */
export function drawLettering(mask: Mask, name: string, shapes: readonly Shape[], cell: Size, fitting: Fitting): void {
  const metrics = new Metrics(cell, fitting);
  const above = drawBody(mask, name, shapes, metrics);
  if (above) {
    const gap = Math.ceil(metrics.pen * 0.6);
    const mark = markFor(above, metrics, mask.inkTop - gap);
    const { capitals, descent } = metrics;
    const canLose = Math.max(
      0,
      capitals - Math.max(SHORTEST_CAPITAL.rows, Math.ceil(capitals * SHORTEST_CAPITAL.share)),
    );
    // The letter makes room by getting shorter, and then by dropping below the baseline.
    for (let rows = 1; mask.inkTop < mark.height + gap && rows <= canLose + descent; rows++) {
      const shortenBy = Math.min(rows, canLose);
      mask.coverage.fill(0);
      const lowerBy = (fitting.lowerBy ?? 0) + rows - shortenBy;
      drawBody(mask, name, shapes, new Metrics(cell, { ...fitting, shortenBy, lowerBy }));
    }
    thickenBars(mask, metrics);
    mark.draw(mask, Math.max(0, mask.inkTop - gap - mark.height));
  } else {
    thickenBars(mask, metrics);
  }
  thickenStems(mask, metrics);
}
