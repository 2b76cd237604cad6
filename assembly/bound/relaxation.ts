import { Decoder } from '../network/decoder';
import { FREE, OFF, ON } from '../network/rules';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';
import { Value } from '../runtime/quantities';
import { Pricing } from './pricing';
import { SiteChoice } from './site-choice';

/** In typical costs for each unit of capacity. A cell that costs less is opened by the smallest step of the duals. */
const LEAST_FIXED: f64 = 0.03;

/** For how many evaluations a cell is skipped when it is this far from opening, as a share of its fixed cost. */
function skipsFor(shortfall: Value, fixedCost: Value): i32 {
  return shortfall > 0 ? i32(min((22 * shortfall) / fixedCost, 12)) : 0;
}

/**
 * The Lagrangian relaxation of the hospitals' balance, u[h, t − 1] + waste[h, t] = Σ_c x[h, c, t] + u[h, t]. With a dual
 * λ for each node, and the target for overflow priced at M, the problem falls apart:
 *
 *     L(λ) = Σ_node λ·waste − M·target
 *          + Σ_node min over u of (holding − λ[h, t] + λ[h, t + 1])·u + M·max(0, u − storage)
 *          + Σ_c min(0, build[c] + Σ_t min(0, operating[c] − saving[c, t]))
 *
 * where `saving` is the continuous knapsack of pricing.ts, and u keeps to the range of least-overflow.ts. A fixing
 * replaces a min(0, ·) by 0 or by its second term. For any λ, L(λ) is a lower bound on every feasible plan that obeys
 * the fixings; its maximum is the value of the linear relaxation. With storage, parts.ts splits each balance
 * in two, and the first sum runs over those parts. Limits on building add the charges of site-choice.ts to `build`.
 * M is `overflowCost` if the target is tight, and else one more dual.
 */
export class Relaxation {
  /** `[c]` and `[cell]` FREE, OFF or ON. */
  siteFixing: Bytes;
  cellFixing: Bytes;
  /** `[part]` waste less what the relaxed plan removes: a subgradient. */
  residual: Doubles;
  /** `[cell]` and `[c]` 1 where the relaxed plan operates and builds. */
  on: Bytes;
  built: Bytes;
  /** `[c]` how much of a center's cells and shipments count: 0 or 1, unless the budget runs out at it. */
  share: Doubles;
  /** `[node]` what it leaves. */
  backlog: Doubles;
  /** `[cell]` operating cost less saving; `[c]` building cost and charge, plus the cells that it would operate. */
  reducedCost: Doubles;
  siteCost: Doubles;
  choice: SiteChoice;
  /** Whether the last value priced every cell, and so is a bound. */
  exact: bool = true;

  /** `[cell]` for how many more evaluations it is skipped, since it was far from opening. */
  private skips: Ints;
  /** `[c]` its fixing, with ON if one of its cells is. */
  private decided: Bytes;
  /** After `priceCells`: whether the center is plainly not built, and has no cell to switch off. */
  private isIdle: bool = false;
  /** The shipments of centers of which it is not yet known whether they are built; `[c]` where its own end. */
  private takenEnd: Ints;
  private takenPart: Ints = ints(256);
  private takenUnits: Doubles = doubles(256);

  constructor(
    private decoder: Decoder,
    public pricing: Pricing,
  ) {
    const network = decoder.network;
    const cells = network.T * network.W;
    this.siteFixing = bytes(network.C);
    this.cellFixing = bytes(cells);
    this.residual = doubles(pricing.duals.length);
    this.backlog = doubles(network.T * network.H);
    this.on = bytes(cells);
    this.built = bytes(network.C);
    this.reducedCost = doubles(cells);
    this.siteCost = doubles(network.C);
    this.skips = ints(cells);
    this.share = doubles(network.C);
    this.decided = bytes(network.C);
    this.takenEnd = ints(network.C);
    this.choice = new SiteChoice(decoder.rules.building);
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
    const building = this.decoder.rules.building;
    let value = this.decoder.weighting.sunk + this.evaluateNodes();
    let taken = 0;
    for (let c = 0; c < network.C; c++) {
      const end = this.priceCells(c, taken);
      if (building.limited[c] != 0 && this.decided[c] == FREE)
        this.takenEnd[c] = taken = this.siteCost[c] < 0 ? end : taken;
      else if (this.isIdle) this.share[c] = f64((this.built[c] = 0));
      else value += this.decide(c, taken, end, 0);
    }
    if (!building.isLimited) return value;
    value += this.choice.solve(this.siteCost, this.decided);
    for (let c = 0, from = 0; c < network.C; c++) {
      if (building.limited[c] == 0 || this.decided[c] != FREE) continue;
      value += this.decide(c, from, this.takenEnd[c], this.choice.charge[c]);
      from = this.takenEnd[c];
    }
    return value;
  }

