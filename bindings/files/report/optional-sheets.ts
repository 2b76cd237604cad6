import type { Problem } from '../../model/errors.js';
import type { Network, Place } from '../../model/network/types.js';
import { largest } from '../../solve/explain/outcome.js';
import type { Explanation, Outcome } from '../../solve/explain/types.js';
import { causeText } from '../../solve/wording/overflow.js';
import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';
import { percent, sheet } from './sheet.js';

/** The sheets that a report has only where they apply, with their columns. */
export const OPTIONAL_SHEETS = {
  warnings: 'place warning',
  overflow: 'hospital name scenario peakOverflowKg periodsOver missingEachPeriodKg cause addCapacityAt',
  outcomes: 'plan scenario probabilityPercent cost risk co2 peakOverflowKg summedOverflowKg leftAtEndKg',
  worth: 'center name inUse overflowKg cost risk co2',
};

const namesOf = (places: Place[]): Map<string, string | undefined> => new Map(places.map(({ id, name }) => [id, name]));

function outcomeRows(plan: number | string, outcomes: readonly Outcome[]): Row[] {
  return outcomes.map(({ scenario, probability, cost, risk, co2, peakOverflowKg, overflowKg, leftAtEndKg }) => {
    return [plan, scenario, percent(probability), cost, risk, co2, peakOverflowKg, overflowKg, leftAtEndKg];
  });
}

/** Each of them in order, with no rows if it does not apply. */
export function optionalSheets(network: Network, explanation: Explanation, warnings: readonly Problem[]): Sheet[] {
  const { today, worth = [] } = explanation;
  const { index, outcomes } = explanation.plan!;
  const [hospitals, centers] = [network.hospitals, network.centers].map(namesOf);
  const rows: Record<string, Row[]> = {
    warnings: warnings.map(({ place, cause }) => [place, cause]),
    overflow: outcomes.flatMap(({ scenario, shortages }) =>
      shortages.map(({ hospital, periods, missingKg, cause, helpAt }) => {
        const peak = largest(periods.map(({ kg }) => kg));
        return [hospital, hospitals.get(hospital), scenario, peak, periods.length, missingKg, causeText(cause), helpAt];
      }),
    ),
    outcomes:
      network.scenarios || today
        ? [...outcomeRows(index + 1, outcomes), ...outcomeRows('today', today?.outcomes ?? [])]
        : [],
    worth: worth.map(({ center, inUse, overflowKg, cost, risk, co2 }) => {
      return [center, centers.get(center), inUse ? 'yes' : 'no', overflowKg, cost, risk, co2];
    }),
  };
  return Object.entries(OPTIONAL_SHEETS).map(([name, header]) => sheet(name, header, rows[name]));
}
