// Draws a font's shapes into a mask.

import { CELL_SPAN, type FontPoint, type Shape } from './font.ts';
import type { Mask, Point } from './mask.ts';
import { type Metrics, SPARE_PIXEL_AT } from './metrics.ts';

const CURVE_STEPS = 8;
/** A detail is drawn only if it has this many clear pixels on each side. */
const DETAIL_MARGIN = 3;

type Placing = (point: FontPoint) => Point;

/** On the pixel grid of a pen of this size. */
function inBody(metrics: Metrics, pen: number): Placing {
  return ({ x, y }) => [metrics.x(x, pen), metrics.y(y, pen)];
}

/**
 * The boundary between pixels that is this far along a cell, from 0 to 1. What is near the far edge is measured from
 * that edge, and nothing rounds down to no pixels, so a thin block is equally thick in cells of either size.
 */
function boundary(along: number, smallest: number, size: number): number {
  const pixels = (share: number): number => Math.sign(share) * Math.max(1, Math.round(Math.abs(share) * smallest));
  return along < SPARE_PIXEL_AT ? pixels(along) : size - pixels(1 - along);
}

function inCell({ width, height }: Mask, { cell }: Metrics): Placing {
  return ({ x, y }) => [boundary(x / CELL_SPAN, cell.width, width), boundary(1 - y / CELL_SPAN, cell.height, height)];
}

/** The path as straight pieces. */
function flatten(points: readonly FontPoint[], place: Placing): Point[] {
  const placed = points.map(place);
  return placed.flatMap((point, i) => {
    const [from, to] = [placed[i - 1], placed[i + 1]];
    if (!points[i]!.control || !from || !to) return [point];
    return Array.from({ length: CURVE_STEPS - 1 }, (_, step): Point => {
      const t = (step + 1) / CURVE_STEPS;
      const mix = (axis: 0 | 1): number => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * point[axis] + t * t * to[axis];
      return [mix(0), mix(1)];
    });
  });
}

function stroke(mask: Mask, path: readonly Point[], pen: number): void {
  const [x, y] = path[0] ?? [];
  // A round dot of so few pixels would be mostly blur.
  if (path.length === 1 && pen <= 3) mask.rectangle(x! - pen / 2, y! - pen / 2, x! + pen / 2, y! + pen / 2);
  else path.forEach((point, i) => mask.line(path[i - 1] ?? point, point, pen));
}

function penFor(kind: Shape['kind'], pen: number): number {
  return kind === 'thin' ? Math.ceil(pen / 2) : pen;
}

/** A full stop no wider than a stroke is lost at a distance. */
function dotSize(pen: number, metrics: Metrics): number {
  if (pen > 2) return pen + 2 * Math.ceil(pen / 4);
  return metrics.dotted || pen < metrics.pen ? pen : pen + 1;
}

/** The first pixel of a rule. It is measured from the middle, so the halves of a double rule always have a gap. */
function rulePlace(design: number, smallest: number, size: number, pen: number): number {
  if (design <= 0) return 0;
  if (design >= CELL_SPAN) return size - pen;
  const room = smallest - pen;
  const offset = design / CELL_SPAN - 0.5;
  const place = (room >> 1) + Math.sign(offset) * Math.max(pen, Math.round(Math.abs(offset) * room));
  return Math.max(0, Math.min(room, place));
}

/** Upright and level lines with square corners, which run right to the edge of the cell. */
function rule(mask: Mask, points: readonly FontPoint[], { cell }: Metrics, pen: number): void {
  const path = points.map(({ x, y }): Point => [
    rulePlace(x, cell.width, mask.width, pen),
    rulePlace(CELL_SPAN - y, cell.height, mask.height, pen),
  ]);
  path.forEach(([x1, y1], i) => {
    const [x0, y0] = path[i - 1] ?? [x1, y1];
    mask.rectangle(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1) + pen, Math.max(y0, y1) + pen);
  });
}

function hasRoomForDetail({ span, pen, growth, rise }: Metrics): boolean {
  return Math.min(span / 2 - growth.right, rise / 3 - growth.down) - pen >= DETAIL_MARGIN;
}

/**
 * Draws all but the marks above.
 * @param rulePen The thickness of line drawing, which stays the same in a double-size row so that it joins up.
 */
export function rasterise(mask: Mask, shapes: readonly Shape[], metrics: Metrics, rulePen: number): void {
  for (const shape of shapes) {
    if (shape.kind === 'above' || (shape.kind === 'detail' && !hasRoomForDetail(metrics))) continue;
    if (shape.kind === 'tiles') mask.tiles(shape.bitmap);
    else if (shape.kind === 'cell') rule(mask, shape.points, metrics, rulePen);
    else if (shape.kind === 'fill') mask.polygon(flatten(shape.points, inBody(metrics, metrics.pen)));
    else if (shape.kind === 'block') mask.polygon(flatten(shape.points, inCell(mask, metrics)));
    else {
      const pen = penFor(shape.kind, metrics.pen);
      const size = shape.points.length === 1 ? dotSize(pen, metrics) : pen;
      stroke(mask, flatten(shape.points, inBody(metrics, size)), size);
    }
  }
}

/** The lowest and highest that a mark's points go, on the design grid. */
function heightsOf(mark: readonly Shape[]): [low: number, high: number] {
  const heights = mark.flatMap((shape) => ('points' in shape ? shape.points.map(({ y }) => y) : []));
  return [Math.min(...heights), Math.max(...heights)];
}

/** The rows that a mark takes: more if there is room, but always enough to show its shape. */
export function markHeight(mark: readonly Shape[], pen: number, room: number): number {
  const [low, high] = heightsOf(mark);
  if (low === high) return pen + 2 * Math.floor(pen / 4);
  return Math.max(Math.ceil(1.5 * pen), Math.min(room, Math.ceil(2.4 * pen)));
}

/** Draws a mark's strokes so that they fill `height` rows from `top`. */
export function rasteriseMark(mask: Mask, mark: readonly Shape[], metrics: Metrics, top: number, height: number): void {
  const [low, high] = heightsOf(mark);
  for (const shape of mark) {
    if (!('points' in shape)) continue;
    const pen = low === high ? height : penFor(shape.kind, metrics.pen);
    const row = (y: number): number => top + Math.round(((high - y) / (high - low || 1)) * (height - pen)) + pen / 2;
    stroke(
      mask,
      flatten(shape.points, ({ x, y }) => [metrics.x(x, pen), row(y)]),
      pen,
    );
  }
}
