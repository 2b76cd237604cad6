import { generateNetwork } from '../../bindings/research/generate/index.js';
import type { Network } from '../../bindings/model/network/types.js';
import { traceExact } from '../../bindings/solve/exact/reference.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { referenceNetwork } from '../reference-data.js';
import { COST } from '../runs.js';
import { median, referenceFile, type Suite, type Table } from '../suite.js';

interface Moment {
  seconds: number;
  value: number;
  bound: number;
}

/** Stops once there is nothing left to reach. */
async function traceAuto(network: Network, seed: number, timeLimit: number, enough: number): Promise<Moment[]> {
  const trace: Moment[] = [];
  const controller = new AbortController();
  await solveLazily(network, {
    weights: COST,
    seed,
    threads: 1,
    timeLimit,
    signal: controller.signal,
    onProgress({ seconds, front: [{ cost }], bound = 0 }) {
      trace.push({ seconds, value: cost, bound });
      if (cost <= enough && cost <= 1.01 * bound) controller.abort();
    },
  });
  return trace;
}

async function race(name: string, network: Network, limit: number, seeds: number): Promise<Table['rows']> {
  const highs = (await traceExact(network, COST, limit, 0.002)).filter(({ seconds }) => seconds <= limit);
  const longest = await traceAuto(network, 0, limit / 10, 0);
  const best = Math.min(...[...highs, ...longest].map(({ value }) => value));
  const ours: Moment[][] = [];
  for (let seed = 1; seed <= seeds; seed++) ours.push(await traceAuto(network, seed, limit / 10, 1.002 * best));

  const goals: Record<string, (moment: Moment) => boolean> = {
    'a plan within 1%': ({ value }) => value <= 1.01 * best,
    'a plan within 0.2%': ({ value }) => value <= 1.002 * best,
    'a proved gap of 1%': ({ value, bound }) => value <= 1.01 * bound,
  };
  return Object.entries(goals).map(([goal, isReached]) => {
    const time = (trace: Moment[]): number => trace.find(isReached)?.seconds ?? Infinity;
    const [theirs, mine] = [time(highs), median(ours.map(time))];
    const ratio = theirs < Infinity ? Math.round(theirs / mine) : `over ${Math.floor(limit / mine)}`;
    return {
      network: name,
      goal,
      'HiGHS, s': theirs < Infinity ? theirs : `not in ${limit}`,
      'auto, s': mine < Infinity ? mine : `not in ${limit / 10}`,
      ratio: mine < Infinity ? ratio : '',
    };
  });
}

const suite: Suite = async ({ quick, seeds }) => {
  const data = referenceFile('.');
  const rows: Table['rows'] = [];
  for (const preset of quick ? (['small'] as const) : (['city', 'region', 'state'] as const)) {
    rows.push(...(await race(preset, generateNetwork({ preset }), quick ? 2 : 120, seeds)));
  }
  if (data && !quick) rows.push(...(await race('texas', referenceNetwork(data, 'texas').network, 120, seeds)));
  const method =
    'Cost, one thread each, both in Wasm, wall time from the parsed network. Plans are measured against the best known. ' +
    `HiGHS runs once; auto is the median of ${seeds} seeds, read from its progress reports.`;
  return [{ title: 'auto against HiGHS', method, rows }];
};

export default suite;
