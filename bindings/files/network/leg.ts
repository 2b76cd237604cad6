import { quoted } from '../../model/format.js';
import { LEGS, type LegName } from '../../model/network/fields.js';
import { greatCircleKm } from '../../model/network/great-circle.js';
import type { CollectionLeg, LinkMatrix, Place } from '../../model/network/types.js';
import type { TableOptions } from '../tables/options.js';
import type { Table } from '../tables/table.js';
import type { Places } from './places.js';
import { LINK_FIELDS, type LinkField } from './schema.js';

/** One leg, as the rates and links tables build it up. */
export class Leg {
  readonly values: CollectionLeg = {};
  readonly rateRows = new Map<string, number>();
  /** `[i · targets + j]` the link's row, plus 1. */
  linkRows?: Int32Array;
  /** `[i · targets + j]` what the links table gives: NaN for nothing, Infinity for closed. */
  readonly given = new Map<LinkField, Float64Array>();
  readonly closed: number[] = [];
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

  /** Lays the links over the rates. A measure that no link overrides keeps its rate. */
  finish(links: Table, { onWarning }: TableOptions): void {
    const perKm = (field: LinkField): boolean => typeof this.values[field] === 'object';
    const rated = LINK_FIELDS.some(perKm);
    this.close(perKm('cost') ? 'distanceKm' : 'cost');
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
      onWarning?.({
        place: links.name,
        cause: `ignored distanceKm for ${this.name}: some links lack it, and no perKm rate uses it`,
      });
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
