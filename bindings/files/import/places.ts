import { InputError } from '../../model/errors.js';
import { formatNumber, quoted } from '../../model/format.js';
import { PLACE_FIELDS, type ListName } from '../../model/network/fields.js';
import { looksSwapped } from '../../model/network/great-circle.js';
import { keyword } from '../network/cells.js';
import { KEYWORDS } from '../network/places.js';
import { SCHEMAS } from '../network/schema.js';
import { sheetOf } from '../network/write.js';
import type { Row } from '../tables/csv-writer.js';
import { pointOf } from '../tables/degrees.js';
import type { ColumnSpec } from '../tables/header.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import type { Sheet } from '../tables/sheets.js';
import { timeName } from '../tables/unit-words.js';
import { List } from './list.js';
import type { Mapping } from './mapping.js';

const POINT: ColumnSpec = { name: 'point', type: 'text' };

class PlaceImporter {
  /** For each field, the days for which its column gives it. Only a network has the periods to convert that by. */
  private readonly times = new Map<string, number | undefined>();
  private readonly hasPoint: boolean;

  constructor(
    private readonly name: ListName,
    private readonly list: List,
  ) {
    this.hasPoint = list.gives(POINT.name);
  }

  sheet(): Sheet {
    const { list, name } = this;
    const { table } = list;
    const fields = SCHEMAS[name].columns.filter((field) => list.gives(field.name) || (this.hasPoint && field.compass));
    const [lat, lon] = ['lat', 'lon'].map((key) => fields.findIndex((field) => field.name === key));
    if (lat < 0 || lon < 0)
      table.warn('place', table.name, 'no coordinates were found; name their columns with --lat and --lon, or --point');
    const firstRows = new Map<unknown, number>();
    const rows: Row[] = [];
    for (let r = 0; r < table.length; r++) {
      list.attempt(() => {
        const row = fields.map((field) => this.value(r, field));
        if (row[lat] === 0 && row[lon] === 0) list.skip(r, -1, 'lies at 0, 0, which stands for an unknown place');
        if (firstRows.has(row[0]))
          list.skip(
            r,
            table.column('id'),
            `${quoted(String(row[0]))} is already the id of row ${firstRows.get(row[0])}`,
          );
        firstRows.set(row[0], table.rowNumber(r));
        rows.push(row);
      });
    }
    const sheet = sheetOf(
      name,
      rows,
      fields.map((field) => field.name),
    );
    const columns = sheet.columns.map((column) => {
      const days = this.times.get(column.name);
      return days ? { ...column, name: `${column.name} (per ${timeName(days)})` } : column;
    });
    return { ...sheet, columns };
  }

  private value(r: number, field: ColumnSpec): Row[number] {
    const { list } = this;
    const { table } = list;
    const { name } = field;
    const c = table.column(name);
    if (field.compass) return this.degrees(r, field);
    if (field.type === 'text') {
      const text = list.text(r, field, !field.optional);
      if (!(name in KEYWORDS) || text !== table.text(r, c)) return text;
      const word = keyword(table, r, c, KEYWORDS[name]);
      list.skipIfReported();
      return word;
    }
    const value = list.number(r, field, true, undefined, (PLACE_FIELDS[this.name][name] as { most?: number }).most);
    if (!value || list.isScaled(name) || list.isUnknown(table.text(r, c), true)) return value;
    const days = table.perDays(r, c);
    if (this.times.has(name) && this.times.get(name) !== days) {
      const cause = 'is for another length of time than the rows above; use one for the whole column';
      throw new InputError({ place: table.place(r, c), cause });
    }
    this.times.set(name, days);
    return value;
  }

  private degrees(r: number, field: ColumnSpec): number {
    const { list } = this;
    const { table } = list;
    const [isLat, c] = [field.name === 'lat', table.column(this.hasPoint ? POINT.name : field.name)];
    let value: number;
    if (this.hasPoint) {
      const text = list.text(r, POINT)!;
      value =
        pointOf(text)?.[isLat ? 0 : 1] ?? list.skip(r, c, `${quoted(text)} is neither POINT (lon lat) nor lat, lon`);
    } else value = list.number(r, field)!;
    if (Math.abs(value) <= (isLat ? 90 : 180)) return value;
    const other = table.column('lon');
    const lon = isLat && !this.hasPoint ? table.quantity(r, other) : undefined;
    const flag = (column: number): string =>
      /^\w+$/.test(table.header[column]) ? table.header[column] : quoted(table.header[column]);
    const hint =
      typeof lon === 'number' && looksSwapped(value, lon)
        ? `; if the two columns are swapped, give --lat ${flag(other)} --lon ${flag(c)}`
        : Math.abs(value) > 360
          ? '; it may be in metres, so export the list again in WGS 84 degrees'
          : '';
    return list.skip(r, c, `${formatNumber(value, 9)} is out of range for ${field.name}${hint}`);
  }
}

export async function importPlaces(
  file: ByteSource,
  name: ListName,
  mapping: Mapping,
  options: TableOptions,
): Promise<[List, Sheet]> {
  const has = (pairs: Mapping['set'], wanted: string): boolean => pairs.some(([field]) => field === wanted);
  // Without a flag, only an id, a name and coordinates are looked for under their usual names.
  const isUsual = ({ name, compass }: ColumnSpec): boolean =>
    name === 'id' || (name === 'name' && !has(mapping.set, name)) || (!!compass && !has(mapping.columns, POINT.name));
  const list = await List.open(file, { columns: [...SCHEMAS[name].columns, POINT] }, mapping, options, isUsual);
  return [list, new PlaceImporter(name, list).sheet()];
}
