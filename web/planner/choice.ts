import type { Network } from '../../bindings/model/network/types.js';
import { recommend } from '../../bindings/model/result/front.js';
import type { Result } from '../../bindings/model/result/types.js';
import { namingObjectives, rolesOf, type Role } from '../views/selection.js';
import { OBJECTIVE_TITLES } from '../views/words.js';

/**
 * The plan to show first, and the reason. A limit says how much of an objective is acceptable, so the plan is then the
 * best in the others: a budget gives the most that it buys. Without limits, a user who had chosen the cheapest plan,
 * say, gets the cheapest again, and so sees the effect of a change and not of another choice.
 */
export function firstChoice(network: Network, result: Result, role?: Role): { index: number; why?: string } {
  const { plans, limits, recommended } = result;
  const naming = namingObjectives(network);
  const free = naming.filter((key) => limits?.[key] === undefined);
  if (plans.length < 2) return { index: recommended };
  if (limits && free.length > 0) {
    const judged = plans.map((plan) => Object.fromEntries(free.map((key) => [key, plan[key]])));
    const names = free.map((key) => (key === 'co2' ? OBJECTIVE_TITLES.co2 : key)).join(' and ');
    return {
      index: recommend(judged.map((figures) => ({ cost: 0, risk: 0, co2: 0, ...figures }))),
      why: `has the ${free.length > 1 ? 'best balance of' : 'least'} ${names} within the limits`,
    };
  }
  const index = role && role !== 'Recommended' ? rolesOf(plans, [...plans.keys()], naming)[role] : undefined;
  return index === undefined
    ? { index: recommended }
    : { index, why: `is the ${role!.toLowerCase()}, as you chose before` };
}
