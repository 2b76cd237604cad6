import { Decoder } from '../network/decoder';
import { Doubles, doubles } from '../runtime/arrays';

/**
 * The relaxation's balance constraints, one for each *part* of a node's waste.
 *
 * With x ≤ mostSent·on alone, a cell that is half open can take all of a hospital's usual waste if its storage is as
 * large. So the waste that must leave a node in its own period gets a constraint of its own, which only cells that add
 * up to one can meet. Any plan obeys both, by splitting each shipment in proportion.
 *
 * Part `node` is the waste that can wait, and part `urgent + node` the waste that cannot. The rows of the ends stay 0.
 * Where the target for overflow is not tight, one last part stands for it.
 */
export class Parts {
  urgent: i32;
  overflow: i32;
  /** The parts in use: without the urgent ones, unless `isSplit`. */
  count: i32 = 0;
  isSplit: bool = false;
  /** `[part]` the units that arise, and the most that can be sent; both are 0 for the last. */
  supply: Doubles;
  most: Doubles;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    this.urgent = (network.T + 1) * network.H;
    this.overflow = (2 * network.T + 1) * network.H;
    this.supply = doubles((2 * network.T + 1) * network.H + 1);
    this.most = doubles((2 * network.T + 1) * network.H + 1);
  }

  /** How a part's dual rises with the price of overflow. */
  @inline slope(part: i32): f64 {
    return this.decoder.leastOverflow.nodeDual[part < this.urgent ? part : part - this.urgent];
  }

  divide(split: bool): void {
    const network = this.decoder.network;
    const leastOverflow = this.decoder.leastOverflow;
    this.isSplit = split;
    this.count = !split ? this.urgent : leastOverflow.isTight ? this.overflow : this.overflow + 1;
    for (let node = 0; node < network.waste.length; node++) {
      const waste = network.waste[node];
      const carried = node >= network.H ? leastOverflow.leastBacklog[node - network.H] : 0;
      const urgent =
        split && leastOverflow.mostSent[node] > 0 ? max(0, waste + carried - leastOverflow.keepable(node)) : 0;
      this.supply[this.urgent + node] = this.most[this.urgent + node] = urgent;
      this.supply[node] = waste - urgent;
      this.most[node] = leastOverflow.mostSent[node] - urgent;
    }
  }
}
