import type { Triple } from '../../bindings/model/network/arrays.js';
import type { Network } from '../../bindings/model/network/types.js';
import { generateNetwork, type GenerateOptions } from '../../bindings/research/generate/index.js';
import { referenceCase, referenceNetwork } from '../reference-data.js';
import { COST, gapPercent, percentAbove, Runs } from '../runs.js';
import { median, referenceFile, type BenchContext, type Suite, type Table } from '../suite.js';

const RISK: Triple = [0, 1, 0];

/** The flags of `generate`, the seconds, and the weights if they are not `COST`. */
const GENERATED: [GenerateOptions, number, Triple?][] = [
  [{ preset: 'state' }, 2],
  [{ preset: 'nation' }, 2],
  [{ preset: 'nation', capacityRatio: 0.7 }, 1],
  [{ preset: 'nation', capacityRatio: 0.7 }, 1, RISK],
  [{ preset: 'nation', centers: 1000, periods: 4 }, 2],
  [{ preset: 'nation', hospitals: 10_000, capacityRatio: 0.7 }, 10],
];

const REFERENCES: [string, number, Triple?][] = [
  ['state-a', 2],
  ['nation-a', 10],
  ['year-a', 1],
  ['year-a', 1, RISK],
  ['sparse-a', 2],
  ['texas', 2],
  ['new-york', 2],
  ['ohio', 2],
  ['pennsylvania', 2],
];

const TBED1 = ['300_1', '300_7', '300_11', '300_17', '500_1', '500_7', '500_11', '500_17'];

function flagsOf({ preset, ...rest }: GenerateOptions): string {
  const flags = Object.entries(rest).map(([name, value]) => `--${name.replace(/[A-Z]/, '-$&').toLowerCase()} ${value}`);
  return `\`${[preset, ...flags].join(' ')}\``;
}

async function gaps(context: BenchContext, data?: string): Promise<Table> {
  const runs = new Runs(context);
  const rows: Table['rows'] = [];
  const measure = async (name: string, network: Network, limit: number, weights = COST): Promise<void> => {
    const percents = (await runs.solve(network, limit, { weights }, limit >= 10 ? 3 : Infinity)).map(gapPercent);
    const size = [network.hospitals, network.centers, network.periods].map(({ length }) => length).join(' × ');
    rows.push({
      network: weights === RISK ? `${name}, least risk` : name,
      size,
      s: limit,
      'proved gap, %': median(percents),
      worst: Math.max(...percents),
    });
  };
  for (const [options, limit, weights] of GENERATED.slice(0, context.quick ? 1 : undefined))
    await measure(flagsOf(options), generateNetwork(options), limit, weights);
  for (const [name, limit, weights] of data ? REFERENCES : [])
    await measure(name, referenceNetwork(data!, name).network, limit, weights);
  return {
    title: 'Proved gaps',
    method: `Least cost unless stated, all cores. Median of ${context.seeds} seeds; at most 3 at 10 s.`,
    rows,
  };
}

async function optima(context: BenchContext, data?: string): Promise<Table> {
  const runs = new Runs(context);
  const rows: Table['rows'] = [];
  for (const name of data ? TBED1.slice(0, context.quick ? 1 : undefined) : []) {
    const { network, reference } = referenceCase(data!, `tbed1-i${name}`);
    const results = await runs.solve(network, 30, { weights: COST, threads: 1 });
    // The optima are published to two decimals.
    const seconds = results.map((result) =>
      gapPercent(result) < 2e-4 && Math.abs(percentAbove(result.plans[0].cost, reference.best)) < 2e-4
        ? result.seconds
        : Infinity,
    );
    rows.push({ instance: `i${name}`, 'seconds to the proved optimum': median(seconds), worst: Math.max(...seconds) });
  }
  return { title: 'tbed1', method: `One thread. Median of ${context.seeds} seeds.`, rows };
}

const proofs: Suite = async (context) => [
  await gaps(context, referenceFile('.')),
  await optima(context, referenceFile('.')),
];

export default proofs;
