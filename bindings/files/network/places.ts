import { quoted } from '../../model/format.js';
import type { ListName } from '../../model/network/fields.js';
import type { Place } from '../../model/network/types.js';
import type { Table } from '../tables/table.js';
import { amount, keyword, PlaceIndex, repeats, type Keywords } from './cells.js';
import { SCHEMAS } from './schema.js';

/** The fields that hold one of a few words. */
export const KEYWORDS: Record<string, Keywords<string>> = {
  kind: { existing: ['permanent', 'موجود'], temporary: ['temp', 'candidate', 'موقت'] },
  force: { established: ['establish', 'build', 'built'], operating: ['operate', 'run'], closed: ['close'] },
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

/** `ignored` names the columns that are not to be read. */
export function readPlaces(name: ListName, table: Table, ignored: readonly string[]): Places {
  const noun = name.slice(0, -1);
  const list: Places['list'] = [];
  const seen = new Map<string, number>();
  const [idColumn, ...fields] = SCHEMAS[name].columns
    .filter((spec) => !ignored.includes(spec.name))
    .map((spec) => ({ ...spec, c: table.column(spec.name) }));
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
      if (field === 'kind') place.kind = keyword(table, r, c, KEYWORDS.kind) ?? 'existing';
      else if (table.isBlank(r, c)) continue;
      else if (field in KEYWORDS) place[field] = keyword(table, r, c, KEYWORDS[field]);
      else place[field] = type === 'text' ? table.text(r, c) : amount(table, r, c);
    }
    seen.set(id, r);
    list.push(place);
  }
  warnOfFootnote(noun, table, list, [...seen.values()]);
  return { table, list, rows: [...seen.values()], index: new PlaceIndex(noun, list) };
}

/** Like any other table, `servedBy` may call a center by its name. */
export function resolveServedBy({ table, list, rows }: Places, centers: Places): void {
  list.forEach((hospital, h) => {
    if (typeof hospital.servedBy !== 'string') return;
    const c = centers.index.read(table, hospital.servedBy, () => table.place(rows[h], table.column('servedBy')));
    hospital.servedBy = centers.list[c]?.id;
  });
}
