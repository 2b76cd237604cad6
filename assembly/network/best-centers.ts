import { SiteChoice } from '../bound/site-choice';
import { Bytes, bytes, Doubles, doubles } from '../runtime/arrays';
import { Units } from '../runtime/quantities';
import { Building } from './building';
import { LeastOverflow } from './least-overflow';
import { Network } from './network';

/**
 * Proves, where it can, that no centers that may be built overflow less than some given ones. Let π be the duals of their
 * least overflow, and give every other cell the dual μ = the largest π that it can reach. These are feasible duals for any
 * centers, so center c saves at most gain[c] = Σ_t μ·capacity. If the given centers have the greatest sum of gains, they
 * are the best; and every plan that is as good satisfies complementary slackness with π and μ.
 */
export class BestCenters {
  private choice: SiteChoice;
  private negatedGain: Doubles;
  private free: Bytes;

  constructor(
    private network: Network,
    private building: Building,
    private leastOverflow: LeastOverflow,
  ) {
    this.choice = new SiteChoice(building);
    this.negatedGain = doubles(network.C);
    this.free = bytes(network.C);
  }

  /** Right after `LeastOverflow.solve` for this pattern. It fills in μ for the other cells. */
  prove(pattern: Bytes): bool {
    const network = this.network;
    const cellDual = this.leastOverflow.cellDual;
    const cost = this.negatedGain.fill(0);
    let given: Units = 0;
    for (let c = 0; c < network.C; c++) {
      for (let t = 0, cell = c; t < network.T && this.building.limited[c] != 0; t++, cell += network.W) {
        if (pattern[cell] == 0 && network.capacity[cell] > 0) cellDual[cell] = this.largestInReach(t, c);
        cost[c] -= cellDual[cell] * network.capacity[cell];
      }
      if (pattern[c] != 0) given += cost[c];
    }
    let least = this.choice.solve(cost, this.free);
    for (let c = 0; c < network.C; c++) least += min(0, cost[c] + this.choice.charge[c]);
    return given <= least + this.leastOverflow.rounding();
  }

  private largestInReach(t: i32, c: i32): f64 {
    const network = this.network;
    let largest: f64 = 0;
    for (let h = 0; h < network.H; h++) {
      const dual = this.leastOverflow.nodeDual[t * network.H + h];
      if (dual > largest && network.collection[h * network.C + c] < Infinity) largest = dual;
    }
    return largest;
  }
}
