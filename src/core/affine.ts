// The straight-line map that best takes a touch screen's readings to the places that were touched.

import type { Point } from '../render/geometry.ts';

/** x' = ax + by + c, and y' = dx + ey + f. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface Pair {
  readonly raw: Point;
  readonly target: Point;
}

/** Points must stray from their best line by at least this much of the whole range. */
const MIN_SPREAD = 0.01;

export function mapped([a, b, c, d, e, f]: Affine, { x, y }: Point): Point {
  return { x: a * x + b * y + c, y: d * x + e * y + f };
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function covariance(us: readonly number[], vs: readonly number[]): number {
  const [u, v] = [mean(us), mean(vs)];
  return mean(us.map((each, i) => (each - u) * (vs[i]! - v)));
}

function spansAnArea(points: readonly Point[]): boolean {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [xx, yy, xy] = [covariance(xs, xs), covariance(ys, ys), covariance(xs, ys)];
  const leastVariance = (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy);
  return leastVariance >= MIN_SPREAD ** 2;
}

/** By least squares. Throws, in words for the operator, if the points do not settle it. */
export function fitAffine(pairs: readonly Pair[]): Affine {
  const raws = pairs.map(({ raw }) => raw);
  if (pairs.length < 3) throw new Error('Calibration needs at least three touches.');
  if (!spansAnArea(raws)) throw new Error('The touches were too close together, or all in one line.');
  const [xs, ys] = [raws.map(({ x }) => x), raws.map(({ y }) => y)];
  const [xx, yy, xy] = [covariance(xs, xs), covariance(ys, ys), covariance(xs, ys)];
  const row = (axis: 'x' | 'y'): [number, number, number] => {
    const targets = pairs.map(({ target }) => target[axis]);
    const [xt, yt] = [covariance(xs, targets), covariance(ys, targets)];
    const determinant = xx * yy - xy * xy;
    const [a, b] = [(xt * yy - yt * xy) / determinant, (yt * xx - xt * xy) / determinant];
    return [a, b, mean(targets) - a * mean(xs) - b * mean(ys)];
  };
  const affine: Affine = [...row('x'), ...row('y')];
  if (!spansAnArea(raws.map((raw) => mapped(affine, raw)))) throw new Error('The touches do not match the targets.');
  return affine;
}
