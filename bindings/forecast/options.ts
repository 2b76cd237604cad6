import { InputError, type Problem } from '../model/errors.js';
import { counted } from '../model/format.js';
import { isFields } from '../model/validator.js';
import type { ForecastOptions } from './types.js';

/** Reported for each COVID-19 in-patient in India (PMC7869633). */
const INPATIENT_KG = 3.41;
/** Assumed: nothing, a tenth of that, half of it, all of it, and the figure reported from Jordan. */
const TYPE_KG = [0, 0.34, 1.7, INPATIENT_KG, 14.16];

const MOST_AHEAD = 366;
const MOST_SCENARIOS = 100;

const isWithin = (value: unknown, low: number, high: number): boolean =>
  typeof value === 'number' && value >= low && value <= high;

/** Throws an InputError for options that no table could make right. */
export function checkForecastOptions(options: ForecastOptions): void {
  const { kgPerDay, days, samplingFactor, explain, group, ahead, scenarios, columns = {}, where = [] } = options;
  const problems: Problem[] = [];
  if (group !== undefined && group !== 'week' && group !== 'month')
    problems.push({ place: 'group', cause: 'must be week or month' });
  if (!isFields(columns) || !Object.values(columns).every((name) => typeof name === 'string' && name.trim() !== ''))
    problems.push({ place: 'columns', cause: 'must give the name of a column for each field' });
  if (
    !Array.isArray(where) ||
    !where.every((item) => typeof item?.column === 'string' && typeof item.value === 'string')
  )
    problems.push({
      place: 'where',
      cause: 'must be a list of { column, value, not }, with the column and the value as text',
    });
  if (kgPerDay !== undefined && ![kgPerDay].flat().every((kg) => isWithin(kg, 0, 10_000)))
    problems.push({ place: 'kgPerDay', cause: 'must be numbers from 0 to 10,000, such as 0,0.34,1.7,3.41,14.16' });
  if (days !== undefined && !isWithin(days, Number.MIN_VALUE, 3660))
    problems.push({ place: 'days', cause: 'must be a number above 0 and at most 3,660' });
  if (samplingFactor !== undefined && !isWithin(samplingFactor, Number.MIN_VALUE, 1e6))
    problems.push({ place: 'samplingFactor', cause: 'must be a number above 0 and at most 1,000,000' });
  if (explain !== undefined && !(Number.isInteger(explain) && explain >= 1))
    problems.push({ place: 'explain', cause: 'must be the number of a row, as a spreadsheet shows it' });
  for (const [place, count, most] of [
    ['ahead', ahead, MOST_AHEAD],
    ['scenarios', scenarios, MOST_SCENARIOS],
  ] as const)
    if (count !== undefined && !(Number.isInteger(count) && isWithin(count, 1, most)))
      problems.push({ place, cause: `must be a whole number from 1 to ${most}` });
  if (scenarios !== undefined && ahead === undefined)
    problems.push({ place: 'scenarios', cause: 'needs --ahead, the number of periods to project' });
  if (problems.length > 0) throw new InputError(problems);
}

/** kg a day for each of a model's types, or without `types` for a counted patient. */
export function dailyKg({ kgPerDay }: ForecastOptions, types?: number): number[] {
  const kg = kgPerDay === undefined ? (types === undefined ? [INPATIENT_KG] : TYPE_KG) : [kgPerDay].flat();
  if (kg.length === (types ?? 1)) return kg;
  const needed =
    types === undefined
      ? 'the table has plain counts, which need one number'
      : `the model has ${counted(types, 'type')}, and each needs a number`;
  const given = `${kg.length} ${kg.length === 1 ? 'is' : 'are'} given${kgPerDay === undefined ? ' by default' : ''}`;
  throw new InputError({ place: '--kg-per-day', cause: `${needed}; ${given}` });
}
