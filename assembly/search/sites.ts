import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { Bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Focus } from './focus';
import { P } from '../knobs';

/**
 * Moves of whole centers, across all periods: give one up, take one on, or both. The relaxation's duals rank them,
 * and a center that was moved is tabu for some moves.
 */
export class SiteMoves {
  /** The centers of the last move; −1 for none. */
  dropped: i32 = -1;
  added: i32 = -1;

  /** `[c]` what the relaxation thinks of using it: above 0 for, below 0 against. */
  private favour: Doubles;
  private tabuUntil: Ints;
  private moves: i32 = 0;

  constructor(
    private decoder: Decoder,
    private focus: Focus,
    private random: Random,
  ) {
    this.favour = doubles(decoder.network.C);
    this.tabuUntil = ints(decoder.network.C);
  }

  /** Reads the relaxation before any ruling, at its last exact value. */
  reset(volume: Volume): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const relaxation = volume.relaxation;
    for (let c = 0; c < network.C; c++) {
      let entry: f64 = Infinity;
      for (let cell = c; cell < relaxation.on.length; cell += network.W) {
        if (network.capacity[cell] > 0) entry = min(entry, max(0, relaxation.reducedCost[cell]));
      }
      const size = weighting.build[c] + weighting.operating[c];
      const cost = relaxation.siteCost[c] + entry;
      this.favour[c] =
        entry == Infinity ? -Infinity : P(21) * (volume.builtShare[c] - 0.5) - (size > 0 ? cost / size : 0);
    }
    this.tabuUntil.fill(0);
    this.moves = 0;
  }

  /** Writes the decoder's pattern after a move; it may lack capacity. */
  propose(pattern: Bytes): void {
    const network = this.decoder.network;
    const kind = this.random.uniform();
    this.moves++;
    this.dropped = kind < 1 - P(22) ? this.pick(true, -1) : -1;
    this.added = kind > P(23) ? this.pick(false, this.dropped) : -1;
    copy(pattern, this.decoder.pattern);
    for (let row = 0; row < pattern.length; row += network.W) {
      let wanted = false;
      if (this.dropped >= 0) {
        wanted = pattern[row + this.dropped] != 0;
        pattern[row + this.dropped] = 0;
      }
      if (this.added >= 0 && (wanted || this.focus.reducedCost[row + this.added] < 0)) pattern[row + this.added] = 1;
    }
  }

  /** The built center that is least favoured, or the unbuilt one that is most, give or take chance and distance. */
  private pick(built: bool, near: i32): i32 {
    const locality = P(24) * this.random.uniform();
    let best = -1;
    let least: f64 = Infinity;
    for (let c = 0; c < this.favour.length; c++) {
      if (this.decoder.runs[c] > 0 != built || this.tabuUntil[c] > this.moves) continue;
      const chance = this.random.uniform();
      let score = (built ? this.favour[c] : -this.favour[c]) + P(25) * chance;
      if (near >= 0) score += locality * this.focus.apart(near, c);
      if (score < least) {
        least = score;
        best = c;
      }
    }
    if (best >= 0) this.tabuUntil[best] = this.moves + 1 + this.random.below(i32(P(26)));
    return best;
  }
}
