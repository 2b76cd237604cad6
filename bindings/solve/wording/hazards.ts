import { counted, formatGap, formatNumber, printable } from '../../model/format.js';
import { slack, type PlanScore } from '../../model/result/score.js';
import { worstOf } from '../explain/outcome.js';
import { proofOf } from '../explain/proof.js';
import { amountOf, chance, joined } from './amounts.js';
import { fewNames, type Choice } from './choice.js';
import { causesSentence, overflowChance } from './overflow.js';
import { proofSentence, untreatedSentence } from './plan.js';

/** What could go wrong with the chosen plan, the gravest first. A part that does not apply is absent. */
export type Hazards = Partial<Record<'overflow' | 'scenario' | 'capacity' | 'untreated' | 'gap', string>>;

/** A proved gap above this is worth a warning. */
const WIDE_GAP = 0.02;

function overflowSentences(choice: Choice): string | undefined {
  const { network, account, show = printable } = choice;
  const worst = account.outcomes[worstOf(account.outcomes)];
  const { shortages, periods, scenario } = worst;
  if (shortages.length === 0) return undefined;
  const ids = shortages.map(({ hospital }) => hospital);
  const names = fewNames(choice, network.hospitals, ids);
  const first = show(periods[0].period);
  const when = periods.length > 1 ? `${counted(periods.length, 'period')}, first in ${first}` : first;
  const subject = scenario === undefined ? 'Waste' : `In the worst scenario, ${show(scenario)}, waste`;
  return [
    overflowChance(account.outcomes),
    `${subject} is above the storage of ${names ? joined(names) : counted(ids.length, 'hospital')} in ${when}.`,
    causesSentence([worst], (id) => fewNames(choice, network.hospitals, [id])![0]),
  ]
    .filter(Boolean)
    .join(' ');
}

function dearestSentence({ network, account, show = printable }: Choice): string | undefined {
  const { scenario, probability, cost } = account.outcomes.reduce((a, b) => (b.cost > a.cost ? b : a));
  if (scenario === undefined || cost - account.cost <= slack(cost)) return undefined;
  const excess = `${formatNumber(100 * (cost / account.cost - 1), 3)}% above the mean`;
  const which = `${show(scenario)} (chance ${chance(probability)})`;
  return `In the costliest scenario, ${which}, it costs ${amountOf('cost', cost, network.currency)}: ${excess}.`;
}

/** Tells of the period in which the most centers are full; of equals, the busiest. */
function capacitySentence(choice: Choice, { operating, load, capacity }: PlanScore, s: number): string | undefined {
  const { network, account, show = printable } = choice;
  const { centers, periods } = network;
  const tallies = periods.map((period, t) => {
    const cells = centers.map((_, c) => t * centers.length + c).filter((i) => operating[i] && capacity[i] > 0);
    const full = cells.filter((i) => load[i] >= capacity[i] - slack(capacity[i]));
    const [kg, room] = [load, capacity].map((amounts) => cells.reduce((sum, i) => sum + amounts[i], 0));
    return { period, running: cells.length, full: full.map((i) => centers[i % centers.length].id), kg, room };
  });
  const [{ period, running, full, kg, room }] = tallies.sort((a, b) => b.full.length - a.full.length || b.kg - a.kg);
  if (full.length === 0) return undefined;
  const { scenario } = account.outcomes[s];
  const when = `In ${show(period)}${scenario === undefined ? '' : ` of scenario ${show(scenario)}`}`;
  if (full.length === running) return `${when}, no running center has spare capacity.`;
  const names = full.length <= 2 ? fewNames(choice, centers, full) : undefined;
  const which = names ? joined(names) : counted(full.length, 'center');
  const all = `the ${formatNumber(running)} that run are ${chance(kg / room)} full together`;
  return `${when}, ${which} ${full.length > 1 ? 'have' : 'has'} no spare capacity; ${all}.`;
}

function gapSentence({ result: { plans }, index }: Choice): string | undefined {
  const proof = proofOf(plans[index], plans);
  if (!proof) return plans.length > 1 ? proofSentence(proof) : undefined;
  if (proof.gap <= WIDE_GAP) return undefined;
  return `A better plan may exist: the proved gap is ${formatGap(proof.gap)}.`;
}

/** `score` is that of the plan in the scenario with index `s`. */
export function hazardsOf(choice: Choice, score: PlanScore, s: number): Hazards {
  return {
    overflow: overflowSentences(choice),
    scenario: dearestSentence(choice),
    capacity: capacitySentence(choice, score, s),
    untreated: untreatedSentence(choice.account, { rules: choice.network.rules ?? {} }),
    gap: gapSentence(choice),
  };
}

/** What can be said of a plan that has no overflow. */
export function copingSentence({ account: { outcomes } }: Choice): string {
  return outcomes.length > 1
    ? `No hospital overflows in any of the ${counted(outcomes.length, 'scenario')}.`
    : 'No hospital overflows, if the waste is as in the data.';
}
