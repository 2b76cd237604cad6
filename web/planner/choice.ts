import type { Network } from '../../bindings/model/network/types.js';
import type { Result } from '../../bindings/model/result/types.js';
import { bestIn, meritIn } from '../views/best-fit.js';
import { namingObjectives, rolesOf, type Role } from '../views/selection.js';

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
  if (limits && free.length > 0) return { index: bestIn(free, plans), why: `has ${meritIn(free)} within the limits` };
  const index = role && role !== 'Recommended' ? rolesOf(plans, [...plans.keys()], naming)[role] : undefined;
  return index === undefined
    ? { index: recommended }
    : { index, why: `is the ${role!.toLowerCase()}, as you chose before` };
}
