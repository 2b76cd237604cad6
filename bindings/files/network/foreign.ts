// Before there were rules, tables and columns of their names were passed over, so in older files they may hold anything.

import { listed, quoted } from '../../model/format.js';
import { nearest } from '../../model/suggest.js';
import { splits } from '../tables/column-names.js';
import { HEAD_ROWS, type TableSpec } from '../tables/header.js';
import type { Batch, TableOptions } from '../tables/options.js';
import type { Table } from '../tables/table.js';
import { cellText, keyOf, yesOrNo } from '../tables/text.js';
import { choicesOf, keywordOf } from './cells.js';
import { KEYWORDS, type Places } from './places.js';
import { SCHEMAS, type Schema, type TableName } from './schema.js';

type Batches = (spec: TableSpec, options: TableOptions) => AsyncIterable<Batch> | Iterable<Batch>;

/** Whether a cell in the first rows of a table is one of these names. */
export async function mentions(
  batches: Batches,
  spec: TableSpec,
  names: readonly string[],
  options: TableOptions,
): Promise<boolean> {
  const keys = names.map(keyOf);
  const isName = (text: string): boolean => text.length < 200 && splits(text).some(([key]) => keys.includes(key));
  // The names are ASCII, so any code page will do.
  for await (const { rows } of batches(spec, { encoding: 'windows-1252', delimiter: options.delimiter })) {
    return rows.slice(0, HEAD_ROWS).some((row) => row.map(cellText).some(isName));
  }
  return false;
}

/** Whether a file or sheet has only the name of this table. */
export async function isForeignTable(name: TableName, batches: Batches, options: TableOptions = {}): Promise<boolean> {
  const schema: Schema = SCHEMAS[name];
  return schema.signs !== undefined && !(await mentions(batches, schema, schema.signs, options));
}

function textsIn(table: Table, name: string): string[] {
  return Array.from({ length: table.length }, (_, r) => table.text(r, table.column(name)));
}

/** The columns in which no cell even resembles a value of their field. A warning tells of each. */
export function foreignColumns(hospitals: Table, centers: Table): string[] {
  const known = [...textsIn(centers, 'id'), ...textsIn(centers, 'name')].filter(Boolean);
  const columns: [table: Table, name: string, what: string, resembles: (text: string) => unknown][] = [
    [hospitals, 'servedBy', 'a center', (text) => nearest(text, known)],
    [
      centers,
      'force',
      choicesOf(KEYWORDS.force),
      (text) => keywordOf(text, KEYWORDS.force) ?? yesOrNo(text) ?? nearest(text, Object.keys(KEYWORDS.force)),
    ],
  ];
  return columns.flatMap(([table, name, what, resembles]) => {
    const texts = [...new Set(textsIn(table, name))].filter(Boolean);
    if (texts.length === 0 || texts.some(resembles)) return [];
    const cause = `ignored, since none of its cells is ${what}; it has ${listed(texts.map(quoted), 3)}`;
    table.warn(`foreign ${name}`, table.headerPlace(table.column(name)), cause);
    return name;
  });
}

/** Any text can be a site, so a column of towns cannot be told from the rule. It matters only where two share one. */
export function warnOfSharedSite({ table, list }: Places): void {
  const firsts = new Map<unknown, string>();
  for (const { id, kind, site } of list) {
    if (kind !== 'temporary' || site === undefined) continue;
    const first = firsts.get(site);
    if (first !== undefined) {
      const cause = `is read as a rule: ${quoted(first)} and ${quoted(id)} share a site, so at most one is built. If the column means something else, rename it; if not, add a settings table to end this warning`;
      return table.warn('site', table.headerPlace(table.column('site')), cause);
    }
    firsts.set(site, id);
  }
}
