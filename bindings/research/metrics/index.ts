import { InputError, type Problem } from '../../model/errors.js';
import type { Objectives } from '../../model/result/types.js';
import { didYouMean } from '../../model/suggest.js';
import { Frame } from './frame.js';
import { distanceFrom, frontOf, spacingOf, volumeOf, type Vector } from './indicators.js';

/** Two or three objectives, or a plan. */
export type Point = readonly number[] | Objectives;

export interface MetricsOptions {
  /** With it, the hypervolume is in the objectives' own units; without, it is a share of the scaled box. */
  reference?: readonly number[];
  /** With it, IGD+ is in the objectives' own units; without, it is scaled and measured from the best of all fronts. */
  referenceFront?: readonly Point[];
  /** The objectives of which more is better, by their index from 0. All others are minimised. */
  maximize?: readonly number[];
}

export interface Metrics {
  /** The number of distinct points that no other dominates. */
  nps: number;
  /** Their mean scaled distance from the ideal point. */
  mid: number;
  hypervolume: number;
  spacing: number;
  /** Absent for a single front with no `referenceFront`. */
  igdPlus?: number;
}

/** Larger values would overflow in a volume. */
const LARGEST = 1e100;
const MOST_PROBLEMS = 100;

/** Turns points into vectors to minimise, and holds them all to the first one's number of objectives. */
class PointChecker {
  private readonly problems: Problem[] = [];
  private objectives?: number;

  constructor(private readonly maximize: readonly number[]) {}

  point(place: string, point: Point): Vector {
    const plan = point as Partial<Objectives> | null;
    const listed = Array.isArray(point) || ArrayBuffer.isView(point);
    const vector = listed ? Array.from(point as Vector) : [plan?.cost, plan?.risk, plan?.co2];
    if (!vector.every((value) => typeof value === 'number' && Math.abs(value) <= LARGEST)) {
      this.report(place, `must be a list of numbers within ±${LARGEST}, or have cost, risk and co2`);
    } else if (vector.length < 2 || vector.length > 3) {
      this.report(place, `must have two or three objectives, not ${vector.length}`);
    } else if (vector.length !== (this.objectives ??= vector.length)) {
      this.report(place, `has ${vector.length} objectives, but the first point has ${this.objectives}`);
    }
    return (vector as Vector).map((value, k) => (this.maximize.includes(k) ? -value : value));
  }

  points(place: string, points: readonly Point[]): Vector[] {
    if (Array.isArray(points) && points.length > 0) {
      return Array.from(points, (point, i) => this.point(`${place}, point ${i + 1}`, point));
    }
    this.report(place, 'must be a list of at least one point');
    return [];
  }

  report(place: string, cause: string): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push({ place, cause });
  }

  finish(): void {
    if (this.problems.length > 0) throw new InputError(this.problems);
  }
}

/** The metrics of each front, under one normalisation and one reference point. */
export function compareFronts(fronts: readonly (readonly Point[])[], options: MetricsOptions = {}): Metrics[] {
  if (!Array.isArray(fronts) || fronts.length === 0) {
    throw new InputError({ place: 'fronts', cause: 'must be a list of at least one front' });
  }
  const { maximize = [] } = options;
  const checker = new PointChecker(Array.isArray(maximize) ? maximize : []);
  const known = ['reference', 'referenceFront', 'maximize'];
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) checker.report(key, `is not an option${didYouMean(key, known)}`);
  }
  const given = fronts.map((points, i) => checker.points(fronts.length > 1 ? `front ${i + 1}` : 'front', points));
  const reference = options.reference && checker.point('reference', options.reference);
  const targets = options.referenceFront && checker.points('referenceFront', options.referenceFront);
  const count = given[0][0]?.length ?? 3;
  if (!Array.isArray(maximize) || !maximize.every((k) => Number.isInteger(k) && k >= 0 && k < count))
    checker.report('maximize', `must be a list of the indices of objectives, from 0 to ${count - 1}`);
  checker.finish();

  const clean = given.map(frontOf);
  const frame = new Frame(clean.flat());
  const best = targets ? frontOf(targets) : frame.scaleAll(frontOf(clean.flat()));
  return clean.map((front) => {
    const scaled = frame.scaleAll(front);
    return {
      nps: front.length,
      mid: frame.meanIdealDistance(front),
      hypervolume: reference ? volumeOf(front, reference) : frame.hypervolume(front),
      spacing: spacingOf(scaled),
      ...((targets || clean.length > 1) && { igdPlus: distanceFrom(best, targets ? front : scaled) }),
    };
  });
}

/** The metrics of one front, such as a result's `plans`. Repeated and dominated points are left out. */
export function measureFront(points: readonly Point[], options?: MetricsOptions): Metrics {
  return compareFronts([points], options)[0];
}
