import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { Archive, REFUSED } from './archive';

/** What a search has found: the best plan for the present weights, the bound proved for them, and the Pareto archive. */
export class Incumbent {
  best: Plan;
  /** Its weighted value; Infinity while there is none. */
  bestValue: f64 = Infinity;
  /** No feasible plan is worth less under the weights in use. It is never cut down to `bestValue`. */
  bound: f64 = 0;
  /** The search may end once `bestValue` is proved to be within this share of the optimum. */
  gap: f64 = 0;
  archive: Archive;
  /** `[slot]` of the archive; made when first needed. */
  plans: Plan[] = [];
  /** Where the last offer went in the archive, or REFUSED. */
  lastSlot: i32 = REFUSED;

  /** With a capacity of 0, only the best plan is kept. */
  constructor(
    private decoder: Decoder,
    capacity: i32,
  ) {
    this.best = new Plan(decoder);
    this.archive = new Archive(capacity);
  }

  clear(): void {
    this.bestValue = Infinity;
    this.bound = 0;
    this.archive.clear();
  }

  raiseBound(bound: f64): void {
    if (bound > this.bound) this.bound = bound;
  }

  /** A bound this high closes the gap. */
  cutoff(): f64 {
    const best = this.bestValue;
    const tied = this.decoder.weighting.tieAllowance;
    return best <= tied ? 0 : min(best * (1 - 1e-8), best / (1 + this.gap) + tied);
  }

  isProved(): bool {
    return this.bound >= this.cutoff();
  }

  /** The bound under the weights as given, which break no ties. */
  givenBound(): f64 {
    return max(0, this.bound - this.decoder.weighting.tieAllowance);
  }

  /** Considers the decoder's plan, which must be settled and feasible. */
  offer(): void {
    const decoder = this.decoder;
    const objectives = decoder.objectives;
    if (this.archive.capacity == 0 && decoder.value() >= this.bestValue) return;
    decoder.score();
    if (decoder.scoredValue() < this.bestValue) {
      this.bestValue = decoder.scoredValue();
      this.best.take();
    }
    if (this.archive.capacity == 0) return;
    decoder.clock.work += f64(10 * this.archive.size);
    this.lastSlot = this.archive.offer(objectives[0], objectives[1], objectives[2]);
    if (this.lastSlot == REFUSED) return;
    while (this.plans.length <= this.lastSlot) this.plans.push(new Plan(decoder));
    this.plans[this.lastSlot].take();
  }
}
