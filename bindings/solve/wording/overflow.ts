import { counted, formatNumber, listed, printable } from '../../model/format.js';
import { peakOverflow, worstOf } from '../explain/outcome.js';
import type { Cause, Outcome, Restriction } from '../explain/types.js';
import { chance, kilograms } from './amounts.js';

const CAUSES = {
  'no-link': 'no open link to a center',
  'no-landfill': 'its centers reach no landfill',
  capacity: 'too little capacity in reach',
  plan: 'room that this plan leaves unused (solve for longer)',
};

const RESTRICTIONS: Partial<Record<Restriction, string>> = {
  force: 'a center with force: closed',
  keep: 'the kept buildings',
  lostCenter: 'a center lost in the scenario',
};

export function causeText(cause: Cause | undefined): string {
  if (cause?.kind !== 'rules') return cause ? CAUSES[cause.kind] : '';
  return cause.rules.map((rule) => RESTRICTIONS[rule] ?? `the rule ${rule}`).join(cause.together ? ' with ' : '; ');
}

/** The causes in these outcomes, the most common first, each with its number of hospitals. */
export function causesSentence(outcomes: readonly Outcome[], nameOf = printable): string | undefined {
  const hospitals = new Map<string, Set<string>>();
  for (const { hospital, cause } of outcomes.flatMap(({ shortages }) => shortages)) {
    const apart = cause?.kind === 'rules' && !cause.together;
    for (const part of apart ? cause.rules.map((rule) => ({ ...cause, rules: [rule] })) : cause ? [cause] : []) {
      hospitals.set(causeText(part), (hospitals.get(causeText(part)) ?? new Set<string>()).add(hospital));
    }
  }
  const causes = [...hospitals]
    .sort(([, a], [, b]) => b.size - a.size)
    .map(([text, ids]) => `at ${ids.size === 1 ? nameOf([...ids][0]) : counted(ids.size, 'hospital')}, ${text}`);
  return causes.length > 0 ? `Why: ${causes.join('; ')}.` : undefined;
}

/** The headline is the peak, since the sum counts the same waste again for each period that it waits. */
export function peakText(outcomes: readonly Outcome[]): string {
  const { scenario } = outcomes[worstOf(outcomes)];
  const where = scenario === undefined ? '' : `, in scenario ${printable(scenario)}`;
  return `${kilograms(peakOverflow(outcomes))} above the hospitals' storage at the peak${where}`;
}

const failingOf = (outcomes: readonly Outcome[]): Outcome[] =>
  outcomes.filter(({ scenario, peakOverflowKg }) => scenario !== undefined && peakOverflowKg > 0);

export function overflowChance(outcomes: readonly Outcome[]): string | undefined {
  const failing = failingOf(outcomes);
  const probability = failing.reduce((sum, outcome) => sum + outcome.probability, 0);
  return failing.length > 0 ? `The chance of overflow is ${chance(probability)}.` : undefined;
}

/** In which scenarios there is overflow, and how likely it is. */
export function likelihoodSentence(outcomes: readonly Outcome[], mostNames = 5): string | undefined {
  const names = failingOf(outcomes)
    .sort((a, b) => b.peakOverflowKg - a.peakOverflowKg)
    .map(({ scenario, probability }) => `${printable(scenario!)} (${chance(probability)})`);
  if (names.length === 0) return undefined;
  const share = `${formatNumber(names.length)} of ${counted(outcomes.length, 'scenario')}`;
  return `${overflowChance(outcomes)} It arises in ${share}: ${listed(names, mostNames)}.`;
}

/** The sum that the solver makes as small as it can, and what is proved of it. */
export function leastSentence(overflowKg: number, boundKg: number | undefined, hasScenarios: boolean): string {
  const sum = `Summed over the periods it is ${kilograms(overflowKg)}${hasScenarios ? ', as a mean over all scenarios' : ''}`;
  if (boundKg === undefined) return `${sum}, and no plan can leave less.`;
  const bound = boundKg > 0 ? `no plan has less than ${kilograms(boundKg)}` : 'a plan with none may exist';
  return `${sum}. This is not proved the least: ${bound}.`;
}
