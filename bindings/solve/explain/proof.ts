import type { Triple } from '../../model/network/arrays.js';
import { indexOfLeast, provedGap } from '../../model/result/front.js';
import type { Plan } from '../../model/result/types.js';

/** The least gap that any bound of a result proves for a plan, and the weights of that bound. */
export interface Proof {
  gap: number;
  weights: Triple;
  own: boolean;
}

export function proofOf(plan: Plan, plans: readonly Plan[]): Proof | undefined {
  // A bound holds for every plan, so one without its own borrows the tightest.
  const own = provedGap(plan) !== undefined;
  const { cost, risk, co2 } = plan;
  const proofs = (own ? [plan] : plans).flatMap(({ weights, bound }) => {
    const gap = provedGap({ cost, risk, co2, weights, bound });
    return gap === undefined ? [] : [{ gap, weights: weights!, own }];
  });
  return proofs[indexOfLeast(proofs, ({ gap }) => gap)];
}
