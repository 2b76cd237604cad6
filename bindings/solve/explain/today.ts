import { canDispose, type Future, type NetworkArrays } from '../../model/network/arrays.js';
import { buildingFaults, isForcedBuilt } from '../../model/network/rules.js';
import type { Network } from '../../model/network/types.js';
import { indexOfLeast } from '../../model/result/front.js';
import type { PlanPeriod } from '../../model/result/types.js';
import { indexById } from './causes.js';
import { backlogFacts, meanOf, overflowFacts } from './outcome.js';
import type { Scorers } from './scorers.js';
import type { Outcome, Restriction, Today } from './types.js';
import { Usage } from './usage.js';

const sum = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);

/** `[c]` the hospitals that send to it, and those that can send nowhere. */
function allocation(network: Network, arrays: NetworkArrays): { clients: number[][]; unserved: Today['unserved'] } {
  const { H, C, collection, futures } = arrays;
  const centers = indexById(network.centers);
  const clients = network.centers.map((): number[] => []);
  const unserved: Today['unserved'] = { noServedBy: [], closedLink: [], noLandfill: [] };
  network.hospitals.forEach(({ id, servedBy }, h) => {
    if (!futures.some(({ waste }) => network.periods.some((_, t) => waste[t * H + h] > 0))) return;
    const c = servedBy === undefined ? undefined : centers.get(servedBy);
    if (c === undefined) unserved.noServedBy.push(id);
    else if (collection[0][h * C + c] === Infinity) unserved.closedLink.push(id);
    else if (!canDispose(arrays, c)) unserved.noLandfill.push(id);
    else clients[c].push(h);
  });
  return { clients, unserved };
}

/** The kg that a center takes from each hospital: first what would overflow, then the rest, each in equal shares. */
function intake(held: number[], storage: number[], capacity: number): number[] {
  if (sum(held) <= capacity) return held;
  const urgent = held.map((kg, i) => Math.max(0, kg - storage[i]));
  const urgentKg = sum(urgent);
  if (urgentKg > capacity) return urgent.map((kg) => (kg * capacity) / urgentKg);
  const share = (capacity - urgentKg) / (sum(held) - urgentKg);
  return held.map((kg, i) => urgent[i] + share * (kg - urgent[i]));
}

function periodsOf(network: Network, arrays: NetworkArrays, future: Future, clients: number[][]): PlanPeriod[] {
  const { H, C, D, disposal, residueShare } = arrays;
  const { hospitals, centers, landfills } = network;
  const cheapest = centers.map((_, c) => indexOfLeast([...disposal[0].subarray(c * D, (c + 1) * D)], (price) => price));
  const held = hospitals.map(() => 0);
  return network.periods.map((_, t) => {
    const period: PlanPeriod = { operating: [], collection: [], disposal: [], backlog: [] };
    for (let h = 0; h < H; h++) held[h] += future.waste[t * H + h];
    centers.forEach(({ id }, c) => {
      const taken = intake(
        clients[c].map((h) => held[h]),
        clients[c].map((h) => future.storage[t * H + h]),
        future.capacity[t * C + c],
      );
      if (sum(taken) === 0) return;
      period.operating.push(id);
      if (residueShare[c] > 0) period.disposal.push([id, landfills[cheapest[c]].id, residueShare[c] * sum(taken)]);
      clients[c].forEach((h, i) => {
        if (taken[i] > 0) period.collection.push([hospitals[h].id, id, taken[i]]);
        held[h] = Math.max(0, held[h] - taken[i]);
      });
    });
    held.forEach((kg, h) => kg > 0 && period.backlog.push([hospitals[h].id, kg]));
    return period;
  });
}

function brokenRules(scorers: Scorers, clients: number[][], idles: ReadonlySet<number>): Restriction[] {
  const { centers, rules } = scorers.network;
  const built = centers.filter(({ kind }, c) => kind === 'temporary' && clients[c].length > 0);
  const breaks: Restriction[] = buildingFaults(scorers.network, built).map(({ rule }) => rule);
  const isTooFar = (h: number, c: number): boolean =>
    scorers.ruled.arrays.collection[0][h * centers.length + c] === Infinity;
  if (rules?.maxDistanceKm !== undefined && clients.some((hospitals, c) => hospitals.some((h) => isTooFar(h, c)))) {
    breaks.push('maxDistanceKm');
  }
  const breaksForce = centers.some((center, c) => {
    if (center.force === 'operating' && idles.has(c)) return true;
    return clients[c].length > 0 ? center.force === 'closed' : isForcedBuilt(center);
  });
  return [...new Set(breaks), ...(breaksForce ? (['force'] as const) : [])];
}

/**
 * Each hospital sends only to its `servedBy`, which runs when it has waste and uses its cheapest landfill. What the center
 * cannot take waits. A temporary center is paid for, as in a plan. Undefined if no hospital has a `servedBy`.
 */
export function todayOf(scorers: Scorers): Today | undefined {
  const { network } = scorers;
  if (network.hospitals.every(({ servedBy }) => servedBy === undefined)) return undefined;
  const { arrays } = scorers.free;
  const { clients, unserved } = allocation(network, arrays);
  const established = network.centers.flatMap(({ id, kind }, c) =>
    kind === 'temporary' && clients[c].length > 0 ? [id] : [],
  );
  const usage = new Usage();
  /** The centers that stand still in a period in which they have capacity. */
  const idles = new Set<number>();
  const outcomes = arrays.futures.map((future, s): Outcome => {
    const periods = periodsOf(network, arrays, future, clients);
    const score = scorers.free.score({ established, periods }, s);
    const { cost, risk, co2, overflowKg, capacity, operating } = score;
    usage.add(periods);
    capacity.forEach((kg, cell) => kg > 0 && !operating[cell] && idles.add(cell % arrays.C));
    const which = { scenario: network.scenarios?.[s].name, probability: future.probability };
    return { ...which, cost, risk, co2, overflowKg, ...backlogFacts(periods), ...overflowFacts(network, score) };
  });
  const [cost, risk, co2] = [meanOf(outcomes, 'cost'), meanOf(outcomes, 'risk'), meanOf(outcomes, 'co2')];
  const breaks = brokenRules(scorers, clients, idles);
  return { cost, risk, co2, buildings: usage.buildings(network, established), outcomes, unserved, breaks };
}
