import { InputError } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { nearest } from '../../model/suggest.js';
import { isoDate, serialDate } from './dates.js';
import { monthNumber } from '../../model/time/words.js';
import type { NumberSpec } from './marks.js';
import { PeriodColumns } from './period-columns.js';
import type { PeriodNoun } from '../../model/time/period-days.js';
import type { Table } from './table.js';
import { folded, isPlaceholder, isTotal, keyOf } from './text.js';
import { termsOf } from './unit-words.js';

const EXTRA = /^(?:(?:hospital|center|centre)?name|(?:grand)?total.*|sum|average|mean|notes?|comments?|remarks?)$/;

export interface LayoutSpec extends NumberSpec {
  /** The name of the column of places. */
  place: string;
  /** The name of the column of values, and what to do if it is missing. */
  value: string;
  advice?: string;
  /** Whether the table is known to have a row for each pair; by default, if it has the column of values. */
  long?: boolean;
  /** Labels that are periods, whatever they look like. Without it, only dates, months and numbered labels are. */
  known?: readonly string[];
}

const isDate = (label: string): boolean =>
  (isoDate(label, 'dmy') ?? isoDate(label, 'mdy') ?? serialDate(label)) !== undefined;

/** Finds the values of a table by place and period: a row for each pair, a column for each period, or one for each place. */
export class Layout {
  /** What runs along the header of a wide table. */
  readonly across?: 'periods' | 'places';
  /** The columns of values; a long table has one. */
  columns: readonly number[];
  private places: readonly number[];
  private periods: PeriodColumns;
  /** The header of each column without its unit, and that unit. */
  private readonly headings: [label: string, note: string][];

  constructor(
    private readonly table: Table,
    private readonly spec: LayoutSpec,
  ) {
    const { place, value, advice, long = table.column(value) >= 0 } = spec;
    this.places = table.columnsOf(place);
    this.periods = new PeriodColumns(table);
    this.headings = table.header.map((name) => this.heading(name));
    if (!long && this.places.length === 0 && this.periods.main < 0) this.takeFirstColumn();
    const [hasPlace, hasPeriod] = [this.places.length > 0, this.periods.main >= 0];
    if (long) this.columns = hasPlace && hasPeriod ? [table.column(value)] : [];
    else if (hasPlace && (!hasPeriod || this.periods.noun === 'year'))
      [this.across, this.columns] = ['periods', this.periodColumns(!spec.known)];
    else [this.across, this.columns] = ['places', hasPeriod && !hasPlace ? this.placeColumns() : []];
    if (this.columns.length === 0) {
      const missing = [!hasPlace && place, !hasPeriod && 'period', !long && (hasPeriod || !hasPlace) && value];
      throw new InputError(missing.flatMap((name) => (name ? table.lacks(name, advice?.replace('FIELD', name)) : [])));
    }
    if (this.across) this.takeAcross();
    if (this.columns.length === 0)
      throw new InputError({ place: '--where', cause: `leaves no ${place} of ${table.name}` });
  }

  get noun(): PeriodNoun | undefined {
    return this.across === 'periods' ? undefined : this.periods.noun;
  }

  /** Empty if it is blank. */
  place(r: number, c: number): string {
    return this.across === 'places' ? this.headings[c][0] : this.table.joined(r, this.places);
  }

  /** Empty if it is blank. */
  period(r: number, c: number): string {
    if (this.across !== 'periods') return this.periods.label(r);
    const [label] = this.headings[c];
    const noun = this.periods.main >= 0 && /^(?:w|cw|kw)\D*\d+$/i.test(label) ? 'week' : 'period';
    return this.periods.complete(r, label, this.periods.main, noun);
  }

  /** The column that names a row's place or period; −1 if the header does. */
  columnOf(key: 'places' | 'periods'): number {
    return this.across === key ? -1 : key === 'places' ? this.places[0] : this.periods.main;
  }

  /** The cell that names the place or the period of a value. */
  cellOf(key: 'places' | 'periods', r: number, c: number): string {
    return this.across === key ? this.table.headerPlace(c) : this.table.place(r, this.columnOf(key));
  }

