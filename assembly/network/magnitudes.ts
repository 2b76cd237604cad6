import { Doubles, doubles } from '../runtime/arrays';
import { Units, Value } from '../runtime/quantities';
import { Network } from './network';

const SPARSE_SHARE: f64 = 0.3;

/**
 * The order of size of each objective. Planners forbid things by giving them a huge price, so every scale in the solver
 * comes from what a plan must pay at least, never from the largest number in the network.
 */
export class Magnitudes {
  totalUnits: Units = 0;
  /** The share of them that the storage could hold in their own period. */
  waitingShare: f64 = 0;
  /** Whether most collection links are closed. */
  isSparse: bool = false;
  /** `[k]` values that no feasible plan's objective is below, and above. Unless the target is tight, the first is a guess. */
  floor: Doubles = doubles(3);
  ceiling: Doubles = doubles(3);
  /** `[k]` the least charge above 0, on a hundredth of the waste if it is per kg; Infinity if there is none. */
  private smallest: Doubles = doubles(3);
  /** `[c]` per kg: the least that follows collection, with the fixed costs spread over a full load; the best link. */
  private leastOnward: Doubles;
  private cheapestInto: Doubles;

  constructor(private network: Network) {
    this.leastOnward = doubles(network.C);
    this.cheapestInto = doubles(network.C);
  }

  /** The two arrays are those of least-overflow.ts. */
  measure(mostBacklog: Doubles, cellDual: Doubles): void {
    const waste = this.network.waste;
    let waiting: Units = 0;
    this.totalUnits = 0;
    for (let node = 0; node < waste.length; node++) {
      this.totalUnits += waste[node];
      waiting += min(waste[node], this.network.storage[node]);
    }
    this.waitingShare = this.network.horizon > 1 ? waiting / max(1, this.totalUnits) : 0;
    const links = this.network.H * this.network.C;
    let open = 0;
    for (let link = 0; link < links; link++) open += i32(this.network.collection[link] < Infinity);
    this.isSparse = f64(open) <= SPARSE_SHARE * f64(links);
    for (let k = 0; k < 3; k++) this.measureObjective(k, mostBacklog, cellDual);
  }

  /** Objective k's order of size; 0 only if it is 0 in every plan. */
  of(k: i32): Value {
    return this.floor[k] > 0 ? this.floor[k] : this.ceiling[k] > 0 ? this.smallest[k] : 0;
  }

  /** About the least value above 0 that a plan can have under these weights; 0 if every plan is worth 0. */
  weighted(weights: Doubles): Value {
    let floor: Value = 0;
    let smallest: Value = Infinity;
    for (let k = 0; k < 3; k++) {
      floor += weights[k] * this.floor[k];
      if (weights[k] * this.of(k) > 0) smallest = min(smallest, weights[k] * this.of(k));
    }
    return floor > 0 ? floor : smallest < Infinity ? smallest : 0;
  }

  private measureObjective(k: i32, mostBacklog: Doubles, cellDual: Doubles): void {
    const network = this.network;
    const H = network.H;
    const C = network.C;
    const T = network.T;
    this.smallest[k] = Infinity;
    this.ceiling[k] = network.sunk[k];
    const leastOnward = this.leastOnward;
    let mostOnward: f64 = 0;
    for (let c = 0; c < C; c++) {
      leastOnward[c] = Infinity;
      for (let d = 0; d < network.D; d++) {
        const onward = network.treatment[k * C + c] + network.disposal[(k * C + c) * network.D + d];
        leastOnward[c] = min(leastOnward[c], onward);
        if (onward < Infinity) mostOnward = max(mostOnward, this.notePerKg(k, onward));
      }
      leastOnward[c] += this.spreadFixed(k, c);
    }

    // Two floors: the waste that must leave each hospital, and the waste that fills the cells that must be full.
    let byHospitals: Value = 0;
    let byCells: Value = 0;
    const cheapestInto = this.cheapestInto.fill(Infinity);
    for (let h = 0; h < H; h++) {
      let kg: f64 = 0;
      let kgBefore: f64 = 0;
      let leftKg: f64 = 0;
      for (let t = 0; t <= T; t++) {
        if (network.isEnd(t)) {
          leftKg += mostBacklog[(t - 1) * H + h] * network.kgPerUnit;
          kgBefore = kg;
          continue;
        }
        kg += network.waste[t * H + h] * network.kgPerUnit;
        if (k == 1) this.ceiling[k] += (kg - kgBefore) * this.notePerKg(k, network.severity[h]);
      }
      let least: f64 = Infinity;
      let most: f64 = 0;
      let smallest: f64 = Infinity;
      for (let c = 0; c < C; c++) {
        const perKg = network.collection[(k * H + h) * C + c];
        if (perKg + leastOnward[c] < least) least = perKg + leastOnward[c];
        if (perKg < cheapestInto[c]) cheapestInto[c] = perKg;
        if (perKg > most && perKg < Infinity) most = perKg;
        if (perKg < smallest && perKg > 0) smallest = perKg;
      }
      this.notePerKg(k, smallest);
      this.ceiling[k] += kg * (most + mostOnward);
      const sent = kg - leftKg;
      if (sent > 1e-9 * kg && least < Infinity) byHospitals += sent * least;
    }
    for (let cell = 0; cell < T * network.W; cell++) {
      const c = cell % network.W;
      if (cellDual[cell] == 0) continue;
      byCells += network.capacity[cell] * network.kgPerUnit * (cheapestInto[c] + leastOnward[c]);
    }
    this.floor[k] = network.sunk[k] + max(byHospitals, byCells);
  }

  /** Center c's fixed charges for each kg, if it were always full. */
  private spreadFixed(k: i32, c: i32): f64 {
    const network = this.network;
    const once = network.establishment[k * network.C + c];
    const eachPeriod = k == 0 ? network.operatingCost[c] : 0;
    this.ceiling[k] += once + eachPeriod * f64(network.horizon);
    if (once + eachPeriod > 0) this.smallest[k] = min(this.smallest[k], once + eachPeriod);
    let largest: Units = 0;
    let total: Units = 0;
    for (let t = 0, cell = c; t < network.T; t++, cell += network.W) {
      if (network.capacity[cell] > 0) largest = max(largest, network.capacity[cell] / network.probability[t]);
      total += network.capacity[cell];
    }
    return total > 0 ? (eachPeriod / largest + once / min(total, this.totalUnits)) / network.kgPerUnit : Infinity;
  }

  private notePerKg(k: i32, perKg: f64): f64 {
    const charge = 0.01 * perKg * this.totalUnits * this.network.kgPerUnit;
    if (charge > 0 && charge < this.smallest[k]) this.smallest[k] = charge;
    return perKg;
  }
}
