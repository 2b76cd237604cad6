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

const ROUNDING = 1 + 1e-11;

/** Whether `a` is no worse than `b` in every objective, up to rounding. */
export function covers(a: Objectives, b: Objectives): boolean {
  return a.cost <= b.cost * ROUNDING && a.risk <= b.risk * ROUNDING && a.co2 <= b.co2 * ROUNDING;
}

/** How many of the points, which rise in risk, have at most this risk. */
function countUpTo(points: readonly Objectives[], risk: number): number {
  let low = 0;
  for (let high = points.length; low < high;) {
    const middle = (low + high) >> 1;
    if (points[middle].risk <= risk) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The points that no other dominates, by rising cost; of equal points the first is kept. */
export function paretoFront<Point extends Objectives>(points: Iterable<Point>): Point[] {
  const front: Point[] = [];
  // Of the cheaper points, those that lead in risk and CO2: by rising risk, and so by falling CO2.
  const stairs: Point[] = [];
  for (const point of [...points].sort((a, b) => a.cost - b.cost || a.risk - b.risk || a.co2 - b.co2)) {
    const above = countUpTo(stairs, point.risk * ROUNDING);
    if (above > 0 && covers(stairs[above - 1], point)) continue;
    const from = countUpTo(stairs, point.risk);
    let to = from;
    while (to < stairs.length && stairs[to].co2 >= point.co2) to++;
    stairs.splice(from, to - from, point);
    // A point may be cheaper by rounding alone.
    for (let i = front.length - 1; i >= 0 && point.cost <= front[i].cost * ROUNDING; i--)
      if (covers(point, front[i])) front.splice(i, 1);
    front.push(point);
  }
  return front;
}

/** Each point with its objectives scaled to [0, 1] over the set; a constant objective becomes 0. */
export function scaledToRange(points: readonly Objectives[]): Triple[] {
  const [cost, risk, co2] = OBJECTIVES.map((key) => {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < points.length; i++) {
      least = Math.min(least, points[i][key]);
      most = Math.max(most, points[i][key]);
    }
    return { least, range: most - least > 1e-9 * most ? most - least : Infinity };
  });
  return points.map((point) => [
    (point.cost - cost.least) / cost.range,
    (point.risk - risk.least) / risk.range,
    (point.co2 - co2.least) / co2.range,
  ]);
}

/** Not by `Math.hypot`, whose last bit differs between engines. */
export function squaredDistance(a: Triple, b: Triple): number {
  const x = a[0] - b[0];
  const y = a[1] - b[1];
  const z = a[2] - b[2];
  return x * x + y * y + z * z;
}

/** The index of the item with the least score; the first of equals. */
export function indexOfLeast<Item>(items: readonly Item[], score: (item: Item) => number): number {
  const scores = items.map(score);
  return scores.reduce((best, value, i) => (value < scores[best] ? i : best), 0);
}

/** The index of the point with the least weighted value. Spelled out, since it runs too briefly to be optimised. */
export function indexOfBest(points: readonly Objectives[], weights: Triple): number {
  const [forCost, forRisk, forCo2] = weights;
  let best = 0;
  for (let i = 0, least = Infinity; i < points.length; i++) {
    const value = forCost * points[i].cost + forRisk * points[i].risk + forCo2 * points[i].co2;
    if (value < least) {
      least = value;
      best = i;
    }
  }
  return best;
}

export function bestFor<Point extends Objectives>(points: readonly Point[], weights: Triple): Point {
  return points[indexOfBest(points, weights)];
}

/** The index of the point nearest the ideal point. */
export function recommend(points: readonly Objectives[]): number {
  return indexOfLeast(scaledToRange(points), (point) => squaredDistance(point, [0, 0, 0]));
}
