import { InputError, type Problem } from '../../model/errors.js';
import { counted, listed, quoted } from '../../model/format.js';
import { LEGS } from '../../model/network/fields.js';
import { parseNetwork } from '../../model/network/parse.js';
import { objectivesWithoutData } from '../../model/network/plausibility/blanks.js';
import { plausibilityWarnings } from '../../model/network/plausibility/index.js';
import type { Network, Place } from '../../model/network/types.js';
import { checkResult } from '../../model/result/check.js';
import { indexOfLeast, OBJECTIVES, provedGap } from '../../model/result/front.js';
import { overflowOf, PARTS, scorePlan, slack, type Decisions, type PlanScore } from '../../model/result/score.js';
import type { Result } from '../../model/result/types.js';
import type { Row } from '../tables/csv-writer.js';
import type { NamedBytes } from '../tables/options.js';
import { asCsvFiles, asWorkbook, type Sheet } from '../tables/sheets.js';

const AMOUNT = '#,##0.0##';
const AMOUNTS = /^(?:cost|risk|co2|kg|.*Kg)$/;

function sheet(name: string, header: string, rows: Row[]): Sheet {
  const format = (column: string): string | undefined =>
    AMOUNTS.test(column) ? AMOUNT : column.endsWith('Percent') ? '0.00' : undefined;
  return { name, columns: header.split(' ').map((column) => ({ name: column, format: format(column) })), rows };
}

const ROLES = { cost: 'cheapest', risk: 'safest', co2: 'cleanest' };

/** The index of the plan that has each role. No plan is named after an objective that has no data. */
function roles({ plans, recommended }: Result, without: readonly string[] = []): Map<string, number> {
  const least = OBJECTIVES.filter((key) => !without.includes(key)).map(
    (key) => [ROLES[key], indexOfLeast(plans, (plan) => plan[key])] as const,
  );
  return new Map([...least, ['recommended', recommended]]);
}

/** The index of the plan that people call by its role, or by its number from 1. */
export function findPlan(result: Result, called = 'recommended'): number {
  const index = roles(result).get(called.toLowerCase()) ?? (/^\d+$/.test(called) ? Number(called) - 1 : -1);
  if (index >= 0 && index < result.plans.length) return index;
  const cause = `must be a number from 1 to ${result.plans.length}, or cheapest, safest, cleanest or recommended, not ${quoted(called)}`;
  throw new InputError({ place: '--plan', cause });
}

/** Throws unless the plans are feasible on this network and scored right. */
export function verify(network: Network, result: Result): void {
  const problems = checkResult(network, result);
  if (problems.length === 0) return;
  const cause = `does not fit the network (${counted(problems.length, 'problem')}); medwaste check lists them all`;
  throw new InputError([...problems.slice(0, 10), { place: 'result', cause }]);
}

const percent = (share: number | undefined): number | undefined => (share === undefined ? undefined : 100 * share);

function frontSheet(network: Network, result: Result): Sheet {
  const named = [...roles(result, objectivesWithoutData(network))];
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
  return sheet(
    'front',
    'plan role cost risk co2 centersToBuild build gapPercent costWeight riskWeight co2Weight',
    rows,
  );
}

function summarySheet(network: Network, result: Result, index: number, score: PlanScore, warnings: number): Sheet {
  const plan = result.plans[index];
  const status = result.status === 'ok' ? 'ok' : 'OVERFLOW: the network cannot cope; see overflowKg in backlog';
  return sheet('summary', 'item value', [
    ['network', network.name],
    ['status', status],
    ...(warnings > 0 ? [['warnings about the data', warnings]] : []),
    ['overflow at its peak (kg)', overflowOf(network, score).periods.reduce((most, { kg }) => Math.max(most, kg), 0)],
    ['overflow (kg)', result.overflowKg],
    ['plan', index + 1],
    ['plans on the front', result.plans.length],
    ['cost', score.cost],
    ['risk', score.risk],
    ['CO2 (kg)', score.co2],
    ['centers to build', plan.established.length],
    ['at most above the best possible for its weights (%)', percent(provedGap(plan))],
    ['algorithm', result.algorithm],
    ['seed', result.seed],
    ['stopped early', result.stopped ?? 'no'],
  ]);
}

