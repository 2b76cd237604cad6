import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { Bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Focus } from './focus';

/** The share of moves that only drop a center, and that only add one; the rest exchange two. */
const ONE_SIDED_SHARE: f64 = 0.25;
const MOST_TENURE: i32 = 6;
// In shares of a center's fixed cost: what the relaxation's average, chance and a unit of distance add at most.
const AVERAGE_WEIGHT: f64 = 0.3;
const NOISE: f64 = 0.7;
const LOCALITY: f64 = 0.2;
const REPAIR_NOISE: f64 = 0.2;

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
  private runs: Ints;
  private moves: i32 = 0;

  constructor(
    private decoder: Decoder,
    private focus: Focus,
    private random: Random,
  ) {
    this.favour = doubles(decoder.network.C);
    this.tabuUntil = ints(decoder.network.C);
    this.runs = ints(decoder.network.C);
  }

  /** Reads the relaxation before any fixing, at its last exact value. */
  reset(volume: Volume): void {
    const network = this.decoder.network;
    const weighting = this.decoder.weighting;
    const relaxation = volume.relaxation;
    for (let c = 0; c < network.C; c++) {
      let entry: f64 = Infinity;
      for (let cell = c; cell < relaxation.on.length; cell += network.W) {
        if (this.decoder.rules.mayOpen(cell)) entry = min(entry, max(0, relaxation.reducedCost[cell]));
      }
      const size = weighting.fixedCost(c) + weighting.scarcity[c];
      const cost = relaxation.siteCost[c] + entry;
      this.favour[c] =
        entry == Infinity ? -Infinity : AVERAGE_WEIGHT * (volume.builtShare[c] - 0.5) - (size > 0 ? cost / size : 0);
    }
    this.tabuUntil.fill(0);
    this.moves = 0;
  }

  /** Writes the pattern after a move and the order in which to make up its capacity, and bans the center dropped. */
  propose(pattern: Bytes, preference: Doubles): void {
    const network = this.decoder.network;
    const kind = this.random.uniform();
    this.moves++;
    this.dropped = kind < 1 - ONE_SIDED_SHARE ? this.pick(true, -1) : -1;
    this.added = kind > ONE_SIDED_SHARE ? this.pick(false, this.dropped) : -1;
    copy(pattern, this.decoder.pattern);
    if (this.added >= 0) this.makeRoom(pattern);
    for (let row = 0; row < pattern.length; row += network.W) {
      let wanted = false;
      if (this.dropped >= 0) {
        wanted = pattern[row + this.dropped] != 0;
        pattern[row + this.dropped] = 0;
      }
      if (this.added >= 0 && (wanted || this.focus.reducedCost[row + this.added] < 0)) pattern[row + this.added] = 1;
      for (let c = 0; c < network.C; c++) {
        const noise = REPAIR_NOISE * this.random.uniform();
        preference[row + c] = c == this.dropped ? -Infinity : noise - this.focus.resistance(row + c, c);
      }
    }
    if (this.dropped >= 0) this.focus.banned[this.dropped] = 1;
  }

  /** If the center added would break a limit on building, drops centers that stand in its way instead. */
  private makeRoom(pattern: Bytes): void {
    const building = this.decoder.rules.building;
    const runs = this.runs;
    copy(runs, this.decoder.runs);
    runs[this.added] = 1;
    if (this.dropped >= 0) runs[this.dropped] = 0;
    if (building.admits(runs)) return;
    if (this.dropped >= 0) runs[this.dropped] = 1;
    for (let first = true; !building.admits(runs); first = false) {
      let worst = -1;
      let least: f64 = Infinity;
      for (let c = 0; c < runs.length; c++) {
        if (runs[c] == 0 || c == this.added || building.limited[c] == 0) continue;
        const score = building.shareSite(c, this.added) ? -Infinity : this.score(c, true, this.added, LOCALITY);
        if (worst >= 0 && score >= least) continue;
        least = score;
        worst = c;
      }
      runs[worst] = 0;
      if (first) this.dropped = worst;
      else for (let cell = worst; cell < pattern.length; cell += this.decoder.network.W) pattern[cell] = 0;
    }
  }

  /** Low for a built center that is little favoured and for an unbuilt one that is much, give or take chance and distance. */
  private score(c: i32, built: bool, near: i32, locality: f64): f64 {
    const score = (built ? this.favour[c] : -this.favour[c]) + NOISE * this.random.uniform();
    return near >= 0 ? score + locality * this.focus.apart(near, c) : score;
  }

  /** The center with the least score that is not tabu; −1 if there is none. */
  private pick(built: bool, near: i32): i32 {
    const locality = LOCALITY * this.random.uniform();
    let best = -1;
    let least: f64 = Infinity;
    for (let c = 0; c < this.favour.length; c++) {
      const isBuilt = this.decoder.runs[c] > 0;
      if (isBuilt != built || this.tabuUntil[c] > this.moves) continue;
      const score = this.score(c, built, near, locality);
      if (score < least) {
        least = score;
        best = c;
      }
    }
    if (best >= 0) this.tabuUntil[best] = this.moves + 1 + this.random.below(MOST_TENURE);
    return best;
  }
}
