import { meanOf, volumeOf, type Vector } from './indicators.js';

/** The reference point in every scaled objective: beyond 1, so that a front's extremes count too. */
export const SCALED_REFERENCE = 1.1;

/** A range below this share of an objective's size is rounding. */
const CONSTANT = 1e-12;

/** One normalisation for fronts under comparison: each objective runs from 0 at its best to 1 at its worst. */
export class Frame {
  private readonly ideal: number[];
  /** 0 for a constant objective. */
  private readonly ranges: number[];

  constructor(points: readonly Vector[]) {
    this.ideal = points[0].map((_, k) => points.reduce((low, point) => Math.min(low, point[k]), Infinity));
    this.ranges = this.ideal.map((least, k) => {
      const most = points.reduce((high, point) => Math.max(high, point[k]), -Infinity);
      return most - least > CONSTANT * Math.abs(most) ? most - least : 0;
    });
  }

  /** A constant objective becomes 0, unless the point lies outside the frame: then it counts in its own size. */
  scale(point: Vector): Vector {
    return point.map((value, k) => {
      const [offset, size] = [value - this.ideal[k], Math.abs(this.ideal[k])];
      if (this.ranges[k] > 0) return offset / this.ranges[k];
      return Math.abs(offset) <= 2 * CONSTANT * size ? 0 : offset / (size || 1);
    });
  }

  scaleAll(points: readonly Vector[]): Vector[] {
    return points.map((point) => this.scale(point));
  }

  /** MID. */
  meanIdealDistance(front: readonly Vector[]): number {
    return meanOf(front.map((point) => Math.hypot(...this.scale(point))));
  }

  /** The dominated share of the box from the ideal point to the reference point. */
  hypervolume(points: readonly Vector[]): number {
    const reference = this.ideal.map(() => SCALED_REFERENCE);
    return volumeOf(this.scaleAll(points), reference) / SCALED_REFERENCE ** reference.length;
  }
}
