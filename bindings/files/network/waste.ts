import { counted, listed, quoted } from '../../model/format.js';
import type { Scenario } from '../../model/network/types.js';
import { splitTime } from '../../model/time/words.js';
import { scaled } from '../tables/units.js';
import type { Places } from './places.js';
import type { Series } from './series.js';

/**
 * Gives the hospitals and the scenarios their waste. `rows` are the series of the hospitals' own, and then those of each
 * scenario. Where a scenario has no number it takes the hospital's, and where a hospital has none, the scenarios' mean.
 */
export function shareOutWaste(
  series: Series,
  rows: (number | undefined)[][],
  periods: readonly string[],
  hospitals: Places['list'],
  scenarios: Scenario[],
): void {
  const { table } = series;
  const H = hospitals.length;
  const hasTimes = new Set(periods.map((label) => splitTime(label)[0])).size < periods.length;
  const mend = `write 0 if there is none${hasTimes ? ', or let "medwaste import waste" take the times of day off' : ''}`;
  const reportGaps = (i: number, gaps: number[], where = ''): void => {
    const missing = gaps.filter((t) => !series.cellOf(i, t)).map((t) => periods[t]);
    if (missing.length === 0) return;
    const when = (): string =>
      missing.length === periods.length ? 'any period' : `period ${listed(missing.map(quoted), 5)}`;
    table.problems.add(() => ({
      place: table.name,
      cause: `hospital ${quoted(hospitals[i % H].id)} has no waste for ${when()}${where}; ${mend}`,
    }));
  };
  rows.forEach((row, i) => {
    for (let t = row.indexOf(undefined); t >= 0; t = row.indexOf(undefined, t + 1)) {
      const cell = series.cellOf(i, t);
      if (cell) table.report(...cell, 'is blank; write 0 if there is no waste');
    }
  });

  const layers = scenarios.map((scenario, s) => {
    const first = (s + 1) * H;
    return { scenario, first, given: rows.slice(first, first + H) };
  });
  const filled = layers.filter(({ given }) => given.some((row) => row.some((kg) => kg !== undefined)));
  const weight = filled.reduce((sum, { scenario }) => sum + scenario.probability, 0);
  const meanAt = (h: number, t: number): number =>
    scaled(
      filled.reduce((sum, { scenario, given }) => sum + scenario.probability * (given[h][t] ?? 0), 0),
      1 / weight,
    ) || 0;
  const own = hospitals.map((hospital, h) => {
    if (!rows[h].includes(undefined)) return (hospital.waste = rows[h] as number[]);
    const gaps = [...periods.keys()].filter((t) => rows[h][t] === undefined);
    const unknown = gaps.filter((t) => filled.every(({ given }) => given[h][t] === undefined));
    reportGaps(h, unknown);
    for (const { scenario, first, given } of filled) {
      const lacking = gaps.filter((t) => given[h][t] === undefined && !unknown.includes(t));
      reportGaps(first + h, lacking, ` in scenario ${quoted(scenario.name)}`);
    }
    return (hospital.waste = rows[h].map((kg, t) => kg ?? meanAt(h, t)));
  });

  for (const { scenario, given } of filled) {
    scenario.waste = given.map((row, h) => row.map((kg, t) => kg ?? own[h][t]));
    const taken = given.flat().filter((kg) => kg === undefined).length;
    const cause = `scenario ${quoted(scenario.name)} lacks ${counted(taken, 'number')}, so it takes the hospitals' own waste there`;
    if (taken > 0 && table.problems.count === 0) table.warn('partly', table.name, cause);
  }
  const others = layers.filter((layer) => !filled.includes(layer)).map(({ scenario }) => quoted(scenario.name));
  if (others.length > 0 && table.problems.count === 0 && rows.slice(0, H).some((row) => row.includes(undefined)))
    table.warn(
      'mean',
      table.name,
      `has no rows for scenario ${listed(others, 5)}, which takes the mean waste of the others`,
    );
}
