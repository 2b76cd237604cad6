import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';
import { Magnitudes } from './magnitudes';
import { Network } from './network';

/** The share of the objective that tie-breaking may move. */
const TIE_SHARE: f64 = 1e-7;
/** A price is ordinary up to this many times what a unit must cost on average. */
const ORDINARY_RATIO: f64 = 1000;
/** For a period, in typical costs. */
const DEAR_HOLDING: f64 = 0.3;

/**
 * The network's costs under one weight vector. Landfills have no capacity, so each center has one best landfill
 * and all per-kg terms fold into one cost for each hospital and center.
 */
export class Weighting {
  /** The weights as given. */
  given: Doubles = doubles(3);
  /** The weights in use: a zero is raised a little, so that ties go to a plan that no other dominates. */
  weights: Doubles = doubles(3);
  /** The most that the raised zeros add to any plan's value. */
  tieAllowance: f64 = 0;

  landfill: Ints;
  /** `[k·C + c]` per kg: treatment, and disposal at that landfill. */
  onward: Doubles;
  /** `[h·W + c]` per unit. */
  unit: Doubles;
  /** `[c·H + h]`: the transpose of `unit`. */
  column: Doubles;
  /** `[h]` per unit left at the end of a period. */
  holding: Doubles;
  /** `[h]` per unit, on its best link. */
  cheapest: Doubles;
  /** `[c]` for one period, and `[cell]` the same times its scenario's probability. */
  operating: Doubles;
  cellCost: Doubles;
  build: Doubles;
  /** `[c]` what the relaxation charges for its share of the limits on building. It guides the searches, and no more. */
  scarcity: Doubles;
  sunk: Value = 0;
  /** Per unit of overflow: dearer than any ordinary way of rerouting it, so that overflow is minimised first. */
  overflowCost: Price = 0;
  /** Per unit sent to an artificial center: dearer than overflow in every period. */
  unservedCost: Price = 0;

  magnitudes: Magnitudes;
  /** Above this, a price counts as priced out; for a center, its fixed cost over all waste. See priced-out.ts. */
  ordinary: Price = Infinity;
  leastPricedOut: Price = Infinity;
  /** The largest ordinary cost of a unit on a link or in storage. */
  dearest: Price = 0;
  /** The mean over hospitals of a unit's cost on its best link, where that is ordinary. */
  typical: Price = 0;
  /** The same for a period of waiting. */
  meanHolding: Price = 0;

  private weightedOnward: Doubles;

  constructor(private network: Network) {
    const C = network.C;
    this.magnitudes = new Magnitudes(network);
    this.landfill = ints(C);
    this.onward = doubles(3 * C);
    this.weightedOnward = doubles(C);
    this.unit = doubles(network.H * network.W).fill(Infinity);
    this.column = doubles(C * network.H);
    this.holding = doubles(network.H);
    this.cheapest = doubles(network.H);
    this.operating = doubles(C);
    this.cellCost = doubles(network.T * network.W);
    this.build = doubles(C);
    this.scarcity = doubles(C);
  }

  /** What center c costs if it runs for one period. */
  fixedCost(c: i32): Value {
    return this.build[c] + this.operating[c];
  }

  /** What building center c is reckoned to cost. */
  @inline burden(c: i32): Value {
    return this.build[c] + this.scarcity[c];
  }

  isWaitingDear(): bool {
    return this.meanHolding > DEAR_HOLDING * this.typical;
  }

  isOrdinaryCenter(c: i32): bool {
    return this.fixedCost(c) / max(1, this.magnitudes.totalUnits) <= this.ordinary;
  }

  /** With all weights 0 only overflow counts, at 1 a unit. */
  fold(cost: f64, risk: f64, co2: f64): void {
    const given = this.given;
    given[0] = cost;
    given[1] = risk;
    given[2] = co2;
    const magnitudes = this.magnitudes;
    let size = magnitudes.weighted(given);
    if (size == 0 && cost + risk + co2 > 0) size = 1;
    this.tieAllowance = 0;
    for (let k = 0; k < 3; k++) {
      const raised = given[k] == 0 && magnitudes.ceiling[k] > 0;
      this.weights[k] = raised ? (TIE_SHARE * size) / magnitudes.ceiling[k] : given[k];
      if (raised) this.tieAllowance += TIE_SHARE * size;
    }
    this.foldCenters();
    this.foldLinks();
    this.setOrdinary((ORDINARY_RATIO * size) / max(1, magnitudes.totalUnits));
  }

