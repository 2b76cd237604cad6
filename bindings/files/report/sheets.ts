import { InputError, type Problem } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { parseNetwork } from '../../model/network/parse.js';
import { objectivesWithoutData } from '../../model/network/plausibility/blanks.js';
import { plausibilityWarnings } from '../../model/network/plausibility/index.js';
import type { Network } from '../../model/network/types.js';
import { OBJECTIVES, provedGap } from '../../model/result/front.js';
import type { Result } from '../../model/result/types.js';
import { factsOf } from '../../solve/explain/facts.js';
import { meanOf, peakOverflow, worstOf } from '../../solve/explain/outcome.js';
import { withHelp } from '../../solve/explain/ranking.js';
import { rolesIn } from '../../solve/explain/roles.js';
import { scorersFor } from '../../solve/explain/scorers.js';
import type { CenterWorth, Explanation, Today } from '../../solve/explain/types.js';
import { needPlans, verify } from '../../solve/explain/verify.js';
import { conditionRows } from '../../solve/wording/conditions.js';
import { decisionOf } from '../../solve/wording/decision.js';
import { causesSentence, likelihoodSentence } from '../../solve/wording/overflow.js';
import { idleSentence, worthNote } from '../../solve/wording/plan.js';
import { todaySentences } from '../../solve/wording/today.js';
import type { Row } from '../tables/csv-writer.js';
import type { NamedBytes } from '../tables/options.js';
import { asCsvFiles, asWorkbook, type Sheet } from '../tables/sheets.js';
import { detailedScenarios } from './detail.js';
import { detailSheets } from './detail-sheets.js';
import { optionalSheets } from './optional-sheets.js';
import { asTable, itemSheet, percent, sheet } from './sheet.js';

/** A cell holds 32,767 letters, so a list in one must end somewhere. */
const MOST_NAMES = 200;

/** The index of the plan that people call by its role, or by its number from 1. */
export function findPlan(result: Result, called = 'recommended'): number {
  needPlans(result);
  const index = rolesIn(result).get(called.toLowerCase()) ?? (/^\d+$/.test(called) ? Number(called) - 1 : -1);
  if (index >= 0 && index < result.plans.length) return index;
  const cause = `must be a number from 1 to ${result.plans.length}, or cheapest, safest, cleanest or recommended, not ${quoted(called)}`;
  throw new InputError({ place: '--plan', cause });
}

function frontSheet(network: Network, result: Result, today?: Today): Sheet {
  const named = [...rolesIn(result, network)];
  const rows = result.plans.map((plan, i): Row => {
    const role = named.flatMap(([name, index]) => (index === i ? name : [])).join(', ') || undefined;
    const { cost, risk, co2, established, weights = [] } = plan;
    const built = listed(established, 500) || undefined;
    return [
      i + 1,
      role,
      cost,
      risk,
      co2,
      established.length,
      built,
      percent(provedGap(plan)),
      weights[0],
      weights[1],
      weights[2],
    ];
  });
  if (today) {
    const built = today.buildings.map(({ center }) => center);
    rows.push([undefined, 'today', today.cost, today.risk, today.co2, built.length, listed(built, 500) || undefined]);
  }
  return sheet(
    'front',
    'plan role cost risk co2 centersToBuild build gapPercent costWeight riskWeight co2Weight',
    rows,
  );
}

function inWords(network: Network, result: Result, { plan }: Explanation): string {
  const { index } = plan!;
  const without = objectivesWithoutData(network);
  const [within, objectives] = [[...result.plans.keys()], OBJECTIVES.filter((key) => !without.includes(key))];
  const choice = { network, result, index, account: plan!, objectives, within, recommended: result.recommended };
  const { build, cost, gain, why } = decisionOf(choice);
  return [`Plan ${index + 1} ${build}`, cost, gain, why].filter(Boolean).join(' ');
}

function distanceRows(network: Network): Row[] {
  return (['collection', 'disposal'] as const).map((leg) => [
    `km of ${leg}`,
    network[leg]?.distanceKm ? 'as given in distanceKm' : 'in a straight line, where both places have coordinates',
  ]);
}

