import { counted, formatGap, formatNumber, printable } from '../model/format.js';
import type { Triple } from '../model/network/arrays.js';
import type { Network } from '../model/network/types.js';
import { provedGap, weightedValue } from '../model/result/front.js';
import type { Result } from '../model/result/types.js';
import { accountOf } from './explain/account.js';
import { extrasFor } from './explain/extras.js';
import { factsOf } from './explain/facts.js';
import { peakOverflow } from './explain/outcome.js';
import { scorersFor } from './explain/scorers.js';
import type { Explanation } from './explain/types.js';
import type { Progress } from './options.js';
import { indented, lines, type Layout } from './summary/layout.js';
import { overflowHeadline, overflowSection } from './summary/overflow.js';
import { buildSection, frontSection, onlyPlanSection } from './summary/plans.js';
import { scenarioSection } from './summary/scenarios.js';
import { worthSection } from './summary/worth.js';
import { conditionRows, unmetSentences } from './wording/conditions.js';
import { leftAtEndSentence } from './wording/plan.js';
import { todaySentences } from './wording/today.js';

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
  if (plans.length === 0) return `${how}.`;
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

/** What must not be missed where a result is printed in place of its summary. */
export function notices(network: Network, result: Result, timeLimit?: number): string[] {
  const { status, unmet, limits } = result;
  const { facts } = extrasFor(network, result, timeLimit);
  const account =
    status === 'overflow' && accountOf(scorersFor(network, result), result, result.plans[result.recommended], facts);
  return [
    stopNotice(result),
    ...(unmet ? unmetSentences(unmet, { limits, currency: network.currency }) : []),
    account && overflowHeadline(result, account),
  ].filter((notice) => typeof notice === 'string');
}

function planSections(
  network: Network,
  result: Result,
  explanation: Explanation,
  isFull: boolean,
): (string | undefined)[] {
  const { plan, today, worth, hedge } = explanation;
  if (!plan) return [lines(...unmetSentences(explanation.unmet!, explanation))];
  const isFront = result.plans.length > 1;
  const name = plan.index === result.recommended ? 'The recommended plan' : `Plan ${plan.index + 1}`;
  const layout: Layout = { network, subject: isFront ? name : 'The plan', isFull };
  return [
    isFront ? frontSection(network, result, plan.index, today) : onlyPlanSection(network, result.plans[0], today),
    today && lines(...todaySentences(today, plan, layout.subject.toLowerCase())),
    buildSection(layout, plan),
    leftAtEndSentence(plan, explanation),
    network.scenarios && scenarioSection(layout, plan, hedge),
    peakOverflow(plan.outcomes) > 0 ? overflowSection(layout, result, plan) : undefined,
    worth && worthSection(layout, worth),
  ];
}

/** A result as a planner reads it: by default its recommended plan, with nothing solved again and long lists cut short. */
export function summarise(
  network: Network,
  result: Result,
  explanation = factsOf(scorersFor(network, result), result, result.recommended),
  isFull = false,
): string {
  const { plans, algorithm, seconds, seed } = result;
  const run = `${counted(plans.length, 'plan')} in ${formatNumber(seconds, 3)} s (${algorithm}, seed ${seed})`;
  const conditions = conditionRows(explanation, isFull ? Infinity : undefined).map(
    ([name, meaning]) => `${name}: ${meaning}`,
  );
  const sections = [
    lines(describeNetwork(network), run, stopNotice(result)),
    conditions.length > 0 && `Rules and limits in force:\n${indented(lines(...conditions))}`,
    ...planSections(network, result, explanation, isFull),
  ];
  return sections.filter(Boolean).join('\n\n');
}
