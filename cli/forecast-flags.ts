import type { Argv } from 'yargs';
import { checkForecastOptions } from '../bindings/forecast/options.js';
import type { SurveyOptions } from '../bindings/forecast/survey.node.js';
import { columnsOf, conditionsOf } from '../bindings/files/tables/pairs.js';
import { namingFlags, typedNumber } from './flags.js';
import { REPEATED } from './table-flags.js';

export interface ForecastFlags extends Pick<
  SurveyOptions,
  | 'fis'
  | 'days'
  | 'samplingFactor'
  | 'skipInvalid'
  | 'missingAsZero'
  | 'centroid'
  | 'group'
  | 'fillGaps'
  | 'ahead'
  | 'scenarios'
> {
  kgPerDay?: string;
  column?: string[];
  where?: string[];
}

export const FORECAST_FLAGS = {
  column: {
    ...REPEATED,
    describe: 'FIELD=COLUMN: the column of hospital, period, patients or an answer; A+B adds two',
  },
  where: { ...REPEATED, describe: 'COLUMN=VALUE or COLUMN!=VALUE: takes only such rows' },
  group: { type: 'string', choices: ['week', 'month'], describe: 'Sum the days to weeks from Monday, or to months' },
  'fill-gaps': { type: 'boolean', describe: 'Estimate a blank or missing count from those before and after it' },
  ahead: { type: 'number', describe: 'Project the trend this many periods past the last, with a range' },
  scenarios: { type: 'number', describe: 'With --ahead: turn the range into this many weighted waves' },
  fis: { type: 'string', describe: 'A MATLAB .fis model in place of the default one' },
  'kg-per-day': {
    type: 'string',
    describe: 'kg a day for a person of each type (default 0,0.34,1.7,3.41,14.16), or for a counted patient (3.41)',
  },
  days: { type: 'number', describe: 'Days in a period (default: what the periods show, else 7)' },
  'sampling-factor': { type: 'number', describe: 'How many people each one in the table stands for (default 1)' },
  'skip-invalid': { type: 'boolean', describe: 'List and leave out rows with a blank or impossible cell' },
  'missing-as-zero': { type: 'boolean', describe: 'A hospital with no row for a period has no waste in it' },
  centroid: {
    type: 'string',
    choices: ['exact', 'matlab'],
    describe: "The integral (default), or MATLAB's sum over 101 points",
  },
} as const;

export function forecastFlags<Flags>(parser: Argv<Flags>): Argv<Flags & ForecastFlags> {
  return parser.options(FORECAST_FLAGS).group(Object.keys(FORECAST_FLAGS), 'Forecast:') as Argv<Flags & ForecastFlags>;
}

/** The checked options that the flags stand for. */
export function forecastOptions(flags: ForecastFlags & Pick<SurveyOptions, 'explain'>): SurveyOptions {
  const { fis, days, samplingFactor, skipInvalid, missingAsZero, centroid, explain, group, fillGaps } = flags;
  const reading = { fis, days, samplingFactor, skipInvalid, missingAsZero, centroid, explain, group, fillGaps };
  const kgPerDay = flags.kgPerDay?.split(',').map(typedNumber);
  const options = { ...reading, kgPerDay, ahead: flags.ahead, scenarios: flags.scenarios };
  namingFlags(() => checkForecastOptions(options));
  return { ...options, columns: columnsOf(flags.column), where: conditionsOf(flags.where) };
}
