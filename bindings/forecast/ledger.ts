import { listed, quoted } from '../model/format.js';
import { overLimit } from '../files/tables/limits.js';
import { orderPeriods } from '../files/tables/periods.js';
import { periodDays } from './days.js';
import type { Forecast, ForecastOptions, WasteRow } from './types.js';

const MOST_CELLS = 1_000_000;
const MOST_PERIODS = 20_000;

/** One hospital in one spelling of a period. */
export interface Account {
  /** The index of the spelling. */
  readonly period: number;
  kgPerDay: number;
  /** The rows that went into it, without those that were left out. */
  rows: number;
}

/** A cell's text is a slice that keeps its whole chunk of the file in memory; a copy does not. */
const detached = (text: string): string => structuredClone(text);

/** Takes off the last digits, which only show the order of the sum. */
const rounded = (kg: number): number => Number(kg.toPrecision(10));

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
      accounts.set(period, (account = { period, kgPerDay: 0, rows: 0 }));
    }
    return account;
  }

  enter(account: Account, type: number, people: number): void {
    account.rows++;
    account.kgPerDay += people * this.types[type].kgPerDay;
    this.people[account.period][type] += people;
  }

  /** With `single`, a hospital is expected to have one row for each period. */
  close(
    options: ForecastOptions,
    single: boolean,
    warn: (cause: string) => void,
  ): Pick<Forecast, 'periods' | 'days' | 'waste' | 'types'> {
    const { labels: periods, positions } = orderPeriods([...this.spellings.keys()], (s) => this.places[s], options);
    if (this.hospitals.size * periods.length > MOST_CELLS)
      throw overLimit(this.source, MOST_CELLS, 'hospitals × periods');
    const days = options.days === undefined ? periodDays(periods, warn) : periods.map(() => options.days!);
    const scale = days.map((length) => length * (options.samplingFactor ?? 1));

    const waste: WasteRow[] = [];
    const [missing, unknown, repeated]: [hospital: string, period: string][][] = [[], [], []];
    for (const [hospital, accounts] of this.hospitals) {
      const sums: { kgPerDay: number; rows: number }[] = [];
      for (const { period, kgPerDay, rows } of accounts.values()) {
        const sum = (sums[positions[period]] ??= { kgPerDay: 0, rows: 0 });
        sum.kgPerDay += kgPerDay;
        sum.rows += rows;
      }
      periods.forEach((period, t) => {
        const sum = sums[t] ?? (options.missingAsZero ? { kgPerDay: 0, rows: 1 } : undefined);
        if (!sum) return missing.push([hospital, period]);
        if (sum.rows === 0) unknown.push([hospital, period]);
        if (sum.rows > 1 && single) repeated.push([hospital, period]);
        waste.push({ hospital, period, kg: sum.rows > 0 ? rounded(sum.kgPerDay * scale[t]) : null });
      });
    }
    const mention = (pairs: string[][], cause: (named: string) => string): void => {
      const named = pairs.map(([hospital, period], i) => (i < 5 ? `${quoted(hospital)} in ${quoted(period)}` : ''));
      if (pairs.length > 0) warn(cause(listed(named, 5)));
    };
    mention(missing, (named) => `there is no row for ${named}; if that means no patients, give --missing-as-zero`);
    mention(unknown, (named) => `no row could be used for ${named}, so the waste there is left blank`);
    mention(repeated, (named) => `there are several rows for ${named}, and their patients are added up`);

    const types = this.types.map(({ name, kgPerDay }, type) => {
      const sum = (weight: (s: number) => number): number =>
        rounded(this.people.reduce((total, byType, s) => total + byType[type] * weight(s), 0));
      return { name, people: sum(() => 1), kgPerDay, kg: sum((s) => kgPerDay * scale[positions[s]]) };
    });
    return { periods, days, waste, types };
  }
}
