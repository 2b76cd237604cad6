import { pause } from './host';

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

  /** The caller may read the plans and the bound here, and may never come back. */
  checkpoint(): void {
    if (this.work >= this.workLimit || this.evaluations >= this.evaluationLimit) pause();
  }
}
