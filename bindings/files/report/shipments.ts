import { LEGS, type LegName } from '../../model/network/fields.js';
import { greatCircleKm, isLocated } from '../../model/network/great-circle.js';
import type { Network, Place } from '../../model/network/types.js';
import type { Decisions } from '../../model/result/score.js';
import { indexById } from '../../solve/explain/causes.js';
import type { Scorers } from '../../solve/explain/scorers.js';

/** A shipment with its length and its prices. */
export interface Haul {
  /** The index of its period. */
  t: number;
  leg: LegName;
  from: Place;
  to: Place;
  kg: number;
  /** Absent if the network has neither a distance nor coordinates for it. */
  km?: number;
  /** Of the transport alone. */
  cost: number;
  /** Of the treatment or the burial at its end. */
  fee: number;
}

/** All that one hospital sends to one center. */
export interface Service {
  hospital: Place;
  center: Place;
  km?: number;
  kg: number;
  cost: number;
  /** The indices of the periods in which it does, in order. */
  periods: number[];
}

/** From origin i to target j: as the network gives it, or else in a straight line if both have coordinates. */
export function linkKm(network: Network, leg: LegName, i: number, j: number): number | undefined {
  const roads = network[leg]?.distanceKm;
  if (roads) return roads[i][j] ?? undefined;
  const [from, to] = [network[LEGS[leg].from][i], network[LEGS[leg].to][j]];
  return isLocated(from) && isLocated(to) ? greatCircleKm([from], [to])[0] : undefined;
}

/** Every shipment of a verified plan, by period, and collection before disposal. */
export function haulsOf({ network, ruled: { arrays } }: Scorers, { periods }: Decisions): Haul[] {
  const legs = (['collection', 'disposal'] as const).map((leg) => {
    const [origins, targets] = [network[LEGS[leg].from], network[LEGS[leg].to]];
    const [originIndex, targetIndex] = [origins, targets].map(indexById);
    return (t: number): Haul[] =>
      periods[t][leg].map(([origin, target, kg]) => {
        const [i, j] = [originIndex.get(origin)!, targetIndex.get(target)!];
        const [from, to] = [origins[i], targets[j]];
        const km = linkKm(network, leg, i, j);
        const fee = leg === 'collection' ? arrays.treatment[0][j] : (network.landfills[j].burialCost ?? 0);
        // The arrays hold haulage and burial as one price.
        const rate = arrays[leg][0][i * targets.length + j] - (leg === 'disposal' ? fee : 0);
        return { t, leg, from, to, kg, km, cost: rate * kg, fee: fee * kg };
      });
  });
  return periods.flatMap((_, t) => legs.flatMap((haulsIn) => haulsIn(t)));
}

/** `[h]` the centers that take a hospital's waste, the one that takes most first. */
export function servicesOf({ hospitals }: Network, hauls: readonly Haul[]): Service[][] {
  const services = new Map(hospitals.map((hospital): [Place, Map<Place, Service>] => [hospital, new Map()]));
  for (const { t, leg, from, to, kg, km, cost } of hauls) {
    if (leg !== 'collection') continue;
    const own = services.get(from)!;
    const service = own.get(to) ?? { hospital: from, center: to, km, kg: 0, cost: 0, periods: [] };
    service.kg += kg;
    service.cost += cost;
    if (service.periods.at(-1) !== t) service.periods.push(t);
    own.set(to, service);
  }
  return [...services.values()].map((own) => [...own.values()].sort((a, b) => b.kg - a.kg));
}

export const totalKg = (amounts: readonly { kg: number }[]): number => amounts.reduce((sum, { kg }) => sum + kg, 0);
