import { Knapsack } from '../flow/knapsack';
import { Decoder } from '../network/decoder';
import { Doubles, doubles } from '../runtime/arrays';
import { Price, Units } from '../runtime/quantities';

const SWEEPS: i32 = 3;

/**
 * Duals for a network whose waste must queue for capacity. Waiting adds up over the periods, so they lie many times
 * higher than any link's cost, and the volume algorithm would need hundreds of steps to get there.
 *
 * All cells of a period count as one, with a price p. A unit that is sent pays way + p, where `way` is its cheapest link;
 * one that waits pays holding + λ[h, t + 1]. Sweeps forward find what waits, and sweeps backward find p and λ.
 */
export class Congestion {
  /** `[node]`, from `findWays`. */
  way: Doubles;
  /** `[node]` what waits, after `solve`. */
  backlog: Doubles;

  private knapsack: Knapsack;
  /** Set by `priceOf`: whether the period cannot take all that would gain by being sent. */
  private isFull: bool = false;

  constructor(private decoder: Decoder) {
    this.way = doubles(decoder.network.T * decoder.network.H);
    this.knapsack = new Knapsack(decoder.network.H);
    this.backlog = doubles(decoder.network.T * decoder.network.H);
  }

  /** Improves `duals`, which have no part for overflow. Returns false if no waste has to queue. */
  solve(duals: Doubles): bool {
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      if (!this.queue(duals)) return false;
      this.price(duals);
    }
    return true;
  }

  private queue(duals: Doubles): bool {
    const network = this.decoder.network;
    const knapsack = this.knapsack;
    const backlog = this.backlog;
    const H = network.H;
    let anyFull = false;
    for (let t = 0; t < network.T; t++) {
      const price = this.priceOf(t, duals);
      anyFull = anyFull || this.isFull;
      for (let node = t * H; node < (t + 1) * H; node++) backlog[node] = this.mostKept(node);
      for (let i = 0, remainder = knapsack.remainder; i < knapsack.count; i++) {
        const gain = knapsack.gain[i];
        const sent =
          !this.isFull || gain > price ? knapsack.weight[i] : gain == price ? min(remainder, knapsack.weight[i]) : 0;
        if (gain == price) remainder -= sent;
        backlog[knapsack.item[i]] -= sent;
      }
    }
    return anyFull;
  }

  private price(duals: Doubles): void {
    const network = this.decoder.network;
    const holding = this.decoder.weighting.holding;
    const mostBacklog = this.decoder.leastOverflow.mostBacklog;
    const H = network.H;
    for (let t = network.T - 1; t >= 0; t--) {
      if (network.isEnd(t)) continue;
      const price = this.priceOf(t, duals);
      for (let h = 0, node = t * H; h < H; h++, node++) {
        const waiting = holding[h] + duals[node + H];
        const canWait = this.present(node) <= mostBacklog[node] && mostBacklog[node] > 0;
        duals[node] =
          canWait || this.way[node] == Infinity ? min(waiting, this.way[node] + price) : this.way[node] + price;
      }
    }
  }

  @inline private present(node: i32): Units {
    const network = this.decoder.network;
    return network.waste[node] + (node >= network.H ? this.backlog[node - network.H] : 0);
  }

  @inline private mostKept(node: i32): Units {
    return min(this.present(node), this.decoder.leastOverflow.mostBacklog[node]);
  }

  /** Fills the knapsack with the waste of period t that may wait but need not. Under overflow the price may be below 0. */
  private priceOf(t: i32, duals: Doubles): Price {
    const decoder = this.decoder;
    const network = decoder.network;
    const knapsack = this.knapsack;
    const H = network.H;
    let room: Units = 0;
    let mustFill = false;
    for (let cell = t * network.W; cell < t * network.W + network.C; cell++) {
      if (decoder.rules.mayOpen(cell)) room += network.capacity[cell];
      mustFill = mustFill || decoder.leastOverflow.cellDual[cell] > 0;
    }
    let count = 0;
    let offered: Units = 0;
    for (let h = 0, node = t * H; h < H; h++, node++) {
      const optional = this.mostKept(node) - decoder.leastOverflow.leastBacklog[node];
      const gain = decoder.weighting.holding[h] + duals[node + H] - this.way[node];
      room -= this.present(node) - this.mostKept(node);
      if (optional <= 0 || gain == -Infinity || (gain <= 0 && !mustFill)) continue;
      knapsack.item[count] = node;
      knapsack.gain[count] = gain;
      offered += knapsack.weight[count++] = optional;
    }
    knapsack.count = count;
    decoder.clock.work += f64(20 * H + network.C);
    this.isFull = offered > max(0, room);
    return this.isFull ? knapsack.criticalGain(max(1, room), knapsack.gain[count >> 1]) : 0;
  }
}
