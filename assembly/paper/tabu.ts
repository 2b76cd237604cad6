import { copy } from '../runtime/arrays';
import { Neighbourhood } from './neighbourhood';
import { Run } from './run';

/** For a front, a target gets at most this share of the run, so that there are many. */
const SHARE_OF_A_TARGET: f64 = 1.0 / 40;

/** Tabu search from a random position. After `patience` steps with no new best, it goes back to the target. */
export class Tabu {
  constructor(
    private run: Run,
    private neighbourhood: Neighbourhood,
    private patience: i32,
  ) {}

  search(): void {
    const run = this.run;
    const neighbourhood = this.neighbourhood;
    run.randomise(run.position, 0);
    while (!run.isSpent()) {
      const leaveAt = run.seeksFront() ? run.progress() + SHARE_OF_A_TARGET : Infinity;
      run.decode();
      neighbourhood.restart();
      while (!run.isSpent() && run.progress() < leaveAt && neighbourhood.fruitless < this.patience)
        neighbourhood.step();
      if (run.isSpent()) break;
      run.aim();
      copy(run.position, run.target);
    }
  }
}
