import { Decoder } from '../network/decoder';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Pricing } from './pricing';

/** What a branch has decided about a center or a cell. */
export const FREE: u8 = 0;
export const OFF: u8 = 1;
export const ON: u8 = 2;

/** The evaluations that a cell sits out when it is this far from opening, as a share of its fixed cost. */
function restFor(shortfall: f64, fixedCost: f64): i32 {
  return shortfall > 0 ? i32(min((22 * shortfall) / fixedCost, 12)) : 0;
}

/**
 * The Lagrangian relaxation of the balance constraints. With a dual λ for each node it falls apart into one knapsack
 * for each cell, one yes or no for each center, and one choice of backlog for each node. Its value is a lower bound
 * on every sound plan that obeys the rulings, whatever λ is.
 */
export class Relaxation {
  /** `[c]` and `[cell]` FREE, OFF or ON. */
  siteRuling: Bytes;
  cellRuling: Bytes;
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

  /** `[cell]` the evaluations that it sits out, since it was far from opening. */
  private rest: Ints;
  /** The shipments of the center at hand, until it is known whether it is built. */
  private takenNode: Ints = ints(256);
  private takenUnits: Doubles = doubles(256);

  constructor(
    private decoder: Decoder,
    public pricing: Pricing,
  ) {
    const network = decoder.network;
    const cells = network.T * network.W;
    this.siteRuling = bytes(network.C);
    this.cellRuling = bytes(cells);
    this.residual = doubles((network.T + 1) * network.H);
    this.on = bytes(cells);
    this.built = bytes(network.C);
    this.reducedCost = doubles(cells);
    this.siteCost = doubles(network.C);
    this.rest = ints(cells);
  }

  /** Keeps only the rulings that hold for every sound plan. */
  release(): void {
    const network = this.decoder.network;
    this.siteRuling.fill(FREE);
    for (let cell = 0; cell < this.cellRuling.length; cell++) {
      const needed = this.decoder.shortage.cellLevel[cell] > 0;
      this.cellRuling[cell] = network.capacity[cell] == 0 ? OFF : needed ? ON : FREE;
    }
  }

  /** The value at `pricing.duals`. Unless `exact`, resting cells are taken to stay closed. */
  evaluate(exact: bool): f64 {
    const network = this.decoder.network;
    this.exact = exact;
    for (let t = 0; t < network.T; t++) this.pricing.refresh(t);
    let value = this.evaluateNodes();
    for (let c = 0; c < network.C; c++) value += this.evaluateSite(c);
    return value;
  }

  private evaluateNodes(): f64 {
    const network = this.decoder.network;
    const shortage = this.decoder.shortage;
    const weighting = this.decoder.weighting;
    const state = this.decoder.state;
    const duals = this.pricing.duals;
    const residual = this.residual;
    const H = network.H;
    let value: f64 = 0;
    for (let node = 0; node < network.T * H; node++) value += duals[node] * (residual[node] = network.waste[node]);
    // Sums with the price of overflow in them cancel; their rounding must not lift the bound.
    value -= 1e-13 * abs(value);
    state.work += f64(8 * network.T * H);
    if (!state.holds) return value;
    for (let t = 0; t < network.T; t++) {
      let overflow: f64 = 0;
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const least = shortage.leastBacklog[node];
        const spills = shortage.nodeLevel[node] > shortage.nodeLevel[node + H];
        const cost = weighting.hold[h] - duals[node] + duals[node + H];
        const gains = cost + (spills ? weighting.overflowCost : 0) < 0;
        const backlog = least + (shortage.mostBacklog[node] - least) * f64(i32(gains));
        value += cost * backlog;
        if (spills) overflow += backlog - least;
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
    let ruling = this.siteRuling[c];
    let sum = weighting.build[c];
    let taken = 0;
    for (let t = 0, cell = c; t < network.T; t++, cell += network.W) {
      const cellRuling = this.cellRuling[cell];
      this.on[cell] = 0;
      if (cellRuling == OFF || ruling == OFF) continue;
      if (!this.exact && cellRuling == FREE && this.rest[cell] > 0) {
        this.rest[cell]--;
        continue;
      }
      const reduced = operating - this.pricing.saving(t, c);
      this.reducedCost[cell] = reduced;
      this.rest[cell] = restFor(reduced, operating);
      if (cellRuling == ON) ruling = ON;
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
    const built = ruling == ON || (ruling == FREE && sum < 0);
    this.built[c] = built ? 1 : 0;
    if (built) {
      const residual = this.residual;
      for (let i = 0; i < taken; i++) residual[this.takenNode[i]] -= this.takenUnits[i];
      return sum;
    }
    const rest = restFor(sum, weighting.build[c] + operating * f64(network.T));
    for (let cell = c; cell < this.on.length; cell += network.W) {
      if (this.on[cell] != 0) this.rest[cell] = rest;
      this.on[cell] = 0;
    }
    return 0;
  }
}
