import { toArrays, type NetworkArrays, type Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';

/** A network's arrays as the linear programs need them. */
export interface Instance extends NetworkArrays {
  network: Network;
  /** `[t·H + h]` the kg that have arisen up to and including t. */
  arisen: Float64Array;
  /** The kg in one unit of flow: a power of two that brings a typical amount near 1,000, whatever the user's scale. */
  unit: number;
}

/** `weights ·` the three values at `index`; Infinity on a closed link. */
export function weigh(values: Triple<ArrayLike<number>>, index: number, weights: Triple): number {
  if (values[0][index] === Infinity) return Infinity;
  return weights[0] * values[0][index] + weights[1] * values[1][index] + weights[2] * values[2][index];
}

/** A center that reaches no landfill gets no capacity. */
export function toInstance(network: Network): Instance {
  const arrays = toArrays(network);
  const { H, C, D, waste, disposal } = arrays;
  const arisen = waste.slice();
  for (let i = H; i < arisen.length; i++) arisen[i] += arisen[i - H];
  const canDispose = network.centers.map((_, c) => disposal[0].subarray(c * D, (c + 1) * D).some(Number.isFinite));
  const capacity = arrays.capacity.map((kg, i) => (canDispose[i % C] ? kg : 0));
  const amounts = waste.filter((kg) => kg > 0);
  const mean = amounts.reduce((sum, kg) => sum + kg, 0) / amounts.length || 1;
  return { ...arrays, network, capacity, arisen, unit: 2 ** Math.max(-60, Math.round(Math.log2(mean / 1000))) };
}

/** The open landfills of a center that no other beats in both cost and CO2, by rising cost. */
export function efficientLandfills({ D, disposal: [cost, , co2] }: Instance, c: number): number[] {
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

/**
 * `[h·C + c]` the least that a kg sent on this link can add to the weighted sum, with the center's fixed costs spread
 * over its whole capacity. Infinity where the link is of no use.
 */
export function leastPrices(instance: Instance, weights: Triple): Float64Array {
  const { H, C, D, T, capacity, operatingCost, establishment, treatment, collection, disposal } = instance;
  const atCenter = bestLandfills(instance, weights).map(([d], c) => {
    const kg = Array.from({ length: T }, (_, t) => capacity[t * C + c]);
    const [most, total] = [Math.max(...kg), kg.reduce((sum, amount) => sum + amount)];
    if (total === 0) return Infinity;
    const fixed = (weights[0] * operatingCost[c]) / most + weigh(establishment, c, weights) / total;
    return fixed + weigh(treatment, c, weights) + weigh(disposal, c * D + d, weights);
  });
  return new Float64Array(H * C).map((_, link) => weigh(collection, link, weights) + atCenter[link % C]);
}

/** A bound that needs no LP: all waste that cannot stay at its hospital takes its cheapest link. */
export function simpleBound(instance: Instance, weights: Triple, overflowKg: number): number {
  const { H, C, T, arisen, storage } = instance;
  const prices = leastPrices(instance, weights);
  let [bound, dearest] = [0, 0];
  for (let h = 0; h < H; h++) {
    const price = prices.subarray(h * C, (h + 1) * C).reduce((least, value) => Math.min(least, value));
    if (price === Infinity) continue;
    bound += price * Math.max(0, arisen[(T - 1) * H + h] - storage[h]);
    dearest = Math.max(dearest, price);
  }
  return Math.max(0, bound - dearest * overflowKg);
}
