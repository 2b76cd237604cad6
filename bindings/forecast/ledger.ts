import { counted, formatNumber, listed, quoted } from '../model/format.js';
import { subtotalsAmong, totalAmong } from '../model/network/plausibility/totals.js';
import { overLimit } from '../files/tables/limits.js';
import { periodDays, type PeriodNoun } from '../model/time/period-days.js';
import { orderPeriods } from '../files/tables/periods.js';
import { horizonAfter, onEvenPeriods } from './projection/periods.js';
import { project, type Projected } from './projection/project.js';
import { grouped, interpolate, MOST_PERIODS, withoutGaps, type Grouping, type Series } from './timeline.js';
import type { Forecast, ForecastOptions, WasteRow } from './types.js';

const MOST_CELLS = 1_000_000;
const USUAL_DAYS = 7;

/** One hospital in one spelling of a period. */
export interface Account {
  /** The index of the spelling. */
  readonly period: number;
  kgPerDay: number;
  /** The rows that went into it, without those that were left out. */
  rows: number;
  /** `none`: there is only a blank cell of a wide table. `gap`: a count is not known, and is to be filled in. */
  state: 'none' | 'given' | 'gap';
  /** The times of day at which patients were counted. */
  times?: Set<string>;
}

type Warn = (cause: string) => void;
type Pairs = [hospital: string, period: string][];

/** A cell's text is a slice that keeps its whole chunk of the file in memory; a copy does not. */
const detached = (text: string): string => structuredClone(text);

/** Takes off the last digits, which only show the order of the sum. */
const rounded = (kg: number): number => Number(kg.toPrecision(10));

function mention(warn: Warn, pairs: Pairs, cause: (named: string) => string): void {
  const named = pairs.map(([hospital, period], i) => (i < 5 ? `${quoted(hospital)} in ${quoted(period)}` : ''));
  if (pairs.length > 0) warn(cause(listed(named, 5)));
}

function daysOf(
  periods: string[],
  { days, group }: ForecastOptions,
  noun: PeriodNoun | undefined,
  warn: Warn,
): number[] {
  const advice = 'if that is wrong, give --days';
  const told = periodDays(
    periods,
    (cause) => days === undefined && warn(`${cause}; if days are missing, give --fill-gaps, and ${advice}`),
    noun,
  );
  // Thirty days is near enough to any month.
  const other = days === undefined ? undefined : told?.find((length) => Math.abs(length - days) > 0.1 * length);
  if (other !== undefined) {
    const effect = group
      ? 'is ignored'
      : 'is taken all the same; to sum days into weeks, give --group week in its place';
    warn(`the periods are ${counted(other, 'day')} long, and --days ${formatNumber(days!)} ${effect}`);
  }
  if (told && (days === undefined || group)) return told;
  if (days === undefined)
    warn(
      `a period such as ${quoted(periods[0])} does not tell its length, so each is taken as ${USUAL_DAYS} days; ${advice}`,
    );
  return periods.map(() => days ?? USUAL_DAYS);
}

function warnOfTotals(table: Map<string, Series>, warn: Warn): void {
  const names = [...table.keys()];
  const all = [...table.values()].map((series) => series.map((value) => value ?? NaN));
  const whole = totalAmong(all);
  const sums = new Map(
    subtotalsAmong(all).map(({ total, first, last }) => [
      total,
      `those from ${quoted(names[first])} to ${quoted(names[last])}`,
    ]),
  );
  if (whole >= 0) sums.set(whole, 'all other hospitals');
  for (const [h, parts] of [...sums].slice(0, 10))
    warn(
      `${quoted(names[h])} is the sum of ${parts} in every period; if it is their total, leave it out with --where ${quoted(`hospital!=${names[h]}`)}`,
    );
}

/** Sums people and their waste by hospital and period, in memory that does not grow with the rows. */
export class Ledger {
  private readonly spellings = new Map<string, number>();
  private readonly places: string[] = [];
  /** For each spelling, the people of each type. */
  private readonly people: Float64Array[] = [];
  private readonly hospitals = new Map<string, Map<number, Account>>();
  private accounts = 0;

  constructor(
    private readonly source: string,
    private readonly types: { name: string; kgPerDay: number }[],
    /** Whether it holds plain counts, of which a hospital has one for each period. */
    private readonly single: boolean,
    private readonly noun?: PeriodNoun,
  ) {}

  get isEmpty(): boolean {
    return this.accounts === 0;
  }

  /** `place` says where the period stands, should it prove ambiguous. */
  account(hospital: string, spelling: string, place: () => string): Account {
    let period = this.spellings.get(spelling);
    if (period === undefined) {
      if (this.spellings.size === MOST_PERIODS) throw overLimit(this.source, MOST_PERIODS, 'periods');
      this.spellings.set(detached(spelling), (period = this.spellings.size));
      this.places.push(place());
      this.people.push(new Float64Array(this.types.length));
    }
    let accounts = this.hospitals.get(hospital);
    if (!accounts) this.hospitals.set(detached(hospital), (accounts = new Map()));
    let account = accounts.get(period);
    if (!account) {
      if (this.accounts++ === MOST_CELLS) throw overLimit(this.source, MOST_CELLS, 'hospitals × periods');
      accounts.set(period, (account = { period, kgPerDay: 0, rows: 0, state: 'none' }));
    }
    return account;
  }

