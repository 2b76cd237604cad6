import type { Triple } from '../model/network/arrays.js';
import {
  bestFor,
  indexOfLeast,
  OBJECTIVES,
  recommend,
  scaledToRange,
  squaredDistance,
  weightedValue,
} from '../model/result/front.js';
import type { Objectives } from '../model/result/types.js';

/** Plans are chosen for their weighted value until no weighting loses more than this share by the choice. */
const TOLERATED_REGRET = 2e-4;
/** At most this share of the plans is chosen so; the rest go for an even spread. */
const REGRET_SHARE = 0.6;
const LATTICE_STEPS = 20;

/** Weightings spread over the triangle, with each objective scaled to its least value. */
function lattice(front: readonly Objectives[]): Triple[] {
  const sizes = OBJECTIVES.map((key) => {
    const values = front.map((point) => point[key]);
    return values.reduce((a, b) => Math.min(a, b)) || values.reduce((a, b) => Math.max(a, b)) || 1;
  });
  const weightings: Triple[] = [];
  for (let i = 0; i <= LATTICE_STEPS; i++) {
    for (let j = 0; i + j <= LATTICE_STEPS; j++) {
      // Squares crowd the lattice towards the sides, where the best plan changes fastest.
      weightings.push([i, j, LATTICE_STEPS - i - j].map((steps, k) => (steps * steps) / sizes[k]) as Triple);
    }
  }
  return weightings;
}

/** Lowers each point's distance to the `nearest` chosen one, and returns the point that is now farthest. */
function approach(nearest: Float64Array, points: Triple[], chosen: Triple): number {
  let farthest = 0;
  for (let i = 0; i < points.length; i++) {
    nearest[i] = Math.min(nearest[i], squaredDistance(points[i], chosen));
    if (nearest[i] > nearest[farthest]) farthest = i;
  }
  return farthest;
}

/** A weighting, with its best point, that point's value, and the least value among the chosen points. */
interface Aim<Point> {
  weights: Triple;
  best: Point;
  least: number;
  served: number;
}

/** Lets a chosen point serve the aims, and returns the one that is now served worst, unless all are served well. */
function serve<Point extends Objectives>(aims: Set<Aim<Point>>, point: Point): Aim<Point> | undefined {
  let worst: Aim<Point> | undefined;
  for (const aim of aims) {
    aim.served = Math.min(aim.served, weightedValue(point, aim.weights));
    if (aim.served <= aim.least * (1 + TOLERATED_REGRET)) aims.delete(aim);
    else if (!worst || aim.least / aim.served < worst.least / worst.served) worst = aim;
  }
  return worst;
}

/**
 * At most `count` points of a front: the best in each objective; then the best for the weighting that is served worst,
 * of a lattice and those given; then each time the point farthest from all that are chosen. The best points are sought
 * only among `corners`, since a blend is never better than both of its ends.
 */
export function select<Point extends Objectives>(
  front: Point[],
  count: number,
  weightings: Triple[],
  corners = front,
): Point[] {
  if (front.length <= count) return front;
  if (count === 1) return [front[recommend(front)]];
  const scaled = scaledToRange(front);
  const nearest = new Float64Array(front.length).fill(Infinity);
  const aims = new Set(
    [...weightings, ...lattice(corners)].map((weights): Aim<Point> => {
      const best = bestFor(corners, weights);
      return { weights, best, least: weightedValue(best, weights), served: Infinity };
    }),
  );
  const chosen = new Set<Point>();
  let farthest = 0;
  const choose = (point: Point): Point => {
    const index = front.indexOf(point);
    chosen.add(point);
    nearest[index] = -1;
    farthest = approach(nearest, scaled, scaled[index]);
    return point;
  };

  let worst: Aim<Point> | undefined;
  for (const key of OBJECTIVES) {
    if (chosen.size < count) worst = serve(aims, choose(corners[indexOfLeast(corners, (point) => point[key])]));
  }
  while (worst && chosen.size + 1 <= REGRET_SHARE * count) worst = serve(aims, choose(worst.best));
  while (chosen.size < count) choose(front[farthest]);
  return front.filter((point) => chosen.has(point));
}
