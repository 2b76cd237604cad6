import { Knapsack } from '../flow/knapsack';
import { Decoder } from '../network/decoder';
import { Doubles, doubles, Floats, floats } from '../runtime/arrays';
import { listGainers } from './kernels.simd';

/**
 * What a cell saves when each node pays `duals[node]` a unit to be rid of its waste:
 * max Σ (dual − cost)·x over 0 ≤ x ≤ mostSent and Σ x ≤ capacity.
 * A single-precision pass that errs towards inclusion finds the candidates; the sum itself is in double precision.
 */
export class Pricing {
  duals: Doubles;
  /** After `saving`: the hospitals that the cell takes, with the units of each as their weights. */
  knapsack: Knapsack;
  /** `[cell]` its capacity's price when last priced. */
  price: Doubles;

  /** `[cell]` how far below that price the candidates are looked for first. */
  private margin: Doubles;
  private roughDuals: Floats;
  private roughCosts: Floats;
  private paddedH: i32;
  private roughScale: f64 = 1;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const paddedH = (network.H + 15) & ~15;
    this.paddedH = paddedH;
    this.duals = doubles((network.T + 1) * network.H);
    this.knapsack = new Knapsack(network.H);
    this.price = doubles(network.T * network.W);
    this.margin = doubles(network.T * network.W);
    this.roughDuals = floats(network.T * paddedH);
    this.roughCosts = floats(network.C * paddedH).fill(Infinity);
  }

  /** Call after each change of the weighting. */
  reset(): void {
    const H = this.decoder.network.H;
    const weighting = this.decoder.weighting;
    this.roughScale = 1 / weighting.dearest;
    for (let c = 0; c < this.decoder.network.C; c++) {
      for (let h = 0; h < H; h++)
        this.roughCosts[c * this.paddedH + h] = f32(weighting.column[c * H + h] * this.roughScale);
    }
    this.price.fill(0);
    this.margin.fill(0);
  }

  /** Call after the duals of period t have changed. */
  refresh(t: i32): void {
    const H = this.decoder.network.H;
    const duals = this.duals;
    const rough = this.roughDuals;
    const scale = this.roughScale * (1 + 4e-7);
    for (let h = 0; h < H; h++) rough[t * this.paddedH + h] = f32(duals[t * H + h] * scale);
  }

  saving(t: i32, c: i32): f64 {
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
    const full = offered >= capacity;
    const price = full ? knapsack.criticalGain(capacity, last) : 0;
    this.price[cell] = price;
    this.margin[cell] = max(offered > 1.7 * capacity ? 0.85 * margin : margin, 1e-9 * price);

    const item = knapsack.item;
    const gain = knapsack.gain;
    const weight = knapsack.weight;
    let remainder = full ? knapsack.remainder : 0;
    let saving: f64 = 0;
    let taken = 0;
    for (let i = 0; i < knapsack.count; i++) {
      let units = weight[i] * f64(i32(gain[i] >= price));
      if (gain[i] == price) {
        units = min(units, remainder);
        remainder -= units;
      }
      saving += gain[i] * units;
      item[taken] = item[i];
      weight[taken] = units;
      taken += i32(units > 0);
    }
    knapsack.count = taken;
    return saving;
  }

  /** Puts the nodes that gain more than `threshold` in the knapsack; returns their units. */
  private gather(t: i32, c: i32, threshold: f64): f64 {
    const H = this.decoder.network.H;
    const paddedH = this.paddedH;
    const column = this.decoder.weighting.column;
    const mostSent = this.decoder.leastOverflow.mostSent;
    const duals = this.duals;
    const item = this.knapsack.item;
    const gains = this.knapsack.gain;
    const weight = this.knapsack.weight;
    const rough = f32(threshold * this.roughScale);
    const listed = listGainers(item, this.roughDuals, t * paddedH, this.roughCosts, c * paddedH, paddedH, rough);
    let count = 0;
    let units: f64 = 0;
    for (let i = 0; i < listed; i++) {
      const h = item[i];
      const gain = duals[t * H + h] - column[c * H + h];
      if (gain <= threshold) continue;
      item[count] = h;
      gains[count] = gain;
      units += weight[count++] = mostSent[t * H + h];
    }
    this.knapsack.count = count;
    this.decoder.clock.work += f64(60 + (paddedH >> 2) + 14 * listed);
    return units;
  }
}
