// auto against optima that others have found. It needs the reference data.
import { measureFront } from '../../bindings/research/metrics/index.js';
import type { SolveOptions } from '../../bindings/solve/options.js';
import { boland, orLibrary, orLibraryOptima, referenceNetwork } from '../reference-data.js';
import { bestValue, COST, percentAbove, Runs } from '../runs.js';
import { referenceFile, type Suite } from '../suite.js';

const CITIES = ['city-a', 'city-b', 'city-c', 'city-short'];

/** As commands, since a new process must first compile the core and start its threads. */
function cityFronts(runs: Runs, data: string, limit: number): void {
  const worst: number[][] = [];
  for (const { network, references } of CITIES.map((name) => referenceNetwork(data, name))) {
    const fronts = runs.commands(network, limit);
    worst.push(
      fronts.map((front) =>
        Math.max(...references.map(({ weights, best }) => percentAbove(bestValue(front, weights), best))),
      ),
    );
  }
  runs.add('4 cities, front, as commands', limit, '% above the optimum, worst of ten weightings', worst);
}

/** Each reference weighting of each network, on its own. */
async function weighted(
  runs: Runs,
  data: string,
  label: string,
  names: string[],
  limit: number,
  options: SolveOptions,
  seeds?: number,
): Promise<void> {
  const gaps: number[][] = [];
  for (const { network, references } of names.map((name) => referenceNetwork(data, name))) {
    for (const { weights, best } of references) {
      const results = await runs.solve(network, limit, { ...options, weights }, seeds);
      gaps.push(results.map((result) => percentAbove(bestValue(result, weights), best)));
    }
  }
  runs.add(label, limit, `% above the optimum, worst of ${gaps.length}`, gaps);
}

/** The bounds come from separate solves, at weightings that the front's search was not told of. */
async function texasFront(runs: Runs, data: string): Promise<void> {
  const { network } = referenceNetwork(data, 'texas');
  const fronts = await runs.solve(network, 20, {}, 3);
  const gaps: number[][] = [];
  for (const { weights } of referenceNetwork(data, 'city-a').references) {
    const [{ plans }] = await runs.solve(network, 2, { weights }, 1);
    gaps.push(fronts.map((front) => percentAbove(bestValue(front, weights), plans[0].bound ?? 0)));
  }
  runs.add('Texas, front, 3 seeds', 20, '% above a bound, worst of ten weightings', gaps);
}

async function facilityLocation(runs: Runs, data: string): Promise<void> {
  const [small, large]: number[][][] = [[], []];
  for (const [name, optimum] of orLibraryOptima(data)) {
    const isLarge = name.startsWith('capa');
    const results = await runs.solve(orLibrary(data, name), isLarge ? 2 : 0.2, { weights: COST });
    // The optima are published to three decimals.
    const gaps = results.map(({ plans: [{ cost }] }) =>
      Math.abs(cost - optimum) < 0.01 ? 0 : percentAbove(cost, optimum),
    );
    (isLarge ? large : small).push(gaps);
  }
  runs.add('OR-Library cap41–cap134', 0.2, `% above the optimum, worst of ${small.length}`, small);
  runs.add('OR-Library capa', 2, `% above the optimum, worst of ${large.length}`, large);
}

async function bolandFronts(runs: Runs, data: string): Promise<void> {
  const losses: number[][] = [];
  for (const number of [1, 3, 5, 7, 9, 11]) {
    const { network, vertices } = boland(data, number);
    // The nadir point is the strictest reference.
    const reference = [0, 1].map((k) => Math.max(...vertices.map((vertex) => vertex[k])));
    const volume = (points: number[][]): number => measureFront(points, { reference }).hypervolume;
    const fronts = await runs.solve(network, 1);
    losses.push(
      fronts.map(({ plans }) => 100 * (1 - volume(plans.map(({ cost, co2 }) => [cost, co2])) / volume(vertices))),
    );
  }
  runs.add('Boland fronts', 1, '% of the hypervolume missed, worst of 6', losses);
}

const quality: Suite = async (context) => {
  const title = 'Against known optima';
  const data = referenceFile('.');
  if (!data) return [{ title, method: 'The reference data is absent; set MEDWASTE_DATA.', rows: [] }];
  const runs = new Runs(context);
  for (const limit of [0.2, 1]) cityFronts(runs, data, limit);
  await weighted(runs, data, '2 regions, one thread', ['region-a', 'region-b'], 1, { threads: 1 });
  await weighted(runs, data, '4 cities, mgotsa, 1 seed', CITIES, 2, { algorithm: 'mgotsa' }, 1);
  await texasFront(runs, data);
  await facilityLocation(runs, data);
  await bolandFronts(runs, data);
  return [{ title, method: `Seeds: ${context.seeds}. All cores unless stated.`, rows: runs.rows }];
};

export default quality;
