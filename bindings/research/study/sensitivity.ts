import { scaleNetwork } from '../batch/scale.js';
import type { NetworkSource, PlanSummary, Runner, RunOptions, RunRecord } from '../batch/types.js';
import { InputError } from '../../model/errors.js';
import { formatNumber } from '../../model/format.js';
import { MOST_AMOUNT } from '../../model/network/fields.js';
import { keeping } from '../../model/network/keep.js';
import { networkOf } from '../../model/result/check.js';
import { indexOfLeast, OBJECTIVES } from '../../model/result/front.js';
import { OBJECTIVE_LABELS } from './compare-charts.js';
import { keptPlan } from './kept-plan.js';
import { describeSteps, hasPlan, overflows, percent, planOf, type Step } from './steps.js';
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
const BUILDING_COSTS = ['establishmentCost', 'setupCost'];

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

/** The plans that the study follows; undefined in a run with no plan within the limits. */
function namedPlans({ plans, recommended, options }: RunRecord): Record<string, PlanSummary | undefined> {
  if (options.weights) return { best: plans[0] };
  const [cheapest, safest, cleanest] = OBJECTIVES.map((key) => plans[indexOfLeast(plans, (plan) => plan[key])]);
  return { cheapest, safest, cleanest, recommended: plans[recommended] };
}

function trend(steps: Step[]): string[] {
  const [first, last] = [steps[0], steps.at(-1)!];
  const span = `From ${percent(first.change)} to ${percent(last.change)}`;
  const [role] = Object.keys(namedPlans(first.record));
  const [before, after] = [first, last].map(({ record }) => namedPlans(record)[role]!);
  const goes = (read: (plan: PlanSummary) => number): string =>
    read(before) === read(after)
      ? `stays at ${formatNumber(read(before))}`
      : `goes from ${formatNumber(read(before))} to ${formatNumber(read(after))}`;
  return [
    `${span}, the number of centers that the ${role} plan establishes ${goes((plan) => plan.established.length)}.`,
    `Its cost ${goes((plan) => plan.cost)}, its risk ${goes((plan) => plan.risk)}, and its CO2 ${goes((plan) => plan.co2)} kg.`,
  ];
}

function findings(steps: Step[]): string[] {
  const planned = steps.filter(hasPlan);
  const [overflowing, unmet] = [steps.filter(overflows), steps.filter((step) => !hasPlan(step))];
  return [
    ...(planned.length > 0 ? trend(planned) : []),
    overflowing.length > 0
      ? `Planned anew, the network overflows at ${describeSteps(overflowing)}.`
      : 'Planned anew, the network copes at every step.',
    ...(unmet.length > 0 ? [`No new plan is within the limits at ${describeSteps(unmet)}.`] : []),
  ];
}

/** Solves a network again at each change of one field: once freely, and once with the buildings of one plan kept. */
export async function sensitivity({ network, field, changes, seed, options }: Sweep, run: Runner): Promise<Study> {
  const { keep: given, ...free } = options;
  const base = networkOf(await network.load(), options);
  if (given) keeping(base, given);
  if (JSON.stringify(scaleNetwork(base, { [field]: 2 })) === JSON.stringify(base)) {
    throw new InputError({ place: network.name, cause: `${field} is 0 everywhere, so scaling it changes nothing` });
  }
  const algorithm = options.algorithm ?? 'auto';
  const solveAt = async (percents: number[], name: string, options: RunOptions): Promise<Step[]> => {
    const scenarios = percents.map((change) => ({
      name: `${field} ${percent(change)}`,
      scale: { [field]: 1 + change / 100 },
    }));
    const [records] = await run([{ networks: [network], scenarios, variants: [{ name, options }], seeds: [seed] }]);
    return records.map((record, i) => ({ change: percents[i], record }));
  };
  const solved = await solveAt(given || changes.includes(0) ? changes : [...changes, 0], algorithm, free);
  const steps = solved.slice(0, changes.length);
  const keep = given ?? planOf(solved.find(({ change }) => change === 0)!)?.established;
  // What is kept was within the budget when it was chosen, whatever it comes to cost.
  const budget = base.rules?.establishmentBudget !== undefined && BUILDING_COSTS.includes(field);
  const rules = budget ? { ...free.rules, establishmentBudget: MOST_AMOUNT } : free.rules;
  const keptSteps = keep && (await solveAt(changes, `${algorithm}, kept`, { ...free, rules, keep }));
  const kept = keptSteps && keptPlan(field, keep, keptSteps, steps);

  const named = steps.map(({ record }) => namedPlans(record));
  const series = Object.keys(named[0]);
  const rows = series.flatMap((plan) =>
    steps.map(({ change, record: { overflowKg } }, i): Row => {
      const { cost, risk, co2, established } = named[i][plan] ?? {};
      const built = { established: established?.length, centers: established?.join(', ') || undefined };
      return { plan, change, cost, risk, co2, overflowKg, ...built, ...(plan === series.at(-1) && kept?.figures[i]) };
    }),
  );
  const labels = { established: 'centers established', ...OBJECTIVE_LABELS, overflowKg: 'overflow (kg)' };
  const panels = Object.entries(labels).map(([key, label]): Panel => {
    // Every plan has the least overflow, so one line serves them all.
    const shared = key === 'overflowKg';
    const data = (shared ? rows.slice(0, changes.length) : rows)
      .filter((row) => row[key] !== undefined)
      .map((row) => ({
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
    method: `At each step ${field} is scaled everywhere, and ${algorithm} finds ${aim} with seed ${seed}: once anew, and once with the buildings of ${given ? 'the given plan' : `the ${series.at(-1)} plan at 0%`} kept.`,
    settings: { network: network.name, field, changes, seed, options, kept: keep },
    findings: [...(kept?.findings ?? ['No plan is kept, since none is within the limits at 0%.']), ...findings(steps)],
    tables: [
      {
        name: 'steps',
        title: 'The plans made anew at each step',
        columns: { plan: 'plan', change: 'change (%)', ...labels, centers: 'which' },
        filedOnly: kept && Object.keys(kept.figures[0]),
        rows,
      },
      ...(kept ? [kept.table] : []),
    ],
    figures: [...(kept ? [kept.figure] : []), { title: `Plans made anew as ${field} changes`, series, panels }],
  };
}