  /** A wide table's first column may have no name, or one of its own. */
  private takeFirstColumn(): void {
    const { table, spec } = this;
    const periods = this.periodColumns(true);
    if (periods.length === 0 && table.header[0] === '') this.periods = new PeriodColumns(table, 0);
    if (periods.length === 0 || periods[0] === 0) return;
    this.places = [0];
    table.takeAsPlaces(0);
    if (table.header[0] !== '')
      table.warn('first', table.headerPlace(0), `is taken as the ${spec.place}, since no column has that name`);
  }

  private heading(name: string): [label: string, note: string] {
    const [, label, note] = /^(.*\S)\s*[([](.*)[)\]]$/.exec(name.slice(0, 200)) ?? [];
    const isUnit =
      note &&
      this.spec.unit &&
      !this.spec.known?.includes(name) &&
      termsOf(note).terms.some(({ dimension }) => dimension === 'mass' || dimension === 'foreign');
    return isUnit ? [label, note] : [name, ''];
  }

  /** The further columns that are no totals or notes. */
  private candidates(): number[] {
    const { known = [] } = this.spec;
    return this.table.others.filter((c) => {
      const [label] = this.headings[c];
      return known.includes(label) || !(EXTRA.test(keyOf(label)) || isTotal(label));
    });
  }

  private periodColumns(onlyTimed: boolean): number[] {
    const { known = [] } = this.spec;
    const label = (c: number): string => this.headings[c][0];
    const named = this.candidates();
    // Where the periods are dates, months or numbered, a column of any other name is an extra one.
    const dated = named.filter((c) => isDate(label(c)));
    const timed = named.filter(
      (c) => known.includes(label(c)) || /\d/.test(folded(label(c))) || monthNumber(keyOf(label(c))),
    );
    const shape = (c: number): string => keyOf(label(c)).replace(/\d+/g, '0');
    const middle = timed.map(shape).sort()[timed.length >> 1];
    const alike = timed.filter((c) => shape(c) === middle);
    const numbered =
      dated.length === 0 && known.length === 0 && /0/.test(middle) && alike.length > Math.max(1, timed.length / 2);
    // A label that is nearly one of the numbered ones, such as a misspelt week, still counts.
    const likely = numbered ? timed.filter((c) => nearest(shape(c), [middle]) !== undefined) : timed;
    if (!onlyTimed) return dated.length > 0 || timed.length > 1 ? likely : named;
    // Here a digit is not enough: `icu_7_day_avg` is no period, and `H1` may be a hospital.
    const isPeriod = (c: number): boolean =>
      known.includes(label(c)) ||
      isDate(label(c)) ||
      monthNumber(keyOf(label(c)).replace(/\d/g, '')) > 0 ||
      /^0?(?:w|wk|week|cw|kw|epiweek|d|day|m|month|q|p|period|t)?0+$/.test(shape(c));
    return likely.filter(isPeriod);
  }

  /** None if a column holds text, since the table is then a long one whose columns were not recognised. */
  private placeColumns(): number[] {
    const { table } = this;
    const rows = [...Array(Math.min(table.length, 50)).keys()];
    const holdsText = (c: number): boolean => {
      const texts = rows.map((r) => table.text(r, c)).filter((text) => text !== '' && !isPlaceholder(text));
      return texts.length > 0 && !texts.some((text) => /^[-+(]?[\d.]/.test(folded(text)));
    };
    const named = this.candidates();
    return named.some(holdsText) ? [] : named;
  }

  private takeAcross(): void {
    const { table, spec, headings } = this;
    const kept = new Set(this.columns);
    table.warnOfIgnored(table.others.filter((c) => !kept.has(c)));
    const filters = table.filters.filter(([, c]) => c < 0).map(([filter]) => filter);
    const isWanted = (c: number): boolean => filters.every((filter) => filter.keeps(headings[c][0]));
    if (this.across === 'places') this.columns = this.columns.filter(isWanted);
    // The unit of the whole table may stand in its corner.
    const corner = headings[this.columnOf(this.across === 'places' ? 'periods' : 'places')][1];
    table.takeAsNumbers(new Map(this.columns.map((c) => [c, headings[c][1] || corner])), spec);
    if (this.across === 'periods' || spec.known) return;
    const names = listed(
      this.columns.map((c) => quoted(headings[c][0])),
      5,
    );
    table.warn('across', table.name, `has no column ${quoted(spec.place)}, so each of these is taken as one: ${names}`);
  }
}
