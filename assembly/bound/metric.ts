import { Decoder } from '../network/decoder';
import { Doubles, doubles } from '../runtime/arrays';
import { Units } from '../runtime/quantities';
import { Parts } from './parts';

/** The waste that a dual prices is taken between what arises and the most that can be there. */
const SUPPLY_WEIGHT: f64 = 0.7;
/** The spring that holds the price of overflow, as a share of those that it moves. */
const OVERFLOW_SPRING: f64 = 0.3;
/** That of a quota's dual, as a share of the quota. */
const QUOTA_SPRING: f64 = 0.3;
/** A hospital's springs are halved while more than the first share of its waste is not served, and restored below the second. */
const NEGLECTED_SHARE: f64 = 0.1;
const SERVED_SHARE: f64 = 0.02;
const MOST_SLACK: f64 = 64;

/**
 * A model G of how fast the subgradient changes with the duals; the volume algorithm steps along G⁻¹·subgradient.
 * Each dual is held by a spring as strong as the waste that it prices, and is tied to the next period's by a spring as
 * strong as the range of the backlog between them. So a hospital's duals move together where storage joins them.
 * Where the price of overflow is a dual, it moves all others along with it, each by its π of least-overflow.ts.
 */
export class Metric {
  /** The sum of the springs that hold the duals. */
  total: f64 = 0;
  // G is tridiagonal along each hospital's periods, and is kept as its factors L·D·Lᵀ.
  private inversePivot: Doubles;
  private multiplier: Doubles;
  /** One over the spring of the price of overflow; 0 if that price is fixed. */
  private overflowGive: f64 = 0;
  /** `[h]` how many times weaker its springs are, and the factor by which that last changed. */
  private slack: Doubles;
  private change: Doubles;

  constructor(
    private decoder: Decoder,
    private parts: Parts,
  ) {
    this.slack = doubles(decoder.network.H);
    this.change = doubles(decoder.network.H);
    this.inversePivot = doubles(parts.most.length);
    this.multiplier = doubles(decoder.state.backlog.length);
  }

  /** Call after the parts have changed. */
  factor(): void {
    const leastOverflow = this.decoder.leastOverflow;
    const H = this.decoder.network.H;
    const nodes = this.multiplier.length;
    const pivots = this.inversePivot;
    this.total = 0;
    for (let part = 0; part < this.parts.count; part++) {
      const most = this.parts.most[part] + (part < nodes ? leastOverflow.leastBacklog[part] : 0);
      pivots[part] = SUPPLY_WEIGHT * this.parts.supply[part] + (1 - SUPPLY_WEIGHT) * most;
      this.total += pivots[part];
    }
    const quotas = this.parts.quotas;
    for (let part = this.parts.overflow + 1; part < this.parts.count; part++)
      pivots[part] = QUOTA_SPRING * quotas.total[quotas.hospital[part - this.parts.overflow - 1]];
    const isDual = !leastOverflow.isTight && !this.decoder.rules.seeksOverflow;
    let spring: f64 = 0.01 * this.total;
    for (let part = 0; part < this.parts.overflow && isDual; part++)
      spring += pivots[part] * this.parts.slope(part) * this.parts.slope(part);
    this.overflowGive = isDual && spring > 0 ? 1 / (OVERFLOW_SPRING * spring) : 0;
    for (let node = 0, t = 0; node < nodes; node++, t += i32(node == (t + 1) * H)) {
      const tie = leastOverflow.mostBacklog[node] - leastOverflow.leastBacklog[node];
      pivots[node] += tie;
      this.multiplier[node] = tie > 0 ? tie / pivots[node] : 0;
      if (node + H < nodes && !this.decoder.network.isEnd(t + 1)) pivots[node + H] += tie * (1 - this.multiplier[node]);
    }
    for (let part = 0; part < this.parts.count; part++) pivots[part] = pivots[part] > 0 ? 1 / pivots[part] : 0;
    this.slack.fill(1);
  }

  /**
   * A small hospital with few links may have to pay for a whole center, so its duals must rise many times as far as the
   * others. `residual` is the averaged subgradient. Returns whether G has changed.
   */
  slacken(residual: Doubles): bool {
    const network = this.decoder.network;
    const parts = this.parts;
    const pivots = this.inversePivot;
    let changed = false;
    for (let h = 0; h < network.H; h++) {
      let unserved: Units = 0;
      let waste: Units = 0;
      for (let node = h; node < network.waste.length; node += network.H) {
        unserved += residual[node] + residual[parts.urgent + node];
        waste += network.waste[node];
      }
      const slack = this.slack[h];
      if (unserved > NEGLECTED_SHARE * waste) this.slack[h] = min(MOST_SLACK, 2 * slack);
      else if (unserved < SERVED_SHARE * waste) this.slack[h] = max(1, 0.5 * slack);
      const change = (this.change[h] = this.slack[h] / slack);
      if (change == 1) continue;
      changed = true;
      for (let part = h; part < parts.overflow; part += network.H) pivots[part] *= change;
    }
    for (let part = parts.overflow + 1; part < parts.count; part++)
      pivots[part] *= this.change[parts.quotas.hospital[part - parts.overflow - 1]];
    return changed;
  }

  /** to ← G⁻¹·from */
  solve(to: Doubles, from: Doubles): void {
    const H = this.decoder.network.H;
    const multiplier = this.multiplier;
    const pivots = this.inversePivot;
    const nodes = multiplier.length;
    for (let h = 0; h < H; h++) to[h] = from[h];
    for (let node = H; node < nodes; node++) to[node] = from[node] + multiplier[node - H] * to[node - H];
    for (let node = nodes - 1; node >= 0; node--) to[node] = to[node] * pivots[node] + multiplier[node] * to[node + H];
    for (let part = nodes + H; part < this.parts.count; part++) to[part] = from[part] * pivots[part];
    if (this.overflowGive == 0) return;
    const overflow = this.parts.overflow;
    let pull = from[overflow];
    for (let part = 0; part < overflow; part++) pull += this.parts.slope(part) * from[part];
    to[overflow] = pull * this.overflowGive;
    for (let part = 0; part < overflow; part++) to[part] += this.parts.slope(part) * to[overflow];
  }
}
