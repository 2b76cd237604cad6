import { counted, formatNumber, listed, printable, type Cell } from '../../model/format.js';
import type { Result } from '../../model/result/types.js';
import { largest, worstOf, worstShortages } from '../explain/outcome.js';
import type { Account, Outcome } from '../explain/types.js';
import { chance } from '../wording/amounts.js';
import { causesSentence, causeText, leastSentence, likelihoodSentence, peakText } from '../wording/overflow.js';
import { labeller, lines, MOST_ROWS, table, type Layout } from './layout.js';

/** How much overflows, how likely that is, and why. */
export function overflowHeadline({ overflowKg, overflowBoundKg }: Result, { outcomes }: Account): string {
  const verdict = overflowBoundKg === undefined ? 'the network cannot cope' : 'no plan was found that copes';
  return lines(
    `OVERFLOW: ${verdict}. The plan leaves ${peakText(outcomes)}.`,
    leastSentence(overflowKg, overflowBoundKg, outcomes.length > 1),
    likelihoodSentence(outcomes),
    causesSentence(outcomes),
  );
}

function periodTable({ periods, shortages, scenario }: Outcome, most: number): string {
  const hospitals = new Map(periods.map(({ period }): [string, [string, number][]] => [period, []]));
  for (const { hospital, periods } of shortages) {
    for (const { period, kg } of periods) hospitals.get(period)!.push([hospital, kg]);
  }
  const rows = periods.map(({ period, kg }) => {
    const amounts = hospitals.get(period)!.sort(([, a], [, b]) => b - a);
    const texts = amounts.map(([id, amount]) => `${id} (${formatNumber(amount)} kg)`);
    return [period, kg, listed(texts, 5)];
  });
  const head = scenario === undefined ? 'period' : `period of ${printable(scenario)}`;
  return table([head, 'kg over', 'hospitals'], rows, 'period', most);
}

function hospitalTable({ network }: Layout, outcomes: Outcome[], most: number): string {
  const label = labeller(network.hospitals);
  const shortages = worstShortages(outcomes);
  const columns: Record<string, (shortage: (typeof shortages)[number]) => Cell | undefined> = {
    hospital: ({ hospital }) => label(hospital),
    chance: ({ scenario, probability }) => scenario && chance(probability),
    'worst in': ({ scenario }) => scenario,
    'most kg over': ({ periods }) => largest(periods.map(({ kg }) => kg)),
    'kg a period missing': ({ missingKg }) => missingKg,
    'add capacity at': ({ helpAt }) => helpAt,
    cause: ({ cause }) => cause && causeText(cause),
  };
  const filled = Object.entries(columns).filter(([, cell]) => shortages.some((row) => cell(row) !== undefined));
  const rows = shortages.map((row) => filled.map(([, cell]) => cell(row) ?? ''));
  const header = filled.map(([head]) => head);
  return table(header, rows, 'hospital', most);
}

export function overflowSection(layout: Layout, result: Result, account: Account): string {
  const { outcomes } = account;
  const most = layout.isFull ? Infinity : MOST_ROWS;
  const count = counted(worstShortages(outcomes).length, 'hospital');
  return [
    overflowHeadline(result, account),
    `${layout.subject} leaves waste above storage at ${count}:\n${hospitalTable(layout, outcomes, most)}`,
    periodTable(outcomes[worstOf(outcomes)], most),
  ].join('\n\n');
}
