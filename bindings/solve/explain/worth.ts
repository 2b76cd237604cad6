import type { Network } from '../../model/network/types.js';
import type { Plan } from '../../model/result/types.js';
import { capacityWorth } from '../worth.js';
import { ranked } from './ranking.js';
import type { CenterWorth } from './types.js';

/** A saving smaller than this is rounding. */
const LEAST_SAVING = 1e-6;

const real = (saving: number): number => (Math.abs(saving) < LEAST_SAVING ? 0 : saving);

/** What another tonne is worth at each center that may be used, the best first. `network` is under the result's rules. */
export async function rankedWorth(network: Network, plan: Plan): Promise<CenterWorth[]> {
  const closed = new Set(network.centers.flatMap(({ id, force }) => (force === 'closed' ? [id] : [])));
  const futures = plan.scenarios ?? [plan];
  const used = new Set(futures.flatMap(({ periods }) => periods.flatMap(({ operating }) => operating)));
  const worth = (await capacityWorth(network, plan))
    .filter(({ center }) => !closed.has(center))
    .map(({ center, cost, risk, co2, overflowKg }) => ({
      center,
      inUse: used.has(center),
      overflowKg: real(overflowKg),
      cost: real(cost),
      risk: real(risk),
      co2: real(co2),
    }));
  return ranked(worth, plan.weights ?? [1, 0, 0]);
}
