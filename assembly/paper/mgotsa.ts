import { copy } from '../runtime/arrays';
import { Search } from '../search/search';
import { Goa } from './goa';
import { Neighbourhood } from './neighbourhood';
import { Run } from './run';

/** The paper's hybrid: after each iteration of the swarm, tabu search improves the best, which rejoins the swarm. */
export class Mgotsa extends Search {
  /** The tabu steps left in this iteration; 0 while the swarm has its turn. */
  private stepsLeft: i32 = 0;
  private decoding: bool = false;

  constructor(
    private run: Run,
    private swarm: Goa,
    private neighbourhood: Neighbourhood,
    private tabuSteps: i32,
    private patience: i32,
  ) {
    super();
  }

  step(): bool {
    const run = this.run;
    if (this.stepsLeft == 0) {
      this.swarm.step();
      if (this.swarm.iterationEnded) {
        copy(run.position, run.target);
        run.decode();
        this.decoding = true;
        this.stepsLeft = this.tabuSteps;
      }
    } else if (this.decoding) {
      this.decoding = !run.finishDecoding();
      this.neighbourhood.restart();
    } else if (this.neighbourhood.advance()) {
      this.stepsLeft = this.neighbourhood.fruitless >= this.patience ? 0 : this.stepsLeft - 1;
      if (this.stepsLeft == 0) this.swarm.adoptTarget();
    }
    return !run.isSpent();
  }
}