function summarySheet(network: Network, result: Result, explanation: Explanation, warnings: number): Sheet {
  const { today, worth, currency } = explanation;
  const account = explanation.plan!;
  const { index, outcomes } = account;
  const verdict = result.overflowBoundKg === undefined ? 'the network cannot cope' : 'no plan was found that copes';
  const isAbridged = detailedScenarios(network, outcomes).length < outcomes.length;
  const ifAny = (item: string, value: string | number | false | undefined): Row[] =>
    value === undefined || value === false || value === '' ? [] : [[item, value]];
  return itemSheet('summary', [
    ['network', network.name],
    ['status', result.status === 'ok' ? 'ok' : `OVERFLOW: ${verdict}; see the sheet overflow`],
    ...ifAny('warnings about the data', warnings > 0 && warnings),
    ['overflow at its peak (kg)', peakOverflow(outcomes)],
    ['overflow (kg)', result.overflowKg],
    ...ifAny('that is not proved the least; no plan has less than (kg)', result.overflowBoundKg),
    ...ifAny('overflow in scenarios', likelihoodSentence(outcomes, MOST_NAMES)),
    ...ifAny('causes of overflow', causesSentence(outcomes)),
    ['plan', index + 1],
    ['plans on the front', result.plans.length],
    ...ifAny('scenarios, over which the figures here are means', network.scenarios?.length),
    ...ifAny('the only scenario given in detail', isAbridged && outcomes[worstOf(outcomes)].scenario),
    ['cost', account.cost],
    ...ifAny('currency', currency),
    ['risk', account.risk],
    ['CO2 (kg)', account.co2],
    ['left at the end, and not paid for (kg)', meanOf(outcomes, 'leftAtEndKg')],
    ['centers to build', account.buildings.length],
    ...ifAny('idle centers', idleSentence(account, MOST_NAMES)),
    ['at most above the best possible for its weights (%)', percent(provedGap(result.plans[index]))],
    ...conditionRows(explanation, MOST_NAMES),
    ...(today ? todaySentences(today, account, 'this plan', MOST_NAMES) : []).map((sentence) => ['today', sentence]),
    [
      'worth of more capacity',
      worth
        ? `The sheet worth has the savings from one more tonne in each period. ${worthNote(worth)}`.trim()
        : 'Not worked out; medwaste explain gives it.',
    ],
    ['algorithm', result.algorithm],
    ['seed', result.seed],
    ['stopped early', result.stopped ?? 'no'],
    ...distanceRows(network),
    ['in words', inWords(network, result, explanation)],
  ]);
}

/** The result must have been verified. */
export function reportSheets(
  network: Network,
  result: Result,
  index: number,
  given?: readonly Problem[],
  worth?: readonly CenterWorth[],
): Sheet[] {
  const warnings = given ?? plausibilityWarnings(network);
  const scorers = scorersFor(network, result);
  const facts = factsOf(scorers, result, index);
  const explanation = worth ? { ...facts, plan: withHelp(scorers, facts.plan!, worth), worth: [...worth] } : facts;
  const [doubts, ...findings] = optionalSheets(network, explanation, warnings);
  const filled = (sheets: Sheet[]): Sheet[] => sheets.filter(({ rows }) => rows.length > 0);
  const details = detailSheets(scorers, result.plans[index], detailedScenarios(network, facts.plan!.outcomes));
  // Programs may read the sheets by their place, so `service` stands after the optional ones.
  const service = details.pop()!;
  const tables = [
    ...filled([doubts]),
    frontSheet(network, result, facts.today),
    ...details,
    ...filled(findings),
    service,
  ];
  return [summarySheet(network, result, explanation, warnings.length), ...tables.map(asTable)];
}

/**
 * The front and one plan, given by its index, as an .xlsx workbook. The result is verified first. `warnings` are listed
 * in it, by default those of `plausibilityWarnings`. `worth` is that of `explain` for this plan, and adds a sheet.
 */
export async function reportWorkbook(
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings?: readonly Problem[],
  worth?: readonly CenterWorth[],
): Promise<Uint8Array> {
  verify(parseNetwork(network), result, plan);
  return asWorkbook(reportSheets(network, result, plan, warnings, worth));
}

/** As `reportWorkbook`, with a CSV file for each sheet. */
export async function reportCsvFiles(
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings?: readonly Problem[],
  worth?: readonly CenterWorth[],
): Promise<NamedBytes[]> {
  verify(parseNetwork(network), result, plan);
  return asCsvFiles(reportSheets(network, result, plan, warnings, worth));
}
