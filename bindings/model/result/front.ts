import type { Triple } from '../network/arrays.js';
import { OBJECTIVES } from '../network/fields.js';
import type { Objectives, Plan, Result } from './types.js';

export { OBJECTIVES };

/** Overflow up to this many kg is rounding, and leaves the status `ok`. */
export const OVERFLOW_TOLERANCE_KG = 1e-3;

export function statusOf(overflowKg: number): Result['status'] {
  return overflowKg > OVERFLOW_TOLERANCE_KG ? 'overflow' : 'ok';
}

export function weightedValue({ cost, risk, co2 }: Objectives, weights: Triple): number {
  return weights[0] * cost + weights[1] * risk + weights[2] * co2;
}

/** The share by which a plan can at most exceed the best possible for its weights, where it has a bound. */
export function provedGap(plan: Objectives & Pick<Plan, 'weights' | 'bound'>): number | undefined {
  if (!plan.weights || plan.bound === undefined) return undefined;
  const value = weightedValue(plan, plan.weights);
  if (value <= plan.bound) return 0;
  return plan.bound > 0 ? value / plan.bound - 1 : undefined;
}

/** Whether `a` is no worse than `b` in every objective, up to rounding. */
export function covers(a: Objectives, b: Objectives): boolean {
  const slack = 1 + 1e-11;
  return a.cost <= b.cost * slack && a.risk <= b.risk * slack && a.co2 <= b.co2 * slack;
}

/** The points that no other dominates, by rising cost; of equal points the first is kept. `known` is a front already. */
export function paretoFront<Point extends Objectives>(points: Iterable<Point>, known: readonly Point[] = []): Point[] {
  let front = [...known];
  for (const point of points) {
    if (front.some((kept) => covers(kept, point))) continue;
    if (front.some((kept) => covers(point, kept))) front = front.filter((kept) => !covers(point, kept));
    front.push(point);
  }
  return front.sort((a, b) => a.cost - b.cost || a.risk - b.risk);
}

/** Each point with its objectives scaled to [0, 1] over the set; a constant objective becomes 0. */
export function scaledToRange(points: readonly Objectives[]): Triple[] {
  const scalers = OBJECTIVES.map((key) => {
    const least = points.reduce((low, point) => Math.min(low, point[key]), Infinity);
    const most = points.reduce((high, point) => Math.max(high, point[key]), -Infinity);
    return (point: Objectives): number => (most - least > 1e-9 * most ? (point[key] - least) / (most - least) : 0);
  });
  return points.map((point) => scalers.map((scale) => scale(point)) as Triple);
}

/** Not by `Math.hypot`, whose last bit differs between engines. */
export function squaredDistance(a: Triple, b: Triple): number {
  const [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
  return x * x + y * y + z * z;
}

/** The index of the item with the least score; the first of equals. */
export function indexOfLeast<Item>(items: readonly Item[], score: (item: Item) => number): number {
  const scores = items.map(score);
  return scores.reduce((best, value, i) => (value < scores[best] ? i : best), 0);
}

/** The point with the least weighted value. */
export function bestFor<Point extends Objectives>(points: readonly Point[], weights: Triple): Point {
  return points[indexOfLeast(points, (point) => weightedValue(point, weights))];
}

/** The index of the point nearest the ideal point. */
export function recommend(points: readonly Objectives[]): number {
  return indexOfLeast(scaledToRange(points), (point) => squaredDistance(point, [0, 0, 0]));
}
