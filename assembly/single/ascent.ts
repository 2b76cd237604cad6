import { Clock } from '../runtime/clock';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';

/** How the step changes after a gain, and after so many misses; it ends at this share of the first. */
const GROW: f64 = 1.1;
const SHRINK: f64 = 0.75;
const MISSES: i32 = 6;
const LEAST_STEP: f64 = 1e-3;
/** The weight of the newest subgradient in the average falls from a half to this. */
const LEAST_WEIGHT: f64 = 0.03;

/** A Lagrangian relaxation with duals of at least 0, each a price for a unit of some waste. */
export abstract class Dualised {
  duals: Doubles;
  /** `[dual]` a subgradient at the last duals, and the waste that it prices. */
  slope: Doubles;
  size: Doubles;
  /** How much of each center, or of each cell, the relaxed plan uses. */
  share: Doubles;

  constructor(duals: i32, decisions: i32) {
    this.duals = doubles(duals);
    this.slope = doubles(duals);
    this.size = doubles(duals);
    this.share = doubles(decisions);
  }

  /** A lower bound. */
  abstract evaluate(): Value;
}

/** The volume algorithm of bound/volume.ts, for a relaxation whose duals are not tied to one another by storage. */
export class Ascent {
  /** The average of the relaxation's. */
  share: Doubles;
  private best: Doubles;
  private direction: Doubles;

  constructor(
    private relaxation: Dualised,
    private clock: Clock,
  ) {
    this.share = doubles(relaxation.share.length);
    this.best = doubles(relaxation.duals.length);
    this.direction = doubles(relaxation.duals.length);
  }

  /** From the relaxation's duals, which it leaves at the best. Returns the bound, as soon as that is `enough`. */
  run(firstStep: Price, iterations: i32, enough: Value): Value {
    const relaxation = this.relaxation;
    let bound: Value = -Infinity;
    let step = firstStep;
    let misses = 0;
    this.direction.fill(0);
    for (
      let i = 0;
      i < iterations && bound < enough && step > LEAST_STEP * firstStep && (i == 0 || !this.clock.isStageOver());
      i++
    ) {
      const value = relaxation.evaluate();
      const along = this.average(i == 0 ? 1 : max(LEAST_WEIGHT, 0.5 / (1 + f64(i) / 10)));
      if (value > bound || i == 0) {
        bound = value;
        copy(this.best, relaxation.duals);
        if (along >= 0) step *= GROW;
        misses = 0;
      } else if (++misses % MISSES == 0) step *= SHRINK;
      this.stepFromBest(step);
      this.clock.checkpoint();
    }
    copy(relaxation.duals, this.best);
    return bound;
  }

  /** Returns the product of the subgradient with the direction before. */
  private average(weight: f64): f64 {
    const relaxation = this.relaxation;
    const direction = this.direction;
    let along: f64 = 0;
    for (let i = 0; i < direction.length; i++) {
      if (relaxation.size[i] == 0) continue;
      along += (direction[i] * relaxation.slope[i]) / relaxation.size[i];
      direction[i] = (1 - weight) * direction[i] + weight * relaxation.slope[i];
    }
    for (let c = 0; c < this.share.length; c++)
      this.share[c] = (1 - weight) * this.share[c] + weight * relaxation.share[c];
    return along;
  }

  /** Each dual moves by its part of the direction, over the waste that it prices. */
  private stepFromBest(step: Price): void {
    const duals = this.relaxation.duals;
    const size = this.relaxation.size;
    const direction = this.direction;
    let norm: f64 = 0;
    let total: f64 = 0;
    for (let i = 0; i < duals.length; i++) {
      const isStuck = size[i] == 0 || (this.best[i] == 0 && direction[i] < 0);
      duals[i] = isStuck ? 0 : direction[i] / size[i];
      norm += duals[i] * direction[i];
      if (!isStuck) total += size[i];
    }
    const stride = norm > 0 ? step / sqrt(norm / total) : 0;
    for (let i = 0; i < duals.length; i++) duals[i] = max(0, this.best[i] + stride * duals[i]);
    this.clock.work += f64(12 * duals.length);
  }
}
