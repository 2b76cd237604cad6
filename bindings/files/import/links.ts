import { closes, LinkLayout } from '../network/link-layout.js';
import { LINK_FIELDS, SCHEMAS, writtenColumns, type LinkField } from '../network/schema.js';
import { sheetOf } from '../network/write.js';
import type { Row } from '../tables/csv-writer.js';
import type { ByteSource, TableOptions } from '../tables/options.js';
import type { Sheet } from '../tables/sheets.js';
import { List } from './list.js';
import { COLUMN_ADVICE, type Mapping } from './mapping.js';

/** A row for each pair of a list or a matrix. A blank stays blank, and what stands for "no road" becomes NULL. */
export async function importLinks(file: ByteSource, mapping: Mapping, options: TableOptions): Promise<[List, Sheet]> {
  const list = await List.open(file, SCHEMAS.links, mapping, options, () => true);
  const { table } = list;
  const layout = new LinkLayout(table, () => mapping.columns.length === 0, COLUMN_ADVICE);
  if (layout.isMatrix)
    table.warn(
      'matrix',
      table.name,
      'has no columns "from" and "to", so it is read as a matrix of distances from each row to each column',
    );
  const [from, to, ...others] = writtenColumns('links');
  const fields = others.filter(({ name }) => list.gives(name) || (layout.isMatrix && name === 'distanceKm'));
  const rows: Row[] = [];
  const firstRows = new Map<string, number>();
  for (let r = 0; r < table.length; r++) {
    for (const target of layout.targets) {
      list.attempt(() => {
        const ends = layout.isMatrix
          ? [list.text(r, from, true, [0]), layout.to(r, target)]
          : [list.text(r, from), list.text(r, to)];
        const values = fields.map((field): Row[number] => {
          if (!LINK_FIELDS.includes(field.name as LinkField)) return list.text(r, field, false);
          const columns = layout.isMatrix && field.name === 'distanceKm' ? [target] : table.columnsOf(field.name);
          const text = table.joined(r, columns);
          const isNoRoad =
            field.name === 'distanceKm' &&
            text !== '' &&
            (closes('distanceKm', text) || mapping.missing.includes(text));
          if (isNoRoad) return 'NULL';
          return closes(field.name as LinkField, text) ? text : list.number(r, field, false, columns);
        });
        const pair = JSON.stringify([...ends, table.text(r, table.column('leg'))]);
        if (firstRows.has(pair)) list.skip(r, -1, `repeats the link of row ${firstRows.get(pair)}`);
        firstRows.set(pair, table.rowNumber(r));
        rows.push([...ends, ...values]);
      });
    }
  }
  return [
    list,
    sheetOf(
      'links',
      rows,
      [from, to, ...fields].map(({ name }) => name),
    ),
  ];
}
