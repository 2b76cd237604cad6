import { Decoder } from '../network/decoder';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Congestion } from './congestion';
import { chargePeak, findWays } from './first-duals';
import { Metric } from './metric';
import { Relaxation } from './relaxation';

// Tuned on networks from 15 to 400 hospitals, for the bound after 120 to 360 iterations.
const FIRST_WEIGHT: f64 = 0.8;
const WEIGHT_HALF_LIFE: f64 = 8.5;
const LEAST_WEIGHT: f64 = 0.004;
const MISSES: i32 = 2;
const SHRINK: f64 = 0.65;
const GROW: f64 = 1.11;
const RACING_STREAK: i32 = 5;
const RACING_GROW: f64 = 2;
/** No cell is skipped in the first iterations, while the duals move fast; later, all are priced at this interval. */
const FULL_ITERATIONS: i32 = 15;
const RECHECK: i32 = 45;
/** Once the averages mean something, the metric is adapted to them at this interval. */
const SLACKEN_AGE: f64 = 10;
const SLACKEN_EVERY: i32 = 8;

/** In mean duals, where the price of overflow is a dual. */
const FIRST_OVERFLOW_PRICE: f64 = 2;

/** First steps, as shares of the mean dual: from a guess, and from the duals of a similar weighting. */
export const COLD_STEP: f64 = 0.025;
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
  /** `[node]` the averaged backlog. */
  backlog: Doubles;
  /** Whether waste must queue for capacity. */
  queues: bool = false;

  private iterations: i32 = 0;
  private direction: Doubles;
  private metric: Metric;
  private congestion: Congestion;
  /** The last subgradient and the average, each multiplied by the metric's inverse. */
  private scaledResidual: Doubles;
  private scaledDirection: Doubles;
  private meanDual: f64 = 0;
  /** The squared length of `direction` in that metric. */
  private norm: f64 = 0;
  private step: f64 = 0;
  /** Steps in a row that did not gain, and that gained without turning. */
  private misses: i32 = 0;
  private streak: i32 = 0;
  /** As the iterations behind the averages grow, each new one counts for less. */
  private age: f64 = 0;

  constructor(
    private decoder: Decoder,
    public relaxation: Relaxation,
  ) {
    const network = decoder.network;
    const parts = relaxation.residual.length;
    this.duals = doubles(parts);
    this.direction = doubles(parts);
    this.scaledResidual = doubles(parts);
    this.scaledDirection = doubles(parts);
    this.metric = new Metric(decoder, relaxation.pricing.parts);
    this.congestion = new Congestion(decoder);
    this.backlog = doubles(network.T * network.H);
    this.onShare = doubles(network.T * network.W);
    this.builtShare = doubles(network.C);
  }

  /** For a new weighting: each unit pays its cheapest way, with a share of the center's fixed costs. */
  guess(withQuotas: bool): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const leastOverflow = this.decoder.leastOverflow;
    const duals = this.duals;
    const H = network.H;
    const nodes = network.T * H;
    const parts = this.relaxation.pricing.parts;
    this.divide(withQuotas);
    duals.fill(0, parts.overflow);
    findWays(this.decoder, this.congestion.way);
    let paid: f64 = 0;
    let totalUnits: f64 = 0;
    for (let node = nodes - 1; node >= 0; node--) {
      const units = leastOverflow.mostSent[node] + leastOverflow.leastBacklog[node];
      const canWait = leastOverflow.mostBacklog[node] >= units;
      duals[node] = this.congestion.way[node];
      if (duals[node] == Infinity || (duals[node] > weighting.ordinary && canWait)) duals[node] = 0;
      totalUnits += units;
      paid += units * duals[node];
      if (leastOverflow.mayOverflow(node)) duals[node] = weighting.holding[node % H] + duals[node + H];
      duals[parts.urgent + node] = duals[node];
    }
    this.meanDual = paid > 0 ? paid / totalUnits : weighting.dearest;
    if (network.T > network.horizon) chargePeak(network, parts, weighting.build, duals);
    const isFixed = leastOverflow.isTight || this.decoder.rules.seeksOverflow;
    duals[parts.overflow] = isFixed ? weighting.overflowCost : FIRST_OVERFLOW_PRICE * this.meanDual;
    this.addOverflowPart(duals, duals, 1);
  }

  /** Quotas may join at any time, since their duals start at 0. Call `begin` after this. */
  divide(withQuotas: bool): void {
    this.relaxation.pricing.parts.divide(this.decoder.state.canStore, withQuotas);
    this.metric.factor();
  }

  /** to ← from ± what the duals owe to the price of overflow. */
  addOverflowPart(to: Doubles, from: Doubles, sign: f64): void {
    const parts = this.relaxation.pricing.parts;
    const isTight = this.decoder.leastOverflow.isTight;
    const price = isTight ? this.decoder.weighting.overflowCost : from[parts.overflow];
    for (let part = 0; part < parts.overflow; part++) to[part] = from[part] + sign * price * parts.slope(part);
    to[parts.overflow] = isTight ? 0 : price;
    for (let part = parts.overflow + 1; part < to.length; part++) to[part] = parts.hasQuotas ? from[part] : 0;
  }

  /** After `guess`: finds out whether waste must queue, and if so takes the duals of congestion.ts where they prove more. */
  considerQueue(): void {
    this.queues = false;
    if (!this.decoder.state.canStore || !this.decoder.leastOverflow.isTight) return;
    const pricing = this.relaxation.pricing;
    const guessed = this.duals;
    const queued = this.scaledResidual;
    this.addOverflowPart(queued, guessed, -1);
    this.queues = this.congestion.solve(queued);
    if (!this.queues) return;
    for (let node = 0; node < this.backlog.length; node++) queued[pricing.parts.urgent + node] = queued[node];
    const value = this.certify();
    this.addOverflowPart(pricing.duals, queued, 1);
    if (this.relaxation.evaluate(true) > value) copy(guessed, pricing.duals);
  }

  /** The backlog for a draft. The average leaves a little at every hospital, which is dear where waiting counts. */
  likelyBacklog(): Doubles {
    return this.queues && this.decoder.weighting.isWaitingDear() ? this.congestion.backlog : this.backlog;
  }

  /** Takes the duals of the decoder's flows if they prove more, as they do where a huge price cannot be avoided. */
  preferFlowDuals(): void {
    const guessed = this.certify();
    const value = this.relaxation.evaluateAtFlow();
    if (value <= guessed) return;
    copy(this.duals, this.relaxation.pricing.duals);
    this.meanDual = max(this.meanDual, value / max(1, this.decoder.weighting.magnitudes.totalUnits));
  }

  /** Starts at `duals`, keeping `age` iterations' worth of the present averages; 0 forgets them. */
  begin(step: f64, age: f64): void {
    this.value = this.certify();
    this.step = step * this.meanDual;
    this.misses = this.streak = this.iterations = 0;
    this.age = age;
    this.metric.solve(this.scaledResidual, this.relaxation.residual);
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

  /** With quotas the duals have farther to go, so all who ascend take this many times as many steps, as long. */
  slowness(): i32 {
    return this.relaxation.pricing.parts.hasQuotas ? 2 : 1;
  }

  /** Whether the duals have far to go, as when a branch is infeasible or needs something that is priced out. */
  isRacing(): bool {
    return this.streak >= RACING_STREAK;
  }

  private iterate(): void {
    this.decoder.clock.checkpoint();
    const trial = this.relaxation.pricing.duals;
    const residual = this.relaxation.residual;
    const duals = this.duals;
    const scaledDirection = this.scaledDirection;
    const scaledResidual = this.scaledResidual;
    const parts = this.relaxation.pricing.parts.count;
    const stride = this.norm > 0 ? this.step / sqrt(this.norm / this.metric.total) : 0;
    for (let part = 0; part < parts; part++) trial[part] = duals[part] + stride * scaledDirection[part];
    const overflow = this.relaxation.pricing.parts.overflow;
    for (let part = overflow; part < parts; part++) trial[part] = max(0, trial[part]);
    const value = this.relaxation.evaluate(this.age < f64(FULL_ITERATIONS));
    this.metric.solve(scaledResidual, residual);
    let along: f64 = 0;
    let length: f64 = 0;
    for (let part = 0; part < parts; part++) {
      along += residual[part] * scaledDirection[part];
      length += residual[part] * scaledResidual[part];
    }
    // The weight that makes the new direction shortest, within its limits.
    const curvature = length - 2 * along + this.norm;
    const shortest = curvature > 0 ? (this.norm - along) / curvature : 1;
    const most = this.mostWeight();
    this.average(max(0.5 * most, min(shortest, most)));
    if (value > this.value) {
      this.value = value;
      for (let part = 0; part < parts; part++) duals[part] = trial[part];
      this.misses = 0;
      this.streak = along >= 0 ? this.streak + 1 : 0;
      if (along >= 0) this.step *= this.isRacing() ? RACING_GROW : GROW;
    } else {
      this.streak = 0;
      if (++this.misses % MISSES == 0) this.step *= SHRINK;
    }
    this.age++;
    if (++this.iterations % RECHECK == 0) this.value = this.certify();
    if (this.iterations % SLACKEN_EVERY == 0 && this.age > SLACKEN_AGE) this.slacken();
  }

  /** Only on sparse networks. Elsewhere a hospital that is not served is noise, and following it slows the ascent. */
  private slacken(): void {
    if (!this.decoder.weighting.magnitudes.isSparse || !this.metric.slacken(this.direction)) return;
    this.metric.solve(this.scaledDirection, this.direction);
    this.average(0);
  }

  private mostWeight(): f64 {
    return max(FIRST_WEIGHT / (1 + this.age / WEIGHT_HALF_LIFE), LEAST_WEIGHT);
  }

  private average(weight: f64): void {
    const relaxation = this.relaxation;
    const residual = relaxation.residual;
    const direction = this.direction;
    const scaledDirection = this.scaledDirection;
    const scaledResidual = this.scaledResidual;
    const kept = 1 - weight;
    let norm: f64 = 0;
    for (let part = 0, parts = relaxation.pricing.parts.count; part < parts; part++) {
      const averaged = (direction[part] = kept * direction[part] + weight * residual[part]);
      norm += averaged * (scaledDirection[part] = kept * scaledDirection[part] + weight * scaledResidual[part]);
    }
    this.norm = norm;
    const backlog = this.backlog;
    const relaxed = relaxation.backlog;
    for (let node = 0, nodes = this.decoder.state.canStore ? backlog.length : 0; node < nodes; node++) {
      backlog[node] = kept * backlog[node] + weight * relaxed[node];
    }
    const onShare = this.onShare;
    const share = relaxation.share;
    for (let row = 0; row < onShare.length; row += this.decoder.network.W) {
      for (let c = 0; c < share.length; c++)
        onShare[row + c] = kept * onShare[row + c] + weight * share[c] * f64(relaxation.on[row + c]);
    }
    for (let c = 0; c < share.length; c++) this.builtShare[c] = kept * this.builtShare[c] + weight * share[c];
  }
}
