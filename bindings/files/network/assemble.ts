import { InputError, type Problem } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { amountsOf, LISTS, type ListName } from '../../model/network/fields.js';
import { networkProblems } from '../../model/network/parse.js';
import { implausibilities } from '../../model/network/plausibility/index.js';
import type { Network } from '../../model/network/types.js';
import { didYouMean } from '../../model/suggest.js';
import type { LocatedProblem } from '../../model/validator.js';
import { withNoWaste, type DraftOptions, type NetworkDraft } from './draft.js';
import { PerPeriod } from '../tables/per-period.js';
import { periodDays } from '../../model/time/period-days.js';
import { matchPeriods, orderPeriods } from '../tables/periods.js';
import type { Table } from '../tables/table.js';
import { scaled } from '../tables/units.js';
import { repeats } from './cells.js';
import { foreignColumns, warnOfSharedSite } from './foreign.js';
import { Legs } from './legs.js';
import { readPlaces, resolveServedBy, type Places } from './places.js';
import { Scenarios } from './scenarios.js';
import type { TableName } from './schema.js';
import type { Series } from './series.js';
import { Settings } from './settings.js';
import { shareOutWaste } from './waste.js';

export type Tables = Record<ListName, Table> & Partial<Record<TableName, Table>>;
export type AllSeries = Partial<Record<'waste' | 'capacity', Series>>;

/** The labels of a `periods` table, to the letter and in its order. */
export function listedPeriods(table: Table): string[] {
  const rows = new Map<string, number>();
  const c = table.column('period');
  for (let r = 0; r < table.length; r++) {
    const label = table.text(r, c);
    if (label === '') table.report(r, c, 'is blank; it must be a period');
    else if (rows.has(label)) table.report(r, c, repeats(table, rows.get(label)!, `period ${quoted(label)}`));
    else rows.set(label, r);
  }
  return [...rows.keys()];
}

/** Puts a network together from its tables, and finds what is wrong with it by file, row and column. */
export class Assembly {
  private readonly places: Record<ListName, Places>;
  private readonly settings: Settings;
  private readonly scenarios: Scenarios;
  private conversion?: PerPeriod;

  constructor(
    private readonly tables: Tables,
    private readonly series: AllSeries,
    /** Unless they are known, the periods are those of the waste. */
    private periods: readonly string[] | undefined,
    private readonly options: DraftOptions,
  ) {
    const knowsRules = Boolean(tables.settings ?? tables.scenarios);
    const ignored = knowsRules ? [] : foreignColumns(tables.hospitals, tables.centers);
    const [hospitals, centers, landfills] = LISTS.map((name) => readPlaces(name, tables[name], ignored));
    this.places = { hospitals, centers, landfills };
    resolveServedBy(hospitals, centers);
    if (!knowsRules) warnOfSharedSite(centers);
    const length = periods?.length ?? series.waste?.spellings.length ?? 1;
    this.settings = new Settings(tables.settings, tables.network, length);
    this.scenarios = new Scenarios(tables.scenarios, centers.index, length);
  }

  network(): NetworkDraft {
    const { hospitals, centers, landfills } = this.places;
    if (this.series.waste) this.addWaste(this.series.waste);
    this.convertTimes();
    if (this.series.capacity) this.addCapacity(this.series.capacity);
    const legs = new Legs(this.places, this.tables.rates, this.tables.links);
    const { rules } = this.settings;
    const network = {
      ...this.settings.heading,
      ...(this.periods && { periods: [...this.periods] }),
      hospitals: hospitals.list,
      centers: centers.list,
      landfills: landfills.list,
      ...legs.fields(),
      ...(Object.keys(rules).length > 0 && { rules }),
      ...(this.scenarios.list.length > 0 && { scenarios: this.scenarios.list }),
    } as unknown as NetworkDraft;
    const problems = this.problems();
    const whole = this.series.waste ? (network as Network) : withNoWaste(network);
    const seen = new Set<string>();
    for (const problem of networkProblems(whole)) {
      const located = this.locate(problem, legs);
      if (!seen.has(located.place)) problems.push(located);
      if (located.place !== problem.place) seen.add(located.place);
    }
    if (problems.length > 0) throw new InputError(problems);
    for (const warning of this.options.plausibility ? implausibilities(whole) : []) {
      const { place } = this.locate(warning, legs);
      // The cell does not say which place or link it is about.
      this.options.onWarning?.({
        place: warning.subject && place !== warning.place ? `${place} (${warning.subject})` : place,
        cause: warning.cause,
      });
    }
    return network;
  }

  /** Must not be asked for before the waste has given the periods. */
  private get perPeriod(): PerPeriod {
    const { periods, options, series } = this;
    return (this.conversion ??= new PerPeriod(
      periods?.length ?? 1,
      (warn) =>
        this.settings.daysOf(periods?.length ?? 1) ??
        (periods === options.periods ? options.periodDays : undefined) ??
        (periods && periodDays(periods, warn, series.waste?.layout.noun)),
    ));
  }

