import { OBJECTIVES, recommend } from '../../bindings/model/result/front.js';
import type { Objectives } from '../../bindings/model/result/types.js';
import type { Objective } from './words.js';

/**
 * The plan to show under limits: `wanted` if it is `within` them, or if none is. Otherwise it is the best balance of the
 * objectives in which `wanted` was not too high, so that a limit on cost gives the most that the money buys.
 */
export function bestFit(
  front: readonly Objectives[],
  within: readonly number[],
  limits: Objectives,
  wanted: number,
  withData: readonly Objective[],
): number {
  if (within.length === 0 || within.includes(wanted)) return wanted;
  const others = withData.filter((key) => front[wanted][key] <= limits[key]);
  const judged = others.length > 0 ? others : OBJECTIVES;
  const value = (i: number, key: Objective): number => (judged.includes(key) ? front[i][key] : 0);
  return within[
    recommend(within.map((i) => ({ cost: value(i, 'cost'), risk: value(i, 'risk'), co2: value(i, 'co2') })))
  ];
}