  enter(account: Account, type: number, people: number, time = ''): void {
    account.rows++;
    account.kgPerDay += people * this.types[type].kgPerDay;
    this.people[account.period][type] += people;
    if (time !== '' && this.single) (account.times ??= new Set()).add(detached(time));
  }

  close(
    options: ForecastOptions,
    warn: Warn,
  ): Pick<Forecast, 'periods' | 'days' | 'waste' | 'types'> & Partial<Projected> {
    const { fillGaps, group, samplingFactor = 1 } = options;
    const reported = orderPeriods([...this.spellings.keys()], (s) => this.places[s], options, this.noun);
    const labels = fillGaps || group ? withoutGaps(this.source, reported.labels, this.noun) : reported.labels;
    if (this.hospitals.size * labels.length > MOST_CELLS)
      throw overLimit(this.source, MOST_CELLS, 'hospitals × periods');
    const indices = new Map(labels.map((label, t) => [label, t]));
    const positions = reported.positions.map((t) => indices.get(reported.labels[t])!);
    const days = daysOf(labels, options, this.noun, warn);
    const { daily, unfilled } = this.dailyKg(labels, positions, options, warn);
    const grouping: Grouping = group
      ? grouped(labels, days, group, warn)
      : { periods: labels, parts: days.map((length, t) => [[t, length]]) };
    const { periods, parts } = grouping;

    const waste = [...daily].flatMap(([hospital, series]) =>
      periods.flatMap((period, p): WasteRow[] => {
        if (parts[p].every(([t]) => series[t] === undefined)) return [];
        const kg = parts[p].reduce((sum, [t, length]) => sum + (series[t] ?? NaN) * (length * samplingFactor), 0);
        return [{ hospital, period, kg: Number.isNaN(kg) ? null : rounded(kg) }];
      }),
    );
    const types = this.types.map(({ name, kgPerDay }, type) => {
      const sum = (weight: (s: number) => number): number =>
        rounded(this.people.reduce((total, byType, s) => total + byType[type] * weight(s), 0));
      const kg = this.single
        ? rounded(waste.reduce((total, row) => total + (row.kg ?? 0), 0))
        : sum((s) => kgPerDay * days[positions[s]] * samplingFactor);
      return { name, people: sum(() => 1), kgPerDay, kg };
    });
    const totals = {
      periods,
      days: parts.map((own) => own.reduce((sum, [, length]) => sum + length, 0)),
      waste,
      types,
    };
    if (options.ahead === undefined) return totals;

    const noun = group ?? this.noun;
    const past = onEvenPeriods(this.source, unfilled, grouping, noun);
    const horizon = horizonAfter(past.periods, totals.days.at(-1)!, options, noun, warn);
    const kgPerPerson = types.reduce((sum, type) => sum + type.kgPerDay, 0) / types.length || 1;
    return { ...totals, ...project(past, horizon, { ...options, kgPerPerson }, warn) };
  }

  /** Each hospital's kg a day in each period, with its gaps treated as the options say, and before any were filled. */
  private dailyKg(
    periods: string[],
    positions: number[],
    options: ForecastOptions,
    warn: Warn,
  ): Record<'daily' | 'unfilled', Map<string, Series>> {
    const [repeated, averaged, filled, missing, unknown]: Pairs[] = [[], [], [], [], []];
    const table = new Map<string, Series>();
    for (const [hospital, accounts] of this.hospitals) {
      const byPeriod: Account[][] = [];
      for (const account of accounts.values())
        if (account.state !== 'none') (byPeriod[positions[account.period]] ??= []).push(account);
      const series = periods.map((period, t) => {
        const own = byPeriod[t];
        if (!own) return options.missingAsZero ? 0 : undefined;
        const rows = own.reduce((sum, account) => sum + account.rows, 0);
        if (rows === 0 || own.some(({ state }) => state === 'gap')) return null;
        // Counts at several times of a day are of the same patients.
        const counts = rows > 1 ? new Set(own.flatMap(({ times = [] }) => [...times])).size || 1 : 1;
        if (counts > 1) averaged.push([hospital, period]);
        if (rows > counts && this.single) repeated.push([hospital, period]);
        return own.reduce((sum, account) => sum + account.kgPerDay, 0) / counts;
      });
      table.set(hospital, series);
    }
    if (this.single) warnOfTotals(table, warn);
    const unfilled = options.fillGaps ? structuredClone(table) : table;
    for (const [hospital, series] of table) {
      if (options.fillGaps) for (const t of interpolate(series)) filled.push([hospital, periods[t]]);
      series.forEach(
        (kg, t) => typeof kg !== 'number' && (kg === null ? unknown : missing).push([hospital, periods[t]]),
      );
    }
    const blank = options.group ? `, so the waste of that ${options.group} is left blank` : '';
    mention(
      warn,
      missing,
      (named) =>
        `there is no row for ${named}${blank}; if that means no patients, give --missing-as-zero, or else --fill-gaps`,
    );
    mention(
      warn,
      unknown,
      (named) =>
        `no row could be used for ${named}, so the waste there is left blank${options.fillGaps ? '' : '; --fill-gaps estimates it'}`,
    );
    mention(warn, repeated, (named) => `there are several rows for ${named}, and their patients are added up`);
    mention(
      warn,
      averaged,
      (named) => `there are counts at several times of the day for ${named}, and their mean is taken`,
    );
    mention(
      warn,
      filled,
      (named) => `filled ${counted(filled.length, 'gap')} from the periods before and after: ${named}`,
    );
    return { daily: table, unfilled };
  }
}
