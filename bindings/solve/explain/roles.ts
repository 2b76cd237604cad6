import { objectivesWithoutData } from '../../model/network/plausibility/blanks.js';
import type { Network } from '../../model/network/types.js';
import { indexOfLeast, OBJECTIVES } from '../../model/result/front.js';
import type { Result } from '../../model/result/types.js';

const ROLES = { cost: 'cheapest', risk: 'safest', co2: 'cleanest' };

/** The index of the plan that has each role. Given the network, no plan is named after an objective that has no data. */
export function rolesIn({ plans, recommended }: Result, network?: Network): Map<string, number> {
  const without = network ? objectivesWithoutData(network) : [];
  const least = OBJECTIVES.filter((key) => !without.includes(key)).map(
    (key) => [ROLES[key], indexOfLeast(plans, (plan) => plan[key])] as const,
  );
  return new Map([...least, ['recommended', recommended]]);
}
