import { LEGS, type LegName, type ListName } from '../../model/network/fields.js';
import type { CollectionLeg } from '../../model/network/types.js';
import type { Path } from '../../model/validator.js';
import type { TableOptions } from '../tables/options.js';
import type { Table } from '../tables/table.js';
import { amount, keyword, repeats } from './cells.js';
import { Leg } from './leg.js';
import type { Places } from './places.js';
import { CLOSED, LEG_NAMES, LINK_FIELDS, type LinkField } from './schema.js';

const LEG_WORDS = { collection: ['collect'], disposal: ['dispose'] };
const MEASURES = { cost: ['costs'], risk: [], density: ['populationdensity'], co2: ['co2e', 'emissions'] };
const YES_OR_NO = {
  yes: ['y', 'true', '1', 'x', CLOSED, 'ja', 'wahr', 'oui', 'vrai', 'بله'],
  no: ['n', 'false', '0', 'open', 'nein', 'falsch', 'non', 'faux', 'خیر'],
};

/** The values of both legs, from the `rates` and `links` tables. */
export class Legs {
  private readonly legs: Record<LegName, Leg>;

  constructor(
    places: Record<ListName, Places>,
    private readonly rates: Table | undefined,
    private readonly links: Table | undefined,
    options: TableOptions,
  ) {
    const leg = (name: LegName): Leg => new Leg(name, places[LEGS[name].from], places[LEGS[name].to]);
    this.legs = { collection: leg('collection'), disposal: leg('disposal') };
    for (let r = 0; rates && r < rates.length; r++) this.readRate(rates, r);
    if (!links) return;
    const columns = LINK_FIELDS.map((field) => [field, links.column(field)] as const).filter(([, c]) => c >= 0);
    for (let r = 0; r < links.length; r++) this.readLink(links, r, columns);
    for (const name of LEG_NAMES) this.legs[name].finish(links, options);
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
    if (this.links && !Number.isNaN(leg.given.get(field as LinkField)?.[link] ?? NaN)) {
      return this.links.place(leg.linkRows![link] - 1, this.links.column(field as LinkField));
    }
    const r = leg.rateRows.get(field as LinkField);
    if (!this.rates || r === undefined) return undefined;
    const perKm = this.rates.column('perKm');
    return this.rates.place(r, this.rates.isBlank(r, perKm) ? this.rates.column('value') : perKm);
  }

  private readRate(table: Table, r: number): void {
    const name = keyword(table, r, table.column('leg'), LEG_WORDS);
    const measure = keyword(table, r, table.column('measure'), MEASURES);
    const [perKm, value] = ['perKm', 'value'].map((column) => amount(table, r, table.column(column)));
    if (!name || !measure) return;
    const leg = this.legs[name];
    const first = leg.rateRows.get(measure);
    if (!leg.has(measure)) table.report(r, table.column('measure'), `${name} has no ${measure}, only cost and co2`);
    else if (first !== undefined) table.report(r, -1, repeats(table, first, `the ${measure} of ${name}`));
    else if (perKm === undefined && value === undefined)
      table.report(r, -1, 'needs a number in the column "perKm" or "value"');
    else if (perKm !== undefined && value !== undefined) table.report(r, -1, 'has both "perKm" and "value"; give one');
    else {
      leg.values[measure] = value ?? { perKm: perKm! };
      leg.rateRows.set(measure, r);
    }
  }

  private readLink(table: Table, r: number, columns: (readonly [LinkField, number])[]): void {
    const [leg, link] = this.findLink(table, r) ?? [];
    if (!leg || link === undefined) return;
    leg.linkRows ??= new Int32Array(leg.size);
    if (leg.linkRows[link] > 0) return table.report(r, -1, repeats(table, leg.linkRows[link] - 1, 'the same link'));
    leg.linkRows[link] = r + 1;
    for (const [field, c] of columns) {
      if (table.isBlank(r, c)) continue;
      const text = table.text(r, c);
      const value = text.length === CLOSED.length && text.toLowerCase() === CLOSED ? Infinity : amount(table, r, c)!;
      if (leg.has(field)) leg.column(field)[link] = value;
      else if (value !== 0) table.report(r, c, `must be blank: a link from a center to a landfill has no ${field}`);
    }
    const closed = table.column('closed');
    if (table.isBlank(r, closed)) return;
    if (keyword(table, r, closed, YES_OR_NO) === 'yes') leg.closed.push(link);
  }

  private findLink(table: Table, r: number): [Leg, number] | undefined {
    const [fromColumn, toColumn, legColumn] = [table.column('from'), table.column('to'), table.column('leg')];
    const [from, to] = [table.text(r, fromColumn), table.text(r, toColumn)];
    const { collection, disposal } = this.legs;
    const named = table.isBlank(r, legColumn) ? null : keyword(table, r, legColumn, LEG_WORDS);
    if (named === undefined) return undefined;
    const legs = named ? [this.legs[named]] : [collection, disposal];
    for (const find of ['byId', 'find'] as const) {
      const fitting = legs.filter((leg) => leg.from.index[find](from) >= 0 && leg.to.index[find](to) >= 0);
      const [leg] = fitting;
      if (fitting.length === 1) return [leg, leg.from.index[find](from) * leg.to.list.length + leg.to.index[find](to)];
      if (!leg) continue;
      table.report(r, -1, 'fits both legs; add a column "leg" that says collection or disposal');
      return undefined;
    }
    const leg =
      legs.find((leg) => leg.from.index.find(from) >= 0) ?? legs.find((leg) => leg.to.index.find(to) >= 0) ?? legs[0];
    leg.from.index.read(table, r, fromColumn);
    leg.to.index.read(table, r, toColumn);
    return undefined;
  }
}
