// The values that the page fills in. Each is marked as assumed until the user replaces it.

import { amountsOf, RATES, type ListName } from '../../../bindings/model/network/fields.js';
import { median } from '../../../bindings/model/network/plausibility/doubt.js';
import type { Center, Hospital, Network, Place } from '../../../bindings/model/network/types.js';
import { withOrigin } from './draft.js';
import { linkTables } from './links.js';

/** Ids that are not taken, such as H9 and H10. */
export function freeNames(prefix: string, taken: readonly string[], count: number): string[] {
  const [used, names] = [new Set(taken), [] as string[]];
  for (let n = 1; names.length < count; n++) if (!used.has(prefix + n)) names.push(prefix + n);
  return names;
}

/** The median of the peers, which suits the network's currency; for the first place, the template's typical value. */
function usualValues(list: ListName, peers: readonly Place[], isWhole: boolean): Record<string, number> {
  const values = amountsOf(list).flatMap(([name, { typical }]) => {
    const given = peers.flatMap((place) => place[name as keyof Place]).filter((value) => typeof value === 'number');
    const value = peers.length > 0 ? median(given) : (typical?.value ?? NaN);
    return (typical || isWhole) && !Number.isNaN(value) ? [[name, value]] : [];
  });
  return Object.fromEntries(values);
}

function placesLike(network: Network, list: ListName, prefix: string, count: number, values: object): Place[] {
  const links = linkTables(network, list).length > 0 ? 'new' : undefined;
  const taken = network[list].map(({ id }) => id);
  return freeNames(prefix, taken, count).map((id) =>
    withOrigin({ id, ...values }, { assumed: Object.keys(values), links }),
  );
}

const PREFIXES: Record<ListName, string> = { hospitals: 'H', centers: 'C', landfills: 'D' };

/** Their position, waste, capacity and building costs stay blank, since no value is typical for those. */
export function newPlaces(network: Network, list: ListName, count: number): Place[] {
  const places = placesLike(network, list, PREFIXES[list], count, usualValues(list, network[list], false));
  const blank = (): unknown[] => network.periods.map(() => undefined);
  return list === 'hospitals' ? places.map((place) => ({ ...place, waste: blank() }) as Hospital) : places;
}

/** A candidate like the network's other candidates or, if it has none, like its centers. */
export function newSite(network: Network, lat: number, lon: number): Center {
  const candidates = network.centers.filter(({ kind }) => kind === 'temporary');
  const values = usualValues('centers', candidates.length > 0 ? candidates : network.centers, true);
  const [site] = placesLike(network, 'centers', 'S', 1, values);
  // Four decimals are ten metres.
  return { ...site, kind: 'temporary', lat: Number(lat.toFixed(4)), lon: Number(lon.toFixed(4)) } as Center;
}

/** One place of each kind, to be filled in, with the template's rule and typical values. */
export function startingNetwork(): Network {
  const { cost, risk, density, co2 } = RATES;
  const perKm = ({ typical }: typeof cost, share = 1): { perKm: number } => ({ perKm: share * typical.value });
  const assumed = <Leg extends object>(leg: Leg): Leg => withOrigin(leg, { assumed: Object.keys(leg) });
  const empty: Network = {
    version: 1,
    name: 'My network',
    currency: 'USD',
    periods: freeNames('week ', [], 4),
    hospitals: [],
    centers: [],
    landfills: [],
    collection: assumed({ cost: perKm(cost), risk: perKm(risk), density: density.typical.value, co2: perKm(co2) }),
    disposal: assumed({ cost: perKm(cost, 1 / 4), co2: perKm(co2) }),
    rules: { clearAtEnd: true },
  };
  return {
    ...empty,
    hospitals: newPlaces(empty, 'hospitals', 1) as Hospital[],
    centers: newPlaces(empty, 'centers', 1).map((place) => ({ ...place, kind: 'existing' }) as Center),
    landfills: newPlaces(empty, 'landfills', 1),
  };
}
