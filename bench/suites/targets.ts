import { measureFront } from '../../bindings/research/metrics/index.js';
import type { Triple } from '../../bindings/model/network/arrays.js';
import type { Network } from '../../bindings/model/network/types.js';
import { provedGap, weightedValue } from '../../bindings/model/result/front.js';
import type { Result } from '../../bindings/model/result/types.js';
import type { SolveOptions } from '../../bindings/solve/options.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { boland, orLibrary, orLibraryOptima, referenceNetwork } from '../reference-data.js';
import { median, referenceFile, type Suite, type Table } from '../suite.js';

const COST: Triple = [1, 0, 0];
const CITIES = ['city-a', 'city-b', 'city-c', 'city-short'];

const bestValue = ({ plans }: Result, weights: Triple): number =>
  Math.min(...plans.map((plan) => weightedValue(plan, weights)));
const percentAbove = (value: number, reference: number): number => 100 * (value / reference - 1);
const ownGap = ({ plans }: Result): number => 100 * (provedGap(plans[0]) ?? Infinity);

/** Runs cases over seeds, and collects a row for each figure. */
class Targets {
  readonly rows: Table['rows'] = [];

  constructor(
    private readonly data: string,
    private readonly quick: boolean,
  ) {}

  async solve(network: Network, timeLimit: number, options: SolveOptions = {}, seeds = 10): Promise<Result[]> {
    const results: Result[] = [];
    for (let seed = 1; seed <= (this.quick ? 1 : seeds); seed++) {
      results.push(await solveLazily(network, { ...options, seed, timeLimit: this.quick ? 0.02 : timeLimit }));
    }
    return results;
  }

  /** `figures` holds one list of seeds for each sub-case; the row shows the sub-case with the worst median. */
  add(name: string, limit: number, figure: string, most: number, figures: number[][]): void {
    const worst = Math.max(...figures.map(median));
    const round = (value: number): number => Math.round(1000 * value) / 1000 || 0;
    const measured = { median: round(worst), 'worst seed': round(Math.max(...figures.flat())), met: worst <= most };
    this.rows.push({ case: name, 'limit, s': limit, figure, 'at most': most, ...measured });
  }

  async cities(): Promise<void> {
    for (const name of CITIES) {
      const { network, references } = referenceNetwork(this.data, name);
      const fronts = await this.solve(network, 1);
      const gaps = references.map(({ weights, best }) =>
        fronts.map((front) => percentAbove(bestValue(front, weights), best)),
      );
      this.add(`${name}, front`, 1, '% above the optimum, worst of ten weightings', 0.5, gaps);
    }
  }

  /** Each reference weighting of each network, on its own. */
  async weighted(
    label: string,
    names: string[],
    limit: number,
    most: number,
    options: SolveOptions,
    seeds = 10,
  ): Promise<void> {
    const gaps: number[][] = [];
    for (const { network, references } of names.map((name) => referenceNetwork(this.data, name))) {
      for (const { weights, best } of references) {
        const results = await this.solve(network, limit, { ...options, weights }, seeds);
        gaps.push(results.map((result) => percentAbove(bestValue(result, weights), best)));
      }
    }
    this.add(label, limit, `% above the optimum, worst of ${gaps.length} cases`, most, gaps);
  }

  async cheapest(name: string, limit: number, against: 'best' | 'bound', most: number, mostGap: number): Promise<void> {
    const { network, references } = referenceNetwork(this.data, name);
    const results = await this.solve(network, limit, { weights: COST });
    const above = results.map((result) => percentAbove(bestValue(result, COST), references[0][against]));
    this.add(`${name}, cost`, limit, `% above the reference's ${against}`, most, [above]);
    this.add(`${name}, cost`, limit, 'own proved gap, %', mostGap, [results.map(ownGap)]);
  }

  /** The bounds come from separate solves, at weightings that the front's search was not told of. */
  async texasFront(): Promise<void> {
    const { network } = referenceNetwork(this.data, 'texas');
    const fronts = await this.solve(network, 20);
    const gaps: number[][] = [];
    for (const { weights } of referenceNetwork(this.data, 'city-a').references) {
      const { plans } = await solveLazily(network, { weights, timeLimit: this.quick ? 0.1 : 2 });
      gaps.push(fronts.map((front) => percentAbove(bestValue(front, weights), plans[0].bound ?? 0)));
    }
    this.add('texas, front', 20, '% above a proved bound, worst of ten weightings', 2.5, gaps);
    this.add('texas, front', 20, 'plans short of 100', 0, [fronts.map(({ plans }) => 100 - plans.length)]);
  }

  async orLibrary(): Promise<void> {
    const [small, large]: number[][][] = [[], []];
    for (const [name, optimum] of orLibraryOptima(this.data)) {
      const isLarge = name.startsWith('capa');
      const results = await this.solve(orLibrary(this.data, name), isLarge ? 2 : 0.2, { weights: COST });
      // The optima are published to three decimals.
      const gaps = results.map(({ plans: [{ cost }] }) =>
        Math.abs(cost - optimum) < 0.01 ? 0 : percentAbove(cost, optimum),
      );
      (isLarge ? large : small).push(gaps);
    }
    this.add('OR-Library cap41–cap134', 0.2, `% above the optimum, worst of ${small.length}`, 0, small);
    this.add('OR-Library capa', 2, `% above the optimum, worst of ${large.length}`, 0.1, large);
  }

  async boland(): Promise<void> {
    const losses: number[][] = [];
    for (const number of [1, 3, 5, 7, 9, 11]) {
      const { network, vertices } = boland(this.data, number);
      // The nadir point is the strictest reference.
      const reference = [0, 1].map((k) => Math.max(...vertices.map((vertex) => vertex[k])));
      const volume = (points: number[][]): number => measureFront(points, { reference }).hypervolume;
      const fronts = await this.solve(network, 1);
      losses.push(
        fronts.map(({ plans }) => 100 * (1 - volume(plans.map(({ cost, co2 }) => [cost, co2])) / volume(vertices))),
      );
    }
    this.add('Boland fronts', 1, "% of the vertices' hypervolume missed, worst of 6", 0.5, losses);
  }
}

const targets: Suite = async ({ quick }) => {
  const title = 'Targets of auto';
  const data = referenceFile('.');
  if (!data) return [{ title, method: 'The reference data is absent; set MEDWASTE_DATA.', rows: [] }];
  const cases = new Targets(data, quick);
  await cases.cities();
  await cases.weighted('region-a and -b, one thread', ['region-a', 'region-b'], 1, 0.2, { threads: 1 });
  await cases.cheapest('state-a', 2, 'bound', 0.7, 1);
  await cases.cheapest('nation-a', 10, 'bound', 0.7, 1);
  await cases.cheapest('texas', 5, 'best', 0, 2);
  await cases.texasFront();
  await cases.orLibrary();
  await cases.boland();
  await cases.weighted('city networks, MGOTSA, one seed', CITIES, 2, 1, { algorithm: 'mgotsa' }, 1);
  return [{ title, method: 'Median of ten seeds, on all cores unless stated.', rows: cases.rows }];
};

export default targets;
