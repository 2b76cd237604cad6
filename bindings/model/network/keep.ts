import { InputError } from '../errors.js';
import { quoted } from '../format.js';
import { didYouMean } from '../suggest.js';
import { buildingFaults, isForcedBuilt } from './rules.js';
import type { Center, Network } from './types.js';

function faultOf(center: Center, isKept: boolean): string | undefined {
  if (isKept && center.kind === 'existing') return 'builds center %, which exists already in this network';
  if (isKept && center.force === 'closed') return 'builds center %, but it is forced closed';
  return !isKept && isForcedBuilt(center) ? `does not build center %, but it has force: ${center.force}` : undefined;
}

/** The network in which exactly these temporary centers are established. Throws an InputError if it does not allow that. */
export function keeping(network: Network, established: readonly string[]): Network {
  const kept = new Set(established);
  const ids = new Set(network.centers.map(({ id }) => id));
  const causes = [
    ...[...kept]
      .filter((id) => !ids.has(id))
      .map((id) => `builds center ${quoted(id)}, which the network does not have${didYouMean(id, ids)}`),
    ...network.centers.flatMap(
      (center) => faultOf(center, kept.has(center.id))?.replace('%', () => quoted(center.id)) ?? [],
    ),
    ...buildingFaults(
      network,
      network.centers.filter(({ id }) => kept.has(id)),
    ).map(({ cause }) => `builds ${cause}`),
  ];
  if (causes.length > 0) throw new InputError(causes.map((cause) => ({ place: 'keep', cause: `the plan ${cause}` })));
  const centers = network.centers.map((center): Center => {
    if (center.kind === 'existing' || isForcedBuilt(center)) return center;
    return { ...center, force: kept.has(center.id) ? 'established' : 'closed' };
  });
  return { ...network, centers };
}
