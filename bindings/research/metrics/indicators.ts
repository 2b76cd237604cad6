import { Staircase } from './staircase.js';

/** Two or three objectives, all minimised. The functions here take points that are checked already. */
export type Vector = readonly number[];

/** By the last objective, so that no point is dominated by a later one. */
function swept(points: readonly Vector[]): Vector[] {
  return points.toSorted((a, b) => (a[2] ?? 0) - (b[2] ?? 0) || a[0] - b[0] || a[1] - b[1]);
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The distinct points that no other dominates. */
export function frontOf(points: readonly Vector[]): Vector[] {
  const stairs = new Staircase();
  return swept(points).filter(([x, y]) => stairs.add(x, y));
}

/** Exact: a sweep along the third objective adds up slices, whose area the staircase keeps. */
export function volumeOf(points: readonly Vector[], reference: Vector): number {
  const inside = swept(points.filter((point) => point.every((value, k) => value < reference[k])));
  const stairs = new Staircase(reference[0], reference[1]);
  let volume = 0;
  for (const [i, [x, y, z]] of inside.entries()) {
    stairs.add(x, y);
    if (z !== undefined) volume += stairs.area * ((inside[i + 1] ?? reference)[2] - z);
  }
  return reference.length === 2 ? stairs.area : volume;
}

/** IGD+: the mean distance from each target to the nearest point, counting only objectives where the point is worse. */
export function distanceFrom(targets: readonly Vector[], points: readonly Vector[]): number {
  const nearest = (target: Vector): number => {
    let least = Infinity;
    for (let i = 0; i < points.length && least > 0; i++) {
      let squares = 0;
      for (let k = 0; k < target.length; k++) squares += Math.max(0, points[i][k] - target[k]) ** 2;
      least = Math.min(least, squares);
    }
    return Math.sqrt(least);
  };
  return meanOf(targets.map(nearest));
}

/** Schott's spacing: the sample standard deviation of each point's Manhattan distance to its nearest neighbour. */
export function spacingOf(front: readonly Vector[]): number {
  if (front.length < 2) return 0;
  // Along an objective that varies, the search can stop once that objective alone is further than the nearest so far.
  const axis = front.some((point) => point[0] !== front[0][0]) ? 0 : 1;
  const sorted = front.toSorted((a, b) => a[axis] - b[axis]);
  const gaps = sorted.map((point, i) => {
    let least = Infinity;
    for (const step of [-1, 1]) {
      for (let j = i + step; sorted[j] && Math.abs(sorted[j][axis] - point[axis]) < least; j += step) {
        let distance = 0;
        for (let k = 0; k < point.length; k++) distance += Math.abs(sorted[j][k] - point[k]);
        least = Math.min(least, distance);
      }
    }
    return least;
  });
  const mean = meanOf(gaps);
  return Math.sqrt(gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / (gaps.length - 1));
}
