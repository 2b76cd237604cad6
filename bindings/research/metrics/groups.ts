// One file may hold the fronts of several algorithms or runs. Pooled, they would make a front that none of them found.

import { quoted } from '../../model/format.js';
import type { Table } from '../../files/tables/table.js';
import { folded, keyOf } from '../../files/tables/text.js';

export interface Group {
  /** Such as `{ algorithm: 'alpha', run: '1' }`. */
  label: Record<string, string>;
  rows: number[];
}

const GROUPS =
  /^(?:alg|algo|algorithm|method|solver|optimi[sz]er|heuristic|run|seed|trial|rep|replicate|replication|repetition|set|group|instance|problem)(?:id|name|no|number)?$/;

/** The columns whose names say that they tell runs apart. */
export function groupColumns({ header }: Table): number[] {
  return [...header.keys()].filter((c) => GROUPS.test(keyOf(header[c])));
}

function byLabel(table: Table, labelOf: (r: number) => Group['label']): Group[] {
  const groups = new Map<string, Group>();
  for (let r = 0; r < table.length; r++) {
    const label = labelOf(r);
    const key = folded(JSON.stringify(label)).toLowerCase();
    (groups.get(key) ?? groups.set(key, { label, rows: [] }).get(key)!).rows.push(r);
  }
  return [...groups.values()];
}

/** The fronts of a table, if it has several: by the `named` columns, by those that tell, or by empty lines. */
export function groupsOf(table: Table, objectives: number[], named?: number[]): Group[] | undefined {
  const { header, length, name } = table;
  const byColumns = (columns: number[]): Group[] =>
    byLabel(table, (r) => Object.fromEntries(columns.map((c) => [header[c] || `column ${c + 1}`, table.text(r, c)])));
  if (named) return named.length > 0 ? byColumns(named) : undefined;

  if (header.length === 0) {
    let set = 0;
    const sets = byLabel(table, (r) => ({
      set: String((set += Number(r === 0 || table.rowNumber(r) > table.rowNumber(r - 1) + 1))),
    }));
    if (sets.length < 2 || sets.some(({ rows }) => rows.length < 2)) return undefined;
    table.warn('sets', name, `is split into ${sets.length} fronts at its empty lines; --pool takes it as one`);
    return sets;
  }
  // A column with another value in each row names the points, and not their runs.
  const repeats = (c: number): boolean => !objectives.includes(c) && byColumns([c]).length < length;
  const columns = groupColumns(table).filter(repeats);
  const groups = byColumns(columns);
  if (groups.length > 1) return groups;
  const isText = (c: number): boolean => /^\p{L}/u.test(table.text(0, c));
  const other = table.others.find(
    (c) => isText(c) && repeats(c) && byColumns([c]).every(({ rows }) => rows.length > 1 && rows.length < length),
  );
  if (other !== undefined)
    table.warn(
      'pooled',
      name,
      `all rows are pooled into one front; if ${quoted(header[other])} tells fronts apart, give --by ${quoted(header[other])}`,
    );
  return undefined;
}