  /** Sets the scales and the penalties from the prices up to `ordinary`. */
  setOrdinary(ordinary: Price): void {
    const network = this.network;
    const H = network.H;
    const C = network.C;
    const unit = this.unit;
    const totalUnits = max(1, this.magnitudes.totalUnits);
    let pricedOut: Price = Infinity;
    let dearest: Price = 0;
    let dearestHolding: Price = 0;
    let dearestCenter: Value = 0;
    this.ordinary = ordinary;
    this.typical = this.meanHolding = 0;
    for (let h = 0; h < H; h++) {
      let cheapest: Price = Infinity;
      for (let link = h * network.W, end = link + C; link < end; link++) {
        const cost = unit[link];
        if (cost < cheapest) cheapest = cost;
        if (cost <= dearest) continue;
        if (cost <= ordinary) dearest = cost;
        else if (cost < pricedOut) pricedOut = cost;
      }
      this.cheapest[h] = cheapest;
      if (cheapest <= ordinary) this.typical += cheapest / f64(H);
      if (this.holding[h] <= ordinary) this.meanHolding += this.holding[h] / f64(H);
      if (this.holding[h] <= ordinary) dearestHolding = max(dearestHolding, this.holding[h]);
      else pricedOut = min(pricedOut, this.holding[h]);
    }
    for (let c = 0; c < C; c++) {
      if (this.isOrdinaryCenter(c)) dearestCenter = max(dearestCenter, this.fixedCost(c));
      else pricedOut = min(pricedOut, this.fixedCost(c) / totalUnits);
    }
    this.leastPricedOut = pricedOut;
    // A cycle passes each cell once, and each period's storage of a hospital once.
    const dearestCycle =
      f64(network.horizon) * (f64(C + 1) * dearest + f64(min(H, (C + 1) * network.horizon)) * dearestHolding);
    // Beyond that, stranding a thousandth of the waste must not pay for a center, or duals would point the wrong way.
    const overflowCost = 2 * dearestCycle + (1000 * dearestCenter) / totalUnits;
    const fallback = ordinary > 0 ? ordinary / ORDINARY_RATIO : 1;
    this.dearest = dearestCycle > 0 ? max(dearest, dearestHolding) : fallback;
    this.setPenalty(overflowCost > 0 ? overflowCost : fallback);
  }

  /** The flows must be routed afresh after this. */
  setPenalty(overflowCost: Price): void {
    const network = this.network;
    this.overflowCost = overflowCost;
    this.unservedCost = f64(network.horizon + 2) * overflowCost;
    for (let h = 0; h < network.H; h++) this.unit[h * network.W + network.C] = this.unservedCost;
  }

  @inline private weigh(values: Doubles, at: i32, stride: i32): f64 {
    const weights = this.weights;
    if (values[at] == Infinity) return Infinity;
    return weights[0] * values[at] + weights[1] * values[at + stride] + weights[2] * values[at + 2 * stride];
  }

  private foldCenters(): void {
    const network = this.network;
    const C = network.C;
    const D = network.D;
    for (let c = 0; c < C; c++) {
      let best = 0;
      let least: f64 = Infinity;
      for (let d = 0; d < D; d++) {
        const perKg = this.weigh(network.disposal, c * D + d, C * D);
        if (perKg < least || (perKg == least && network.disposal[c * D + d] < network.disposal[c * D + best])) {
          least = perKg;
          best = d;
        }
      }
      this.landfill[c] = best;
      for (let k = 0; k < 3; k++) {
        this.onward[k * C + c] = network.treatment[k * C + c] + network.disposal[(k * C + c) * D + best];
      }
      this.operating[c] = this.weights[0] * network.operatingCost[c];
      for (let t = 0; t < network.T; t++) this.cellCost[t * network.W + c] = this.operating[c] * network.probability[t];
      this.build[c] = this.weigh(network.establishment, c, C);
    }
    this.sunk = this.weigh(network.sunk, 0, 1);
  }

  private foldLinks(): void {
    const network = this.network;
    const H = network.H;
    const C = network.C;
    const W = network.W;
    const unit = this.unit;
    const column = this.column;
    const collection = network.collection;
    const weights = this.weights;
    const onward = this.weightedOnward;
    for (let c = 0; c < C; c++) onward[c] = this.weigh(this.onward, c, C);
    for (let h = 0; h < H; h++) {
      for (let c = 0; c < C; c++) {
        column[c * H + h] = unit[h * W + c] =
          (this.weigh(collection, h * C + c, H * C) + onward[c]) * network.kgPerUnit;
      }
      this.holding[h] = weights[1] * network.severity[h] * network.kgPerUnit;
    }
  }
}
