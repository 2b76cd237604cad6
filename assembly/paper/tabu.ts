import { copy } from '../runtime/arrays';
import { Search } from '../search/search';
import { Neighbourhood } from './neighbourhood';
import { Run } from './run';

/** For a front, a target gets at most this share of the run, so that there are many. */
const SHARE_OF_A_TARGET: f64 = 1.0 / 40;

/** Tabu search from a random position. After `patience` steps with no new best, it goes back to the target. */
export class Tabu extends Search {
  private decoding: bool = true;
  private aimedAt: f64 = 0;

  constructor(
    private run: Run,
    private neighbourhood: Neighbourhood,
    private patience: i32,
  ) {
    super();
    run.randomise(run.position, 0);
    run.decode();
  }

  step(): bool {
    const run = this.run;
    if (this.decoding) {
      this.decoding = !run.finishDecoding();
      this.neighbourhood.restart();
    } else if (this.neighbourhood.advance()) {
      const overdue = run.seeksFront() && run.progress() - this.aimedAt >= SHARE_OF_A_TARGET;
      if (overdue || this.neighbourhood.fruitless >= this.patience) {
        this.aimedAt = run.progress();
        run.aim();
        copy(run.position, run.target);
        run.decode();
        this.decoding = true;
      }
    }
    return !run.isSpent();
  }
}
