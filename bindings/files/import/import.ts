import { InputError, type Problem } from '../../model/errors.js';
import { quoted } from '../../model/format.js';
import { MOST_AMOUNT, PLACE_FIELDS, type ListName } from '../../model/network/fields.js';
import type { Row } from '../tables/csv-writer.js';
import type { ColumnSpec } from '../tables/header.js';
import { fixedValue, mappingProblems, type Mapping } from './mapping.js';
import { keyword } from '../network/cells.js';
import { KINDS } from '../network/places.js';
import { SCHEMAS, type Column } from '../network/schema.js';
import { sheetOf } from '../network/write.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import { readTable } from '../tables/read.js';
import type { Sheet } from '../tables/sheets.js';
import type { Table } from '../tables/table.js';
import { keyOf } from '../tables/text.js';

export interface Imported {
  sheet: Sheet;
  /** The rows that cannot be used, each with its first fault. */
  skipped: Problem[];
  /** How many rows `where` left out. */
  filtered: number;
}

const PLACEHOLDER = /^(?:-9{3,}(?:[.,]0*)?|#?n\/a|null|nan|unknown|not (?:available|applicable)|[-–—?])$/i;
const POINT = /^(?:srid=4326;\s*)?point\s*z?\s*\(\s*(\S+)\s+([^\s)]+)(?:\s+[^\s)]+)?\s*\)$/i;
const LAT_LON = /^\(?\s*([-+]?\d+\.\d+)\s*[,;]\s*([-+]?\d+\.\d+)\s*\)?$/;

/** Why a row cannot be used. */
class Unusable {
  constructor(readonly problem: Problem) {}
}

/** How one field of the new table is filled. */
interface Source {
  field: Column;
  column?: ColumnSpec;
  fallback?: string | number;
  factor: number;
}

class Importer {
  private readonly specs = new Map<string, ColumnSpec>();
  private readonly sources: Source[];
  private readonly point?: ColumnSpec;
  private readonly filters = new Map<ColumnSpec, Set<string>>();
  private table!: Table;

  constructor(
    private readonly list: ListName,
    private readonly mapping: Mapping,
  ) {
    const [columns, set, scale] = [new Map(mapping.columns), new Map(mapping.set), new Map(mapping.scale)];
    this.point = columns.has('point') ? this.spec({ name: columns.get('point')!, type: 'text' }) : undefined;
    this.sources = SCHEMAS[list].columns.map((field) => {
      const { name, type, unit } = field;
      // Without a flag, an id, a name and coordinates are looked for under their usual names.
      const isUsual = name === 'id' || (name === 'name' && !set.has(name)) || (unit === 'degrees' && !this.point);
      // With a factor, the column may be in any unit.
      const named = columns.has(name) && { name: columns.get(name)!, type, unit: scale.has(name) ? undefined : unit };
      const column = named ? this.spec(named) : isUsual ? this.spec(field) : undefined;
      return {
        field,
        column,
        fallback: set.has(name) ? fixedValue(field, set.get(name)!) : undefined,
        factor: scale.get(name) ?? 1,
      };
    });
    for (const [name, value] of mapping.where) {
      const column = this.spec({ name, type: 'text' });
      this.filters.set(column, (this.filters.get(column) ?? new Set<string>()).add(value.trim().toLowerCase()));
    }
  }

