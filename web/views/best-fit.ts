import { recommend } from '../../bindings/model/result/front.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import type { Objective } from './words.js';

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
  const value = (i: number, key: Objective): number => (judged.includes(key) ? front[i][key] : 0);
  return within[
    recommend(within.map((i) => ({ cost: value(i, 'cost'), risk: value(i, 'risk'), co2: value(i, 'co2') })))
  ];
}
