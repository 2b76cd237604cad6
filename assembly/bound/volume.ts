import { Decoder } from '../network/decoder';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Relaxation } from './relaxation';

// Tuned on networks from 15 to 400 hospitals, for the bound after 120 to 360 iterations.
const FIRST_WEIGHT: f64 = 0.8;
const WEIGHT_HALF_LIFE: f64 = 8.5;
const LEAST_WEIGHT: f64 = 0.004;
const MISSES: i32 = 3;
const SHRINK: f64 = 0.7;
const GROW: f64 = 1.07;
/** No cell is skipped in the first iterations, while the duals move fast; later, all are priced at this interval. */
const FULL_ITERATIONS: i32 = 15;
const RECHECK: i32 = 45;

/** First steps, as shares of the mean dual: from a guess, and from the duals of a similar weighting. */
export const COLD_STEP: f64 = 0.02;
export const WARM_STEP: f64 = 0.006;

/**
 * The volume algorithm (Barahona and Anbil 2000) on the relaxation. It steps from the best duals along an average of
 * the subgradients. The same average of the relaxed plans nears the linear relaxation's solution, and so tells which
 * decisions are in doubt.
 */
export class Volume {
  /** The best duals, and the relaxation's value there; only `certify` makes that a bound. */
  duals: Doubles;
  value: f64 = 0;
  /** `[cell]` and `[c]` the averaged decisions, from 0 to 1. */
  onShare: Doubles;
  builtShare: Doubles;

  private iterations: i32 = 0;
  private direction: Doubles;
  /** `[node]` 1 / the units that can be there, so that each dual moves by its relative residual. */
  private metric: Doubles;
  private totalUnits: f64 = 0;
  private meanDual: f64 = 0;
  /** The squared length of `direction` in that metric. */
  private norm: f64 = 0;
  private step: f64 = 0;
  private misses: i32 = 0;
  /** As the iterations behind the averages grow, each new one counts for less. */
  private age: f64 = 0;

  constructor(
    private decoder: Decoder,
    public relaxation: Relaxation,
  ) {
    const network = decoder.network;
    this.duals = doubles(network.T * network.H);
    this.direction = doubles(network.T * network.H);
    this.metric = doubles(network.T * network.H);
    this.onShare = doubles(network.T * network.W);
    this.builtShare = doubles(network.C);
  }

  /** For a new weighting: each unit pays its cheapest way, with a share of the center's fixed costs. */
  guess(): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const leastOverflow = this.decoder.leastOverflow;
    const duals = this.duals;
    const column = weighting.column;
    const H = network.H;
    duals.fill(Infinity);
    for (let c = 0; c < network.C; c++) {
      const fixed = 1.9 * weighting.operating[c] + (0.5 * weighting.build[c]) / f64(network.T + 1);
      for (let t = 0; t < network.T; t++) {
        const capacity = network.capacity[t * network.W + c];
        if (!this.decoder.rules.mayOpen(t * network.W + c)) continue;
        const share = fixed / capacity;
        for (let h = 0; h < H; h++) {
          const dual = column[c * H + h] + share;
          if (dual < duals[t * H + h]) duals[t * H + h] = dual;
        }
      }
    }
    let paid: f64 = 0;
    this.totalUnits = 0;
    for (let node = 0; node < duals.length; node++) {
      const units = leastOverflow.mostSent[node] + leastOverflow.leastBacklog[node];
      const canWait = leastOverflow.mostBacklog[node] >= units;
      if (duals[node] == Infinity || (duals[node] > weighting.ordinary && canWait)) duals[node] = 0;
      this.metric[node] = units > 0 ? 1 / units : 0;
      this.totalUnits += units;
      paid += units * duals[node];
      duals[node] += leastOverflow.nodeDual[node] * weighting.overflowCost;
    }
    this.meanDual = paid > 0 ? paid / this.totalUnits : weighting.dearest;
    this.decoder.clock.work += f64(network.C * duals.length);
  }

  /** Starts at `duals`, keeping `age` iterations' worth of the present averages; 0 forgets them. */
  begin(step: f64, age: f64): void {
    this.value = this.certify();
    this.step = step * this.meanDual;
    this.misses = this.iterations = 0;
    this.age = age;
    this.average(age == 0 ? 1 : this.mostWeight());
  }

  /** The proved bound at the best duals, which the relaxation then describes. */
  certify(): f64 {
    copy(this.relaxation.pricing.duals, this.duals);
    return this.relaxation.evaluate(true);
  }

  /** Up to `count` iterations; fewer if the value reaches `enough`. */
  ascend(count: i32, enough: f64): void {
    for (let i = 0; i < count && this.value < enough; i++) this.iterate();
  }

  private iterate(): void {
    this.decoder.clock.checkpoint();
    const trial = this.relaxation.pricing.duals;
    const residual = this.relaxation.residual;
    const duals = this.duals;
    const direction = this.direction;
    const metric = this.metric;
    const nodes = duals.length;
    const stride = this.norm > 0 ? this.step / sqrt(this.norm / this.totalUnits) : 0;
    for (let node = 0; node < nodes; node++) trial[node] = duals[node] + stride * metric[node] * direction[node];
    const value = this.relaxation.evaluate(this.age < f64(FULL_ITERATIONS));
    let along: f64 = 0;
    let length: f64 = 0;
    for (let node = 0; node < nodes; node++) {
      const scaled = residual[node] * metric[node];
      along += scaled * direction[node];
      length += scaled * residual[node];
    }
    // The weight that makes the new direction shortest, within its limits.
    const curvature = length - 2 * along + this.norm;
    const shortest = curvature > 0 ? (this.norm - along) / curvature : 1;
    const most = this.mostWeight();
    this.average(max(0.5 * most, min(shortest, most)));
    if (value > this.value) {
      this.value = value;
      for (let node = 0; node < nodes; node++) duals[node] = trial[node];
      this.misses = 0;
      if (along >= 0) this.step *= GROW;
    } else if (++this.misses == MISSES) {
      this.misses = 0;
      this.step *= SHRINK;
    }
    this.age++;
    if (++this.iterations % RECHECK == 0) this.value = this.certify();
  }

  private mostWeight(): f64 {
    return max(FIRST_WEIGHT / (1 + this.age / WEIGHT_HALF_LIFE), LEAST_WEIGHT);
  }

  private average(weight: f64): void {
    const relaxation = this.relaxation;
    const residual = relaxation.residual;
    const direction = this.direction;
    const metric = this.metric;
    const kept = 1 - weight;
    let norm: f64 = 0;
    for (let node = 0; node < direction.length; node++) {
      const averaged = kept * direction[node] + weight * residual[node];
      direction[node] = averaged;
      norm += averaged * averaged * metric[node];
    }
    this.norm = norm;
    for (let cell = 0; cell < this.onShare.length; cell++) {
      this.onShare[cell] = kept * this.onShare[cell] + weight * f64(relaxation.on[cell]);
    }
    for (let c = 0; c < this.builtShare.length; c++) {
      this.builtShare[c] = kept * this.builtShare[c] + weight * f64(relaxation.built[c]);
    }
  }
}
