import { counted, textTable } from '../format.js';
import { keepsTo, type Verdict } from './check.js';
import { OVERFLOW_TOLERANCE_KG, paretoFront, recommend, statusOf, weightedValue } from './front.js';
import { slack } from './score.js';
import type { Plan, Result } from './types.js';

/** A table of every plan's recomputed figures. */
export function describeVerdicts(verdicts: Verdict[]): string {
  if (verdicts.length === 0) return 'The result has no plan within its limits, so there is none to recompute.';
  const rows = verdicts.map(({ cost, risk, co2, overflowKg, broken, misstated }, i) => {
    if (broken.length > 0) return [i + 1, '', '', '', '', 'infeasible'];
    return [i + 1, cost, risk, co2, overflowKg, misstated.length > 0 ? 'feasible, stated figures differ' : 'sound'];
  });
  return `${counted(rows.length, 'plan')}, recomputed:\n${textTable(['plan', 'cost', 'risk', 'CO2 kg', 'overflow kg', ''], rows)}`;
}

/**
 * A result of feasible plans with their recomputed figures. To be a front again it loses the plans that overflow more
 * than another or are dominated; `dropped` are their indices.
 */
export function rescore(result: Result, verdicts: Verdict[]): { result: Result; dropped: number[] } {
  if (verdicts.length === 0) return { result, dropped: [] };
  const overflowKg = verdicts.reduce((least, verdict) => Math.min(least, verdict.overflowKg), Infinity);
  // With kept buildings, the bounds hold only among plans that build just those.
  const isKept = result.plans.every((plan) => keepsTo(plan, result.kept));
  const rescored = result.plans.map(({ weights, bound, established, periods, scenarios }, i): Plan => {
    const { cost, risk, co2 } = verdicts[i];
    const value = weights ? weightedValue(verdicts[i], weights) : -Infinity;
    const holds = isKept && bound !== undefined && weights !== undefined && bound <= value + slack(value);
    const figures = { cost, risk, co2, weights, bound: holds ? bound : undefined, established };
    if (!scenarios) return { ...figures, periods };
    const restated = scenarios.map((scenario, s) => ({ ...scenario, ...verdicts[i].futures[s] }));
    return { ...figures, periods: restated[0].periods, scenarios: restated };
  });
  const most = overflowKg + OVERFLOW_TOLERANCE_KG + slack(overflowKg);
  const plans = paretoFront(rescored.filter((_, i) => verdicts[i].overflowKg <= most));
  const dropped = rescored.flatMap((plan, i) => (plans.includes(plan) ? [] : [i]));
  const kept = isKept ? result.kept : undefined;
  const overflowBoundKg = isKept && result.overflowBoundKg! <= overflowKg ? result.overflowBoundKg : undefined;
  const figures = { status: statusOf(overflowKg), overflowKg, overflowBoundKg, kept, unmet: undefined };
  return { result: { ...result, ...figures, recommended: recommend(plans), plans }, dropped };
}
