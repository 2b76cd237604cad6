import { counted, type Cell } from '../../model/format.js';
import { peakOverflow, worstOf } from '../explain/outcome.js';
import type { Account, Hedge, Outcome } from '../explain/types.js';
import { chance } from '../wording/amounts.js';
import { hedgeSentences } from '../wording/hedge.js';
import { lines, objectiveHeads, table, type Layout } from './layout.js';

export function scenarioSection({ network, subject, isFull }: Layout, account: Account, hedge?: Hedge): string {
  const { cost, risk, co2, outcomes } = account;
  const worst = outcomes[worstOf(outcomes)];
  const row = (outcome: Outcome): Cell[] => [
    `${outcome.scenario}${outcome === worst ? ' (worst)' : ''}`,
    chance(outcome.probability),
    outcome.cost,
    outcome.risk,
    outcome.co2,
    outcome.peakOverflowKg,
  ];
  const header = [
    '',
    'chance',
    ...objectiveHeads(network),
    ...(peakOverflow(outcomes) > 0 ? ['peak overflow kg'] : []),
  ];
  return lines(
    `${subject} in ${counted(outcomes.length, 'scenario')}:`,
    table(header, [['mean', '', cost, risk, co2], ...(isFull ? outcomes : [worst]).map(row)]),
    ...(hedge ? hedgeSentences(hedge, network.currency) : []),
  );
}
