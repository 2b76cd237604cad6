import { PAUSED } from '../flow/flow';
import { Bytes, Doubles, doubles } from '../runtime/arrays';
import { Decoder } from './decoder';

/** The longest run of periods whose total capacity is checked before decoding. */
const SPAN: i32 = 8;

/** Opens cells until a pattern can take the waste, those with the highest `preference[cell]` first. */
export class Repair {
  /** `[t·SPAN + k]` units that must be treated from period t − k to period t, whatever is stored. */
  private due: Doubles;
  /** `[t]` the capacity of the pattern at hand. */
  private provided: Doubles;
  private values: Doubles;

  /** Needs the decoder's shortage. */
  constructor(private decoder: Decoder) {
    const network = decoder.network;
    const shortage = decoder.shortage;
    const H = network.H;
    const due = doubles(network.T * SPAN);
    for (let t = 0; t < network.T; t++) {
      for (let h = 0; h < H; h++) {
        let units = -shortage.mostBacklog[t * H + h];
        for (let k = 0, node = t * H + h; k < SPAN && k <= t; k++, node -= H) {
          units += network.waste[node];
          due[t * SPAN + k] += max(0, units + (k < t ? shortage.leastBacklog[node - H] : 0));
        }
      }
    }
    this.due = due;
    this.provided = doubles(network.T);
    this.values = doubles(network.T * H);
  }

  /** Before decoding: gives each run of periods enough capacity in total. Closed links may still leave it short. */
  coverTotals(pattern: Bytes, preference: Doubles): void {
    const network = this.decoder.network;
    const capacity = network.capacity;
    const level = this.decoder.shortage.cellLevel;
    for (let t = 0; t < network.T; t++) {
      const row = t * network.W;
      let needed: f64 = 0;
      let earlier: f64 = 0;
      for (let k = 0; k < SPAN && k <= t; k++) {
        if (k > 0) earlier += this.provided[t - k];
        needed = max(needed, this.due[t * SPAN + k] - earlier);
      }
      let provided: f64 = 0;
      for (let cell = row; cell < row + network.C; cell++) {
        if (capacity[cell] == 0) pattern[cell] = 0;
        else if (level[cell] > 0) pattern[cell] = 1;
        if (pattern[cell] != 0) provided += capacity[cell];
      }
      while (provided < needed) {
        let best = -1;
        for (let cell = row; cell < row + network.C; cell++) {
          if (pattern[cell] == 0 && capacity[cell] > 0 && (best < 0 || preference[cell] > preference[best]))
            best = cell;
        }
        if (best < 0) break;
        pattern[best] = 1;
        provided += capacity[best];
      }
      this.provided[t] = provided;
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
