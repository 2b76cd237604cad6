import { copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Moves } from '../search/moves';
import { Run } from './run';

/**
 * The steps of tabu search (Glover 1986). Each samples neighbours of the decoder's pattern and goes to the best that is
 * admissible: not tabu, or better than the best plan yet (aspiration).
 */
export class Neighbourhood {
  /** Steps since the last new best. */
  fruitless: i32 = 0;

  private steps: f64 = 0;
  private tabuUntil: Doubles;
  private chosen: Ints;
  private chosenSize: i32 = 0;
  private chosenValue: Value = Infinity;

  constructor(
    private run: Run,
    private move: Moves,
    private tenure: i32,
    private neighbours: i32,
  ) {
    this.tabuUntil = doubles(run.decoder.pattern.length);
    this.chosen = ints(move.cells.length);
  }

  /** Forgets what is tabu, after a jump to another pattern. */
  restart(): void {
    this.tabuUntil.fill(0);
    this.fruitless = 0;
  }

  step(): void {
    const run = this.run;
    const clock = run.decoder.clock;
    const bestBefore = run.incumbent.bestValue;
    this.chosenSize = 0;
    this.chosenValue = Infinity;
    run.guide.savings.forget();
    for (let i = 0; i < this.neighbours && !run.isSpent(); i++) {
      this.move.draw();
      if (this.move.size > 0) this.tryNeighbour();
      clock.evaluations++;
      clock.work += 200;
      clock.checkpoint();
    }
    for (let i = 0; i < this.chosenSize; i++) {
      run.decoder.toggle(this.chosen[i]);
      this.tabuUntil[this.chosen[i]] = this.steps + 1 + f64(this.tenure);
    }
    run.decoder.settle(Infinity);
    this.steps++;
    this.fruitless = run.incumbent.bestValue < bestBefore * (1 - 1e-10) ? 0 : this.fruitless + 1;
  }

  /** A neighbour's flows are given up as soon as their duals show that it cannot be the one chosen. */
  private tryNeighbour(): void {
    const run = this.run;
    const decoder = run.decoder;
    const move = this.move;
    const admissible = this.isTabu() ? run.incumbent.bestValue * (1 - 1e-10) : min(run.ceiling(), 2 * decoder.value());
    const ceiling = min(this.chosenValue, admissible);
    if (run.screens && move.bound(run.guide.savings) >= ceiling) return;
    decoder.mark();
    move.apply();
    if (decoder.settle(ceiling) && decoder.isFeasible()) {
      run.offer(true);
      this.chosenValue = decoder.value();
      this.chosenSize = move.size;
      copy(this.chosen, move.cells);
    }
    decoder.rollback();
  }

  private isTabu(): bool {
    for (let i = 0; i < this.move.size; i++) if (this.tabuUntil[this.move.cells[i]] > this.steps) return true;
    return false;
  }
}
