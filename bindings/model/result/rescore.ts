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
  const overflowKg = verdicts.reduce((least, verdict) => Math.min(least, verdict.overflowKg), Infinity);
  const rescored = result.plans.map(({ weights, bound, established, periods }, i): Plan => {
    const { cost, risk, co2 } = verdicts[i];
    const value = weights ? weightedValue(verdicts[i], weights) : -Infinity;
    const holds = bound !== undefined && weights !== undefined && bound <= value + slack(value);
    return { cost, risk, co2, weights, bound: holds ? bound : undefined, established, periods };
  });
  const most = overflowKg + OVERFLOW_TOLERANCE_KG + slack(overflowKg);
  const plans = paretoFront(rescored.filter((_, i) => verdicts[i].overflowKg <= most));
  const dropped = rescored.flatMap((plan, i) => (plans.includes(plan) ? [] : [i]));
  return {
    result: { ...result, status: statusOf(overflowKg), overflowKg, recommended: recommend(plans), plans },
    dropped,
  };
}
