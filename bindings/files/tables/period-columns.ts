// A period may stand in one column, or be spread over several: a year beside a week, or a year, a month and a day.

import { FIRST_1904_SERIAL, isoDate, looksLikeDate, serialDate } from './dates.js';
import { monthNumber } from '../../model/time/words.js';
import type { ColumnSpec } from './header.js';
import type { PeriodNoun } from '../../model/time/period-days.js';
import type { Table } from './table.js';
import { folded, keyOf } from './text.js';

/** The finest first. */
const NOUNS: Record<PeriodNoun, string[]> = {
  day: ['giorno', 'día', 'dia', 'jour', 'روز'],
  week: [
    'wk',
    'kw',
    'cw',
    'epiweek',
    'iso week',
    'mmwr week',
    'year week',
    'calendar week',
    'woche',
    'semana',
    'semaine',
    'settimana',
    'هفته',
  ],
  month: ['year month', 'monat', 'mes', 'mois', 'mese', 'ماه'],
  quarter: ['qtr'],
  year: ['yr', 'epiyear', 'iso year', 'mmwr year', 'jahr', 'año', 'ano', 'anno', 'année', 'سال'],
};

/** The columns that may stand beside `period`, or in its place. */
export const PERIOD_PARTS: ColumnSpec[] = [
  ...Object.entries(NOUNS).map(([name, others]) => ({
    name,
    fallbacks: [...others, ...['number', 'no', 'nr', 'num', 'of year'].map((end) => `${name} ${end}`)],
  })),
  // The last resort, since a form's own timestamp often stands beside the period that it asks about.
  {
    name: 'timestamp',
    synonyms: ['datetime', 'report date', 'week ending', 'datum', 'fecha', 'data'],
    fallbacks: ['time'],
  },
].map((column) => ({ ...column, type: 'text', optional: true, exact: true }));

export const PERIOD_KEY = ['period', ...PERIOD_PARTS.map(({ name }) => name)];

/** What a header such as `collection_week` says that its periods are. */
function nounIn(header: string): PeriodNoun | undefined {
  const words = [header, ...header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').split(/[^\p{L}]+/u)].map(keyOf);
  const fits = (noun: PeriodNoun): boolean => [noun, ...NOUNS[noun]].some((name) => words.includes(keyOf(name)));
  return (Object.keys(NOUNS) as PeriodNoun[]).find(fits);
}

/** `2021-20`, `202120` or `20/2021`, known to be a week, as `2021-W20`. */
function asWeek(label: string): string {
  const { year, week } =
    (/^(?<year>\d{4})[-/. _]?w?(?<week>\d\d?)$/i.exec(label) ?? /^(?<week>\d\d?)[-/. ](?<year>\d{4})$/.exec(label))
      ?.groups ?? {};
  const isWeek = year && Number(year) >= 1300 && Number(year) < 2200 && Number(week) <= 53;
  return isWeek ? `${year}-W${week.padStart(2, '0')}` : label;
}

/** Gives the period of each row of a table as one label. */
export class PeriodColumns {
  /** The column of the finest part; −1 if there is none. */
  readonly main: number;
  readonly noun?: PeriodNoun;
  private readonly year: number;
  private readonly month: number;
  private readonly week: number;
  /** The columns of the finest part; several if the user named several that tell nothing by their headers. */
  private readonly own: readonly number[];

  constructor(
    private readonly table: Table,
    /** Takes the place of the columns that the spec found. */
    column?: number,
  ) {
    const isTold = PERIOD_KEY.some((name) => name !== 'year' && name !== 'timestamp' && table.column(name) >= 0);
    const given = column === undefined ? table.columnsOf(isTold ? 'period' : 'timestamp') : [column];
    const told = given.map((c) => nounIn(table.header[c]));
    const areParts = given.length > 1 && !told.includes(undefined);
    const part = (noun: PeriodNoun): number => (areParts ? (given[told.indexOf(noun)] ?? -1) : table.column(noun));
    const finest = (Object.keys(NOUNS) as PeriodNoun[]).find((noun) => part(noun) >= 0);
    const byParts = given.length === 0 || areParts;
    this.own = byParts ? (finest ? [part(finest)] : []) : given;
    this.main = this.own.at(-1) ?? -1;
    this.noun = byParts ? finest : told.findLast((noun) => noun !== 'year' || given.length === 1);
    [this.year, this.month, this.week] = (['year', 'month', 'week'] as const).map((noun) =>
      this.own.includes(part(noun)) ? -1 : part(noun),
    );
  }

  /** Empty if a part of it is blank. */
  label(r: number): string {
    const { table, own } = this;
    if (own.length === 1) return this.complete(r, table.text(r, own[0]));
    const parts = own.map((c) => table.text(r, c));
    return parts.includes('')
      ? ''
      : this.complete(r, parts.join(parts.every((part) => /^\d+$/.test(part)) ? '-' : ' '));
  }

  /** A period with what the other columns of its row add to it. `year` is the column to take the year from. */
  complete(r: number, label: string, year = this.year, noun: PeriodNoun | 'period' = this.noun ?? 'period'): string {
    const { table } = this;
    if (table.origin.date1904 && serialDate(label))
      return serialDate(String(parseInt(label) + FIRST_1904_SERIAL)) ?? label;
    const hasCoarser = year >= 0 || (noun === 'day' && Math.max(this.month, this.week) >= 0);
    if (label === '' || !hasCoarser || /\d{4}/.test(folded(label)) || looksLikeDate(label))
      return noun === 'week' ? asWeek(label) : label;
    const written = table.text(r, year);
    if (year >= 0 && written === '') return '';
    const [y, own] = [folded(written).replace(/^\d\d$/, '20$&'), folded(label)];
    const isNumber = /^\d+$/.test(own);
    if (noun === 'day' && isNumber && Math.max(this.month, this.week) >= 0) {
      const coarser = folded(table.text(r, this.month >= 0 ? this.month : this.week));
      if (this.month < 0) return coarser && `${y} week ${coarser} day ${own}`.trim();
      return coarser && [y, monthNumber(keyOf(coarser)) || coarser, own].filter(Boolean).join('-');
    }
    if (y === '') return label;
    if (noun === 'week' && /^\D*\d+$/.test(own)) return asWeek(`${y}-${own.replace(/\D/g, '')}`);
    if (isNumber) return noun === 'month' ? `${y}-${own.padStart(2, '0')}` : `${y} ${noun} ${own}`;
    const isDayAndMonth = /^\d+[./-]\d+\.?$/.test(own);
    return isDayAndMonth || isoDate(`${own} ${y}`, 'dmy') ? `${own} ${y}` : `${y} ${own}`;
  }
}
