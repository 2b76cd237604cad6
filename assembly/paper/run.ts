import { Decoder } from '../network/decoder';
import { PricedOut } from '../network/priced-out';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { REFUSED } from '../search/archive';
import { Incumbent } from '../search/incumbent';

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

  /** `[slot]` the positions of the archive's plans. */
  private archived: Doubles[] = [];
  private pattern: Bytes;
  /** The last pattern before and after its repair, which a swarm that has converged asks for again and again. */
  private requested: Bytes;
  private repaired: Bytes;
  private decoding: bool = false;
  private lastEvaluation: f64 = 0;
  private budget: f64 = 0;
  private aims: i32 = 0;

  constructor(
    public decoder: Decoder,
    private repair: Repair,
    private pricedOut: PricedOut,
    public incumbent: Incumbent,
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
  }

  /** `firstAim` picks the objective that a run for a front begins with. */
  begin(budget: f64, firstAim: i32): void {
    this.budget = budget;
    this.lastEvaluation = this.decoder.clock.evaluations + budget;
    this.decoding = false;
    this.aims = 0;
    if (this.seeksFront()) this.foldCorner(firstAim % 3);
  }

  seeksFront(): bool {
    return this.incumbent.archive.capacity > 0;
  }

  isSpent(): bool {
    return this.decoder.clock.evaluations >= this.lastEvaluation;
  }

  /** From 0 to 1, by evaluations or by time, whichever is further on. */
  progress(): f64 {
    const spent = this.budget < Infinity ? 1 - (this.lastEvaluation - this.decoder.clock.evaluations) / this.budget : 0;
    return min(1, max(spent, this.decoder.clock.used));
  }

  /** Random keys; those of the padding stay 0. */
  randomise(keys: Doubles, at: i32): void {
    const network = this.decoder.network;
    for (let row = 0; row < this.length; row += network.W) {
      for (let c = 0; c < network.C; c++) keys[at + row + c] = this.random.uniform();
    }
  }

  /** Decodes `position`, and offers its plan. */
  decode(): void {
    const network = this.decoder.network;
    const position = this.position;
    const pattern = this.pattern;
    for (let c = 0; c < network.C; c++) {
      const site = position[pattern.length + c];
      for (let cell = c; cell < pattern.length; cell += network.W) {
        this.repair.preference[cell] = position[cell] + (site > 0.5 ? 1 : site - 1);
        pattern[cell] = site > 0.5 && position[cell] > 0.5 ? 1 : 0;
      }
    }
    this.repair.coverTotals(pattern);
    this.decoder.clock.work += f64(8 * pattern.length);
    let repeated = true;
    for (let cell = 0; cell < pattern.length && repeated; cell++) repeated = pattern[cell] == this.requested[cell];
    copy(this.requested, pattern);
    if (this.decoding) this.repair.moveTo(repeated ? this.repaired : pattern);
    else this.repair.restart(pattern, 0);
    this.decoding = true;
    copy(this.repaired, this.decoder.pattern);
    this.offer(false);
    this.decoder.clock.checkpoint();
  }

  /** Offers the decoder's plan. If it has `moved` from its position, keys are mirrored to describe it. */
  offer(moved: bool): void {
    const incumbent = this.incumbent;
    const before = incumbent.bestValue;
    incumbent.offer();
    const archived = this.seeksFront() && incumbent.lastSlot != REFUSED;
    if (!archived && incumbent.bestValue == before) return;
    if (moved) this.mirrorKeys();
    if (incumbent.bestValue < before) copy(this.target, this.position);
    if (!archived) return;
    while (this.archived.length <= incumbent.lastSlot) this.archived.push(doubles(this.length));
    copy(this.archived[incumbent.lastSlot], this.position);
  }

  /**
   * For a front: draws the next target from the archive, sparse regions first, with weights near those that gave it.
   * The first draws go to the single objectives, so that the archive spans the front.
   */
  aim(): void {
    if (!this.seeksFront()) return;
    const random = this.random;
    const slot = this.incumbent.archive.drawSparse(random);
    const weights = this.incumbent.plans[slot].weights;
    copy(this.target, this.archived[slot]);
    this.incumbent.bestValue = Infinity;
    this.decoding = false;
    if (this.aims < 3) {
      this.foldCorner(this.aims++);
      return;
    }
    let size: f64 = 0;
    for (let k = 0; k < 3; k++) size += weights[k] * this.scale(k);
    const drift = max(0, 1.3 * random.uniform() - 0.3);
    const first = random.uniform();
    const second = random.uniform();
    this.weigh(
      ((1 - drift) * weights[0]) / size + (drift * min(first, second)) / this.scale(0),
      ((1 - drift) * weights[1]) / size + (drift * abs(first - second)) / this.scale(1),
      ((1 - drift) * weights[2]) / size + (drift * (1 - max(first, second))) / this.scale(2),
    );
  }

  private foldCorner(k: i32): void {
    this.weigh(k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0);
  }

  private weigh(cost: f64, risk: f64, co2: f64): void {
    this.decoder.weighting.fold(cost, risk, co2);
    this.pricedOut.setAside();
  }

  /** An objective's order of size, above 0. */
  private scale(k: i32): f64 {
    const magnitude = this.decoder.weighting.magnitudes.of(k);
    return magnitude > 0 ? magnitude : 1;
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
