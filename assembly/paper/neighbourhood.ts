import { BALANCED, PAUSED } from '../flow/flow';
import { copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Run } from './run';

/** The share of moves that apply to a center in all periods. */
const WHOLE_CENTER_SHARE: f64 = 0.2;

/**
 * The steps of tabu search (Glover 1986). Each samples neighbours of the decoder's pattern and goes to the best that is
 * admissible: not tabu, or better than the best plan yet (aspiration).
 */
export class Neighbourhood {
  /** Steps taken, and those since the last new best. */
  steps: f64 = 0;
  fruitless: i32 = 0;

  private tabuUntil: Doubles;
  /** The cells that a move toggles, those to open first. */
  private move: Ints;
  private moveSize: i32 = 0;
  private chosen: Ints;
  private chosenSize: i32 = 0;
  private chosenValue: f64 = Infinity;
  private sampled: i32 = 0;
  private ceiling: f64 = 0;
  private bestBefore: f64 = Infinity;
  private settling: bool = false;

  constructor(
    private run: Run,
    private tenure: i32,
    private neighbours: i32,
    private swapShare: f64,
  ) {
    this.tabuUntil = doubles(run.decoder.pattern.length);
    this.move = ints(2 * run.decoder.network.T);
    this.chosen = ints(2 * run.decoder.network.T);
  }

  /** Forgets what is tabu, after a jump to another pattern. */
  restart(): void {
    this.tabuUntil.fill(0);
    this.fruitless = 0;
    this.bestBefore = this.run.keeper.bestValue;
  }

  /** Evaluates one neighbour, or takes the step once all are; returns whether it took the step. */
  advance(): bool {
    if (this.sampled < this.neighbours) {
      this.tryNeighbour();
      return false;
    }
    const decoder = this.run.decoder;
    for (let i = 0; i < this.chosenSize; i++) {
      decoder.toggle(this.chosen[i]);
      this.tabuUntil[this.chosen[i]] = this.steps + 1 + f64(this.tenure);
    }
    this.chosenSize = 0;
    if (decoder.settle(Infinity) == PAUSED) return false;
    this.steps++;
    this.sampled = 0;
    this.chosenValue = Infinity;
    this.fruitless = this.run.keeper.bestValue < this.bestBefore * (1 - 1e-10) ? 0 : this.fruitless + 1;
    this.bestBefore = this.run.keeper.bestValue;
    return true;
  }

  private tryNeighbour(): void {
    const decoder = this.run.decoder;
    if (!this.settling) {
      this.draw();
      let tabu = false;
      for (let i = 0; i < this.moveSize; i++) if (this.tabuUntil[this.move[i]] > this.steps) tabu = true;
      // A neighbour's flows are given up as soon as their duals show that it cannot be the one chosen.
      this.ceiling = min(this.chosenValue, tabu ? this.run.keeper.bestValue * (1 - 1e-10) : 2 * decoder.value());
      decoder.mark();
      for (let i = 0; i < this.moveSize; i++) decoder.toggle(this.move[i]);
    }
    const outcome = decoder.settle(this.ceiling);
    this.settling = outcome == PAUSED;
    if (this.settling) return;
    if (outcome == BALANCED && decoder.isSound() && this.moveSize > 0) {
      this.run.offer(true);
      this.chosenValue = decoder.value();
      this.chosenSize = this.moveSize;
      copy(this.chosen, this.move);
    }
    decoder.rollback();
    decoder.evaluations++;
    decoder.state.work += 200;
    this.sampled++;
  }

  /** A switch of one center, or an exchange of an open for a closed one: in one period, or wherever the open one runs. */
  private draw(): void {
    const network = this.run.decoder.network;
    const pattern = this.run.decoder.pattern;
    const random = this.run.random;
    const period = random.below(network.T);
    const row = period * network.W;
    const first = random.below(network.C);
    let leaving = pattern[row + first] != 0 ? first : -1;
    let entering = leaving < 0 ? first : -1;
    for (let tries = random.uniform() < this.swapShare ? 8 : 0; tries > 0 && min(leaving, entering) < 0; tries--) {
      const second = random.below(network.C);
      if (pattern[row + second] == pattern[row + first]) continue;
      if (leaving < 0) leaving = second;
      else entering = second;
    }
    const whole = random.uniform() < WHOLE_CENTER_SHARE && leaving >= 0;
    this.moveSize = 0;
    const end = whole ? network.T : period + 1;
    for (let t = whole ? 0 : period; t < end; t++) {
      const at = t * network.W;
      if (leaving >= 0 && pattern[at + leaving] == 0) continue;
      if (entering >= 0 && pattern[at + entering] == 0 && network.capacity[at + entering] > 0) {
        this.move[this.moveSize++] = at + entering;
      }
      if (leaving >= 0) this.move[this.moveSize++] = at + leaving;
    }
  }
}
