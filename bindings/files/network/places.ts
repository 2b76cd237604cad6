import { quoted } from '../../model/format.js';
import type { ListName } from '../../model/network/fields.js';
import type { Place } from '../../model/network/types.js';
import type { Table } from '../tables/table.js';
import { amount, keyword, PlaceIndex, repeats } from './cells.js';
import { SCHEMAS } from './schema.js';

export const KINDS = {
  existing: ['permanent', 'موجود'],
  temporary: ['temp', 'candidate', 'موقت'],
};

export interface Places {
  table: Table;
  index: PlaceIndex;
  list: (Place & Record<string, unknown>)[];
  /** The table's row for each place. */
  rows: number[];
}

/** A note under the landfills would else become one, and a free one at that. */
function warnOfFootnote(noun: string, table: Table, list: Place[], rows: number[]): void {
  const isBare = (place: Place): boolean => Object.keys(place).length === 1;
  const first = list.findLastIndex((place) => !isBare(place)) + 1;
  const note = list.findIndex(({ id }, i) => i >= first && /[\s:*]/.test(id));
  if (first === 0 || note < 0) return;
  table.warn(
    'footnote',
    table.place(rows[note]),
    `${quoted(list[note].id)} is taken as a ${noun}; if it is a note, remove it`,
  );
}

export function readPlaces(name: ListName, table: Table): Places {
  const noun = name.slice(0, -1);
  const list: Places['list'] = [];
  const seen = new Map<string, number>();
  const [idColumn, ...fields] = SCHEMAS[name].columns.map((spec) => ({ ...spec, c: table.column(spec.name) }));
  for (let r = 0; r < table.length; r++) {
    const id = table.text(r, idColumn.c);
    const first = seen.get(id);
    if (id === '') table.report(r, idColumn.c, `is blank; every ${noun} needs an id`);
    else if (table.isError(r, idColumn.c))
      table.report(r, idColumn.c, `${quoted(id)} is an error of the spreadsheet, not an id`);
    else if (first !== undefined) table.report(r, idColumn.c, repeats(table, first, `${noun} ${quoted(id)}`));
    if (id === '' || first !== undefined) continue;
    const place: Places['list'][number] = { id };
    for (const { name: field, type, c } of fields) {
      if (field === 'kind') place.kind = keyword(table, r, c, KINDS) ?? 'existing';
      else if (!table.isBlank(r, c)) place[field] = type === 'text' ? table.text(r, c) : amount(table, r, c);
    }
    seen.set(id, r);
    list.push(place);
  }
  warnOfFootnote(noun, table, list, [...seen.values()]);
  return { table, list, rows: [...seen.values()], index: new PlaceIndex(noun, list) };
}
