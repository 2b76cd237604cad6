import { InputError } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { nearest } from '../../model/suggest.js';
import { isoDate, monthNumber } from '../tables/dates.js';
import type { Table } from '../tables/table.js';
import { folded, keyOf } from '../tables/text.js';
import { isOtherUnit } from '../tables/units.js';
import { amount, repeats, type PlaceIndex } from './cells.js';

const NO_PERIOD = /^(?:(?:hospital|center|centre)?name|(?:grand)?total.*|sum|average|mean|notes?|comments?|remarks?)$/;

/** kg by place and period, from a table with a row for each pair or with a column for each period. */
export class Series {
  /** The periods as they are written, in the order in which they first appear. */
  readonly spellings: string[] = [];
  private readonly indices = new Map<string, number>();
  /** For each spelling its first row, or in a wide table its column. */
  private readonly origins: number[] = [];
  /** The spelling of each row so far; −1 where it is blank. */
  private readonly ofRow: number[] = [];
  private readonly periodColumn: number;
  private readonly kgColumn: number;
  /** `[place · periods + t]` the row that gave the value, or −1. */
  private sources = new Int32Array();
  private positions: readonly number[] = [];
  private periods = 0;

  constructor(
    readonly table: Table,
    known: readonly string[] = [],
  ) {
    this.periodColumn = table.column('period');
    this.kgColumn = table.column('kg');
    if (this.periodColumn < 0 && this.kgColumn < 0) this.takeHeader(known);
    else if (this.periodColumn < 0 || this.kgColumn < 0) throw this.lacks(this.kgColumn < 0 ? 'kg' : 'period');
    else table.warnOfIgnored(table.others);
  }

  get wide(): boolean {
    return this.periodColumn < 0;
  }

  /** Notes the periods of the rows that the table has gained. */
  scan(): void {
    const { table, indices, spellings } = this;
    for (let r = this.ofRow.length; r < table.length && !this.wide; r++) {
      const text = table.text(r, this.periodColumn);
      if (text !== '' && !indices.has(text)) {
        indices.set(text, spellings.push(text) - 1);
        this.origins.push(r);
      }
      this.ofRow.push(indices.get(text) ?? -1);
    }
  }

  readonly placeOfSpelling = (s: number): string =>
    this.wide ? this.table.headerPlace(this.origins[s]) : this.table.place(this.origins[s], this.periodColumn);

  /** For each place its kg in each period, undefined where none is given. `positions` maps spellings to periods. */
  read(places: PlaceIndex, labels: readonly string[], positions: readonly number[]): (number | undefined)[][] {
    const { table } = this;
    const T = (this.periods = labels.length);
    const sources = (this.sources = new Int32Array(places.places.length * T).fill(-1));
    const values = places.places.map(() => new Array<number | undefined>(T).fill(undefined));
    this.positions = positions;
    const take = (r: number, c: number, i: number, t: number): void => {
      const kg = amount(table, r, c);
      if (i < 0 || t < 0) return;
      const first = sources[i * T + t];
      if (first < 0) [sources[i * T + t], values[i][t]] = [r, kg];
      else {
        const pair = (): string => `${places.noun} ${quoted(places.places[i].id)} and period ${quoted(labels[t])}`;
        table.report(r, this.wide ? c : -1, () =>
          first === r ? `is a second column for ${pair()}` : repeats(table, first, pair()),
        );
      }
    };
    const placeColumn = table.column(places.noun);
    for (let r = 0; r < table.length; r++) {
      const i = places.read(table, r, placeColumn);
      if (this.wide) this.origins.forEach((c, s) => take(r, c, i, positions[s]));
      else if (this.ofRow[r] < 0) table.report(r, this.periodColumn, 'is blank; it must be a period');
      else take(r, this.kgColumn, i, positions[this.ofRow[r]]);
    }
    return values;
  }

  /** The cell that was read for a place and period, if there is one. */
  cellOf(i: number, t: number): [r: number, c: number] | undefined {
    const r = this.sources[i * this.periods + t] ?? -1;
    return r < 0 ? undefined : [r, this.wide ? this.origins[this.positions.indexOf(t)] : this.kgColumn];
  }

  private lacks(column: string): InputError {
    const cause = `there is no column ${quoted(column)}; this table needs both "period" and "kg", or else a column for each period`;
    return new InputError({ place: this.table.headerPlace(), cause });
  }

  private takeHeader(known: readonly string[]): void {
    const { table } = this;
    const parts = (c: number): string[] => {
      const [, label = table.header[c], note = ''] =
        /^(.*\S)\s*[([](.*)[)\]]$/.exec(table.header[c].slice(0, 200)) ?? [];
      return known.includes(table.header[c]) || !(/^kg/i.test(note) || isOtherUnit(note, 'kg'))
        ? [table.header[c], '']
        : [label, note];
    };
    const label = (c: number): string => parts(c)[0];
    const named = table.others.filter((c) => known.includes(label(c)) || !NO_PERIOD.test(keyOf(label(c))));
    // Where the periods are dates, months or numbered, a column of any other name is an extra one.
    const dated = named.filter((c) => isoDate(label(c), 'dmy') ?? isoDate(label(c), 'mdy'));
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
    const columns = dated.length > 0 || timed.length > 1 ? likely : named;
    if (columns.length === 0) throw this.lacks('period');
    const kept = new Set(columns);
    table.warnOfIgnored(table.others.filter((c) => !kept.has(c)));
    table.takeAsNumbers(new Map(columns.map((c) => [c, parts(c)[1]])), 'kg');
    this.origins.push(...columns);
    this.spellings.push(...columns.map(label));
  }
}
