import { Decoder } from '../network/decoder';
import { Doubles, doubles } from '../runtime/arrays';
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

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    this.urgent = (network.T + 1) * network.H;
    this.overflow = (2 * network.T + 1) * network.H;
    const quotas = new Quotas(decoder);
    this.quotas = quotas;
    this.supply = doubles((2 * network.T + 1) * network.H + 1 + quotas.count);
    this.most = doubles((2 * network.T + 1) * network.H + 1 + quotas.count);
  }

  /** How a part's dual rises with the price of overflow. */
  @inline slope(part: i32): f64 {
    return this.decoder.leastOverflow.nodeDual[part < this.urgent ? part : part - this.urgent];
  }

  divide(split: bool, mayUseQuotas: bool): void {
    const network = this.decoder.network;
    const leastOverflow = this.decoder.leastOverflow;
    this.isSplit = split;
    this.hasQuotas = split && mayUseQuotas && this.quotas.areWorthwhile();
    this.count = this.hasQuotas ? this.most.length : split ? this.overflow + 1 : this.urgent;
    this.quotas.total.fill(0);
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
  }
}
