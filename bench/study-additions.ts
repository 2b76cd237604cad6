// What each addition to the paper's algorithms buys, on networks far larger than the paper's.
import type { Network } from '../bindings/model/network/types.js';
import { DEFAULT_PARAMS, PLAIN_PARAMS } from '../bindings/model/params.js';
import { PAPER_ALGORITHMS } from '../bindings/research/batch/options.js';
import { generateNetwork, type Preset } from '../bindings/research/generate/index.js';
import { compareFronts } from '../bindings/research/metrics/index.js';
import type { Row } from '../bindings/research/study/types.js';
import { bestValue, COST, percentAbove, Runs } from './runs.js';
import { median, type BenchContext } from './suite.js';

type Algorithm = (typeof PAPER_ALGORITHMS)[number];

/** Each step keeps the additions before it. */
const STEPS = {
  plain: [],
  '+ constructed start': ['constructed'],
  '+ screening': ['constructed', 'screening'],
  '+ near moves': ['constructed', 'screening', 'nearShare'],
};

function paramsWith(algorithm: Algorithm, additions: string[]): object {
  const chosen = Object.entries(DEFAULT_PARAMS[algorithm]).filter(([name]) => additions.includes(name));
  return { [algorithm]: { ...PLAIN_PARAMS[algorithm], ...Object.fromEntries(chosen) } };
}

async function costRows(runs: Runs, network: Network, seconds: number): Promise<Row[]> {
  const options = { weights: COST, threads: 1 };
  const cost = async (more: object): Promise<number> =>
    median((await runs.solve(network, seconds, { ...options, ...more })).map((result) => bestValue(result, COST)));
  const auto = await cost({});
  const rows: Row[] = [];
  for (const algorithm of PAPER_ALGORITHMS) {
    const row: Row = { hospitals: network.hospitals.length, s: seconds, algorithm };
    for (const [step, additions] of Object.entries(STEPS)) {
      if (!additions.every((name) => name in PLAIN_PARAMS[algorithm])) continue;
      row[step] = Number(
        percentAbove(await cost({ algorithm, params: paramsWith(algorithm, additions) }), auto).toFixed(2),
      );
    }
    rows.push(row);
  }
  return rows;
}

async function frontRows(runs: Runs, network: Network, seconds: number): Promise<Row[]> {
  const autos = await runs.solve(network, seconds);
  const rows: Row[] = [];
  for (const algorithm of PAPER_ALGORITHMS) {
    const row: Row = { algorithm };
    for (const [setting, params] of Object.entries({ plain: PLAIN_PARAMS, 'with the additions': {} })) {
      const fronts = await runs.solve(network, seconds, { algorithm, params });
      const shares = fronts.map(({ plans }, i) => {
        const [own, auto] = compareFronts([plans, autos[i].plans]);
        return (100 * own.hypervolume) / auto.hypervolume;
      });
      row[setting] = median(shares);
    }
    rows.push(row);
  }
  return rows;
}

export interface Additions {
  seeds: number;
  /** Percent above the cost of auto, on one thread. */
  cost: Row[];
  /** Percent of the hypervolume of auto, at 300 hospitals in 10 s on all cores. */
  fronts: Row[];
}

export async function studyAdditions(context: BenchContext): Promise<Additions> {
  const runs = new Runs(context);
  const network = (preset: Preset): Network => generateNetwork({ preset: context.quick ? 'small' : preset });
  const cost = [...(await costRows(runs, network('state'), 3)), ...(await costRows(runs, network('nation'), 10))];
  return { seeds: context.seeds, cost, fronts: await frontRows(runs, network('state'), 10) };
}
