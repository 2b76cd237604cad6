import { LEGS, LISTS, PLACE_AMOUNTS, type LegName } from '../../model/network/fields.js';
import type { Network } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';

type Amount = number | null | Amount[] | { perKm: number };
type Holder = Record<string, Amount | undefined>;

const PLACE_NUMBERS = {
  hospitals: ['waste', ...Object.keys(PLACE_AMOUNTS.hospitals)],
  centers: ['capacity', ...Object.keys(PLACE_AMOUNTS.centers)],
  landfills: Object.keys(PLACE_AMOUNTS.landfills),
};

/** Every number of a network but the coordinates. */
export const SCALABLE_FIELDS: readonly string[] = [
  ...Object.values(PLACE_NUMBERS).flat(),
  ...Object.entries(LEGS).flatMap(([leg, { measures }]) => [...measures, 'distanceKm'].map((key) => `${leg}.${key}`)),
];

/** These are 1 where they are left out, and all others 0. */
const UNIT_BY_DEFAULT = ['severity', 'density'];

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

function withScaled(holder: object, keys: string[], factor: number): Holder {
  const scaled = { ...holder } as Holder;
  for (const key of keys) {
    const amount = scaled[key] ?? (UNIT_BY_DEFAULT.includes(key) ? 1 : undefined);
    if (amount !== undefined) scaled[key] = times(amount, factor);
  }
  return scaled;
}

function scaleField(network: Network, field: string, factor: number): Network {
  const list = LISTS.find((name) => PLACE_NUMBERS[name].includes(field));
  if (list) return { ...network, [list]: network[list].map((place) => withScaled(place, [field], factor)) };
  const [name, key] = field.split('.') as [LegName, string];
  const leg = (network[name] ?? {}) as Holder;
  // Great-circle distances are not stored, so the rates that multiply them are scaled in their place.
  const isRate = (measure: string): boolean => typeof leg[measure] === 'object' && !Array.isArray(leg[measure]);
  const keys = key === 'distanceKm' && !leg.distanceKm ? Object.keys(leg).filter(isRate) : [key];
  const scaled = withScaled(leg, keys, factor);
  return Object.keys(scaled).length > 0 ? { ...network, [name]: scaled } : network;
}

/** A copy of a network with each field multiplied by its factor. Closed links stay closed. */
export function scaleNetwork(network: Network, factors: Record<string, number> = {}): Network {
  return Object.entries(factors).reduce(
    (scaled, [field, factor]) => (factor === 1 ? scaled : scaleField(scaled, field, factor)),
    network,
  );
}
