import { copy } from '../runtime/arrays';
import { Goa } from './goa';
import { Neighbourhood } from './neighbourhood';
import { Run } from './run';

/** The paper's hybrid: after each iteration of the swarm, tabu search improves the best, which rejoins the swarm. */
export class Mgotsa {
  constructor(
    private run: Run,
    private swarm: Goa,
    private neighbourhood: Neighbourhood,
    private tabuSteps: i32,
    private patience: i32,
  ) {}

  search(): void {
    for (this.swarm.evaluate(); !this.run.isSpent(); this.swarm.evaluate()) {
      this.improveTarget();
      this.swarm.adoptTarget();
      this.swarm.fly();
    }
  }

  private improveTarget(): void {
    const neighbourhood = this.neighbourhood;
    copy(this.run.position, this.run.target);
    this.run.decode();
    neighbourhood.restart();
    for (let steps = 0; steps < this.tabuSteps && neighbourhood.fruitless < this.patience; steps++)
      neighbourhood.step();
  }
}
