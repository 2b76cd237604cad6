import type { Triple } from '../../model/network/arrays.js';
import { withMeanWaste } from '../../model/network/scenarios.js';
import type { Network } from '../../model/network/types.js';
import { OBJECTIVES, OVERFLOW_TOLERANCE_KG, weightedValue } from '../../model/result/front.js';
import { slack } from '../../model/result/score.js';
import type { Plan, Result } from '../../model/result/types.js';
import type { SolveOptions } from '../options.js';
import { solveLazily } from '../solve.js';
import { accountOf } from './account.js';
import { largest, peakOverflow } from './outcome.js';
import { proofOf } from './proof.js';
import type { Scorers } from './scorers.js';
import type { Hedge } from './types.js';

export type Effort = Pick<SolveOptions, 'threads' | 'timeLimit' | 'gap' | 'signal'>;

/** The solve for the mean waste has one future, and gets this share of a time limit. */
const MEAN_SHARE = 0.3;

/** Whether a choice of buildings was made for several futures. */
export function hasHedge({ scenarios, centers }: Network, { kept }: Result): boolean {
  const isChoice = centers.some(({ kind, force }) => kind === 'temporary' && !force);
  return isChoice && !kept && (scenarios?.length ?? 0) > 1;
}

/** The plan's own weights; else those under which it is proved nearest the best; else each objective by its range. */
function weightsFor(plan: Plan, plans: readonly Plan[]): Triple {
  const ranges = OBJECTIVES.map((key) => largest(plans.map((other) => Math.abs(other[key] - plans[0][key]))));
  const weights = plan.weights ?? proofOf(plan, plans)?.weights ?? ranges.map((range) => (range > 0 ? 1 / range : 0));
  // With 1 on the first objective that counts, the sum is in that one's unit.
  const unit = weights.find((weight) => weight > 0);
  return unit
    ? (weights.map((weight) => weight && Math.min(1e15, Math.max(1e-15, weight / unit))) as Triple)
    : [1, 0, 0];
}

/** Plans for the mean waste, then meets the scenarios with those buildings. */
export async function hedgeOf(scorers: Scorers, result: Result, plan: Plan, effort: Effort): Promise<Hedge> {
  const { network } = scorers;
  const weights = weightsFor(plan, result.plans);
  const options = { ...effort, weights, limits: result.limits, seed: result.seed };
  const { timeLimit } = effort;
  const mean = await solveLazily(withMeanWaste(network), {
    ...options,
    timeLimit: timeLimit && MEAN_SHARE * timeLimit,
  });
  if (mean.unmet) return { by: 'no-mean-plan', weights, proved: mean.unmet.proved };
  const [{ established }] = mean.plans;
  const built = new Set(plan.established);
  if (established.length === built.size && established.every((id) => built.has(id))) {
    return { by: 'same', weights, proved: false };
  }

  const rest = timeLimit && Math.max(timeLimit - mean.seconds, MEAN_SHARE * timeLimit);
  const kept = await solveLazily(network, { ...options, timeLimit: rest, keep: established });
  const rival = kept.plans.at(0);
  const { cost, risk, co2 } = rival ?? kept.unmet!.nearest;
  const peakOverflowKg = rival && peakOverflow(accountOf(scorers, kept, rival, false).outcomes);
  const common = { weights, meanPlan: { established, cost, risk, co2, overflowKg: kept.overflowKg, peakOverflowKg } };

  const rounding = OVERFLOW_TOLERANCE_KG + slack(result.overflowKg);
  const savedKg = kept.overflowKg - result.overflowKg;
  if (Math.abs(savedKg) > rounding && (rival || savedKg > 0)) {
    const proved = (kept.overflowBoundKg ?? kept.overflowKg) - result.overflowKg > rounding;
    return { by: 'overflow', ...common, saving: savedKg, proved };
  }
  if (!rival) return { by: 'limits', ...common, proved: kept.unmet!.proved };
  const value = weightedValue(plan, weights);
  const saving = weightedValue(rival, weights) - value;
  const proved = (rival.bound ?? 0) - value > slack(value);
  return { by: 'objectives', ...common, saving: Math.abs(saving) > slack(value) ? saving : 0, proved };
}
