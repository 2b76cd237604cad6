import { counted, formatNumber, quoted } from '../../model/format.js';
import { LEGS, MEASURES, type LegName } from '../../model/network/fields.js';
import { greatCircleKm } from '../../model/network/great-circle.js';
import type { CollectionLeg, LinkMatrix, Place } from '../../model/network/types.js';
import type { Table } from '../tables/table.js';
import type { Places } from './places.js';
import { LINK_FIELDS, type LinkField } from './schema.js';

/** One leg, as the rates and links tables build it up. */
export class Leg {
  readonly values: CollectionLeg = {};
  readonly rateRows = new Map<string, number>();
  /** `[i · targets + j]` what the links table gives: NaN for nothing, Infinity for closed. */
  readonly given = new Map<LinkField, Float64Array>();
  readonly closed: number[] = [];
  /** `[2 · link]` the link's row plus 1, and then its column in a matrix, or −1. */
  private cells?: Int32Array;
  private greatCircle?: Float64Array;

  constructor(
    readonly name: LegName,
    readonly from: Places,
    readonly to: Places,
  ) {}

  get size(): number {
    return this.from.list.length * this.to.list.length;
  }

  has(field: LinkField): boolean {
    return field === 'distanceKm' || (LEGS[this.name].measures as readonly string[]).includes(field);
  }

  column(field: LinkField): Float64Array {
    if (!this.given.has(field)) this.given.set(field, new Float64Array(this.size).fill(NaN));
    return this.given.get(field)!;
  }

  cellOf(link: number): [r: number, c: number] | undefined {
    return this.cells?.[2 * link] ? [this.cells[2 * link] - 1, this.cells[2 * link + 1]] : undefined;
  }

  setCell(link: number, r: number, c: number): void {
    (this.cells ??= new Int32Array(2 * this.size)).set([r + 1, c], 2 * link);
  }

  /** Lays the links over the rates. A measure that no link overrides keeps its rate. */
  finish(links: Table): void {
    const perKm = (field: LinkField): boolean => typeof this.values[field] === 'object';
    const rated = LINK_FIELDS.some(perKm);
    this.close(perKm('cost') ? 'distanceKm' : 'cost');
    for (const field of this.given.keys()) this.warnOfLeftOut(links, field);
    const width = this.to.list.length;
    const distances = this.given.get('distanceKm');
    const unmeasured = new Set<number>();
    const km = (link: number): number => {
      if (distances && !Number.isNaN(distances[link])) return distances[link];
      const [from, to] = this.ends(link);
      if ([from.lat, from.lon, to.lat, to.lon].includes(undefined)) unmeasured.add(link);
      return (this.greatCircle ??= greatCircleKm(this.from.list, this.to.list))[link];
    };
    for (const [field, given] of this.given) {
      const rate =
        field === 'distanceKm' ? { perKm: 1 } : (this.values[field] as number | { perKm: number } | undefined);
      const value = (link: number): number | null => {
        let number = given[link];
        if (Number.isNaN(number))
          number = typeof rate === 'object' ? rate.perKm * km(link) : (rate ?? Number(field === 'density'));
        return Number.isFinite(number) ? number : null;
      };
      this.values[field] = this.from.list.map((_, i) => this.to.list.map((_, j) => value(i * width + j))) as LinkMatrix;
    }
    if (unmeasured.size === 0) return;
    if (!rated) {
      // The distances price nothing, and the missing ones cannot be made up.
      if (distances!.includes(Infinity)) this.closeCosts(distances!);
      delete this.values.distanceKm;
      links.warn(
        `unused ${this.name}`,
        links.name,
        `ignored distanceKm for ${this.name}: some links lack it, and no perKm rate uses it`,
      );
      return;
    }
    for (const link of unmeasured) {
      links.problems.add(() => {
        const [from, to] = this.ends(link).map(({ id }) => quoted(id));
        const cause = `the link from ${from} to ${to} has no length for its perKm rate; give distanceKm, close it, or give both places lat and lon`;
        return { place: links.name, cause };
      });
    }
  }

  /** A link that lacks a value which the others have gets a default, and may then beat them all. */
  private warnOfLeftOut(links: Table, field: LinkField): void {
    const given = this.given.get(field)!;
    const isDistance = field === 'distanceKm';
    if (!isDistance && this.values[field] !== undefined) return;
    // A blank distance has a warning of its own, and a link that is closed needs no value.
    const isLeftOut = (value: number, link: number): boolean =>
      Number.isNaN(value) && (isDistance ? !this.cellOf(link) : this.given.get('distanceKm')?.[link] !== Infinity);
    const count = given.reduce((sum, value, link) => sum + Number(isLeftOut(value, link)), 0);
    // A few distances are corrections, but most of them are a router's table, which leaves out pairs with no road.
    if (count === 0 || (isDistance && 2 * count >= this.size) || !given.some((value) => value > 0 && value < Infinity))
      return;
    const link = given.findIndex(isLeftOut);
    if (isDistance && this.ends(link).some(({ lat }) => lat === undefined)) return;
    const [r] = this.cellOf(link) ?? [];
    const [from, to] = this.ends(link).map(({ id }) => quoted(id));
    const which = `the link from ${from} to ${to}${count > 1 ? ` and ${counted(count - 1, 'other')}` : ''}`;
    const cause = isDistance
      ? `has most distances, but no row for ${which}, so the straight line is taken; if there is no road, add a row with NULL`
      : `has no ${field} for ${which}, so it counts as ${formatNumber(MEASURES[field].default!)}; fill it in, add a rate, or close the link`;
    links.warn(`${this.name} ${field}`, r === undefined ? links.name : links.place(r, links.column(field)), cause);
  }

  private ends(link: number): [Place, Place] {
    const width = this.to.list.length;
    return [this.from.list[Math.floor(link / width)], this.to.list[link % width]];
  }

  /** A closed link is null in each matrix for which its row is blank, and at least in one. */
  private close(fallback: LinkField): void {
    if (this.closed.length > 0 && this.given.size === 0) this.column(fallback);
    const columns = [...this.given.values()];
    for (const link of this.closed) {
      for (const column of columns) if (Number.isNaN(column[link])) column[link] = Infinity;
      if (columns.every((column) => column[link] < Infinity)) columns[0][link] = Infinity;
    }
  }

  private closeCosts(distances: Float64Array): void {
    const cost = (this.values.cost ?? 0) as number | LinkMatrix;
    const width = this.to.list.length;
    this.values.cost = this.from.list.map((_, i) =>
      this.to.list.map((_, j) =>
        distances[i * width + j] === Infinity ? null : typeof cost === 'number' ? cost : cost[i][j],
      ),
    );
  }
}
