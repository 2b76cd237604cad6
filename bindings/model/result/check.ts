import type { Problem } from '../errors.js';
import { counted, formatNumber, quoted } from '../format.js';
import { parseNetwork } from '../network/parse.js';
import { withRules } from '../network/rules.js';
import { probabilitiesOf } from '../network/scenarios.js';
import type { Network } from '../network/types.js';
import { OBJECTIVES, OVERFLOW_TOLERANCE_KG, statusOf, weightedValue } from './front.js';
import { parseResult } from './parse.js';
import { Scorer, slack } from './score.js';
import type { Limits, Objectives, Plan, Result } from './types.js';

interface Figures extends Objectives {
  overflowKg: number;
}

/** A plan's recomputed figures, and what is wrong with it. */
export interface Verdict extends Figures {
  /** The figures in each scenario, or in the one future of a network that has none. */
  futures: Figures[];
  /** Constraints that the plan breaks. */
  broken: Problem[];
  /** Figures that the result states and that the plan does not bear out, as after an edit by hand. */
  misstated: Problem[];
}

const exactly = (value: number): string => formatNumber(value, 9);

function misstatedFigures(stated: Figures, found: Figures): string[] {
  const causes = OBJECTIVES.filter((key) => !(Math.abs(stated[key] - found[key]) <= slack(found[key]))).map(
    (key) => `${key} is ${exactly(found[key])}, not ${exactly(stated[key])} as stated`,
  );
  if (!(Math.abs(found.overflowKg - stated.overflowKg) <= OVERFLOW_TOLERANCE_KG + slack(found.overflowKg))) {
    causes.push(`overflow is ${exactly(found.overflowKg)} kg, not ${exactly(stated.overflowKg)} kg as stated`);
  }
  return causes;
}

function misstatedBound({ weights, bound }: Plan, found: Figures): string[] {
  const value = weights ? weightedValue(found, weights) : Infinity;
  if (bound === undefined || bound <= value + slack(value)) return [];
  return [`its bound, ${exactly(bound)}, lies above its own weighted value, ${exactly(value)}`];
}

function passedLimits(found: Objectives, limits: Limits = {}): string[] {
  return OBJECTIVES.filter((key) => found[key] - slack(found[key]) > (limits[key] ?? Infinity)).map(
    (key) => `${key} is ${exactly(found[key])}, above its limit of ${exactly(limits[key]!)}`,
  );
}

/** Whether a plan builds just the centers that its solve was told to keep, if it was told any. */
export function keepsTo({ established }: Plan, kept: readonly string[] = established): boolean {
  return new Set([...established, ...kept]).size === Math.min(new Set(established).size, new Set(kept).size);
}

function judge(network: Network, scorer: Scorer, result: Result, plan: Plan, name: string): Verdict {
  const at = (place: string, causes: string[]): Problem[] => causes.map((cause) => ({ place, cause }));
  const verdict: Verdict = { cost: 0, risk: 0, co2: 0, overflowKg: 0, futures: [], broken: [], misstated: [] };
  const { established, scenarios, cost, risk, co2 } = plan;
  const [given, needed] = [scenarios?.length ?? 0, network.scenarios?.length ?? 0];
  if (given !== needed)
    return { ...verdict, broken: at(name, [`has ${counted(given, 'scenario')}, but the network has ${needed}`]) };

  probabilitiesOf(network).forEach((probability, s) => {
    const stated = scenarios?.[s];
    const where = stated ? `${name}, scenario ${quoted(network.scenarios![s].name)}` : name;
    const { periods } = stated ?? plan;
    const score = scorer.score({ established, periods }, s);
    const found = { cost: score.cost, risk: score.risk, co2: score.co2, overflowKg: score.overflowKg };
    verdict.futures.push(found);
    for (const key of [...OBJECTIVES, 'overflowKg'] as const) verdict[key] += probability * found[key];
    verdict.broken.push(
      ...score.problems.map(({ place, cause }) => ({ place: place ? `${where}, ${place}` : where, cause })),
    );
    if (stated) verdict.misstated.push(...at(where, misstatedFigures(stated, found)));
    if (stated && stated.name !== network.scenarios![s].name)
      verdict.broken.push({
        place: where,
        cause: `is called ${quoted(stated.name)}; scenarios must be in the network's order`,
      });
    if (stated && s === 0 && JSON.stringify(periods) !== JSON.stringify(plan.periods)) {
      verdict.misstated.push({
        place: name,
        cause: "its periods differ from its first scenario's, which are the ones that count",
      });
    }
  });
  // The figures of an infeasible plan mean nothing.
  if (verdict.broken.length > 0) return { ...verdict, misstated: [] };
  const stated = { cost, risk, co2, overflowKg: result.overflowKg };
  verdict.misstated.push(...at(name, [...misstatedFigures(stated, verdict), ...misstatedBound(plan, verdict)]));
  if (!keepsTo(plan, result.kept))
    verdict.misstated.push({ place: name, cause: 'builds other centers than those under "kept"' });
  verdict.broken.push(...at(name, passedLimits(verdict, result.limits)));
  return verdict;
}

/** The network under the rules that a result was made with. Throws an InputError if they do not suit it. */
export function networkOf(network: Network, { rules }: Pick<Result, 'rules'>): Network {
  return rules ? parseNetwork(withRules(network, rules)) : network;
}

/** Recomputes every plan. Messages number the plans from 1. */
export function judgePlans(given: Network, result: Result): Verdict[] {
  const network = networkOf(given, result);
  const scorer = new Scorer(network);
  return result.plans.map((plan, i) => judge(network, scorer, result, plan, `plan ${i + 1}`));
}

/** What is wrong with a result as a whole, going by the figures that it states. */
export function frontProblems({ status, overflowKg, overflowBoundKg = 0, limits, unmet, plans }: Result): Problem[] {
  const problems = plans.flatMap((plan, i) => {
    const better = plans.findIndex((other, j) => j !== i && OBJECTIVES.every((key) => other[key] <= plan[key]));
    return better < 0
      ? []
      : [{ place: `plan ${i + 1}`, cause: `is no better than plan ${better + 1} in any objective` }];
  });
  if (overflowBoundKg > overflowKg + OVERFLOW_TOLERANCE_KG + slack(overflowKg))
    problems.unshift({ place: 'overflowBoundKg', cause: `lies above overflowKg, ${exactly(overflowKg)}` });
  const isPassed = (key: keyof Objectives): boolean => unmet!.nearest[key] > (limits?.[key] ?? Infinity);
  const fault =
    status !== 'outside-limits'
      ? status !== statusOf(overflowKg) && `overflowKg is ${exactly(overflowKg)}`
      : plans.length > 0
        ? 'there are plans'
        : !OBJECTIVES.some(isPassed) && 'the figures under unmet.nearest pass no limit';
  return fault ? [{ place: 'status', cause: `is "${status}", but ${fault}` }, ...problems] : problems;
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
