import { formatNumber } from '../../model/format.js';
import { canDispose, toArrays, type NetworkArrays, type Triple } from '../../model/network/arrays.js';
import { isForcedBuilt } from '../../model/network/rules.js';
import type { Network } from '../../model/network/types.js';

/**
 * A network's arrays as the linear programs need them. The scenarios lie end to end: period t of scenario s is stage
 * p = s·T + t, and `waste`, `storage` and `capacity` are by stage. `disposal` is per kg treated.
 */
export interface Instance extends NetworkArrays {
  network: Network;
  /** The number of stages. */
  P: number;
  /** `[p]` that of its scenario. */
  probability: Float64Array;
  /** `[p·H + h]` the kg that have arisen in the scenario up to and including p. */
  arisen: Float64Array;
  /** `[p·C + c]` 1 where the center is forced to operate. */
  mustRun: Uint8Array;
  /** For how many stages on end a hospital keeps to one center; 0 without single sourcing. */
  sourceSpan: number;
  /** The kg in one unit of flow: a power of two that brings a typical amount near 1,000, whatever the user's scale. */
  unit: number;
}

/** `weights ·` the three values at `index`; Infinity on a closed link. */
export function weigh(values: Triple<ArrayLike<number>>, index: number, weights: Triple): number {
  if (values[0][index] === Infinity) return Infinity;
  return weights[0] * values[0][index] + weights[1] * values[1][index] + weights[2] * values[2][index];
}

/** A center that cannot be rid of its residue gets no capacity. */
export function toInstance(network: Network): Instance {
  const arrays = toArrays(network);
  const { H, C, D, T, futures, residueShare } = arrays;
  const P = futures.length * T;
  const [waste, storage, nominal] = (['waste', 'storage', 'capacity'] as const).map((key) => {
    const all = new Float64Array(futures.length * arrays[key].length);
    futures.forEach((future, s) => all.set(future[key], s * arrays[key].length));
    return all;
  });
  const arisen = waste.slice();
  for (let i = H; i < arisen.length; i++) if (i % (T * H) >= H) arisen[i] += arisen[i - H];
  const isUsable = network.centers.map((_, c) => canDispose(arrays, c));
  const disposal = arrays.disposal.map((rates) =>
    rates.map((rate, link) => (rate < Infinity ? rate * residueShare[Math.floor(link / D)] : rate)),
  ) as Triple<Float64Array>;
  const singleSource = network.rules?.singleSource;
  const amounts = waste.filter((kg) => kg > 0);
  const mean = amounts.reduce((sum, kg) => sum + kg, 0) / amounts.length || 1;
  return {
    ...arrays,
    network,
    P,
    probability: new Float64Array(P).map((_, p) => futures[Math.floor(p / T)].probability),
    waste,
    storage,
    arisen,
    capacity: nominal.map((kg, i) => (isUsable[i % C] ? kg : 0)),
    mustRun: Uint8Array.from(nominal, (kg, i) => Number(kg > 0 && network.centers[i % C].force === 'operating')),
    disposal,
    sourceSpan: singleSource === 'always' ? T : singleSource ? 1 : 0,
    unit: 2 ** Math.max(-60, Math.round(Math.log2(mean / 1000))),
  };
}

/** The open landfills of a center that no other beats in both cost and CO2, by rising cost; none without residue. */
function efficientLandfills({ D, residueShare, disposal: [cost, , co2] }: Instance, c: number): number[] {
  if (residueShare[c] === 0) return [];
  const links = Array.from({ length: D }, (_, d) => c * D + d).filter((link) => cost[link] < Infinity);
  const kept: number[] = [];
  for (const link of links.sort((a, b) => cost[a] - cost[b] || co2[a] - co2[b])) {
    if (kept.length === 0 || co2[link] < co2[kept[kept.length - 1]]) kept.push(link);
  }
  return kept.map((link) => link - c * D);
}

