import type { Network } from '../../bindings/model/network/types.js';
import { recommend } from '../../bindings/model/result/front.js';
import type { Result } from '../../bindings/model/result/types.js';
import { namingObjectives } from '../views/selection.js';

/**
 * The plan to show first, and under limits the reason. A limit says how much of an objective is acceptable, so the plan
 * should be the best in the others: under a limit on risk the cheapest, and under a budget the best that it buys.
 */
export function firstChoice(network: Network, { plans, limits, recommended }: Result): { index: number; why?: string } {
  const free = namingObjectives(network).filter((key) => limits?.[key] === undefined);
  if (!limits || plans.length < 2 || free.length === 0) return { index: recommended };
  if (free.includes('cost')) return { index: 0, why: 'the cheapest within the limits' };
  const points = plans.map((plan) => ({
    cost: 0,
    risk: 0,
    co2: 0,
    ...Object.fromEntries(free.map((key) => [key, plan[key]])),
  }));
  const best = free.length > 1 ? 'best in risk and CO₂ together' : free[0] === 'risk' ? 'safest' : 'cleanest';
  return { index: recommend(points), why: `the ${best} within the limits` };
}
