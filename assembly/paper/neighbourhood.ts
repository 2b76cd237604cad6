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
  }

  step(): void {
    const run = this.run;
    const bestBefore = run.incumbent.bestValue;
    this.chosenSize = 0;
    this.chosenValue = Infinity;
    for (let i = 0; i < this.neighbours && !run.isSpent(); i++) this.tryNeighbour();
    for (let i = 0; i < this.chosenSize; i++) {
      run.decoder.toggle(this.chosen[i]);
      this.tabuUntil[this.chosen[i]] = this.steps + 1 + f64(this.tenure);
    }
    run.decoder.settle(Infinity);
    this.steps++;
    this.fruitless = run.incumbent.bestValue < bestBefore * (1 - 1e-10) ? 0 : this.fruitless + 1;
  }

  private tryNeighbour(): void {
    const decoder = this.run.decoder;
    this.draw();
    let tabu = false;
    for (let i = 0; i < this.moveSize; i++) if (this.tabuUntil[this.move[i]] > this.steps) tabu = true;
    // A neighbour's flows are given up as soon as their duals show that it cannot be the one chosen.
    const ceiling = min(this.chosenValue, tabu ? this.run.incumbent.bestValue * (1 - 1e-10) : 2 * decoder.value());
    decoder.mark();
    for (let i = 0; i < this.moveSize; i++) decoder.toggle(this.move[i]);
    if (decoder.settle(ceiling) && decoder.isFeasible() && this.moveSize > 0) {
      this.run.offer(true);
      this.chosenValue = decoder.value();
      this.chosenSize = this.moveSize;
      copy(this.chosen, this.move);
    }
    decoder.rollback();
    decoder.clock.evaluations++;
    decoder.clock.work += 200;
    decoder.clock.checkpoint();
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
      if (entering >= 0 && pattern[at + entering] == 0 && this.run.decoder.rules.mayOpen(at + entering)) {
        this.move[this.moveSize++] = at + entering;
      }
      if (leaving >= 0) this.move[this.moveSize++] = at + leaving;
    }
  }
}
