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

/** Draws the letter, or the one that it is a copy of. Returns whether the dots show its mark too, if there are any. */
function drawFromDots(mask: Mask, name: string, metrics: Metrics): { whole: boolean } | undefined {
  const { top, rise, descent } = metrics;
  const face = faceOf(metrics, rise + 1);
  for (let from: string | undefined = name; from !== undefined; from = builtInFont().original(from)) {
    const dots = dotGlyph(from, face);
    if (!dots) continue;
    const starts = [...spread(face.rows, top, rise), top + rise + descent];
    drawDots(mask, dots, columnsOf(dots, metrics), { starts, size: 1 });
    return { whole: from === 'i' || from === 'j' };
  }
  return undefined;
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
  const drawBody = (metrics: Metrics): { whole: boolean } | undefined => {
    const dotted = metrics.dotted ? drawFromDots(mask, name, metrics) : undefined;
    if (!dotted) rasterise(mask, shapes, metrics, metrics.pen);
    return dotted;
  };
  const metrics = new Metrics(cell, fitting);
  const above = drawBody(metrics)?.whole ? undefined : shapes.find((shape) => shape.kind === 'above');
  if (above) {
    const gap = Math.ceil(metrics.pen * 0.6);
    const mark = markFor(above, metrics, mask.inkTop - gap);
    const { capitals, descent } = metrics;
    const canLose = Math.max(0, capitals - Math.max(SHORTEST_CAPITAL.rows, Math.ceil(capitals * SHORTEST_CAPITAL.share)));
    // The letter makes room by getting shorter, and then by dropping below the baseline.
    for (let rows = 1; mask.inkTop < mark.height + gap && rows <= canLose + descent; rows++) {
      const shortenBy = Math.min(rows, canLose);
      mask.coverage.fill(0);
      drawBody(new Metrics(cell, { ...fitting, shortenBy, lowerBy: (fitting.lowerBy ?? 0) + rows - shortenBy }));
    }
    thickenBars(mask, metrics);
    mark.draw(mask, Math.max(0, mask.inkTop - gap - mark.height));
  } else {
    thickenBars(mask, metrics);
  }
  thickenStems(mask, metrics);
}
