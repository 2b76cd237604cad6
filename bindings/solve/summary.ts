import { counted, formatGap, formatNumber, listed, printable, textTable, type Cell } from '../model/format.js';
import type { Triple } from '../model/network/arrays.js';
import { objectivesWithoutData } from '../model/network/plausibility/blanks.js';
import type { Network, Place } from '../model/network/types.js';
import type { Progress } from './options.js';
import { indexOfLeast, OBJECTIVES, provedGap, weightedValue } from '../model/result/front.js';
import { overflowOf, scorePlan, type Decisions, type Overflow } from '../model/result/score.js';
import type { Objectives, Plan, Result } from '../model/result/types.js';

const MOST_ROWS = 15;
const ROLES = { cost: 'cheapest', risk: 'safest', co2: 'cleanest' };

function labelOf({ id, name }: Place): string {
  return name && name !== id ? `${id} ${name.length > 40 ? `${name.slice(0, 39)}…` : name}` : id;
}

function table(header: string[], rows: Cell[][], noun: string): string {
  const rest = rows.length > MOST_ROWS ? `\n… and ${counted(rows.length - MOST_ROWS, `more ${noun}`)}` : '';
  return (textTable(header, rows.slice(0, MOST_ROWS)) + rest).replace(/^/gm, '  ');
}

/** One line that names a network and its size. */
export function describeNetwork({ name, hospitals, centers, landfills, periods }: Network): string {
  const temporary = centers.filter(({ kind }) => kind === 'temporary').length;
  const size = [
    counted(hospitals.length, 'hospital'),
    `${counted(centers.length, 'center')} (${formatNumber(temporary)} temporary)`,
    counted(landfills.length, 'landfill'),
    counted(periods.length, 'period'),
  ];
  return `${name ? `${printable(name)}: ` : ''}${size.join(', ')}`;
}

/** Says that a run was cut short, and what is proved all the same. */
export function stopNotice({ stopped, plans }: Result): string | undefined {
  if (!stopped) return undefined;
  const gaps = plans.map(provedGap).filter((gap) => gap !== undefined);
  const how = `Stopped early ${stopped === 'aborted' ? 'on request' : 'by the time limit'}`;
  const what = plans.length > 1 ? 'these are the best plans' : 'this is the best plan';
  if (gaps.length === 0) return `${how}: ${what} found by then, with no proved gap.`;
  const widest = formatGap(gaps.reduce((most, gap) => Math.max(most, gap)));
  const gap = plans.length > 1 ? `The widest gap, of ${counted(gaps.length, 'plan')} with a bound,` : 'Its proved gap';
  return `${how}: ${what} found by then. ${gap} is ${widest}.`;
}

/** What follows the progress bar. */
export function describeProgress({ seconds, front, bound }: Progress, weights?: readonly number[]): string {
  const time = `${seconds.toFixed(1)} s`;
  if (!weights || front.length === 0) return `${time}, ${counted(front.length, 'plan')}`;
  const triple = weights as Triple;
  const gap = provedGap({ ...front[0], weights: triple, bound });
  return `${time}, best ${formatNumber(weightedValue(front[0], triple))}${gap === undefined ? '' : `, gap ${formatGap(gap)}`}`;
}

function quality(plan: Plan): string {
  const gap = provedGap(plan);
  return gap === undefined ? '' : `at most ${formatGap(gap)} above the best possible`;
}

function weightsText({ weights }: Plan): string {
  const terms = ['cost', 'risk', 'CO2'].flatMap((name, k) =>
    weights?.[k] ? [weights[k] === 1 ? name : `${formatNumber(weights[k])} × ${name}`] : [],
  );
  return terms.join(' + ');
}

/** No plan is named after an objective that has no data. */
function chosenPlans(network: Network, { plans, recommended }: Result): string {
  const least = (key: keyof Objectives): number => indexOfLeast(plans, (plan) => plan[key]);
  const without = objectivesWithoutData(network);
  const named = OBJECTIVES.filter((key) => !without.includes(key)).map((key) => [ROLES[key], least(key)] as const);
  const picks = { ...Object.fromEntries(named), recommended };
  const rows = Object.entries(picks).map(([role, i]) => {
    const { cost, risk, co2, established } = plans[i];
    return [role, i + 1, cost, risk, co2, established.length];
  });
  const proofs = [...new Set(Object.values(picks))]
    .filter((i) => quality(plans[i]))
    .map((i) => `\n  Plan ${i + 1} is ${quality(plans[i])} in ${weightsText(plans[i])}.`);
  return (
    table(['', 'plan', 'cost', 'risk', 'CO2 kg', 'to build'], rows, 'plan') +
    (proofs.length > 0 ? '\n' : '') +
    proofs.join('')
  );
}

