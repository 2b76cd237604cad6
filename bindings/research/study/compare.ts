import type { NetworkSource, Runner, Variant } from '../batch/types.js';
import { formatNumber, listed } from '../../model/format.js';
import { meanOf } from '../metrics/indicators.js';
import type { Triple } from '../../model/network/arrays.js';
import { OVERFLOW_TOLERANCE_KG } from '../../model/result/front.js';
import { slack } from '../../model/result/score.js';
import type { Algorithm } from '../../model/result/types.js';
import { convergence, cpuFigure, OBJECTIVE_LABELS, overlaidFronts } from './compare-charts.js';
import { Contest, type Measure, type Scores } from './contest.js';
import { describeDesign, groupBy, withBudget, type Design } from './design.js';
import { rank, rankingFigure, rankingTable, verdict } from './ranking.js';
import { inWords } from './text.js';
import type { Study, Table } from './types.js';

export interface ExactLimits {
  /** The most hospitals × centers × periods of a network that counts as small. */
  size: number;
  /** The most plans in its front, each of which takes a MILP. */
  plans: number;
  timeLimit: number;
}

export interface Comparison extends Design {
  algorithms: Algorithm[];
  exact?: Partial<ExactLimits>;
}

export const EXACT_LIMITS: ExactLimits = { size: 500, plans: 20, timeLimit: 60 };

const TRACED_SEEDS = 3;
const WHO = { network: 'network', algorithm: 'algorithm' };
const EFFORT = { cpuSeconds: 'CPU s', evaluations: 'evaluations' };
const METRICS = { nps: 'NPS', mid: 'MID', hypervolume: 'hypervolume', igdPlus: 'IGD+', spacing: 'spacing' };
const WEIGHTED = { value: 'weighted sum', excess: '% above the best' };

async function smallOnes(networks: NetworkSource[], size: number): Promise<NetworkSource[]> {
  const small: NetworkSource[] = [];
  for (const source of networks) {
    const { hospitals, centers, periods, scenarios } = await source.load();
    if (hospitals.length * centers.length * periods.length * (scenarios?.length ?? 1) <= size) small.push(source);
  }
  return small;
}

/** For each network and algorithm, the mean over the seeds of each of the columns. */
function meansTable(contests: Contest[], name: string, title: string, figures: Record<string, string>): Table {
  const rows = contests.flatMap(({ network, runs }) =>
    [...groupBy(runs, ({ record }) => record.algorithm)].map(([algorithm, own]) => {
      const means = Object.keys(figures).map((key) => {
        const values = own.flatMap(({ scores }) => scores[key as keyof Scores] ?? []);
        return [key, values.length > 0 ? meanOf(values) : undefined];
      });
      return { network, algorithm, ...Object.fromEntries(means) };
    }),
  );
  return { name, title, columns: { ...WHO, ...figures }, rows };
}

function runsTable(contests: Contest[], figures: Record<string, string>): Table {
  const rows = contests.flatMap(({ runs }) =>
    runs.map(({ record: { network, algorithm, seed, overflowKg, stopped }, scores }) => ({
      ...{ network, algorithm, seed },
      ...scores,
      ...{ overflowKg, stopped },
    })),
  );
  const columns = {
    ...WHO,
    seed: 'seed',
    ...OBJECTIVE_LABELS,
    ...figures,
    ...EFFORT,
    overflowKg: 'overflow (kg)',
    stopped: 'stopped',
  };
  return { name: 'runs', title: 'Runs', columns, rows, shown: 'nowhere' };
}

