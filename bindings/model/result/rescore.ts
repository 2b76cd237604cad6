import { counted, textTable } from '../format.js';
import type { Verdict } from './check.js';
import { OVERFLOW_TOLERANCE_KG, paretoFront, recommend, statusOf, weightedValue } from './front.js';
import { slack } from './score.js';
import type { Plan, Result } from './types.js';

/** A table of every plan's recomputed figures. */
export function describeVerdicts(verdicts: Verdict[]): string {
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
  const rescored = result.plans.map(({ weights, bound, established, periods, scenarios }, i): Plan => {
    const { cost, risk, co2 } = verdicts[i];
    const value = weights ? weightedValue(verdicts[i], weights) : -Infinity;
    const holds = bound !== undefined && weights !== undefined && bound <= value + slack(value);
    const figures = { cost, risk, co2, weights, bound: holds ? bound : undefined, established };
    if (!scenarios) return { ...figures, periods };
    const restated = scenarios.map((scenario, s) => ({ ...scenario, ...verdicts[i].futures[s] }));
    return { ...figures, periods: restated[0].periods, scenarios: restated };
  });
  const most = overflowKg + OVERFLOW_TOLERANCE_KG + slack(overflowKg);
  const plans = paretoFront(rescored.filter((_, i) => verdicts[i].overflowKg <= most));
  const dropped = rescored.flatMap((plan, i) => (plans.includes(plan) ? [] : [i]));
  return {
    result: { ...result, status: statusOf(overflowKg), overflowKg, recommended: recommend(plans), plans },
    dropped,
  };
}
