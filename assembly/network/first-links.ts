import { Pseudoflow } from '../flow/pseudoflow';
import { Bytes, bytes, Doubles, doubles } from '../runtime/arrays';
import { Units } from '../runtime/quantities';

/** The centers chosen for a period can take this many times its waste, which leaves room to use near ones. */
const SPARE: f64 = 1.1;

/**
 * Greedy shipments for the first plan, which is all that a very short time limit may give. Any link is as good as
 * another for the overflow, so this uses the centers that are cheapest for each kg, and the nearest of those.
 */
export class FirstLinks {
  /** `[c]` cost per kg of a full center, with building spread over all periods. */
  private fullCost: Doubles;
  private chosen: Bytes;

  constructor(private flow: Pseudoflow) {
    const network = flow.network;
    this.fullCost = doubles(network.C);
    this.chosen = bytes(network.C);
  }

  /** Ships `unsent[node]` for the nodes of period t, and leaves there what found no room. */
  ship(t: i32, unsent: Doubles): void {
    const H = this.flow.network.H;
    let units: Units = 0;
    for (let node = t * H; node < (t + 1) * H; node++) units += unsent[node];
    this.choose(t, SPARE * units);
    for (let h = 0, node = t * H; h < H; h++, node++)
      unsent[node] = this.send(h, t, this.send(h, t, unsent[node], 1), 0);
  }

  private choose(t: i32, needed: Units): void {
    const network = this.flow.network;
    const C = network.C;
    const fullCost = this.fullCost;
    for (let c = 0; c < C; c++) {
      const fixed =
        network.probability[t] * (network.operatingCost[c] + network.establishment[c] / f64(network.horizon));
      const usable = min(needed, this.flow.capacity[t * network.W + c]);
      fullCost[c] = usable > 0 ? network.treatment[c] + fixed / (usable * network.kgPerUnit) : Infinity;
    }
    this.chosen.fill(0);
    while (needed > 0) {
      let best = 0;
      for (let c = 1; c < C; c++) if (fullCost[c] < fullCost[best]) best = c;
      if (fullCost[best] == Infinity) break;
      fullCost[best] = Infinity;
      this.chosen[best] = 1;
      needed -= this.flow.capacity[t * network.W + best];
    }
  }

  /** To the chosen centers, or to the others. Returns the units that found no room. */
  private send(h: i32, t: i32, units: Units, chosen: u8): Units {
    const network = this.flow.network;
    const load = this.flow.shipments.load;
    const capacity = this.flow.capacity;
    const collection = network.collection;
    const C = network.C;
    const row = t * network.W;
    while (units > 0) {
      let best = -1;
      let least: f64 = Infinity;
      for (let c = 0; c < C; c++) {
        const cost = collection[h * C + c];
        if (cost < least && this.chosen[c] == chosen && load[row + c] < capacity[row + c]) {
          least = cost;
          best = row + c;
        }
      }
      if (best < 0) break;
      const sent = min(units, capacity[best] - load[best]);
      this.flow.ship(h, t, best, sent);
      units -= sent;
    }
    return units;
  }
}
