import type { Network } from '../../model/network/types.js';
import type { Plan } from '../../model/result/types.js';
import { capacityWorth } from '../worth.js';
import { ranked } from './ranking.js';
import type { CenterWorth } from './types.js';

/** What another tonne is worth at each center that may be used, the best first. `network` is under the result's rules. */
export async function rankedWorth(network: Network, plan: Plan, signal?: AbortSignal): Promise<CenterWorth[]> {
  const closed = new Set(network.centers.flatMap(({ id, force }) => (force === 'closed' ? [id] : [])));
  const futures = plan.scenarios ?? [plan];
  const used = new Set(futures.flatMap(({ periods }) => periods.flatMap(({ operating }) => operating)));
  const worth = (await capacityWorth(network, plan, signal))
    .filter(({ center }) => !closed.has(center))
    .map((savings) => ({ ...savings, inUse: used.has(savings.center) }));
  return ranked(worth, plan.weights ?? [1, 0, 0]);
}