  async run(file: ByteSource, options: TableOptions): Promise<Imported> {
    const table = (this.table = await readTable(
      file,
      { columns: [...this.specs.values()], others: 'ignore', mostProblems: Infinity },
      options,
    ));
    const skipped = table.problems.take();
    const sources = this.sources.filter(
      ({ field, column, fallback }) =>
        fallback !== undefined || this.indexOf(column) >= 0 || (this.point && field.unit === 'degrees'),
    );
    if (sources.filter(({ field }) => field.unit === 'degrees').length < 2) {
      table.warn('place', table.name, 'no coordinates were found; name their columns with --lat and --lon, or --point');
    }
    const rows: Row[] = [];
    const firstRows = new Map<unknown, number>();
    let filtered = 0;
    for (let r = 0; r < table.length; r++) {
      if (
        [...this.filters].some(([column, values]) => !values.has(table.text(r, this.indexOf(column)).toLowerCase()))
      ) {
        filtered++;
        continue;
      }
      try {
        const row = sources.map((source) => this.value(r, source));
        const degrees = row.filter((_, i) => sources[i].field.unit === 'degrees');
        if (degrees.length === 2 && degrees.every((value) => value === 0))
          this.skip(r, -1, 'lies at 0, 0, which stands for an unknown place');
        if (firstRows.has(row[0]))
          this.skip(
            r,
            this.indexOf(sources[0].column),
            `${quoted(String(row[0]))} is already the id of row ${firstRows.get(row[0])}`,
          );
        firstRows.set(row[0], table.rowNumber(r));
        rows.push(row);
      } catch (error) {
        if (!(error instanceof Unusable)) throw error;
        skipped.push(error.problem);
      }
    }
    return {
      sheet: sheetOf(
        this.list,
        rows,
        sources.map(({ field }) => field.name),
      ),
      skipped,
      filtered,
    };
  }

  /** One spec for each of the list's columns, however many fields it fills. */
  private spec(column: ColumnSpec): ColumnSpec {
    const key = keyOf(column.name) || column.name;
    const known = this.specs.get(key);
    if (known) return Object.assign(known, { optional: known.optional && column.optional });
    return this.specs.set(key, { ...column }).get(key)!;
  }

  private indexOf(column?: ColumnSpec): number {
    return column ? this.table.column(column.name) : -1;
  }

  private skip(r: number, c: number, cause: string): never {
    throw new Unusable({ place: this.table.place(r, c), cause });
  }

  private value(r: number, { field, column, fallback, factor }: Source): Row[number] {
    const { table } = this;
    const inPoint = this.point && field.unit === 'degrees';
    const c = this.indexOf(inPoint ? this.point : column);
    const text = table.text(r, c);
    if (text === '' || PLACEHOLDER.test(text) || this.mapping.missing.includes(text)) {
      if (fallback !== undefined || field.name === 'name') return fallback;
      this.skip(r, c, text === '' ? 'is blank' : `${quoted(text)} stands for an unknown value`);
    }
    if (field.type === 'text' && field.name !== 'kind') return text;
    const value =
      field.name === 'kind'
        ? keyword(table, r, c, KINDS)
        : inPoint
          ? this.coordinate(r, c, field.name)
          : table.number(r, c);
    const [problem] = table.problems.take();
    // A flag settles an ambiguous number, so the row is not to be given up.
    if (problem) throw table.isAmbiguous(r, c) ? new InputError(problem) : new Unusable(problem);
    if (typeof value !== 'number') return value;
    const { most = MOST_AMOUNT } = PLACE_FIELDS[this.list][field.name] as { most?: number };
    const scaled = factor === 1 ? value : Number((value * factor).toPrecision(15));
    if (Math.abs(scaled) > most) this.skip(r, c, `${scaled} is out of range for ${field.name}`);
    if (scaled < 0 && field.unit !== 'degrees') this.skip(r, c, `${scaled} is negative`);
    return scaled;
  }

  /** Well-known text has the longitude first; a bare pair, as maps copy it, the latitude. */
  private coordinate(r: number, c: number, name: string): number {
    const text = this.table.text(r, c);
    const short = text.length < 200 ? text : '';
    const [lon, lat] = POINT.exec(short)?.slice(1) ?? LAT_LON.exec(short)?.slice(1).reverse() ?? [];
    const value = Number(name === 'lat' ? lat : lon);
    return Number.isFinite(value) ? value : this.skip(r, c, `${quoted(text)} is neither POINT (lon lat) nor lat, lon`);
  }
}

/** Makes a hospitals, centers or landfills table from any list. */
export async function importList(
  file: ByteSource,
  list: ListName,
  mapping: Mapping,
  options: TableOptions = {},
): Promise<Imported> {
  const problems = mappingProblems(list, mapping);
  if (problems.length > 0) throw new InputError(problems);
  return new Importer(list, mapping).run(file, options);
}
