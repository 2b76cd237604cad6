import { Decoder } from '../network/decoder';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { REFUSED } from '../search/archive';
import { Keeper } from '../search/keeper';

/**
 * What GOA, tabu search and MGOTSA share: the encoding, the budget, and the choice of target.
 *
 * A position has a key from 0 to 1 for each cell, then one for each center. A cell is open if both its keys are above
 * one half; if capacity is short, the cells with the highest keys open too. The flows are then exact.
 */
export class Run {
  /** Keys in a position. */
  length: i32;
  /** The best position for the present weights. */
  target: Doubles;
  /** The position that the decoder holds. */
  position: Doubles;
  /** From 0 to 1, by evaluations or by time, whichever is further on; the caller keeps it up to date. */
  used: f64 = 0;

  /** `[slot]` the positions of the archive's plans. */
  private archived: Doubles[] = [];
  private pattern: Bytes;
  /** The last pattern before and after its repair, which a swarm that has converged asks for again and again. */
  private requested: Bytes;
  private repaired: Bytes;
  private preference: Doubles;
  private prices: Doubles;
  private decoding: bool = false;
  private lastEvaluation: f64 = 0;
  private budget: f64 = 0;
  private aims: i32 = 0;

  constructor(
    public decoder: Decoder,
    private repair: Repair,
    public keeper: Keeper,
    public random: Random,
  ) {
    const cells = decoder.pattern.length;
    const length = cells + decoder.network.W;
    this.length = length;
    this.target = doubles(length);
    this.position = doubles(length);
    this.pattern = bytes(cells);
    this.requested = bytes(cells);
    this.repaired = bytes(cells);
    this.preference = doubles(cells);
    this.prices = doubles(cells);
  }

  /** `firstAim` picks the objective that a run for a front begins with. */
  begin(budget: f64, firstAim: i32): void {
    this.budget = budget;
    this.lastEvaluation = this.decoder.evaluations + budget;
    this.used = 0;
    this.decoding = false;
    this.aims = 0;
    if (this.seeksFront()) this.foldCorner(firstAim % 3);
  }

  seeksFront(): bool {
    return this.keeper.archive.capacity > 0;
  }

  isSpent(): bool {
    return this.decoder.evaluations >= this.lastEvaluation;
  }

  /** As `used`, but to the evaluation. */
  progress(): f64 {
    const spent = this.budget < Infinity ? 1 - (this.lastEvaluation - this.decoder.evaluations) / this.budget : 0;
    return min(1, max(spent, this.used));
  }

  /** Random keys; those of the padding stay 0. */
  randomise(keys: Doubles, at: i32): void {
    const network = this.decoder.network;
    for (let row = 0; row < this.length; row += network.W) {
      for (let c = 0; c < network.C; c++) keys[at + row + c] = this.random.uniform();
    }
  }

  /** Starts to decode `position`; `finishDecoding` does the rest. */
  decode(): void {
    const network = this.decoder.network;
    const position = this.position;
    const pattern = this.pattern;
    for (let c = 0; c < network.C; c++) {
      const site = position[pattern.length + c];
      for (let cell = c; cell < pattern.length; cell += network.W) {
        this.preference[cell] = position[cell] + (site > 0.5 ? 1 : site - 1);
        pattern[cell] = site > 0.5 && position[cell] > 0.5 ? 1 : 0;
      }
    }
    this.repair.coverTotals(pattern, this.preference);
    this.decoder.state.work += f64(8 * pattern.length);
    let repeated = true;
    for (let cell = 0; cell < pattern.length && repeated; cell++) repeated = pattern[cell] == this.requested[cell];
    copy(this.requested, pattern);
    if (this.decoding) this.decoder.moveTo(repeated ? this.repaired : pattern);
    else this.decoder.restart(pattern, this.prices, 0);
    this.decoding = true;
  }

  /** False if it paused. */
  finishDecoding(): bool {
    if (!this.repair.complete(this.preference)) return false;
    copy(this.repaired, this.decoder.pattern);
    this.offer(false);
    return true;
  }

  /** Offers the decoder's plan. If it has `moved` from its position, keys are mirrored to describe it. */
  offer(moved: bool): void {
    const keeper = this.keeper;
    const before = keeper.bestValue;
    keeper.offer();
    const archived = this.seeksFront() && keeper.lastSlot != REFUSED;
    if (!archived && keeper.bestValue == before) return;
    if (moved) this.mirrorKeys();
    if (keeper.bestValue < before) copy(this.target, this.position);
    if (!archived) return;
    while (this.archived.length <= keeper.lastSlot) this.archived.push(doubles(this.length));
    copy(this.archived[keeper.lastSlot], this.position);
  }

  /**
   * For a front: draws the next target from the archive, sparse regions first, with weights near those that gave it.
   * The first draws go to the single objectives, so that the archive spans the front.
   */
  aim(): void {
    if (!this.seeksFront()) return;
    const weighting = this.decoder.weighting;
    const random = this.random;
    const slot = this.keeper.archive.drawSparse(random);
    const weights = this.keeper.plans[slot].weights;
    copy(this.target, this.archived[slot]);
    this.keeper.bestValue = Infinity;
    this.decoding = false;
    if (this.aims < 3) {
      this.foldCorner(this.aims++);
      return;
    }
    let size: f64 = 0;
    for (let k = 0; k < 3; k++) size += weights[k] * weighting.scale(k);
    const drift = max(0, 1.3 * random.uniform() - 0.3);
    const first = random.uniform();
    const second = random.uniform();
    weighting.fold(
      ((1 - drift) * weights[0]) / size + (drift * min(first, second)) / weighting.scale(0),
      ((1 - drift) * weights[1]) / size + (drift * abs(first - second)) / weighting.scale(1),
      ((1 - drift) * weights[2]) / size + (drift * (1 - max(first, second))) / weighting.scale(2),
    );
  }

  private foldCorner(k: i32): void {
    this.decoder.weighting.fold(k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0);
  }

  private mirrorKeys(): void {
    const decoder = this.decoder;
    const position = this.position;
    const cells = this.pattern.length;
    for (let c = 0; c < decoder.network.C; c++) {
      position[cells + c] = mirrored(position[cells + c], decoder.runs[c] > 0);
      for (let cell = c; cell < cells; cell += decoder.network.W) {
        position[cell] = mirrored(position[cell], decoder.pattern[cell] != 0);
      }
    }
  }
}

/** The key, reflected about one half if it is on the wrong side. */
function mirrored(key: f64, open: bool): f64 {
  return key > 0.5 == open ? key : open ? max(1 - key, 0.500001) : 1 - key;
}
