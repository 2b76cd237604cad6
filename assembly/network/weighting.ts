import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Network } from './network';

/** The share of the objective that tie-breaking may move. */
const TIE_SHARE: f64 = 1e-7;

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
  hold: Doubles;
  operating: Doubles;
  build: Doubles;
  /** Per unit of overflow: dearer than any way of rerouting it, so that overflow is minimised first. */
  overflowCost: f64 = 0;
  /** Per unit dumped: dearer than overflow in every period. */
  dumpCost: f64 = 0;
  /** The largest cost of a unit on an open link or in storage. */
  dearest: f64 = 0;
  /** The mean over hospitals of a unit's cost on its best link. */
  typical: f64 = 0;

  private totalUnits: f64 = 0;
  /** `[k]` a value that no plan's objective exceeds. */
  private ceiling: Doubles = doubles(3);
  /** `[k]` the objective if all waste went by its best link: the order of its size. */
  magnitude: Doubles = doubles(3);

  constructor(private network: Network) {
    const C = network.C;
    this.landfill = ints(C);
    this.onward = doubles(3 * C);
    this.unit = doubles(network.H * network.W).fill(Infinity);
    this.column = doubles(C * network.H);
    this.hold = doubles(network.H);
    this.operating = doubles(C);
    this.build = doubles(C);
  }

  /** Call once the network is filled in. */
  measure(): void {
    const network = this.network;
    const H = network.H;
    const C = network.C;
    const D = network.D;
    const collection = network.collection;
    for (let node = 0; node < network.waste.length; node++) this.totalUnits += network.waste[node];
    for (let k = 0; k < 3; k++) {
      let fixed: f64 = 0;
      let dearestOnward: f64 = 0;
      for (let c = 0; c < C; c++) {
        fixed += network.establishment[k * C + c] + (k == 0 ? network.operatingCost[c] * f64(network.T) : 0);
        for (let d = 0; d < D; d++) {
          const onward = network.treatment[k * C + c] + network.disposal[(k * C + c) * D + d];
          if (onward < Infinity) dearestOnward = max(dearestOnward, onward);
        }
      }
      let ceiling = fixed;
      let magnitude: f64 = 0;
      for (let h = 0; h < H; h++) {
        let kg: f64 = 0;
        for (let t = 0; t < network.T; t++) {
          kg += network.waste[t * H + h] * network.kgPerUnit;
          if (k == 1) ceiling += kg * network.severity[h];
        }
        let least: f64 = Infinity;
        let most: f64 = 0;
        for (let c = 0; c < C; c++) {
          const perKg = collection[(k * H + h) * C + c];
          if (perKg + network.treatment[k * C + c] < least) least = perKg + network.treatment[k * C + c];
          if (perKg > most && perKg < Infinity) most = perKg;
        }
        ceiling += kg * (most + dearestOnward);
        if (least < Infinity) magnitude += kg * least;
      }
      this.ceiling[k] = ceiling;
      this.magnitude[k] = magnitude > 0 ? magnitude : 1e-4 * ceiling;
    }
  }

  /** An objective's order of size, above 0. */
  scale(k: i32): f64 {
    return this.magnitude[k] > 0 ? this.magnitude[k] : 1;
  }

  /** With all weights 0 only overflow counts, at 1 a unit. */
  fold(cost: f64, risk: f64, co2: f64): void {
    const given = this.given;
    given[0] = cost;
    given[1] = risk;
    given[2] = co2;
    let size: f64 = 0;
    for (let k = 0; k < 3; k++) size += given[k] * this.magnitude[k];
    if (size == 0 && cost + risk + co2 > 0) size = 1;
    this.tieAllowance = 0;
    for (let k = 0; k < 3; k++) {
      const raised = given[k] == 0 && this.ceiling[k] > 0;
      this.weights[k] = raised ? (TIE_SHARE * size) / this.ceiling[k] : given[k];
      if (raised) this.tieAllowance += TIE_SHARE * size;
    }
    this.foldCenters();
    this.foldLinks();
  }

  private weigh(values: Doubles, at: i32, stride: i32): f64 {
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
      this.build[c] = this.weigh(network.establishment, c, C);
    }
  }

  private foldLinks(): void {
    const network = this.network;
    const H = network.H;
    const C = network.C;
    const W = network.W;
    const unit = this.unit;
    const column = this.column;
    let dearest: f64 = 0;
    let dearestHold: f64 = 0;
    this.typical = 0;
    for (let h = 0; h < H; h++) {
      let cheapest: f64 = Infinity;
      for (let c = 0; c < C; c++) {
        const cost =
          (this.weigh(network.collection, h * C + c, H * C) + this.weigh(this.onward, c, C)) * network.kgPerUnit;
        unit[h * W + c] = cost;
        column[c * H + h] = cost;
        if (cost > dearest && cost < Infinity) dearest = cost;
        if (cost < cheapest) cheapest = cost;
      }
      if (cheapest < Infinity) this.typical += cheapest / f64(H);
      this.hold[h] = this.weights[1] * network.severity[h] * network.kgPerUnit;
      dearestHold = max(dearestHold, this.hold[h]);
    }
    // A cycle passes each cell once, and each period's storage of a hospital once.
    const dearestCycle = f64(network.T) * (f64(C + 1) * dearest + f64(min(H, (C + 1) * network.T)) * dearestHold);
    this.dearest = dearestCycle > 0 ? max(dearest, dearestHold) : 1;
    // Beyond that, stranding a thousandth of the waste must not pay for a center, or duals would point the wrong way.
    let dearestCenter: f64 = 0;
    for (let c = 0; c < C; c++) dearestCenter = max(dearestCenter, this.operating[c] + this.build[c]);
    const overflowCost = 2 * dearestCycle + (1000 * dearestCenter) / max(1, this.totalUnits);
    this.overflowCost = overflowCost > 0 ? overflowCost : 1;
    this.dumpCost = f64(network.T + 2) * this.overflowCost;
    for (let h = 0; h < H; h++) unit[h * W + C] = this.dumpCost;
  }
}