/** For each center, the one landfill that is best for these weights, or none. */
export function bestLandfills(instance: Instance, weights: Triple): number[][] {
  return instance.network.centers.map((_, c) => {
    const price = (d: number): number => weigh(instance.disposal, c * instance.D + d, weights);
    return efficientLandfills(instance, c)
      .sort((a, b) => price(a) - price(b))
      .slice(0, 1);
  });
}

/** For each center, the landfills that a plan may need when cost is traded against CO2. */
export function landfillChoices(instance: Instance): number[][] {
  return instance.network.centers.map((_, c) => efficientLandfills(instance, c));
}

/** The landfills that the best plan may need. They carry no risk, so a limit on that leaves the weights to choose. */
export function landfillsFor(instance: Instance, weights: Triple, limits?: Triple): number[][] {
  const isTraded = limits && Math.min(limits[0], limits[2]) < Infinity;
  return isTraded ? landfillChoices(instance) : bestLandfills(instance, weights);
}

/**
 * `[h·C + c]` the least that a kg sent on this link can add to the weighted sum, with the center's fixed costs, unless
 * they are forced, spread over its whole capacity. Infinity where the link is of no use.
 */
export function leastPrices(instance: Instance, weights: Triple): Float64Array {
  const { H, C, D, P, probability, capacity, operatingCost, establishment, treatment, collection, disposal } = instance;
  const atCenter = bestLandfills(instance, weights).map(([d], c) => {
    const center = instance.network.centers[c];
    const kg = Array.from({ length: P }, (_, p) => capacity[p * C + c]);
    const [most, total] = [Math.max(...kg), kg.reduce((sum, amount, p) => sum + probability[p] * amount, 0)];
    if (total === 0) return Infinity;
    const running = center.force === 'operating' ? 0 : (weights[0] * operatingCost[c]) / most;
    const building = isForcedBuilt(center) ? 0 : weigh(establishment, c, weights) / total;
    const burial = d === undefined ? 0 : weigh(disposal, c * D + d, weights);
    return running + building + weigh(treatment, c, weights) + burial;
  });
  return new Float64Array(H * C).map((_, link) => weigh(collection, link, weights) + atCenter[link % C]);
}

/** What `force` adds to the weighted sum of every plan. */
function forcedValue(instance: Instance, weights: Triple): number {
  const { C, probability, mustRun, operatingCost, establishment, network } = instance;
  const running = mustRun.reduce((sum, on, i) => sum + on * probability[Math.floor(i / C)] * operatingCost[i % C], 0);
  return network.centers.reduce(
    (sum, center, c) => sum + (isForcedBuilt(center) ? weigh(establishment, c, weights) : 0),
    weights[0] * running,
  );
}

/** A bound that needs no LP: all waste that cannot stay at its hospital takes its cheapest link. */
export function simpleBound(instance: Instance, weights: Triple, overflowKg: number): number {
  const { H, C, T, P, probability, arisen, storage } = instance;
  const prices = leastPrices(instance, weights);
  let [bound, dearest] = [0, 0];
  for (let h = 0; h < H; h++) {
    const price = prices.subarray(h * C, (h + 1) * C).reduce((least, value) => Math.min(least, value));
    if (price === Infinity) continue;
    for (let p = T - 1; p < P; p += T)
      bound += probability[p] * price * Math.max(0, arisen[p * H + h] - storage[p * H + h]);
    dearest = Math.max(dearest, price);
  }
  return forcedValue(instance, weights) + Math.max(0, bound - dearest * overflowKg);
}

/** Why a model of this network is too large, if it has more than `most` flows. */
export function excessSize({ hospitals, centers, periods, scenarios }: Network, most: number): string | undefined {
  const flows = hospitals.length * centers.length * periods.length * (scenarios?.length ?? 1);
  const product = `hospitals × centers × periods${scenarios ? ' × scenarios' : ''}`;
  return flows > most ? `${product} is ${formatNumber(flows)}, above ${formatNumber(most)}` : undefined;
}