  /** Converts the amounts of places that are given per day or per week. */
  private convertTimes(): void {
    for (const name of LISTS) {
      const { table, list, rows } = this.places[name];
      for (const [key, { unit, byPeriod }] of amountsOf(name)) {
        const c = unit.endsWith('a period') ? table.column(key) : -1;
        list.forEach((place, i) => {
          if (c < 0 || !place[key] || table.perDays(rows[i], c) === undefined) return;
          const values = this.perPeriod.convertAll(table, rows[i], c, place[key] as number);
          if (values.every((value) => value === values[0])) place[key] = values[0];
          else if (byPeriod) place[key] = values;
          else {
            place[key] = scaled(
              values.reduce((sum, value) => sum + value),
              1 / values.length,
            );
            table.warn(
              `mean ${c}`,
              table.headerPlace(c),
              'is one number for all periods, so their mean length is taken',
            );
          }
        });
      }
    }
  }

  /** Where each of a table's spellings stands among the periods, which the first table gives if they are not known. */
  private positionsOf({ table, spellings, placeOfSpelling, layout }: Series): number[] {
    const { periods } = this;
    try {
      if (!periods) {
        const { labels, positions } = orderPeriods(spellings, placeOfSpelling, this.options, layout.noun);
        this.periods = labels;
        return positions;
      }
      const positions = matchPeriods(spellings, periods, placeOfSpelling, this.options);
      spellings.forEach((text, s) => {
        const hint = (): string => didYouMean(text, periods) || `; the periods are ${listed(periods.map(quoted), 6)}`;
        if (positions[s] < 0)
          table.problems.add(() => ({
            place: placeOfSpelling(s),
            cause: `there is no period ${quoted(text)}${hint()}`,
          }));
      });
      return positions;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.giveUp(error.problems);
    }
  }

  private problems(): Problem[] {
    return Object.values(this.tables).flatMap((table) => table.problems.all());
  }

  private giveUp(problems: readonly Problem[]): never {
    throw new InputError([...this.problems(), ...problems]);
  }

  private addWaste(series: Series): void {
    const { table } = series;
    if (table.length === 0) this.giveUp([{ place: table.name, cause: 'has no rows of waste' }]);
    const positions = this.positionsOf(series);
    const { hospitals } = this.places;
    const rows = series.read(hospitals.index, this.periods!, positions, this.perPeriod, this.scenarios.layersOf(table));
    shareOutWaste(series, rows, this.periods!, hospitals.list, this.scenarios.list);
  }

  private addCapacity(series: Series): void {
    if (series.table.length === 0) return;
    const { list, index } = this.places.centers;
    const positions = this.positionsOf(series);
    series.read(index, this.periods!, positions, this.perPeriod).forEach((capacity, c) => {
      for (let t = 0; t < capacity.length && !series.layout.across; t++) {
        const cell = capacity[t] === undefined && series.cellOf(c, t);
        if (cell) series.table.report(...cell, 'is blank; write 0 if the center cannot run, or remove the row');
      }
      const usual = list[c].capacity as number | number[];
      if (capacity.some((kg) => kg !== undefined))
        list[c].capacity = capacity.map((kg, t) => kg ?? (Array.isArray(usual) ? usual[t] : usual));
    });
  }

  /** Names a problem of the network by the cell that it comes from. */
  private locate({ path, place, cause }: LocatedProblem, legs: Legs): Problem {
    const [head, i, field, t] = path;
    if (head === 'collection' || head === 'disposal') return { place: legs.placeOf(path) ?? place, cause };
    if (head === 'scenarios') {
      const [, s, , h, period] = path as number[];
      const cell =
        field === 'waste' && this.series.waste?.cellOf((s + 1) * this.places.hospitals.list.length + h, period);
      return { place: cell ? this.series.waste!.table.place(...cell) : this.scenarios.placeOf(path), cause };
    }
    if (!LISTS.includes(head as ListName)) return { place: this.settings.placeOf(path) ?? place, cause };
    const { table, rows } = this.places[head as ListName];
    if (typeof i !== 'number')
      return { place: i && table.column(i) >= 0 ? table.headerPlace(table.column(i)) : table.name, cause };
    const series = field === 'waste' || field === 'capacity' ? this.series[field] : undefined;
    const cell = typeof t === 'number' ? series?.cellOf(i, t) : undefined;
    if (series && cell) return { place: series.table.place(...cell), cause };
    if (field === undefined || field === 'waste') return { place: table.place(rows[i]), cause };
    const c = table.column(String(field));
    return { place: c < 0 ? `${table.place(rows[i])}, column ${field}` : table.place(rows[i], c), cause };
  }
}
