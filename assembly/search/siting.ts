import { Branching } from '../bound/branching';
import { COLD_ITERATIONS, Root } from '../bound/root';
import { Savings } from '../bound/savings';
import { Decoder } from '../network/decoder';
import { Target } from '../network/target';
import { Bytes, bytes, Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Dive } from './dive';
import { Incumbent } from './incumbent';

const ROOT_SHARE: f64 = 0.35;
const PROOF_SHARE: f64 = 0.25;
const DIVE_NOISE: f64 = 0.5;
/** An exchange tries so many centers to add, and for each so many to drop. */
const ADD_TRIES: i32 = 5;
const DROP_TRIES: i32 = 6;

/**
 * The least overflow under limits on building. Under a weighting of zeros, a plan's value is its overflow above the
 * least with all centers open. Nothing else costs, so every center that is built runs in all periods.
 */
export class Siting {
  private savings: Savings;
  private pattern: Bytes;
  /** `[c]` the overflow that it would save; that it does save, and one over that; and its worth to `Building.choose`. */
  private gain: Doubles;
  private loss: Doubles;
  private dispensable: Doubles;
  private worth: Doubles;

  constructor(
    private decoder: Decoder,
    private target: Target,
    private root: Root,
    private branching: Branching,
    private dive: Dive,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    this.savings = new Savings(decoder, root.pricing);
    this.pattern = bytes(decoder.pattern.length);
    this.dispensable = doubles(decoder.network.C);
    this.gain = doubles(decoder.network.C);
    this.loss = doubles(decoder.network.C);
    this.worth = doubles(decoder.network.C);
  }

  run(): void {
    const decoder = this.decoder;
    const incumbent = this.incumbent;
    this.worth.fill(0);
    for (let cell = 0; cell < this.pattern.length; cell++) {
      if (decoder.rules.fallback[cell] != 0) this.worth[cell % decoder.network.W] = 1;
    }
    this.target.seekOverflow(this.chosen());
    incumbent.offer();
    if (decoder.leastOverflow.isTight) incumbent.raiseBound(incumbent.bestValue);
    if (incumbent.isOver()) return;
    this.root.solve(false, COLD_ITERATIONS, ROOT_SHARE);
    this.branching.begin(PROOF_SHARE);
    this.root.tryFlowDuals();
    for (let round = 0; !incumbent.isOver(); round++) {
      if (this.random.uniform() < 0.5 || !this.branching.visitBest()) this.root.restore();
      this.diveAndDecode(round > 0 ? DIVE_NOISE : 0);
      while (!incumbent.isOver() && this.exchange()) continue;
      this.root.tryFlowDuals();
      this.branching.takeTurn();
    }
  }

  private diveAndDecode(noise: f64): void {
    const volume = this.root.volume;
    this.dive.begin(noise);
    while (!this.incumbent.isOver() && this.dive.nextStage()) continue;
    for (let c = 0; c < this.worth.length; c++) this.worth[c] = volume.builtShare[c] + 1e-3 * this.random.uniform();
    this.decoder.moveTo(this.chosen());
    this.decoder.settle(Infinity);
    this.incumbent.offer();
  }

  /** All cells of the unlimited centers, and of those of the rest that fit, by their `worth`. */
  private chosen(): Bytes {
    const rules = this.decoder.rules;
    for (let cell = 0; cell < this.pattern.length; cell++) this.pattern[cell] = rules.mayOpen(cell) ? 1 : 0;
    rules.building.choose(this.worth);
    rules.building.confine(this.pattern);
    return this.pattern;
  }

  /** Adds a center and drops what then must go; returns whether some such move has lowered the overflow. */
  private exchange(): bool {
    const decoder = this.decoder;
    const ceiling = decoder.value() * (1 - 1e-9);
    this.measure(this.gain, false);
    for (let tries = 0; tries < ADD_TRIES && !this.incumbent.isOver(); tries++) {
      const added = this.takeLargest(this.gain);
      if (added < 0) break;
      this.switchCenter(added);
      if (decoder.settle(Infinity) && decoder.value() < ceiling && this.dropFor(added, ceiling)) {
        this.incumbent.offer();
        return true;
      }
      this.switchCenter(added);
      decoder.settle(Infinity);
    }
    return false;
  }

  /** Tries giving up each of the centers that save least, with as many more as the limits ask for. */
  private dropFor(added: i32, ceiling: Value): bool {
    const decoder = this.decoder;
    const loss = this.loss;
    if (decoder.isFeasible()) return true;
    this.measure(loss, true);
    for (let c = 0; c < loss.length; c++) this.dispensable[c] = loss[c] > 0 && c != added ? 1 / loss[c] : 0;
    for (let tries = 0; tries < DROP_TRIES; tries++) {
      const dropped = this.takeLargest(this.dispensable);
      if (dropped < 0) break;
      for (let c = 0; c < loss.length; c++) this.worth[c] = c == added ? Infinity : c == dropped ? 0 : loss[c];
      decoder.clock.evaluations++;
      decoder.mark();
      decoder.moveTo(this.chosen());
      if (decoder.settle(ceiling)) {
        decoder.commit();
        return true;
      }
      decoder.rollback();
    }
    return false;
  }

  /** For each limited center that is built, or that is not: its saving at the present duals, and a little for its load. */
  private measure(savings: Doubles, built: bool): void {
    const decoder = this.decoder;
    this.savings.forget();
    savings.fill(0);
    for (let c = 0; c < savings.length; c++) {
      if (decoder.rules.building.limited[c] == 0 || decoder.runs[c] > 0 != built) continue;
      for (let cell = c; cell < this.pattern.length; cell += decoder.network.W) {
        if (!decoder.rules.mayOpen(cell)) continue;
        savings[c] += this.savings.of(cell) + (built ? 1 + 1e-3 * decoder.state.shipments.load[cell] : 0);
      }
      savings[c] *= 1 + 0.1 * this.random.uniform();
    }
  }

  /** The index of the largest value above 0, which is set to 0; −1 if there is none. */
  private takeLargest(values: Doubles): i32 {
    let best = 0;
    for (let c = 1; c < values.length; c++) if (values[c] > values[best]) best = c;
    if (!(values[best] > 0)) return -1;
    values[best] = 0;
    return best;
  }

  private switchCenter(c: i32): void {
    const decoder = this.decoder;
    for (let cell = c; cell < this.pattern.length; cell += decoder.network.W) {
      if (decoder.rules.mayOpen(cell)) decoder.toggle(cell);
    }
  }
}
