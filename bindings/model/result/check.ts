import type { Problem } from '../errors.js';
import { formatNumber } from '../format.js';
import { parseNetwork } from '../network/parse.js';
import type { Network } from '../network/types.js';
import { OBJECTIVES, OVERFLOW_TOLERANCE_KG, statusOf, weightedValue } from './front.js';
import { parseResult } from './parse.js';
import { Scorer, slack, type PlanScore } from './score.js';
import type { Objectives, Plan, Result } from './types.js';

/** A plan's recomputed figures, and what is wrong with it. */
export interface Verdict extends Objectives {
  overflowKg: number;
  /** Constraints that the plan breaks. */
  broken: Problem[];
  /** Figures that the result states and that the plan does not bear out, as after an edit by hand. */
  misstated: Problem[];
}

const exactly = (value: number): string => formatNumber(value, 9);

function misstatements(plan: Plan, score: PlanScore, overflowKg: number): string[] {
  const causes = OBJECTIVES.filter((key) => !(Math.abs(plan[key] - score[key]) <= slack(score[key]))).map(
    (key) => `${key} is ${exactly(score[key])}, not ${exactly(plan[key])} as stated`,
  );
  if (!(Math.abs(score.overflowKg - overflowKg) <= OVERFLOW_TOLERANCE_KG + slack(score.overflowKg))) {
    causes.push(`overflow is ${exactly(score.overflowKg)} kg, not ${exactly(overflowKg)} kg as stated`);
  }
  const value = plan.weights ? weightedValue(score, plan.weights) : Infinity;
  if (plan.bound !== undefined && plan.bound > value + slack(value)) {
    causes.push(`its bound, ${exactly(plan.bound)}, lies above its own weighted value, ${exactly(value)}`);
  }
  return causes;
}

/** Recomputes every plan. Messages number the plans from 1. */
export function judgePlans(network: Network, { plans, overflowKg }: Result): Verdict[] {
  const scorer = new Scorer(network);
  return plans.map((plan, i) => {
    const score = scorer.score(plan);
    const name = `plan ${i + 1}`;
    const broken = score.problems.map(({ place, cause }) => ({ place: place ? `${name}, ${place}` : name, cause }));
    // The figures of an infeasible plan mean nothing.
    const causes = broken.length > 0 ? [] : misstatements(plan, score, overflowKg);
    const { cost, risk, co2 } = score;
    const misstated = causes.map((cause) => ({ place: name, cause }));
    return { cost, risk, co2, overflowKg: score.overflowKg, broken, misstated };
  });
}

/** What is wrong with a result as a whole, going by the figures that it states. */
export function frontProblems({ status, overflowKg, plans }: Result): Problem[] {
  const problems = plans.flatMap((plan, i) => {
    const better = plans.findIndex((other, j) => j !== i && OBJECTIVES.every((key) => other[key] <= plan[key]));
    return better < 0
      ? []
      : [{ place: `plan ${i + 1}`, cause: `is no better than plan ${better + 1} in any objective` }];
  });
  if (status === statusOf(overflowKg)) return problems;
  return [{ place: 'status', cause: `is "${status}", but overflowKg is ${exactly(overflowKg)}` }, ...problems];
}

/** Everything that is wrong with a result; empty if its plans are feasible, scored right and a Pareto front. */
export function checkResult(network: Network, result: Result): Problem[] {
  const ofPlans = judgePlans(network, result).flatMap(({ broken, misstated }) => [...broken, ...misstated]);
  return [...ofPlans, ...frontProblems(result)];
}

/**
 * Recomputes a result, also one edited by hand, and lists all that is wrong with it: nothing if its plans are feasible,
 * scored right and a Pareto front. Throws an InputError if the network or the result has not the form of one.
 */
export function checkGivenResult(network: Network, result: Result | string): Problem[] {
  return checkResult(parseNetwork(network), parseResult(result));
}
