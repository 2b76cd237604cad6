import { Doubles, doubles } from './arrays';
import { pause } from './host';

const MOST_DEPTH: i32 = 5;

/** Counts a task's effort in a way that is the same on every machine, and pauses the task when its slice is over. */
export class Clock {
  /** Elementary steps, of about a nanosecond each. */
  work: f64 = 0;
  /** Patterns that have been judged. */
  evaluations: f64 = 0;
  workLimit: f64 = Infinity;
  evaluationLimit: f64 = Infinity;
  /** The share of its allowance that the task has used; the caller keeps it up to date. */
  used: f64 = 0;

  /** A search may run another for a *stage* of its own allowance. `[depth]`; at depth 0 the stage is all of the task. */
  private stageFrom: Doubles = doubles(MOST_DEPTH);
  private stageLength: Doubles = doubles(MOST_DEPTH).fill(1);
  private stageWork: Doubles = doubles(MOST_DEPTH);
  private depth: i32 = 0;

  /** For a new task. */
  reset(): void {
    this.work = this.evaluations = this.used = 0;
    this.depth = 0;
    this.restartStage();
  }

  /** The task begins again, with what is left of its allowance. */
  restartStage(): void {
    this.stageFrom[0] = this.used;
    this.stageLength[0] = max(1e-3, 1 - this.used);
    this.stageWork[0] = this.work;
  }

  /** Begins a stage with a share of the present one, and ends no later than that. */
  enter(share: f64): void {
    const length = this.stageLength[this.depth] * min(share, 1 - this.usedOfStage());
    this.depth++;
    this.stageFrom[this.depth] = this.used;
    this.stageLength[this.depth] = max(1e-3, length);
    this.stageWork[this.depth] = this.work;
  }

  leave(): void {
    this.depth--;
  }

  usedOfStage(): f64 {
    return (this.used - this.stageFrom[this.depth]) / this.stageLength[this.depth];
  }

  workOfStage(): f64 {
    return this.work - this.stageWork[this.depth];
  }

  /** The task itself is ended by its caller. */
  isStageOver(): bool {
    return this.depth > 0 && this.usedOfStage() >= 1;
  }

  /** The caller may read the plans and the bound here, and may never come back. */
  checkpoint(): void {
    if (this.work >= this.workLimit || this.evaluations >= this.evaluationLimit) pause();
  }
}