function buildSheet({ centers, periods }: Network, { established }: Decisions, { operating, load }: PlanScore): Sheet {
  const built = new Set(established);
  const rows = centers.flatMap(({ id, name, lat, lon, establishmentCost = 0, setupCost = 0 }, c): Row[] => {
    if (!built.has(id)) return [];
    const running = periods.filter((_, t) => operating[t * centers.length + c]);
    const treated = periods.reduce((kg, _, t) => kg + load[t * centers.length + c], 0);
    return [[id, name, lat, lon, establishmentCost + setupCost, running[0], running.at(-1), running.length, treated]];
  });
  return sheet('build', 'center name lat lon cost firstPeriod lastPeriod periodsRunning treatedKg', rows);
}

function operationSheet({ centers, periods }: Network, { established }: Decisions, score: PlanScore): Sheet {
  const built = new Set(established);
  const rows = centers.flatMap(({ id, name, kind }, c) =>
    (kind === 'existing' || built.has(id) ? periods : []).map((period, t): Row => {
      const i = t * centers.length + c;
      const [kg, capacity] = [score.load[i], score.capacity[i]];
      return [
        id,
        name,
        kind,
        period,
        score.operating[i] ? 'yes' : 'no',
        kg,
        capacity,
        percent(capacity > 0 ? kg / capacity : undefined),
      ];
    }),
  );
  return sheet('operation', 'center name kind period running treatedKg capacityKg fullPercent', rows);
}

function shipmentSheet(network: Network, { periods }: Decisions): Sheet {
  const names = (places: Place[]): Map<string, string | undefined> => new Map(places.map(({ id, name }) => [id, name]));
  const legs = (['collection', 'disposal'] as const).map((leg) => ({
    leg,
    origins: names(network[LEGS[leg].from]),
    targets: names(network[LEGS[leg].to]),
  }));
  const rows = periods.flatMap((period, t) =>
    legs.flatMap(({ leg, origins, targets }) =>
      period[leg].map(([from, to, kg]): Row => [
        network.periods[t],
        leg,
        from,
        origins.get(from),
        to,
        targets.get(to),
        kg,
      ]),
    ),
  );
  return sheet('shipments', 'period leg from fromName to toName kg', rows);
}

function backlogSheet({ hospitals, periods }: Network, { backlog, overflow }: PlanScore): Sheet {
  const rows = periods.flatMap((period, t) =>
    hospitals.flatMap(({ id, name, storage = 0 }, h): Row[] => {
      const i = t * hospitals.length + h;
      return backlog[i] > 0 ? [[period, id, name, backlog[i], storage, overflow[i] > slack(0) ? overflow[i] : 0]] : [];
    }),
  );
  return sheet('backlog', 'period hospital name kg storageKg overflowKg', rows);
}

function reportSheets(network: Network, result: Result, index: number, given?: readonly Problem[]): Sheet[] {
  if (!result.plans[index]) {
    throw new InputError({
      place: 'plan',
      cause: `must be an index from 0 to ${result.plans.length - 1}, not ${index}`,
    });
  }
  verify(parseNetwork(network), result);
  const warnings = given ?? plausibilityWarnings(network);
  // The periods of a lazy result are expanded on every access.
  const { established, periods } = result.plans[index];
  const plan = { established, periods };
  const score = scorePlan(network, plan);
  const parts = PARTS.map((part): Row => [part, ...OBJECTIVES.map((key) => score.parts[part][key])]);
  return [
    summarySheet(network, result, index, score, warnings.length),
    ...(warnings.length > 0
      ? [
          sheet(
            'warnings',
            'place warning',
            warnings.map(({ place, cause }) => [place, cause]),
          ),
        ]
      : []),
    frontSheet(network, result),
    buildSheet(network, plan, score),
    operationSheet(network, plan, score),
    shipmentSheet(network, plan),
    backlogSheet(network, score),
    sheet('objectives', 'part cost risk co2', parts),
  ];
}

/**
 * The front and one plan, given by its index, as an .xlsx workbook. The result is verified first. `warnings` are listed
 * in it, by default those of `plausibilityWarnings`.
 */
export async function reportWorkbook(
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings?: readonly Problem[],
): Promise<Uint8Array> {
  return asWorkbook(reportSheets(network, result, plan, warnings));
}

/** As `reportWorkbook`, with a CSV file for each sheet. */
export async function reportCsvFiles(
  network: Network,
  result: Result,
  plan = result.recommended,
  warnings?: readonly Problem[],
): Promise<NamedBytes[]> {
  return asCsvFiles(reportSheets(network, result, plan, warnings));
}
