import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Value } from '../runtime/quantities';
import { Pricing } from './pricing';

/** For how many evaluations a cell is skipped when it is this far from opening, as a share of its fixed cost. */
function skipsFor(shortfall: Value, fixedCost: Value): i32 {
  return shortfall > 0 ? i32(min((22 * shortfall) / fixedCost, 12)) : 0;
}

/**
 * The Lagrangian relaxation of the hospitals' balance, u[h, t − 1] + waste[h, t] = Σ_c x[h, c, t] + u[h, t]. With a dual
 * λ for each node, and the overflow limit priced at M = `overflowCost`, the problem falls apart:
 *
 *     L(λ) = Σ_node λ·waste − M·(least overflow)
 *          + Σ_node min over u of (holding − λ[h, t] + λ[h, t + 1])·u + M·max(0, u − storage)
 *          + Σ_c min(0, build[c] + Σ_t min(0, operating[c] − saving[c, t]))
 *
 * where `saving` is the continuous knapsack of pricing.ts, and u keeps to the range of least-overflow.ts. A fixing
 * replaces a min(0, ·) by 0 or by its second term. For any λ, L(λ) is a lower bound on every feasible plan that obeys
 * the fixings; its maximum is the value of the linear relaxation.
 */
export class Relaxation {
  /** `[c]` and `[cell]` FREE, OFF or ON. */
  siteFixing: Bytes;
  cellFixing: Bytes;
  /** `[node]` waste less what the relaxed plan removes: a subgradient. */
  residual: Doubles;
  /** `[cell]` and `[c]` 1 where the relaxed plan operates and builds. */
  on: Bytes;
  built: Bytes;
  /** `[cell]` operating cost less saving; `[c]` building cost plus the cells that it would operate. */
  reducedCost: Doubles;
  siteCost: Doubles;
  /** Whether the last value priced every cell, and so is a bound. */
  exact: bool = true;

  /** `[cell]` for how many more evaluations it is skipped, since it was far from opening. */
  private skips: Ints;
  /** The shipments of the center at hand, until it is known whether it is built. */
  private takenNode: Ints = ints(256);
  private takenUnits: Doubles = doubles(256);

  constructor(
    private decoder: Decoder,
    public pricing: Pricing,
  ) {
    const network = decoder.network;
    const cells = network.T * network.W;
    this.siteFixing = bytes(network.C);
    this.cellFixing = bytes(cells);
    this.residual = doubles((network.T + 1) * network.H);
    this.on = bytes(cells);
    this.built = bytes(network.C);
    this.reducedCost = doubles(cells);
    this.siteCost = doubles(network.C);
    this.skips = ints(cells);
  }

  /** Keeps only the fixings of the rules. */
  release(): void {
    this.siteFixing.fill(FREE);
    copy(this.cellFixing, this.decoder.rules.cellFixing);
  }

  /** The value at `pricing.duals`. Unless `exact`, skipped cells are taken to stay closed. */
  evaluate(exact: bool): f64 {
    const network = this.decoder.network;
    this.exact = exact;
    for (let t = 0; t < network.T; t++) this.pricing.refresh(t);
    let value = this.evaluateNodes();
    for (let c = 0; c < network.C; c++) value += this.evaluateSite(c);
    return value;
  }

  /** The bound at the duals of the decoder's flows. It holds however precise those are. */
  evaluateAtFlow(): Value {
    for (let t = 0; t < this.decoder.network.T; t++) this.decoder.flow.nodeDuals(t, this.pricing.duals);
    return this.evaluate(true);
  }

  private evaluateNodes(): f64 {
    const network = this.decoder.network;
    const leastOverflow = this.decoder.leastOverflow;
    const weighting = this.decoder.weighting;
    const state = this.decoder.state;
    const duals = this.pricing.duals;
    const residual = this.residual;
    const H = network.H;
    let value: f64 = 0;
    for (let node = 0; node < network.T * H; node++) value += duals[node] * (residual[node] = network.waste[node]);
    // Sums with the price of overflow in them cancel; their rounding must not lift the bound.
    value -= 1e-13 * abs(value);
    state.clock.work += f64(8 * network.T * H);
    if (!state.canStore) return value;
    for (let t = 0; t < network.T; t++) {
      let overflow: f64 = 0;
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const least = leastOverflow.leastBacklog[node];
        const overflows = leastOverflow.mayOverflow(node);
        const cost = weighting.holding[h] - duals[node] + duals[node + H];
        const gains = cost + (overflows ? weighting.overflowCost : 0) < 0;
        const backlog = least + (leastOverflow.mostBacklog[node] - least) * f64(i32(gains));
        value += cost * backlog;
        if (overflows) overflow += backlog - least;
        residual[node] -= backlog;
        residual[node + H] += backlog;
      }
      value += weighting.overflowCost * (overflow - state.leastOverflow[t]);
    }
    return value;
  }

  private evaluateSite(c: i32): f64 {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const knapsack = this.pricing.knapsack;
    const operating = weighting.operating[c];
    let fixing = this.siteFixing[c];
    let sum = weighting.build[c];
    let taken = 0;
    for (let t = 0, cell = c; t < network.T; t++, cell += network.W) {
      const cellFixing = this.cellFixing[cell];
      this.on[cell] = 0;
      if (cellFixing == OFF || fixing == OFF) continue;
      if (!this.exact && cellFixing == FREE && this.skips[cell] > 0) {
        this.skips[cell]--;
        continue;
      }
      const reduced = operating - this.pricing.saving(t, c);
      this.reducedCost[cell] = reduced;
      this.skips[cell] = skipsFor(reduced, operating);
      if (cellFixing == ON) fixing = ON;
      else if (reduced >= 0) continue;
      this.on[cell] = 1;
      sum += reduced;
      while (taken + knapsack.count > this.takenNode.length) {
        this.takenNode = doubledInts(this.takenNode);
        this.takenUnits = doubledDoubles(this.takenUnits);
      }
      for (let i = 0; i < knapsack.count; i++, taken++) {
        this.takenNode[taken] = t * network.H + knapsack.item[i];
        this.takenUnits[taken] = knapsack.weight[i];
      }
    }
    this.siteCost[c] = sum;
    const built = fixing == ON || (fixing == FREE && sum < 0);
    this.built[c] = built ? 1 : 0;
    if (built) {
      const residual = this.residual;
      for (let i = 0; i < taken; i++) residual[this.takenNode[i]] -= this.takenUnits[i];
      return sum;
    }
    const skips = skipsFor(sum, weighting.build[c] + operating * f64(network.T));
    for (let cell = c; cell < this.on.length; cell += network.W) {
      if (this.on[cell] != 0) this.skips[cell] = skips;
      this.on[cell] = 0;
    }
    return 0;
  }
}
