import { amountsOf, LEGS, LISTS, MEASURES, type AmountField, type LegName } from '../../model/network/fields.js';
import { greatCircleKm } from '../../model/network/great-circle.js';
import type { Network } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';
import type { RunOptions } from './types.js';

type Amount = number | null | Amount[] | { perKm: number };
type Holder = Record<string, Amount | undefined>;

/** Every number of a network but the coordinates. */
export const SCALABLE_FIELDS: readonly string[] = [
  ...LISTS.flatMap(amountsOf).map(([name]) => name),
  ...Object.entries(LEGS).flatMap(([leg, { measures }]) => [...measures, 'distanceKm'].map((key) => `${leg}.${key}`)),
];

/** Why a field cannot be scaled, if it cannot. */
export function unknownFieldCause(field: string): string | undefined {
  if (SCALABLE_FIELDS.includes(field)) return undefined;
  const hint = didYouMean(field, SCALABLE_FIELDS) || `; the fields are ${SCALABLE_FIELDS.join(', ')}`;
  return `is not a field that can be scaled${hint}`;
}

function times(amount: Amount, factor: number): Amount {
  if (amount === null) return null;
  if (typeof amount === 'number') return amount * factor;
  return Array.isArray(amount) ? amount.map((item) => times(item, factor)) : { perKm: amount.perKm * factor };
}

function withScaled(holder: object, keys: string[], factor: number, fields: Record<string, AmountField>): Holder {
  const scaled = { ...holder } as Holder;
  for (const key of keys) {
    // A default of 0 stays unwritten.
    const amount = scaled[key] ?? (fields[key]?.default || undefined);
    if (amount !== undefined) scaled[key] = times(amount, factor);
  }
  return scaled;
}

/** A rule on distance needs the distances themselves to change. Without coordinates, the solve refuses that rule. */
function withDistances(network: Network): Network {
  const { hospitals, centers, collection } = network;
  if (
    collection?.distanceKm ||
    [...hospitals, ...centers].some(({ lat, lon }) => lat === undefined || lon === undefined)
  )
    return network;
  const km = greatCircleKm(hospitals, centers);
  const distanceKm = hospitals.map((_, h) => [...km.subarray(h * centers.length, (h + 1) * centers.length)]);
  return { ...network, collection: { ...collection, distanceKm } };
}

function scaleField(network: Network, field: string, factor: number): Network {
  for (const list of LISTS) {
    const fields = Object.fromEntries(amountsOf(list));
    if (!(field in fields)) continue;
    const scaled = (holder: object): Holder => withScaled(holder, [field], factor, fields);
    const scenarios = field === 'waste' && network.scenarios?.map(scaled);
    return { ...network, [list]: network[list].map(scaled), ...(scenarios && { scenarios }) } as Network;
  }
  const [name, key] = field.split('.') as [LegName, string];
  const leg = (network[name] ?? {}) as Holder;
  // Great-circle distances are not stored, so the rates that multiply them are scaled in their place.
  const isRate = (measure: string): boolean => typeof leg[measure] === 'object' && !Array.isArray(leg[measure]);
  const keys = key === 'distanceKm' && !leg.distanceKm ? Object.keys(leg).filter(isRate) : [key];
  const scaled = withScaled(leg, keys, factor, MEASURES);
  return Object.keys(scaled).length > 0 ? { ...network, [name]: scaled } : network;
}

/**
 * A copy of a network with each field multiplied by its factor. Closed links stay closed. `runs` are the options that it
 * will be solved with.
 */
export function scaleNetwork(
  network: Network,
  factors: Record<string, number> = {},
  runs: readonly RunOptions[] = [],
): Network {
  const limitsDistance = [network, ...runs].some(({ rules }) => rules?.maxDistanceKm !== undefined);
  return Object.entries(factors).reduce(
    (scaled, [field, factor]) => (factor === 1 ? scaled : scaleField(scaled, field, factor)),
    limitsDistance && (factors['collection.distanceKm'] ?? 1) !== 1 ? withDistances(network) : network,
  );
}
