import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { Archive, REFUSED } from './archive';

/** Keeps what a search finds: the best plan for the present weights, and the Pareto archive. */
export class Keeper {
  best: Plan;
  /** Its weighted value; Infinity while there is none. */
  bestValue: f64 = Infinity;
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
    this.archive.clear();
  }

  /** Considers the decoder's plan, which must be settled and sound. */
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
    decoder.state.work += f64(10 * this.archive.size);
    this.lastSlot = this.archive.offer(objectives[0], objectives[1], objectives[2]);
    if (this.lastSlot == REFUSED) return;
    while (this.plans.length <= this.lastSlot) this.plans.push(new Plan(decoder));
    this.plans[this.lastSlot].take();
  }
}