  /** The bound at the duals of the decoder's flows. It holds however precise those are. */
  evaluateAtFlow(): Value {
    for (let t = 0; t < this.decoder.network.T; t++) this.pricing.takeFlowDuals(t);
    this.pricing.duals.fill(0, this.pricing.parts.overflow);
    this.pricing.duals[this.pricing.parts.overflow] = this.decoder.weighting.overflowCost;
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
    const supply = this.pricing.parts.supply;
    const leastBacklog = this.pricing.parts.leastBacklog;
    const parts = this.pricing.parts.count;
    for (let part = 0; part < parts; part++) value += duals[part] * (residual[part] = supply[part]);
    // Sums with the price of overflow in them cancel; their rounding must not lift the bound.
    value -= 1e-13 * abs(value);
    state.clock.work += f64(8 * parts);
    if (!state.canStore) return value;
    if (!leastOverflow.isTight) return value + this.evaluateLooseBacklog();
    for (let t = 0; t < network.T; t++) {
      let overflow: f64 = 0;
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const least = leastBacklog[node];
        const overflows = leastOverflow.mayOverflow(node);
        const cost = weighting.holding[h] - duals[node] + duals[node + H];
        const gains = cost + (overflows ? weighting.overflowCost : 0) < 0;
        const backlog = least + (leastOverflow.mostBacklog[node] - least) * f64(i32(gains));
        this.backlog[node] = backlog;
        value += cost * backlog;
        if (overflows) overflow += backlog - leastOverflow.leastBacklog[node];
        residual[node] -= backlog;
        residual[node + H] += backlog;
      }
      value += weighting.overflowCost * (overflow - state.leastOverflow[t]);
    }
    return value;
  }

  /** Overflow may lie anywhere. Urgent waste that is not sent overflows at once, and can wait from then on. */
  private evaluateLooseBacklog(): Value {
    const network = this.decoder.network;
    const leastOverflow = this.decoder.leastOverflow;
    const holding = this.decoder.weighting.holding;
    const parts = this.pricing.parts;
    const duals = this.pricing.duals;
    const residual = this.residual;
    const H = network.H;
    const price = duals[parts.overflow];
    let value: Value = 0;
    let overflow: f64 = 0;
    for (let t = 0; t < network.T; t++) {
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const onward = holding[h] + duals[node + H];
        const cost = onward - duals[node];
        const urgentCost = onward - duals[parts.urgent + node];
        const stored = cost < 0 ? leastOverflow.keepable(node) : 0;
        const above = cost + price < 0 ? leastOverflow.mostBacklog[node] - stored : 0;
        const unsent = urgentCost + price < 0 ? parts.most[parts.urgent + node] : 0;
        value += cost * (stored + above) + urgentCost * unsent;
        overflow += above + unsent;
        residual[node] -= stored + above;
        residual[parts.urgent + node] -= unsent;
        residual[node + H] += this.backlog[node] = stored + above + unsent;
      }
    }
    const extra = overflow - (this.decoder.rules.seeksOverflow ? leastOverflow.least : leastOverflow.spare());
    residual[parts.overflow] = extra;
    this.decoder.clock.work += f64(4 * this.backlog.length);
    return value + price * extra;
  }

  /** Sets center c's cells and `siteCost`, and lists what they take from place `taken` on. Returns the next place. */
  @inline private priceCells(c: i32, taken: i32): i32 {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    let fixing = (this.decided[c] = this.siteFixing[c]);
    let sum = weighting.build[c];
    this.isIdle = fixing == FREE || (fixing == OFF && this.built[c] == 0 && this.share[c] == 0);
    if (fixing == OFF) return taken;
    const leastFixed = LEAST_FIXED * weighting.typical;
    const parts = this.pricing.parts;
    if (parts.hasQuotas) sum -= parts.quotas.charge(c, this.pricing.duals, parts.overflow + 1);
    for (let t = 0, cell = c; t < network.T; t++, cell += network.W) {
      const cellFixing = this.cellFixing[cell];
      this.on[cell] = 0;
      if (cellFixing == OFF) continue;
      if (!this.exact && cellFixing == FREE && this.skips[cell] > 0) {
        this.skips[cell]--;
        continue;
      }
      const reduced = weighting.cellCost[cell] - this.pricing.saving(t, c);
      this.reducedCost[cell] = reduced;
      this.skips[cell] = skipsFor(reduced, max(weighting.cellCost[cell], leastFixed * network.capacity[cell]));
      if (cellFixing == ON) fixing = ON;
      else if (reduced >= 0) continue;
      this.on[cell] = 1;
      this.isIdle = false;
      sum += reduced;
      while (taken + 2 * network.H >= this.takenPart.length) {
        this.takenPart = doubledInts(this.takenPart);
        this.takenUnits = doubledDoubles(this.takenUnits);
      }
      taken = this.pricing.listTaken(this.takenPart, this.takenUnits, taken);
    }
    if (parts.hasQuotas) parts.quotas.release(c);
    if (sum < 0) this.isIdle = false;
    this.siteCost[c] = sum;
    this.decided[c] = fixing;
    return taken;
  }

  /** Builds center c or not, and returns what that adds to the value. Its shipments are listed from `from` to `to`. */
  private decide(c: i32, from: i32, to: i32, charge: Value): Value {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const fixing = this.decided[c];
    const cost = (this.siteCost[c] += charge);
    const built = fixing == ON || (fixing == FREE && cost < 0);
    const isChosen = fixing == FREE && this.decoder.rules.building.limited[c] != 0;
    const share = isChosen ? this.choice.share[c] : f64(i32(built));
    this.built[c] = built ? 1 : 0;
    this.share[c] = share;
    if (share > 0) {
      const residual = this.residual;
      const takenPart = this.takenPart;
      const takenUnits = this.takenUnits;
      for (let i = from; i < to; i++) residual[takenPart[i]] -= share * takenUnits[i];
      const parts = this.pricing.parts;
      if (parts.hasQuotas)
        parts.quotas.measure(
          c,
          share,
          takenPart,
          takenUnits,
          from,
          to,
          this.pricing.duals,
          residual,
          parts.overflow + 1,
        );
    } else {
      const skips = skipsFor(cost, charge + weighting.build[c] + weighting.operating[c] * f64(network.horizon));
      for (let cell = c; cell < this.on.length; cell += network.W) {
        if (this.on[cell] != 0 && charge < Infinity) this.skips[cell] = skips;
        this.on[cell] = 0;
      }
    }
    return built ? cost : 0;
  }
}
