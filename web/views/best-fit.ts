import { recommend } from '../../bindings/model/result/front.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import { joined } from '../../bindings/solve/wording/amounts.js';
import { nameOf, type Objective } from './words.js';

/** The index of the plan with the best balance of these objectives alone. */
export function bestIn(keys: readonly Objective[], plans: readonly Objectives[]): number {
  const value = (plan: Objectives, key: Objective): number => (keys.includes(key) ? plan[key] : 0);
  return recommend(
    plans.map((plan) => ({ cost: value(plan, 'cost'), risk: value(plan, 'risk'), co2: value(plan, 'co2') })),
  );
}

/** What that plan has, in words. */
export function meritIn(keys: readonly Objective[]): string {
  return `the ${keys.length > 1 ? 'best balance of' : 'least'} ${joined(keys.map(nameOf))}`;
}

/** The objectives by which a substitute is sought for a plan that is outside the limits: those in which it is not too high. */
export function judgedBy(plan: Objectives, limits: Objectives, withData: readonly Objective[]): readonly Objective[] {
  const others = withData.filter((key) => plan[key] <= limits[key]);
  return others.length > 0 ? others : withData;
}

/**
 * The plan to show under limits: `wanted` if it is `within` them, or if none is. Otherwise it is the best balance of the
 * other objectives, so that a limit on cost gives the most that the money buys.
 */
export function bestFit(
  front: readonly Objectives[],
  within: readonly number[],
  limits: Objectives,
  wanted: number,
  withData: readonly Objective[],
): number {
  if (within.length === 0 || within.includes(wanted)) return wanted;
  const judged = judgedBy(front[wanted], limits, withData);
  return within[
    bestIn(
      judged,
      within.map((i) => front[i]),
    )
  ];
}
