import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Decoder } from './decoder';

/** Opens cells until a pattern is feasible, those with the highest `preference[cell]` first. */
export class Repair {
  preference: Doubles;
  /** `[t]` the capacity of the pattern at hand. */
  private provided: Doubles;
  private duals: Doubles;
  private pattern: Bytes;

  constructor(private decoder: Decoder) {
    const network = decoder.network;
    this.preference = doubles(network.T * network.W);
    this.pattern = bytes(network.T * network.W);
    this.provided = doubles(network.T);
    this.duals = doubles(network.T * network.H);
  }

  /** Leaves the decoder settled at a feasible pattern near this one, going on from its present flows. */
  moveTo(pattern: Bytes): void {
    copy(this.pattern, pattern);
    this.coverTotals(this.pattern);
    this.decoder.moveTo(this.pattern);
    this.complete();
  }

  /** The same with new flows; see `Decoder.restart`. */
  restart(pattern: Bytes, roughness: f64): void {
    copy(this.pattern, pattern);
    this.coverTotals(this.pattern);
    this.decoder.restart(this.pattern, roughness);
    this.complete();
  }

  /** Before decoding: applies the rules, and gives each period enough capacity in total. */
  coverTotals(pattern: Bytes): void {
    const network = this.decoder.network;
    const rules = this.decoder.rules;
    const preference = this.preference;
    for (let t = 0; t < network.T; t++) {
      const row = t * network.W;
      const needed = rules.neededCapacity(t, this.provided);
      let provided: f64 = 0;
      for (let cell = row; cell < row + network.C; cell++) {
        if (!rules.isFree(cell)) pattern[cell] = rules.mustOpen(cell) ? 1 : 0;
        if (pattern[cell] != 0) provided += network.capacity[cell];
      }
      while (provided < needed) {
        let best = -1;
        for (let cell = row; cell < row + network.C; cell++) {
          if (pattern[cell] == 0 && rules.mayOpen(cell) && (best < 0 || preference[cell] > preference[best]))
            best = cell;
        }
        if (best < 0) break;
        pattern[best] = 1;
        provided += network.capacity[best];
      }
      this.provided[t] = provided;
    }
  }

  /** Settles the decoder, opens cells until its plan is feasible, and closes the empty ones. */
  private complete(): void {
    const decoder = this.decoder;
    for (decoder.settle(Infinity); !decoder.isFeasible(); decoder.settle(Infinity)) this.relieve();
    decoder.trim();
    decoder.clock.evaluations++;
  }

  /** Opens a cell that stranded waste can reach. */
  private relieve(): void {
    const preference = this.preference;
    const decoder = this.decoder;
    const network = decoder.network;
    let best = -1;
    let fallback = -1;
    for (let t = 0; t < network.T; t++) {
      decoder.flow.nodeDuals(t, this.duals);
      for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
        if (decoder.pattern[cell] != 0 || !decoder.rules.mayOpen(cell)) continue;
        fallback = cell;
        if ((best < 0 || preference[cell] > preference[best]) && this.reachesStranded(t, c)) best = cell;
      }
    }
    if (fallback < 0) throw new Error('no pattern is feasible');
    decoder.toggle(best < 0 ? fallback : best);
  }

  private reachesStranded(t: i32, c: i32): bool {
    const H = this.decoder.network.H;
    const weighting = this.decoder.weighting;
    const mostSent = this.decoder.leastOverflow.mostSent;
    this.decoder.clock.work += f64(H);
    for (let h = 0, node = t * H; h < H; h++, node++) {
      if (this.duals[node] - weighting.column[c * H + h] > 0.5 * weighting.overflowCost && mostSent[node] > 0)
        return true;
    }
    return false;
  }
}
