import { LEGS, MEASURES, type LegName, type ListName } from '../../model/network/fields.js';
import type { CollectionLeg } from '../../model/network/types.js';
import type { Path } from '../../model/validator.js';
import type { Table } from '../tables/table.js';
import { amount, keyword, repeats } from './cells.js';
import { Leg } from './leg.js';
import { LEG_WORDS, LinkReader } from './links.js';
import type { Places } from './places.js';
import { LEG_NAMES, type LinkField } from './schema.js';

const MEASURE_WORDS = { cost: ['costs'], risk: [], density: ['populationdensity'], co2: ['co2e', 'emissions'] };

/** The values of both legs, from the `rates` and `links` tables. */
export class Legs {
  private readonly legs: Record<LegName, Leg>;

  constructor(
    places: Record<ListName, Places>,
    private readonly rates: Table | undefined,
    private readonly links: Table | undefined,
  ) {
    const leg = (name: LegName): Leg => new Leg(name, places[LEGS[name].from], places[LEGS[name].to]);
    this.legs = { collection: leg('collection'), disposal: leg('disposal') };
    for (let r = 0; rates && r < rates.length; r++) this.readRate(rates, r);
    if (!links) return;
    new LinkReader(links, this.legs).read();
    for (const name of LEG_NAMES) this.legs[name].finish(links);
  }

  /** The legs that have any values. */
  fields(): Partial<Record<LegName, CollectionLeg>> {
    const legs = LEG_NAMES.map((name) => [name, this.legs[name].values] as const);
    return Object.fromEntries(legs.filter(([, values]) => Object.keys(values).length > 0));
  }

  /** The cell behind `[leg, measure, from?, to?]`. */
  placeOf([name, field, i, j]: Path): string | undefined {
    const leg = this.legs[name as LegName];
    const link = Number(i) * leg.to.list.length + Number(j);
    const [row, column] = leg.cellOf(link) ?? [];
    if (this.links && !Number.isNaN(leg.given.get(field as LinkField)?.[link] ?? NaN))
      return this.links.place(row!, column! < 0 ? this.links.column(field as LinkField) : column);
    const r = leg.rateRows.get(field as LinkField);
    if (r === undefined && leg.given.has(field as LinkField)) return `${this.links!.name}, ${name} ${field}`;
    if (!this.rates || r === undefined) return this.rates && `${this.rates.name}, ${name} ${field}`;
    const perKm = this.rates.column('perKm');
    return this.rates.place(r, this.rates.isBlank(r, perKm) ? this.rates.column('value') : perKm);
  }

  private readRate(table: Table, r: number): void {
    const name = keyword(table, r, table.column('leg'), LEG_WORDS);
    const measure = keyword(table, r, table.column('measure'), MEASURE_WORDS);
    if (!name || !measure) return;
    const { unit } = MEASURES[measure];
    const [perKm, value] = [
      amount(table, r, table.column('perKm'), `${unit} and km`),
      amount(table, r, table.column('value'), unit),
    ];
    const leg = this.legs[name];
    const first = leg.rateRows.get(measure);
    if (!leg.has(measure)) table.report(r, table.column('measure'), `${name} has no ${measure}, only cost and co2`);
    else if (first !== undefined) table.report(r, -1, repeats(table, first, `the ${measure} of ${name}`));
    else if (table.column('perKm') < 0 && table.column('value') < 0)
      table.report(r, -1, 'needs a number in the column "perKm" or "value"');
    else if (perKm === undefined && value === undefined)
      table.warn(
        `blank ${r}`,
        table.place(r),
        `has no number, so the ${measure} of ${name} is ${MEASURES[measure].default}; fill it in, or remove the row`,
      );
    else if (perKm !== undefined && value !== undefined) table.report(r, -1, 'has both "perKm" and "value"; give one');
    else {
      leg.values[measure] = value ?? { perKm: perKm! };
      leg.rateRows.set(measure, r);
    }
  }
}
