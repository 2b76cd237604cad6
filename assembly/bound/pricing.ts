import { Knapsack } from '../flow/knapsack';
import { Decoder } from '../network/decoder';
import { Doubles, doubles, Floats, floats, Ints, ints } from '../runtime/arrays';
import { Price, Units, Value } from '../runtime/quantities';
import { listGainers, roughenDuals, surplus, total } from './kernels.simd';
import { Parts } from './parts';

/**
 * What a cell saves when each part of the waste pays `duals[part]` a unit to be taken:
 *
 *     saving = max Σ (dual − cost)·x  over  0 ≤ x ≤ most[part]  and  Σ x ≤ capacity
 *            = price·capacity + Σ max(0, dual − cost − price)·most[part]
 *
 * where `price` is the gain of the part that fills the cell, or 0. A single-precision pass that errs towards inclusion
 * finds the candidates; the sum itself is in double precision.
 */
export class Pricing {
  parts: Parts;
  duals: Doubles;
  /** `[cell]` its capacity's price when last priced. */
  price: Doubles;

  private knapsack: Knapsack;
  /** `[cell]` how far below that price the candidates are looked for first. */
  private margin: Doubles;
  /** In single precision: the higher dual of each node, and the costs; rows are padded for SIMD. */
  private roughDuals: Floats;
  private roughCosts: Floats;
  private roughScale: f64 = 1;
  private paddedH: i32;
  private candidates: Ints;
  private lastPrice: Price = 0;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const paddedH = (network.H + 15) & ~15;
    const parts = new Parts(decoder);
    this.paddedH = paddedH;
    this.parts = parts;
    this.duals = doubles(parts.most.length);
    this.knapsack = new Knapsack(2 * network.H + 1);
    this.price = doubles(network.T * network.W);
    this.margin = doubles(network.T * network.W);
    this.roughDuals = floats(network.T * paddedH);
    this.roughCosts = floats(network.C * paddedH).fill(Infinity);
    this.candidates = ints(paddedH);
  }

  /** Call after each change of the weighting. */
  reset(): void {
    const H = this.decoder.network.H;
    const column = this.decoder.weighting.column;
    const roughCosts = this.roughCosts;
    const scale = (this.roughScale = 1 / this.decoder.weighting.dearest);
    for (let c = 0; c < this.decoder.network.C; c++) {
      for (let h = 0, at = c * this.paddedH; h < H; h++) roughCosts[at + h] = f32(column[c * H + h] * scale);
    }
    this.price.fill(0);
    this.margin.fill(0);
  }

  /** Call after the duals of period t have changed. */
  refresh(t: i32): void {
    const H = this.decoder.network.H;
    const urgent = t * H + (this.parts.isSplit ? this.parts.urgent : 0);
    const scale = this.roughScale * (1 + 4e-7);
    roughenDuals(this.roughDuals, t * this.paddedH, this.duals, this.parts.most, t * H, urgent, H, scale);
  }

  /** Takes the duals of period t from the decoder's flows. */
  takeFlowDuals(t: i32): void {
    const H = this.decoder.network.H;
    const duals = this.duals;
    const urgent = this.parts.urgent;
    this.decoder.flow.nodeDuals(t, duals);
    if (this.parts.isSplit) for (let node = t * H; node < (t + 1) * H; node++) duals[urgent + node] = duals[node];
    this.refresh(t);
  }

  saving(t: i32, c: i32): Value {
    const network = this.decoder.network;
    const knapsack = this.knapsack;
    const cell = t * network.W + c;
    const capacity = network.capacity[cell];
    const last = this.price[cell];
    let margin = this.margin[cell] > 0 ? this.margin[cell] : last;
    let offered = this.gather(t, c, max(0, last - margin));
    while (offered < capacity && margin < last) {
      margin *= 3;
      offered = this.gather(t, c, max(0, last - margin));
    }
    const price = offered >= capacity ? knapsack.criticalGain(capacity, last) : 0;
    this.lastPrice = this.price[cell] = price;
    this.margin[cell] = max(offered > 1.7 * capacity ? 0.85 * margin : margin, 1e-9 * price);
    return price * capacity + surplus(knapsack.gain, knapsack.weight, knapsack.count, price);
  }

  /** After `saving`: writes the parts that the cell takes and their units from place `at` on; returns the next place. */
  listTaken(parts: Ints, units: Doubles, at: i32): i32 {
    const knapsack = this.knapsack;
    const item = knapsack.item;
    const gain = knapsack.gain;
    const weight = knapsack.weight;
    const price = this.lastPrice;
    let remainder = knapsack.remainder;
    for (let i = 0, count = knapsack.count; i < count; i++) {
      parts[at] = item[i];
      units[at] = weight[i];
      if (gain[i] == price) remainder -= units[at] = min(weight[i], remainder);
      at += i32(gain[i] >= price);
    }
    return at;
  }

  /** Puts the parts that gain more than `threshold` in the knapsack; returns their units. */
  private gather(t: i32, c: i32, threshold: Price): Units {
    const H = this.decoder.network.H;
    const paddedH = this.paddedH;
    const column = this.decoder.weighting.column;
    const most = this.parts.most;
    const duals = this.duals;
    const item = this.knapsack.item;
    const gains = this.knapsack.gain;
    const weight = this.knapsack.weight;
    const candidates = this.candidates;
    const surcharge = this.parts.quotas.surcharge;
    const rough = f32(threshold * this.roughScale);
    const listed = listGainers(candidates, this.roughDuals, t * paddedH, this.roughCosts, c * paddedH, paddedH, rough);
    let count = 0;
    // The waste that can wait pays its quota's surcharge; the urgent waste does not.
    for (let i = 0, row = t * H; i < listed; i++) {
      const h = candidates[i];
      const gain = duals[row + h] - column[c * H + h] - surcharge[h];
      item[count] = row + h;
      gains[count] = gain;
      weight[count] = most[row + h];
      count += i32(gain > threshold);
    }
    for (let i = 0, row = this.parts.urgent + t * H, end = this.parts.isSplit ? listed : 0; i < end; i++) {
      const h = candidates[i];
      const gain = duals[row + h] - column[c * H + h];
      item[count] = row + h;
      gains[count] = gain;
      weight[count] = most[row + h];
      count += i32(gain > threshold);
    }
    this.knapsack.count = count;
    this.decoder.clock.work += f64(60 + (paddedH >> 3) + 4 * listed + 8 * count);
    return total(weight, count);
  }
}
