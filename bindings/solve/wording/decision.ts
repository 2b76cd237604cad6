import { counted, formatNumber, printable } from '../../model/format.js';
import { buildingCost } from '../../model/network/rules.js';
import { OBJECTIVES, recommend, scaledToRange } from '../../model/result/front.js';
import { slack } from '../../model/result/score.js';
import type { Objectives } from '../../model/result/types.js';
import { conditionsOf } from '../explain/conditions.js';
import { meanOf, peakOverflow } from '../explain/outcome.js';
import { proofOf } from '../explain/proof.js';
import { amountOf, changes, joined, kilograms, OBJECTIVE_NAMES } from './amounts.js';
import { fewNames, type Choice } from './choice.js';
import { conditionRows } from './conditions.js';
import { proofSentence } from './plan.js';

/** A few sentences on the chosen plan. Any part may be empty, but for `build`. */
export interface Decision {
  /** It follows the plan's name: "builds …". */
  build: string;
  cost: string;
  gain: string;
  today: string;
  why: string;
}

/** With more dates than this, the later ones are given as a span. */
const MOST_DATES = 3;

function buildClause(choice: Choice): string {
  const { network, account, result, show = printable } = choice;
  const { buildings } = account;
  const verb = result.kept ? 'keeps the buildings of an earlier plan, and so builds' : 'builds';
  if (buildings.length === 0) return `${verb} no temporary center.`;
  const ids = buildings.map(({ center }) => center);
  const names = fewNames(choice, network.centers, ids);
  const dates = [...new Set(buildings.flatMap(({ neededFrom }) => neededFrom ?? []))];
  const neededFrom = (...some: (string | undefined)[]): number[] =>
    buildings.flatMap((building, i) => (some.includes(building.neededFrom) ? [i] : []));
  const which = (group: number[]): string => {
    if (names) return joined(group.map((i) => names[i]));
    return group.length === ids.length ? 'all' : formatNumber(group.length);
  };
  const apart = dates.length > MOST_DATES ? dates.slice(0, 1) : dates;
  const [later, idle] = [dates.slice(apart.length), neededFrom(undefined)];
  const groups = [
    ...apart.map((date) => `${which(neededFrom(date))} by the start of ${show(date)}`),
    later.length > 0 && `${which(neededFrom(...later))} between ${show(later[0])} and ${show(later.at(-1)!)}`,
    idle.length > 0 && `${which(idle)} paid for but never run`,
  ];
  return `${verb} ${counted(ids.length, 'temporary center')}: ${groups.filter(Boolean).join('; ')}.`;
}

function costSentence({ network, result, index, account, objectives }: Choice): string {
  if (!objectives.includes('cost')) return 'The data has no prices, so its cost is not known.';
  const { centers, periods, currency } = network;
  const built = new Set(result.plans[index].established);
  const building = centers.reduce((sum, center) => sum + (built.has(center.id) ? buildingCost(center) : 0), 0);
  return [
    `It costs ${amountOf('cost', account.cost, currency)}`,
    periods.length > 1 ? ` over ${counted(periods.length, 'period')}` : '',
    account.outcomes.length > 1 ? `, as a mean of ${counted(account.outcomes.length, 'scenario')}` : '',
    building > 0 ? `; building takes ${amountOf('cost', building, currency)} of that.` : '.',
  ].join('');
}

/** What the dearer of two plans gives for its price. */
function bargain({ network, objectives }: Choice, dear: Objectives, cheap: Objectives, rival = ''): string {
  const extra = dear.cost - cheap.cost;
  const share = cheap.cost > 0 ? ` (${formatNumber((100 * extra) / cheap.cost, 3)}%)` : '';
  const price =
    extra > slack(cheap.cost)
      ? `${amountOf('cost', extra, network.currency)}${share} more${rival && ` than ${rival}`}`
      : `the same${rival && ` as ${rival}`}`;
  const others = objectives.filter((key) => key !== 'cost');
  return `${price}${others.length > 0 ? `, with ${changes(others, dear, cheap)}` : ''}.`;
}

