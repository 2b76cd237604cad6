import { formatNumber, listed, quoted } from '../format.js';
import { canDispose, toArrays } from './arrays.js';
import type { Network, Place } from './types.js';

/** What is legal in a valid network, but may not be what its author meant. */
export function remarksOn(network: Network): string[] {
  const arrays = toArrays(network);
  const { H, C, waste, capacity, collection } = arrays;
  const { hospitals, centers, periods } = network;
  const disposes = centers.map((_, c) => canDispose(arrays, c));
  const ids = (places: Place[]): string[] => places.map(({ id }) => quoted(id));
  const shortfalls = periods.flatMap((period, t) => {
    const arising = waste.subarray(t * H, (t + 1) * H).reduce((sum, kg) => sum + kg);
    const room = disposes.reduce((sum, usable, c) => sum + (usable ? capacity[t * C + c] : 0), 0);
    return arising > room * (1 + 1e-9) ? [`${quoted(period)} (by ${formatNumber(arising - room)} kg)`] : [];
  });
  const remarks: [string, string[]][] = [
    [
      'Hospitals with no open way through a center to a landfill',
      ids(hospitals.filter((_, h) => !disposes.some((usable, c) => usable && collection[0][h * C + c] < Infinity))),
    ],
    ['Centers with no open link to a landfill', ids(centers.filter((_, c) => !disposes[c]))],
    [
      'Existing centers, whose establishment and setup figures are not counted',
      ids(centers.filter((c) => c.kind === 'existing' && (c.establishmentCost || c.setupCost || c.establishmentCo2))),
    ],
    [
      'Existing centers, for which site and force: established mean nothing',
      ids(centers.filter((c) => c.kind === 'existing' && (c.site !== undefined || c.force === 'established'))),
    ],
    ['Periods whose waste exceeds the capacity of all centers', shortfalls],
  ];
  return remarks.filter(([, items]) => items.length > 0).map(([what, items]) => `${what}: ${listed(items, 10)}`);
}
