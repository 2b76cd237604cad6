import { Decoder } from '../network/decoder';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Node, Units } from '../runtime/quantities';
import { Quotas } from './quotas';

/**
 * The relaxation's balance constraints, one for each *part* of a node's waste.
 *
 * With x ≤ mostSent·on alone, a cell that is half open can take all of a hospital's usual waste if its storage is as
 * large. So the waste that must leave a node in its own period gets a constraint of its own, which only cells that add
 * up to one can meet. Any plan obeys both, by splitting each shipment in proportion.
 *
 * Part `node` is the waste that can wait, and part `urgent + node` the waste that cannot. The rows of the ends stay 0.
 * After them comes one for the target for overflow, where that is not tight, and one for each of quotas.ts.
 */
export class Parts {
  urgent: i32;
  overflow: i32;
  quotas: Quotas;
  hasQuotas: bool = false;
  /** The parts in use: without the urgent ones, unless `isSplit`. */
  count: i32 = 0;
  isSplit: bool = false;
  /** `[part]` the units that arise, and the most that can be sent; 0 from `overflow` on. */
  supply: Doubles;
  most: Doubles;
  /** `[node]` the least that a best plan leaves. */
  leastBacklog: Doubles;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    this.urgent = (network.T + 1) * network.H;
    this.overflow = (2 * network.T + 1) * network.H;
    const quotas = new Quotas(decoder);
    this.quotas = quotas;
    this.leastBacklog = doubles(network.T * network.H);
    this.supply = doubles((2 * network.T + 1) * network.H + 1 + quotas.count);
    this.most = doubles((2 * network.T + 1) * network.H + 1 + quotas.count);
  }

  /** How a part's dual rises with the price of overflow. */
  @inline slope(part: i32): f64 {
    return this.decoder.leastOverflow.nodeDual[part < this.urgent ? part : part - this.urgent];
  }

  /** Call after each change of the weighting. */
  divide(split: bool, withQuotas: bool): void {
    const network = this.decoder.network;
    const leastOverflow = this.decoder.leastOverflow;
    this.isSplit = split;
    this.hasQuotas = withQuotas;
    this.count = this.hasQuotas ? this.most.length : split ? this.overflow + 1 : this.urgent;
    this.quotas.total.fill(0);
    copy(this.leastBacklog, leastOverflow.leastBacklog);
    for (let node = 0; node < network.waste.length; node++) {
      const waste = network.waste[node];
      const carried = node >= network.H ? leastOverflow.leastBacklog[node - network.H] : 0;
      const urgent =
        split && leastOverflow.mostSent[node] > 0 ? max(0, waste + carried - leastOverflow.keepable(node)) : 0;
      this.supply[this.urgent + node] = this.most[this.urgent + node] = urgent;
      this.supply[node] = waste - urgent;
      this.quotas.total[node % network.H] += waste - urgent;
      this.most[node] = leastOverflow.mostSent[node] - urgent;
    }
    for (let end = network.horizon; split && end <= network.T; end += network.horizon + 1)
      for (let h = 0; h < network.H; h++) this.leaveLast(h, (end - 1) * network.H + h);
  }

  /**
   * The newest waste is left at the end if the storage holds it, and waiting until then costs no more than its best
   * link. Every pattern has a best plan that does so: to drop those shipments adds no cost and no overflow. So that
   * waste counts neither in `most` nor in a quota.
   */
  private leaveLast(h: i32, last: Node): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const leastBacklog = this.decoder.leastOverflow.leastBacklog;
    let left: Units = Infinity;
    let newer: Units = 0;
    for (let waits = 1, node = last; waits <= network.horizon; waits++, node -= network.H) {
      if (newer >= left || f64(waits) * weighting.holding[h] > weighting.cheapest[h]) break;
      left = min(left, network.storage[node] + newer);
      newer += network.waste[node];
    }
    left = min(left, newer);
    this.quotas.total[h] -= max(left, leastBacklog[last]);
    for (let node = last; left > 0; left -= network.waste[node], node -= network.H) {
      this.leastBacklog[node] = max(left, leastBacklog[node]);
      this.most[node] -= this.leastBacklog[node] - leastBacklog[node];
    }
  }
}
