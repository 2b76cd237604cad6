import type { Network, Scenario } from './types.js';

/** A value that may be given for each period, in period t. */
export function inPeriod(value: number | number[], t: number): number {
  return typeof value === 'number' ? value : value[t];
}

/** They add up to 1. A network without scenarios has one future. */
export function probabilitiesOf({ scenarios }: Network): number[] {
  const sum = scenarios?.reduce((all, { probability }) => all + probability, 0) ?? 1;
  return scenarios?.map(({ probability }) => probability / sum) ?? [1];
}

function wasteIn({ waste, wasteFactor = 1 }: Scenario, network: Network, h: number): number[] {
  return (waste?.[h] ?? network.hospitals[h].waste).map((kg, t) => kg * inPeriod(wasteFactor, t));
}

/** The network as it is in scenario s, without scenarios. A network that has none is returned as it is. */
export function inScenario(network: Network, s: number): Network {
  const { scenarios, ...rest } = network;
  if (!scenarios) return network;
  const closed = new Set(scenarios[s].closed);
  return {
    ...rest,
    hospitals: network.hospitals.map((hospital, h) => ({ ...hospital, waste: wasteIn(scenarios[s], network, h) })),
    centers: network.centers.map((center) => (closed.has(center.id) ? { ...center, capacity: 0 } : center)),
  };
}

/** The network with its scenarios' mean waste, and with no center lost. */
export function withMeanWaste(network: Network): Network {
  const { scenarios, ...rest } = network;
  if (!scenarios) return network;
  const probabilities = probabilitiesOf(network);
  const hospitals = network.hospitals.map((hospital, h) => {
    const rows = scenarios.map((scenario) => wasteIn(scenario, network, h));
    const waste = hospital.waste.map((_, t) => rows.reduce((mean, row, s) => mean + probabilities[s] * row[t], 0));
    return { ...hospital, waste };
  });
  return { ...rest, hospitals };
}
