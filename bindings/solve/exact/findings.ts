import type { Triple } from '../../model/network/arrays.js';
import { paretoFront, weightedValue } from '../../model/result/front.js';
import type { Objectives, Plan } from '../../model/result/types.js';
import type { Found } from '../options.js';

/**
 * What a run makes known as it goes, so that it can be ended at any moment. Each MILP has a slot, in which a later
 * plan or bound replaces the earlier one. Less overflow replaces all plans at once; the bounds still hold, since they
 * then speak of fewer plans.
 */
export type ExactEvent =
  | { overflowKg: number; overflowBoundKg?: number; plans: Plan[]; nearest: Objectives }
  | { overflowBoundKg?: number }
  | { slot: number; plan: Plan }
  | { slot: number; weights: Triple; bound: number }
  | { nearest: Objectives }
  | { isUnmet: true }
  | { fraction: number };

/** Keeps the latest of a run's events. */
export class Findings {
  /** Known once there is a plan. */
  overflowKg?: number;
  fraction = 0;
  private overflowBoundKg?: number;
  private plans: Plan[] = [];
  /** The figures of the plan that comes nearest to the limits. */
  private nearest?: Objectives;
  /** Whether it is proved that no plan meets them. */
  private isUnmet = false;
  private readonly proofs: { weights: Triple; bound: number }[] = [];

  take(event: ExactEvent): void {
    if ('plan' in event) this.plans[event.slot] = event.plan;
    else if ('bound' in event) this.proofs[event.slot] = event;
    else Object.assign(this, event);
  }

  outcome(): Found {
    const { overflowKg = 0, overflowBoundKg, nearest } = this;
    const plans = this.plans.flatMap(({ cost, risk, co2, ...decisions }, slot) => {
      const { weights, bound } = this.proofs[slot] ?? {};
      // Within its tolerances, HiGHS's bound can pass the value of its own optimum.
      const proof = weights && { weights, bound: Math.min(bound, weightedValue({ cost, risk, co2 }, weights)) };
      return [{ cost, risk, co2, ...proof, ...decisions }];
    });
    const unmet = plans.length === 0 && nearest ? { proved: this.isUnmet, nearest } : undefined;
    return { plans: paretoFront(plans), overflowKg, overflowBoundKg, unmet };
  }
}
