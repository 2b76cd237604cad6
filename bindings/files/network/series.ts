import { quoted } from '../../model/format.js';
import { Layout } from '../tables/layout.js';
import type { PerPeriod } from '../tables/per-period.js';
import type { Table } from '../tables/table.js';
import { amount, repeats, type PlaceIndex } from './cells.js';

const ADVICE = '; this table needs a place, "period" and "kg", or else a column for each period or for each place';

/** Sorts the rows of a table into several series for each place. The series of layer k begin at k · places. */
export interface Layers {
  count: number;
  /** −1 for a row that was reported. */
  of(r: number): number;
}

const ONE_LAYER: Layers = { count: 1, of: () => 0 };

/** kg by place and period, from the waste table or the capacity table. */
export class Series {
  readonly layout: Layout;
  /** The periods as they are written, in the order in which they first appear. */
  readonly spellings: string[] = [];
  private readonly indices = new Map<string, number>();
  /** For each spelling, the cell that first has it. */
  private readonly origins: string[] = [];
  /** The spelling of each value so far, row by row; −1 where it is blank. */
  private readonly ofValue: number[] = [];
  /** `[place · periods + t]` the index of the value that was taken, or −1. */
  private sources = new Int32Array();
  private periods = 0;

  constructor(
    readonly table: Table,
    private readonly noun: 'hospital' | 'center',
    known: readonly string[] = [],
  ) {
    this.layout = new Layout(table, { place: noun, value: 'kg', unit: 'kg a period', advice: ADVICE, known });
    if (!this.layout.across) table.warnOfIgnored(table.others);
  }

  /** Notes the periods of the rows that the table has gained. */
  scan(): void {
    const { table, layout, indices, spellings, ofValue } = this;
    for (let r = ofValue.length / layout.columns.length; r < table.length; r++) {
      for (const c of layout.columns) {
        const text = layout.period(r, c);
        let spelling = indices.get(text);
        if (text !== '' && spelling === undefined) {
          if (!layout.across && table.isError(r, layout.columnOf('periods')))
            table.report(r, layout.columnOf('periods'), `${quoted(text)} is an error of the spreadsheet, not a period`);
          indices.set(text, (spelling = spellings.push(text) - 1));
          this.origins.push(layout.cellOf('periods', r, c));
        }
        ofValue.push(spelling ?? -1);
      }
    }
  }

  readonly placeOfSpelling = (s: number): string => this.origins[s];

  /** For each place its kg in each period, undefined where none is given. `positions` maps spellings to periods. */
  read(
    places: PlaceIndex,
    labels: readonly string[],
    positions: readonly number[],
    perPeriod: PerPeriod,
    layers = ONE_LAYER,
  ): (number | undefined)[][] {
    const { table, layout, noun } = this;
    const { columns, across } = layout;
    const T = (this.periods = labels.length);
    const { length } = places.places;
    const sources = (this.sources = new Int32Array(layers.count * length * T).fill(-1));
    const values = Array.from({ length: layers.count * length }, () =>
      new Array<number | undefined>(T).fill(undefined),
    );
    const placeAt = (r: number, c: number): number =>
      places.read(table, layout.place(r, c), () => layout.cellOf('places', r, c));
    const headed = across === 'places' ? columns.map((c) => placeAt(0, c)) : undefined;
    for (let r = 0, index = 0; r < table.length; r++) {
      const own = headed ? -1 : placeAt(r, columns[0]);
      const layer = layers.of(r);
      if (this.ofValue[index] < 0) table.report(r, layout.columnOf('periods'), 'is blank; it must be a period');
      for (let k = 0; k < columns.length; k++, index++) {
        const c = columns[k];
        const place = headed?.[k] ?? own;
        const t = positions[this.ofValue[index]] ?? -1;
        const kg = amount(table, r, c);
        if (place < 0 || t < 0 || layer < 0) continue;
        const i = layer * length + place;
        const taken = this.cellOf(i, t);
        if (taken) this.reportSecond(r, c, taken[0], places.places[place].id, labels[t]);
        else {
          sources[i * T + t] = index;
          values[i][t] = kg && perPeriod.convert(table, r, c, kg, t, noun === 'hospital');
        }
      }
    }
    return values;
  }

  /** A cell gives a value for a place and period that the row `first` gave already. */
  private reportSecond(r: number, c: number, first: number, id: string, period: string): void {
    const { table, layout, noun } = this;
    const scenario = table.column('scenario');
    if (table.text(first, scenario) !== table.text(r, scenario)) {
      const cause =
        'names a scenario, but the network has none; add a scenarios table with the name and probability of each';
      if (table.isFirst('no scenarios')) table.report(table.isBlank(r, scenario) ? first : r, scenario, cause);
      return;
    }
    const pair = (): string => `${noun} ${quoted(id)} and period ${quoted(period)}`;
    table.report(r, layout.across ? c : -1, () =>
      first === r ? `is a second column for ${pair()}` : repeats(table, first, pair()),
    );
  }

  /** The cell that was read for a place and period, if there is one. */
  cellOf(i: number, t: number): [r: number, c: number] | undefined {
    const index = this.sources[i * this.periods + t] ?? -1;
    const { columns } = this.layout;
    return index < 0 ? undefined : [Math.floor(index / columns.length), columns[index % columns.length]];
  }
}
