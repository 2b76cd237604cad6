import { InputError } from '../../model/errors.js';
import { noteOf } from '../tables/column-names.js';
import { isNumeric } from '../tables/numbers.js';
import type { Table } from '../tables/table.js';
import { isPlaceholder } from '../tables/text.js';
import { CLOSED, LINK_FIELDS, type LinkField } from './schema.js';

/** What routers, databases, R and pandas write where there is no road. */
const NO_ROAD = /^(?:null|none|nan|n\/?a|\\N|\+?inf(?:inity)?|∞|unreachable|no (?:road|route|path)|closed)$/i;

export function closes(field: LinkField, text: string): boolean {
  return field === 'distanceKm' ? NO_ROAD.test(text) : text.length === CLOSED.length && text.toLowerCase() === CLOSED;
}

/** Finds the links of a table that has a row for each, or that is a matrix of distances with ids along both edges. */
export class LinkLayout {
  readonly isMatrix: boolean;
  /** The columns that stand for a link in each row: a matrix has many, and a list only that of `to`. */
  readonly targets: readonly number[];
  readonly from: number;
  private readonly listed: (readonly [LinkField, number])[];

  /** `isPlace` says whether a header names a place, as far as that is known. `advice` ends a refusal. */
  constructor(
    private readonly table: Table,
    isPlace: (id: string) => boolean,
    advice: string,
  ) {
    const [from, to] = [table.column('from'), table.column('to')];
    this.listed = LINK_FIELDS.map((field) => [field, table.column(field)] as const).filter(([, c]) => c >= 0);
    this.isMatrix = from < 0 || to < 0;
    this.from = this.isMatrix ? 0 : from;
    const hasCorner = table.header[0] === '';
    const across = this.isMatrix ? table.others.filter((c) => c > 0) : [];
    const extras = across.filter((c) => (hasCorner || !isPlace(table.header[c])) && !this.holdsDistances(c));
    this.targets = this.isMatrix ? across.filter((c) => !extras.includes(c)) : [to];
    if (!this.isMatrix) table.warnOfIgnored(table.others);
    else if (this.looksLikeMatrix((id) => hasCorner || isPlace(id))) {
      table.warnOfIgnored(extras);
      table.takeAsPlaces(0);
      // The corner may give the unit, as `m` or `distance (miles)`.
      const note = noteOf(table.header[0]);
      table.takeAsNumbers(new Map(this.targets.map((c) => [c, note])), { unit: 'km' });
    } else {
      const missing = [from < 0 && 'from', to < 0 && 'to'];
      throw new InputError(missing.flatMap((name) => (name ? table.lacks(name, advice.replace('FIELD', name)) : [])));
    }
  }

  to(r: number, target: number): string {
    return this.isMatrix ? this.table.header[target] : this.table.text(r, target);
  }

  /** The columns that hold the values of a link. */
  fields(target: number): readonly (readonly [LinkField, number])[] {
    return this.isMatrix ? [['distanceKm', target]] : this.listed;
  }

  private get firstRows(): number[] {
    return [...Array(Math.min(this.table.length, 100)).keys()];
  }

  private holdsDistances(c: number): boolean {
    const texts = this.firstRows.map((r) => this.table.text(r, c)).filter(Boolean);
    return texts.length === 0 || texts.some((text) => isNumeric(text) || isPlaceholder(text) || NO_ROAD.test(text));
  }

  private looksLikeMatrix(isPlace: (id: string) => boolean): boolean {
    const { table, targets, firstRows } = this;
    return (
      this.listed.every(([field, c]) => c === 0 && field === 'distanceKm') &&
      new Set(firstRows.map((r) => table.text(r, 0))).size === firstRows.length &&
      targets.some((c) => isPlace(table.header[c])) &&
      targets.every((c) => this.holdsDistances(c))
    );
  }
}
