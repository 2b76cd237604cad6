import { copy, Doubles, doubles } from '../runtime/arrays';

/** A plan may pass a limit by this share, for rounding. */
export const LIMIT_SLACK: f64 = 1e-9;

/** The most that a plan may have of each objective, and the plan seen that comes nearest to that. */
export class Limits {
  /** `[k]` Infinity where there is none. */
  most: Doubles = doubles(3).fill(Infinity);
  /** `[k]` what an excess is a share of: the limit, or if that is next to 0, a share of the objective's size. */
  scale: Doubles = doubles(3);
  /** The objectives of the nearest plan, and its largest excess, or Infinity before the first. */
  nearest: Doubles = doubles(3);
  leastExcess: f64 = Infinity;
  /** Whether it is proved that no plan is within them. */
  areImpossible: bool = false;

  areSet(): bool {
    return min(this.most[0], min(this.most[1], this.most[2])) < Infinity;
  }

  clear(): void {
    this.leastExcess = Infinity;
    this.areImpossible = false;
  }

  /** The share by which `amount` of objective k passes its limit; −1 where there is none. */
  excess(k: i32, amount: f64): f64 {
    return this.most[k] < Infinity ? (amount - this.most[k]) / this.scale[k] : -1;
  }

  largestExcess(objectives: Doubles): f64 {
    return max(this.excess(0, objectives[0]), max(this.excess(1, objectives[1]), this.excess(2, objectives[2])));
  }

  /** Whether a plan is within them. */
  admit(objectives: Doubles): bool {
    const excess = this.largestExcess(objectives);
    if (excess < this.leastExcess) {
      this.leastExcess = excess;
      copy(this.nearest, objectives);
    }
    return excess <= LIMIT_SLACK;
  }
}
