import type { Network } from '../../model/network/types.js';
import { OBJECTIVES } from '../../model/result/front.js';
import { PARTS, slack, type Decisions, type PlanScore } from '../../model/result/score.js';
import type { Plan } from '../../model/result/types.js';
import type { Scorers } from '../../solve/explain/scorers.js';
import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';
import { detailOf } from './detail.js';
import { byScenario, percent, sheet } from './sheet.js';
import { totalKg, type Haul, type Service } from './shipments.js';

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

function shipmentSheet({ periods }: Network, hauls: readonly Haul[]): Sheet {
  const rows = hauls.map(({ t, leg, from, to, kg, km, cost, fee }): Row => {
    const fees = leg === 'collection' ? [fee] : [undefined, fee];
    return [periods[t], leg, from.id, from.name, to.id, to.name, kg, km, cost, ...fees];
  });
  return sheet('shipments', 'period leg from fromName to toName kg km cost treatmentCost burialCost', rows);
}

/** A hospital from which nothing is collected has a row with no center, so that none is missed. */
function serviceSheet({ hospitals, periods: labels }: Network, services: readonly Service[][]): Sheet {
  const rows = hospitals.flatMap(({ id, name, servedBy }, h): Row[] => {
    if (services[h].length === 0) return [[id, name, undefined, undefined, servedBy, 0]];
    const collected = totalKg(services[h]);
    return services[h].map(({ center, kg, km, cost, periods }) => {
      const when = [labels[periods[0]], labels[periods.at(-1)!], periods.length];
      return [id, name, center.id, center.name, servedBy, kg, percent(kg / collected), km, cost, ...when];
    });
  });
  const header = 'hospital name center centerName servedBy kg sharePercent km cost firstPeriod lastPeriod periods';
  return sheet('service', header, rows);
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
export function detailSheets(scorers: Scorers, plan: Plan, scenarios: readonly number[]): Sheet[] {
  const { network, ruled } = scorers;
  const sheets = scenarios.map((s) => {
    const { decisions, score, hauls, services } = detailOf(scorers, plan, s);
    return [
      buildSheet(network, decisions, score),
      operationSheet(network, decisions, score),
      shipmentSheet(network, hauls),
      backlogSheet(network, score, ruled.arrays.futures[s].storage),
      objectiveSheet(score),
      serviceSheet(network, services),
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
