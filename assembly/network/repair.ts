import { PAUSED } from '../flow/flow';
import { Bytes, Doubles, doubles } from '../runtime/arrays';
import { Decoder } from './decoder';

/** Opens cells until a pattern can take the waste, those with the highest `preference[cell]` first. */
export class Repair {
  /** `[t]` units that arise, and the most that all hospitals together can be left with. */
  private arising: Doubles;
  private storable: Doubles;
  private values: Doubles;

  /** Needs the decoder's shortage. */
  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const arising = doubles(network.T);
    const storable = doubles(network.T);
    for (let t = 0; t < network.T; t++) {
      for (let node = t * network.H; node < (t + 1) * network.H; node++) {
        arising[t] += network.waste[node];
        storable[t] += decoder.shortage.mostBacklog[node];
      }
    }
    this.arising = arising;
    this.storable = storable;
    this.values = doubles(network.T * network.H);
  }

  /** Before decoding: gives each period enough capacity in total. Closed links may still leave it short. */
  coverTotals(pattern: Bytes, preference: Doubles): void {
    const network = this.decoder.network;
    const capacity = network.capacity;
    const level = this.decoder.shortage.cellLevel;
    let left: f64 = 0;
    for (let t = 0; t < network.T; t++) {
      const row = t * network.W;
      left += this.arising[t];
      for (let cell = row; cell < row + network.C; cell++) {
        if (capacity[cell] == 0) pattern[cell] = 0;
        else if (level[cell] > 0) pattern[cell] = 1;
        if (pattern[cell] != 0) left -= capacity[cell];
      }
      while (left > this.storable[t]) {
        let best = -1;
        for (let cell = row; cell < row + network.C; cell++) {
          if (pattern[cell] == 0 && capacity[cell] > 0 && (best < 0 || preference[cell] > preference[best]))
            best = cell;
        }
        if (best < 0) break;
        pattern[best] = 1;
        left -= capacity[best];
      }
      left = max(left, 0);
    }
  }

  /** Settles the decoder, opens cells until its plan is sound, and closes the empty ones. False if it paused. */
  complete(preference: Doubles): bool {
    const decoder = this.decoder;
    while (decoder.settle(Infinity) != PAUSED) {
      if (decoder.isSound()) {
        decoder.trim();
        decoder.evaluations++;
        return true;
      }
      this.relieve(preference);
    }
    return false;
  }

  /** Opens a cell that stranded waste can reach. */
  private relieve(preference: Doubles): void {
    const decoder = this.decoder;
    const network = decoder.network;
    let best = -1;
    let fallback = -1;
    for (let t = 0; t < network.T; t++) {
      decoder.flow.nodeValues(t, this.values);
      for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
        if (decoder.pattern[cell] != 0 || network.capacity[cell] == 0) continue;
        fallback = cell;
        if ((best < 0 || preference[cell] > preference[best]) && this.reachesStranded(t, c)) best = cell;
      }
    }
    decoder.toggle(best < 0 ? fallback : best);
  }

  private reachesStranded(t: i32, c: i32): bool {
    const H = this.decoder.network.H;
    const weighting = this.decoder.weighting;
    const mostSent = this.decoder.shortage.mostSent;
    this.decoder.state.work += f64(H);
    for (let h = 0, node = t * H; h < H; h++, node++) {
      if (this.values[node] - weighting.column[c * H + h] > 0.5 * weighting.overflowCost && mostSent[node] > 0)
        return true;
    }
    return false;
  }
}