function onlyPlan(plan: Plan): string {
  const figures = table(['cost', 'risk', 'CO2 kg'], [[plan.cost, plan.risk, plan.co2]], 'plan');
  if (!plan.weights) return figures;
  const value = `${weightsText(plan)} = ${formatNumber(weightedValue(plan, plan.weights))}`;
  return `${figures}\n\n  ${[value, quality(plan)].filter(Boolean).join(', ')}.`;
}

function whatToBuild(network: Network, { established, periods }: Decisions, subject: string): string {
  if (established.length === 0) return `${subject} builds no temporary center.`;
  const built = new Set(established);
  const operating = periods.map((period) => new Set(period.operating));
  const sites = network.centers
    .filter(({ id }) => built.has(id))
    .map((center) => ({ center, runs: operating.flatMap((ids, t) => (ids.has(center.id) ? [t] : [])) }))
    .sort((a, b) => a.runs[0] - b.runs[0] || b.runs.length - a.runs.length);
  const rows = sites.map(({ center, runs }) => [labelOf(center), network.periods[runs[0]] ?? 'never', runs.length]);
  const heading = `${subject} builds ${counted(sites.length, 'temporary center')}:`;
  const shown = table(['center', 'needed from', 'periods in use'], rows.slice(0, MOST_ROWS), 'center');
  const others = sites.slice(MOST_ROWS).map(({ center }) => printable(center.id));
  return `${heading}\n${shown}${others.length > 0 ? `\n  and ${listed(others, 60)}` : ''}`;
}

/** In which periods and at which hospitals a plan leaves more than can be stored, and how much. */
export function describeOverflow({ periods }: Overflow, subject: string): string {
  const rows = periods.map(({ period, kg, hospitals }) => {
    const amounts = hospitals.map((entry) => `${entry.hospital.id} (${formatNumber(entry.kg)} kg)`);
    return [period, kg, listed(amounts, 5)];
  });
  const worst = new Map<Place, { kg: number; period: string; periods: number }>();
  for (const { period, hospitals } of periods) {
    for (const { hospital, kg } of hospitals) {
      const before = worst.get(hospital) ?? { kg, period, periods: 0 };
      worst.set(hospital, { ...before, ...(kg > before.kg && { kg, period }), periods: before.periods + 1 });
    }
  }
  const byHospital = [...worst]
    .sort(([, a], [, b]) => b.kg - a.kg)
    .map(([hospital, { kg, period, periods: count }]) => [labelOf(hospital), kg, period, count]);
  return [
    `${subject} leaves waste above storage in ${counted(rows.length, 'period')}, at ${counted(worst.size, 'hospital')}:`,
    table(['period', 'kg over', 'hospitals'], rows, 'period'),
    '',
    table(['hospital', 'most kg over', 'in period', 'periods over'], byHospital, 'hospital'),
  ].join('\n');
}

/** The headline is the peak, since the sum counts the same waste again for each period that it waits. */
export function overflowNotice(network: Network, result: Result): string | undefined {
  if (result.status !== 'overflow') return undefined;
  const { periods } = overflowOf(network, scorePlan(network, { ...result.plans[result.recommended] }));
  const peak = periods.reduce((most, { kg }) => Math.max(most, kg), 0);
  const sum = `Summed over the periods that is ${formatNumber(result.overflowKg)} kg`;
  return `OVERFLOW: the network cannot cope. At the peak, the plan leaves ${formatNumber(peak)} kg above the hospitals' storage. ${sum}.`;
}

/** A result as a planner reads it. Only the recommended plan's periods are expanded. */
export function summarise(network: Network, result: Result): string {
  const { plans, recommended, algorithm, seconds } = result;
  const { established, periods } = plans[recommended];
  const decisions = { established, periods };
  const subject = plans.length > 1 ? 'The recommended plan' : 'The plan';
  const run = `${counted(plans.length, 'plan')} in ${formatNumber(seconds, 3)} s (${algorithm}, seed ${result.seed})`;
  const overflow = overflowNotice(network, result);
  const sections = [
    [describeNetwork(network), run, stopNotice(result)].filter(Boolean).join('\n'),
    plans.length > 1 ? chosenPlans(network, result) : onlyPlan(plans[0]),
    whatToBuild(network, decisions, subject),
    overflow && `${overflow}\n${describeOverflow(overflowOf(network, scorePlan(network, decisions)), subject)}`,
  ];
  return sections.filter(Boolean).join('\n\n');
}