/** What a reader must know so as not to misread the tables. */
function caveats(contests: Contest[], { algorithms, options }: Comparison, limits: ExactLimits): string[] {
  const where = (holds: (runs: Contest['runs']) => boolean): string =>
    listed(
      contests.filter(({ runs }) => holds(runs)).map(({ network }) => network),
      5,
    );
  const exact = (runs: Contest['runs']): Contest['runs'] => runs.filter(({ record }) => record.algorithm === 'exact');
  const skipped = algorithms.includes('exact') && where((runs) => exact(runs).length === 0);
  const cut = where((runs) => exact(runs).some(({ record }) => record.stopped));
  const overflowing = where((runs) => runs.every(({ record }) => record.status === 'overflow'));
  const unequal = where((runs) => {
    const [least, most] = [Math.min, Math.max].map((end) =>
      runs.reduce((kg, { record }) => end(kg, record.overflowKg), runs[0].record.overflowKg),
    );
    return most - least > OVERFLOW_TOLERANCE_KG + slack(most);
  });
  const plans = options.plans ?? 100;
  return [
    skipped && `exact was left out on ${skipped}: hospitals × centers × periods is above ${formatNumber(limits.size)}.`,
    cut && `exact reached its time limit on ${cut}, so its plans there are not proved optimal.`,
    !options.weights &&
      where((runs) => exact(runs).some(({ scores }) => scores.nps === limits.plans)) &&
      `exact's front was cut off at ${limits.plans} plans, which lowers its NPS and hypervolume.`,
    !options.weights &&
      where((runs) => runs.some(({ scores }) => scores.nps === plans)) &&
      `Some fronts have all of the ${formatNumber(plans)} plans allowed, which caps NPS; --plans allows more.`,
    options.evaluations &&
      algorithms.includes('auto') &&
      'auto has no budget of evaluations and did its usual work; --time-limit puts it on equal terms.',
    overflowing && `Every plan overflows on ${overflowing}.`,
    unequal &&
      `The runs differ in overflow on ${unequal}. Their figures cannot be compared there, since leaving waste behind saves cost.`,
    where((runs) => runs.some(({ record }) => record.clock === 'wall')) &&
      'This system has no CPU clock for a thread, so elapsed time stands in for CPU time.',
  ].filter((line): line is string => Boolean(line));
}

/** Algorithms × networks × seeds at an equal budget. `exact` runs once on each small network, as a yardstick. */
export async function compare(given: Comparison, run: Runner): Promise<Study> {
  const design = { ...given, options: withBudget(given.options) };
  const { networks, seeds, algorithms, options } = design;
  const contenders = algorithms.filter((algorithm) => algorithm !== 'exact');
  const limits = { ...EXACT_LIMITS, ...given.exact };
  const variants = contenders.map((algorithm): Variant => ({ name: algorithm, options: { ...options, algorithm } }));
  const exactOptions = { ...options, algorithm: 'exact', plans: limits.plans, timeLimit: limits.timeLimit } as const;
  const small = await smallOnes(networks, algorithms.includes('exact') ? limits.size : 0);
  const [exact, measured, traced] = await run([
    { networks: small, variants: [{ name: 'exact', options: exactOptions }], seeds: [1] },
    { networks, variants, seeds },
    { networks, variants, seeds: seeds.slice(0, TRACED_SEEDS), trace: true },
  ]);

  const weights = options.weights as Triple | undefined;
  const onNetwork = groupBy([...measured, ...exact], ({ network }) => network);
  const contests = [...onNetwork].map(([network, records]) => new Contest(network, records, weights));
  const measures = [...(weights ? ['value'] : Object.keys(METRICS)), 'cpuSeconds'] as Measure[];
  const rankings = contenders.length > 1 ? measures.map((measure) => rank(contests, contenders, measure)) : [];
  const series = exact.length > 0 ? [...contenders, 'exact'] : contenders;
  const objectives = weights
    ? meansTable(contests, 'objectives', 'Objectives and CPU time, mean of the seeds', {
        ...OBJECTIVE_LABELS,
        ...WEIGHTED,
        ...EFFORT,
      })
    : meansTable(contests, 'objectives', "Each objective's best on the front, and CPU time, mean of the seeds", {
        ...OBJECTIVE_LABELS,
        ...EFFORT,
      });
  const exhibits = [
    convergence(contests, traced, design, contenders),
    ...(weights ? [] : [overlaidFronts(contests, series)]),
  ];
  return {
    name: 'compare',
    title: `Comparison of ${inWords(series)}`,
    method: `${describeDesign(design)}${weights ? `, with weights ${weights.join(', ')}` : ''}.`,
    settings: { networks: networks.map(({ name }) => name), algorithms, seeds, options, exact: limits },
    findings: [...rankings.map(verdict), ...caveats(contests, design, limits)],
    tables: [
      runsTable(contests, weights ? WEIGHTED : METRICS),
      objectives,
      ...(weights ? [] : [meansTable(contests, 'metrics', 'Metrics of the fronts, mean of the seeds', METRICS)]),
      ...(rankings.length > 0 ? [rankingTable(rankings)] : []),
      ...exhibits.map(({ table }) => table),
    ],
    figures: [
      ...(rankings.length > 0 ? [rankingFigure(rankings, contenders)] : []),
      cpuFigure(objectives, series),
      ...exhibits.map(({ figure }) => figure),
    ],
  };
}
