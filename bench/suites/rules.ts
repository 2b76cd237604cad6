import type { Network, Rules } from '../../bindings/model/network/types.js';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import type { SolveOptions } from '../../bindings/solve/options.js';
import { caseNames, referenceCase, referenceNetwork } from '../reference-data.js';
import { bestValue, COST, gapPercent, percentAbove, Runs } from '../runs.js';
import { median, referenceFile, type BenchContext, type Suite, type Table } from '../suite.js';

/** A name, the files that belong to it, and the seconds. */
const GROUPS: [string, RegExp, number][] = [
  ['Cities with rules', /^city-.-(budget|count|force|radius|sites|together|waiting)$/, 1],
  ['Cities with limits', /-limits?$/, 2],
  ['Cities, single sourcing', /-single-/, 2],
  ['Cities with scenarios', /-scenarios/, 2],
  ['Holmberg', /^holmberg/, 0.5],
  ['Yang', /^yang/, 2],
  ['Two-stage, 64 scenarios', /^stochastic/, 1],
];

const HAUL: Rules = { maxDistanceKm: 250, maxWaitDays: 2, clearAtEnd: true };
const LARGE: [string, SolveOptions, number][] = [
  ['250 km, 2 days, clear at the end, at most 12 built', { rules: { ...HAUL, maxEstablished: 12 } }, 5],
  [
    'The same with 30 built, and one center always',
    { rules: { ...HAUL, maxEstablished: 30, singleSource: 'always' } },
    10,
  ],
  ['Risk at most 1,800,000', { limits: { risk: 1.8e6 } }, 5],
];

const MOST_SEEDS = 3;

/** Synthetic waves, which end between 0.55 and 1.45 times the network's waste. Every seventh loses a center. */
function withWaves(network: Network, count: number): Network {
  const { periods, centers } = network;
  const scenarios = Array.from({ length: count }, (_, s) => ({
    name: `wave ${s + 1}`,
    probability: 1,
    wasteFactor: periods.map((_, t) =>
      Number((1 + (0.9 * (s / (count - 1) - 0.5) * (t + 1)) / periods.length).toFixed(3)),
    ),
    closed: s % 7 === 3 ? [centers[s % 8].id] : [],
  }));
  return { ...network, scenarios };
}

async function references(context: BenchContext, data?: string): Promise<Table> {
  const runs = new Runs(context);
  const rows: Table['rows'] = [];
  for (const [group, pattern, limit] of data ? GROUPS : []) {
    const names = caseNames(data!).filter((name) => pattern.test(name));
    const [above, gaps, extraKg]: number[][] = [[], [], []];
    for (const name of names.slice(0, context.quick ? 1 : undefined)) {
      const { network, weights, limits, reference } = referenceCase(data!, name);
      const results = await runs.solve(network, limit, { weights, limits }, MOST_SEEDS);
      above.push(median(results.map((result) => percentAbove(bestValue(result, weights), reference.best))));
      gaps.push(median(results.map(gapPercent)));
      extraKg.push(...results.map(({ overflowKg }) => overflowKg - reference.overflowKg));
    }
    rows.push({
      cases: `${group} (${above.length})`,
      s: limit,
      'at the reference': above.filter((percent) => percent < 1e-4).length,
      'worst, % above it': Math.max(0, ...above),
      'widest proved gap, %': Math.max(...gaps),
      'more overflow, kg': Math.round(Math.max(...extraKg)),
    });
  }
  return {
    title: 'Rules, limits and scenarios',
    method: `All cores. Each case is the median of up to ${MOST_SEEDS} seeds.`,
    rows,
  };
}

async function texas(context: BenchContext, data?: string): Promise<Table> {
  const runs = new Runs(context);
  if (data) {
    const { network } = referenceNetwork(data, 'texas');
    const measure = async (name: string, given: Network, options: SolveOptions, limit: number): Promise<void> => {
      const results = await runs.solve(given, limit, { ...options, weights: COST }, MOST_SEEDS);
      runs.add(name, limit, 'proved gap, %', [results.map(gapPercent)]);
    };
    for (const [name, options, limit] of LARGE) await measure(name, network, options, limit);
    await measure('20 scenarios', withWaves(network, context.quick ? 2 : 20), {}, 15);
  }
  return { title: 'Texas under rules', method: `Least cost, all cores, up to ${MOST_SEEDS} seeds.`, rows: runs.rows };
}

async function growth(context: BenchContext): Promise<Table> {
  const runs = new Runs(context);
  const rows: Table['rows'] = [];
  for (const count of context.quick ? [2] : [10, 30, 100]) {
    const network = withWaves(generateNetwork({ preset: 'state' }), count);
    const results = await runs.solve(network, count, { weights: COST, gap: 0.02 }, 1);
    rows.push({
      scenarios: count,
      seconds: results[0].seconds,
      'proved gap, %': gapPercent(results[0]),
      'peak MB': process.resourceUsage().maxRSS / 1024,
    });
  }
  return {
    title: 'More scenarios',
    method:
      '`state`, least cost, all cores, one seed, to a gap of 2%, in at most a second for each scenario. The peak is that of the process so far.',
    rows,
  };
}

const rules: Suite = async (context) => [
  await growth(context),
  await references(context, referenceFile('.')),
  await texas(context, referenceFile('.')),
];

export default rules;
