import { scaleNetwork } from '../batch/scale.js';
import type { NetworkSource, PlanSummary, Runner, RunOptions, RunRecord } from '../batch/types.js';
import { InputError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';
import { indexOfLeast, OBJECTIVES } from '../../model/result/front.js';
import { OBJECTIVE_LABELS } from './compare-charts.js';
import type { Panel, Row, Study } from './types.js';

export interface Sweep {
  network: NetworkSource;
  field: string;
  /** In percent. */
  changes: number[];
  seed: number;
  options: RunOptions;
}

const MOST_STEPS = 1000;

/** From `from` in steps, and `to` even where the last step is short. */
export function changesBetween(from: number, to: number, step: number): number[] {
  const steps = Math.ceil((to - from) / step - 1e-9);
  const problems = [
    !(Number.isFinite(from) && from >= -100) && {
      place: 'from',
      cause: 'must be at least -100, as nothing can be less than none',
    },
    !(Number.isFinite(to) && to >= from && to <= 1e9) && {
      place: 'to',
      cause: `must be from the first change, ${from}, to 1e9`,
    },
    !(Number.isFinite(step) && step > 0) && { place: 'step', cause: 'must be above 0' },
    step > 0 && steps > MOST_STEPS && { place: 'step', cause: `gives more than ${formatNumber(MOST_STEPS)} steps` },
  ].filter((problem) => problem !== false);
  if (problems.length > 0) throw new InputError(problems);
  return [...new Set([...Array.from({ length: steps }, (_, i) => Number((from + i * step).toFixed(9))), to])];
}

function percent(change: number): string {
  return `${change > 0 ? '+' : ''}${change}%`;
}

function namedPlans({ plans, recommended, options }: RunRecord): Record<string, PlanSummary> {
  if (options.weights) return { best: plans[0] };
  const [cheapest, safest, cleanest] = OBJECTIVES.map((key) => plans[indexOfLeast(plans, (plan) => plan[key])]);
  return { cheapest, safest, cleanest, recommended: plans[recommended] };
}

function findings(records: RunRecord[], changes: number[]): string[] {
  const [first, last] = [records[0], records.at(-1)!].map(namedPlans);
  const span = `From ${percent(changes[0])} to ${percent(changes.at(-1)!)}`;
  const role = Object.keys(first)[0];
  const [before, after] = [first[role], last[role]];
  const goes = (read: (plan: PlanSummary) => number): string =>
    read(before) === read(after)
      ? `stays at ${formatNumber(read(before))}`
      : `goes from ${formatNumber(read(before))} to ${formatNumber(read(after))}`;
  const overflowing = changes.filter((_, i) => records[i].status === 'overflow').map(percent);
  const where =
    overflowing.length > 3
      ? `${overflowing.length} steps, from ${overflowing[0]} to ${overflowing.at(-1)}`
      : overflowing.join(', ');
  return [
    `${span}, the number of centers that the ${role} plan establishes ${goes((plan) => plan.established.length)}.`,
    `Its cost ${goes((plan) => plan.cost)}, its risk ${goes((plan) => plan.risk)}, and its CO2 ${goes((plan) => plan.co2)} kg.`,
    overflowing.length > 0 ? `The network overflows at ${where}.` : 'The network copes at every step.',
  ];
}

/** Solves a network again at each change of one field. */
export async function sensitivity({ network, field, changes, seed, options }: Sweep, run: Runner): Promise<Study> {
  const base = await network.load();
  if (JSON.stringify(scaleNetwork(base, { [field]: 2 })) === JSON.stringify(base)) {
    throw new InputError({ place: network.name, cause: `${field} is 0 everywhere, so scaling it changes nothing` });
  }
  const scenarios = changes.map((change) => ({
    name: `${field} ${percent(change)}`,
    scale: { [field]: 1 + change / 100 },
  }));
  const algorithm = options.algorithm ?? 'auto';
  const [records] = await run([
    { networks: [network], scenarios, variants: [{ name: algorithm, options }], seeds: [seed] },
  ]);

  const named = records.map(namedPlans);
  const series = Object.keys(named[0]);
  const rows = series.flatMap((plan) =>
    records.map(({ overflowKg }, i): Row => {
      const { cost, risk, co2, established } = named[i][plan];
      const built = { established: established.length, centers: established.join(', ') || undefined };
      return { plan, change: changes[i], cost, risk, co2, overflowKg, ...built };
    }),
  );
  const labels = { established: 'centers established', ...OBJECTIVE_LABELS, overflowKg: 'overflow (kg)' };
  const panels = Object.entries(labels).map(([key, label]): Panel => {
    // Every plan has the least overflow, so one line serves them all.
    const shared = key === 'overflowKg';
    const data = (shared ? rows.slice(0, changes.length) : rows).map((row) => ({
      x: row.change!,
      y: row[key] as number,
      series: shared ? undefined : String(row.plan),
    }));
    const y = { label, whole: key === 'established' };
    return { title: shared ? 'every plan' : '', kind: 'lines', x: { label: `change in ${field} (%)` }, y, data };
  });
  const aim = options.weights ? `the best plan for weights ${options.weights.join(', ')}` : 'a front';
  return {
    name: 'sensitivity',
    title: `Sensitivity of ${network.name} to ${field}`,
    method: `At each step ${field} is scaled everywhere, and ${algorithm} finds ${aim} with seed ${seed}.`,
    settings: { network: network.name, field, changes, seed, options },
    findings: findings(records, changes),
    tables: [
      {
        name: 'steps',
        title: 'The plans at each step',
        columns: { plan: 'plan', change: 'change (%)', ...labels, centers: 'which' },
        rows,
      },
    ],
    figures: [{ title: `Plans as ${field} changes`, series, panels }],
  };
}
