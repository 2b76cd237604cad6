import type { Problem } from '../model/errors.js';
import type { EngineOptions, FiredRule } from './fuzzy/engine.js';
import type { FuzzySystem } from './fuzzy/types.js';
import type { Condition } from '../files/tables/filter.js';
import type { TableOptions } from '../files/tables/options.js';

export interface ForecastOptions extends Omit<TableOptions, 'onWarning'>, EngineOptions {
  /** Its inputs name the survey's columns, and the terms of its first output are the types. */
  model?: FuzzySystem;
  /** For `hospital`, `period`, `patients`, `count` or an input, the file's own column. `A+B` adds or joins two. */
  columns?: Readonly<Record<string, string>>;
  /** Only the rows that meet these are read. Several wanted values of one column are alternatives. */
  where?: readonly Condition[];
  /** Sums the periods to weeks from Monday, or to calendar months. */
  group?: 'week' | 'month';
  /** Estimates a blank or missing count on the straight line between those before and after it. */
  fillGaps?: boolean;
  /** kg a day for a person of each type; for plain counts, one number. */
  kgPerDay?: number | readonly number[];
  /** The days in each period. By default they are read from the periods' labels. */
  days?: number;
  /** How many people each one in the table stands for. Default 1. */
  samplingFactor?: number;
  /** Leaves out rows with a blank or impossible cell, each with a warning, where they would be an error. */
  skipInvalid?: boolean;
  /** Takes a hospital with no row for a period to have no waste in it. */
  missingAsZero?: boolean;
  /** Projects the trend this many periods past the table's last. */
  ahead?: number;
  /** With `ahead`: turns the projection into this many weighted waves. */
  scenarios?: number;
  /** The number of a survey's row, as a spreadsheet shows it, whose result is to be explained. */
  explain?: number;
  /** Called for each usable row of a survey, in order. The forecast may yet fail on a later row. */
  onPerson?: (person: Person) => void;
}

/** A row of a survey, with its result. */
export interface Person {
  row: number;
  hospital: string;
  /** As it is written in the row. */
  period: string;
  count: number;
  /** Null where no rule fires. */
  score: number | null;
  /** From 1; null where no rule fires. */
  type: number | null;
}

export interface Explanation extends Person {
  /** The values that the model was given. */
  answers: { input: string; value: number }[];
  /** All that fire, the strongest first. */
  rules: FiredRule[];
}

export interface WasteRow {
  hospital: string;
  period: string;
  /** Null where every row for this hospital and period was left out. */
  kg: number | null;
}

/** The periods that a projection is for. */
export interface Horizon {
  periods: string[];
  /** For each period. */
  days: number[];
}

/** The kg that the waste is expected to stay below with a chance of 10%, 50% and 90%. */
export interface ProjectedWaste {
  hospital: string;
  period: string;
  low: number;
  median: number;
  high: number;
}

/** How the projections from the table's earlier periods fared, this many periods ahead. */
export interface Backtest {
  ahead: number;
  /** The pairs of a hospital and a starting period. */
  cases: number;
  /** The median's mean absolute error, in kg a day. */
  error: number;
  /** The same for repeating the last count. */
  noChangeError: number;
  /** The share of the cases that fell from `low` to `high`. */
  inside: number;
}

export interface TypeTotal {
  name: string;
  /** As counted in the table, over all periods and before the sampling factor. */
  people: number;
  kgPerDay: number;
  kg: number;
}

export interface Forecast {
  /** The name of the table's file. */
  source: string;
  kind: 'survey' | 'counts';
  /** In the order of time; dates in ISO form. */
  periods: string[];
  /** For each period. */
  days: number[];
  samplingFactor: number;
  missingAsZero: boolean;
  /** By hospital, in the order of the table, and then by period. */
  waste: WasteRow[];
  /** With `ahead`, as are `projection` and `backtest`. */
  horizon?: Horizon;
  /** By hospital and then by period. */
  projection?: ProjectedWaste[];
  /** For each number of periods ahead that the table is long enough to test. */
  backtest?: Backtest[];
  /** With `scenarios`: from the lowest wave to the highest. The probabilities add up to 1. */
  scenarios?: { name: string; probability: number; waste: WasteRow[] }[];
  /** Plain counts have one type. */
  types: TypeTotal[];
  /** People for whom no rule fires. They add no waste. */
  unclassified: number;
  /** Rows left out under `skipInvalid`. */
  skipped: number;
  explanation?: Explanation;
  /** All that was skipped or assumed. */
  warnings: Problem[];
}
