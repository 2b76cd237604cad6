import { Plan } from '../network/plan';
import { Bytes, Doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Incumbent } from './incumbent';

/**
 * The whole-number part of a plan, and the search for it: which cells are open, or under single sourcing who sends
 * where. The flows of one design are a linear program, so any mix of them is a plan.
 */
export abstract class Design {
  constructor(public incumbent: Incumbent) {}

  /** Searches under the present weights, until the incumbent says that it is over. See `Auto.run`. */
  abstract search(proofShare: f64, inheritedCount: i32): void;

  /** These three change the design without its flows, so `route` must follow. */
  abstract holdBest(): void;
  abstract save(): void;
  abstract restore(): void;

  /** Finds the optimal flows under the present weights; false if none are feasible. */
  abstract route(): bool;
  abstract write(plan: Plan): void;
  /** `[cell]` 1 where it pays for operating. */
  abstract paid(): Bytes;

  /** Tries a random neighbour. If that is feasible and worth less than `ceiling`, returns true; `conclude` must follow. */
  abstract propose(ceiling: Value): bool;
  abstract conclude(keeps: bool): void;

  /** A sum of these random numbers that tells designs apart. */
  abstract fingerprint(salt: Doubles): f64;
}
