import { LEGS } from '../../model/network/fields.js';
import type { Network, Place } from '../../model/network/types.js';
import { OBJECTIVES } from '../../model/result/front.js';
import { PARTS, slack, type Decisions, type PlanScore } from '../../model/result/score.js';
import type { Plan } from '../../model/result/types.js';
import type { Scorers } from '../../solve/explain/scorers.js';
import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';
import { byScenario, percent, sheet } from './sheet.js';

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

function backlogSheet({ hospitals, periods }: Network, { backlog, overflow }: PlanScore, storage: Float64Array): Sheet {
  const rows = periods.flatMap((period, t) =>
    hospitals.flatMap(({ id, name }, h): Row[] => {
      const i = t * hospitals.length + h;
      return backlog[i] > 0
        ? [[period, id, name, backlog[i], storage[i], overflow[i] > slack(0) ? overflow[i] : 0]]
        : [];
    }),
  );
  return sheet('backlog', 'period hospital name kg storageKg overflowKg', rows);
}

function objectiveSheet({ parts }: PlanScore): Sheet {
  const rows = PARTS.map((part): Row => [part, ...OBJECTIVES.map((key) => parts[part][key])]);
  return sheet('objectives', 'part cost risk co2', rows);
}

/** What a plan does in these scenarios; `[0]` for a network that has none. */
export function detailSheets({ network, ruled }: Scorers, plan: Plan, scenarios: readonly number[]): Sheet[] {
  const sheets = scenarios.map((s) => {
    const decisions = { established: plan.established, periods: (plan.scenarios?.[s] ?? plan).periods };
    const score = ruled.score(decisions, s);
    return [
      buildSheet(network, decisions, score),
      operationSheet(network, decisions, score),
      shipmentSheet(network, decisions),
      backlogSheet(network, score, ruled.arrays.futures[s].storage),
      objectiveSheet(score),
    ];
  });
  const names = scenarios.map((s) => network.scenarios?.[s].name);
  return sheets[0].map((_, k) =>
    byScenario(
      sheets.map((own) => own[k]),
      names,
    ),
  );
}
