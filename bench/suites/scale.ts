import { generateNetwork } from '../../bindings/research/generate/index.js';
import type { Network } from '../../bindings/model/network/types.js';
import { provedGap } from '../../bindings/model/result/front.js';
import { solveLazily } from '../../bindings/solve/solve.js';
import { checkSeconds, solveCommand, type Run } from '../command.js';
import { referenceNetwork } from '../reference-data.js';
import { median, referenceFile, type Suite, type Table } from '../suite.js';

const wide = (hospitals: number): Network => generateNetwork({ preset: 'nation', hospitals });
const gapOf = (run: Run): number => 100 * (provedGap(run.result.plans[0]) ?? Infinity);

function growth(quick: boolean): Table {
  const rows = (quick ? [100] : [1250, 2500, 5000, 10_000]).map((hospitals) => {
    const network = wide(hospitals);
    const first = solveCommand(network, ['--weights', '1,0,0', '--gap', '0.02', '--time-limit', quick ? '0.3' : '35']);
    return {
      hospitals,
      'seconds to a 2% gap': first.seconds,
      'proved gap, %': gapOf(first),
      'peak MB': first.megabytes,
    };
  });
  return {
    title: 'Growth with hospitals',
    method: 'Synthetic, 200 centers, 12 periods, cost; the whole command.',
    rows,
  };
}

function largest(quick: boolean): Table {
  const network = wide(quick ? 100 : 10_000);
  const runs = Array.from({ length: quick ? 1 : 3 }, (_, i) => {
    const run = solveCommand(network, [
      '--weights',
      '1,0,0',
      '--time-limit',
      quick ? '0.3' : '35',
      '--seed',
      `${i + 1}`,
    ]);
    return { 'proved gap, %': gapOf(run), 'peak MB': run.megabytes, seconds: run.seconds };
  });
  const rows = (['proved gap, %', 'peak MB', 'seconds'] as const).map((figure) => {
    const values = runs.map((run) => run[figure]);
    return { figure, median: median(values), 'worst seed': Math.max(...values) };
  });
  return { title: '10,000 × 200 × 12', method: 'Cost, 35 s, three seeds.', rows };
}

function limits(networks: Record<string, Network>, quick: boolean): Table {
  const rows = Object.entries(networks).map(([name, network]) => {
    const reading = checkSeconds(network);
    const taken = (quick ? [0.2] : [0.2, 1, 5]).map((limit) => {
      const { seconds } = solveCommand(network, ['--time-limit', `${limit}`]);
      return [`limit ${limit} s`, seconds - reading];
    });
    const unlimited = !quick && network.hospitals.length <= 1000 && { 'no flags': solveCommand(network, []).seconds };
    return { network: name, ...Object.fromEntries(taken), ...unlimited };
  });
  const method =
    'Seconds for a front, written to disk, less those of `check` on the same file; with no flags, the whole command.';
  return { title: 'Keeping the time limit', method, rows };
}

async function threads(networks: Record<string, Network>, quick: boolean): Promise<Table> {
  const rows: Table['rows'] = [];
  for (const [name, network] of Object.entries(networks).filter(([, { hospitals }]) => hospitals.length < 1000)) {
    const seconds: number[][] = [[], []];
    for (let seed = 1; seed <= (quick ? 1 : 3); seed++) {
      for (const count of [1, 2])
        seconds[count - 1].push((await solveLazily(network, { seed, threads: count })).seconds);
    }
    const [one, two] = seconds.map(median);
    rows.push({ network: name, 'one thread, s': one, 'two threads, s': two, ratio: one / two });
  }
  return { title: 'Two threads against one', method: 'The same front, median of three seeds.', rows };
}

const scale: Suite = async ({ quick }) => {
  const data = referenceFile('.');
  const networks: Record<string, Network> = quick
    ? { small: generateNetwork({ preset: 'small' }) }
    : {
        tehran: generateNetwork({ preset: 'tehran' }),
        region: generateNetwork({ preset: 'region' }),
        ...(data && { texas: referenceNetwork(data, 'texas').network }),
        '1,000 hospitals': wide(1000),
        '1,000 hospitals, overflow': generateNetwork({ preset: 'nation', capacityRatio: 0.7 }),
        '10,000 hospitals': wide(10_000),
      };
  return [largest(quick), growth(quick), limits(networks, quick), await threads(networks, quick)];
};

export default scale;