function gainSentence(choice: Choice): string {
  const { result, index, objectives, recommended = index } = choice;
  const { plans } = result;
  if (plans.length === 1 || !objectives.includes('cost')) return '';
  if (index > 0) return `The plan costs ${bargain(choice, plans[index], plans[0], 'the cheapest plan')}`;
  const rival =
    recommended > 0 ? ` Plan ${recommended + 1} costs ${bargain(choice, plans[recommended], plans[0])}` : '';
  return `It is the cheapest plan found.${rival}`;
}

function todaySentence({ today, account, objectives }: Choice): string {
  if (!today) return '';
  const [before, after] = [today, account].map(({ outcomes }) => peakOverflow(outcomes));
  const untreated = meanOf(today.outcomes, 'leftAtEndKg') - meanOf(account.outcomes, 'leftAtEndKg');
  const mean = account.outcomes.length > 1 ? ' on average' : '';
  const amount = (kg: number): string => (kg > 0 ? kilograms(kg) : 'none');
  const overflow = amount(before) === amount(after) ? 'the same' : amount(after);
  return [
    objectives.length > 0 && `Against today it has ${changes(objectives, account, today)}.`,
    before + after > 0 && `Peak overflow: ${amount(before)} today, ${overflow} with this plan.`,
    // Waste that is never treated costs nothing, which flatters whichever side leaves more.
    Math.abs(untreated) >= 1 &&
      `It treats ${kilograms(Math.abs(untreated))} ${untreated > 0 ? 'more' : 'less'} waste than today${mean}.`,
    today.breaks.length > 0 && 'Today breaks rules that the plan must keep.',
  ]
    .filter(Boolean)
    .join(' ');
}

function reason({ result: { plans }, index, within, recommended, objectives }: Choice): string {
  if (plans.length === 1) return `The search gave only this plan. ${proofSentence(proofOf(plans[0], plans))}`;
  if (recommended === undefined) return 'No plan found is within your limits.';
  const scope = within.length < plans.length ? ' within your limits' : '';
  if (within.length === 1 && recommended === index) return `It is the only plan found${scope}.`;
  const rivals = within.map((i) => plans[i]);
  if (recommended !== index) {
    const least = objectives.filter((key) => key !== 'cost' && plans.every((plan) => plans[index][key] <= plan[key]));
    const merit = `No plan found has less ${least.map((key) => OBJECTIVE_NAMES[key]).join(' or ')}. `;
    return `${least.length > 0 ? merit : ''}The recommended plan${scope} is plan ${recommended + 1}.`;
  }
  const scaled = scaledToRange(rivals);
  const differing = OBJECTIVES.filter((_, k) => scaled.some((point) => point[k] > 0));
  // A result that was edited may recommend any plan.
  if (within[recommend(rivals)] !== index || differing.length < 2) return `It is the recommended plan${scope}.`;
  const ideal = `the lowest ${joined(differing.map((key) => OBJECTIVE_NAMES[key]))} at once`;
  return `It is recommended as the best balance: of ${counted(rivals.length, 'plan')}${scope}, none comes closer to ${ideal}.`;
}

function limitsSentence({ network, result }: Choice): string {
  const limits = conditionRows(conditionsOf(network, result)).filter(([name]) => name === 'limit');
  return limits.length > 0 ? ` The search kept to ${joined(limits.map(([, meaning]) => meaning))}.` : '';
}

/** What to build and by when, what it costs, what it gains, and why it is recommended. */
export function decisionOf(choice: Choice): Decision {
  return {
    build: buildClause(choice),
    cost: costSentence(choice),
    gain: gainSentence(choice),
    today: todaySentence(choice),
    why: reason(choice) + limitsSentence(choice),
  };
}
