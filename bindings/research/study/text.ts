import { counted, printable, textTable } from '../../model/format.js';
import type { Study, StudyResult, Table } from './types.js';

const MOST_PRINTED_ROWS = 80;
const WIDEST_CELL = 50;

/** The rows of a table as lists, in the order of its columns. */
export function cellsOf({ columns, rows }: Table, keys = Object.keys(columns)): (string | number | undefined)[][] {
  return rows.map((row) => keys.map((key) => row[key]));
}

function tableText(table: Table): string {
  const short = (text = ''): string => (text.length > WIDEST_CELL ? `${text.slice(0, WIDEST_CELL - 1)}…` : text);
  const rows = cellsOf(table).map((row) => row.map((cell) => (typeof cell === 'number' ? cell : short(cell))));
  const grid = textTable(Object.values(table.columns), rows.slice(0, MOST_PRINTED_ROWS));
  const left = rows.length - MOST_PRINTED_ROWS;
  const more = left > 0 ? `\n… and ${counted(left, 'more row')}; --out writes them all` : '';
  return `${printable(table.title)}\n${(grid + more).replace(/^/gm, '  ')}`;
}

/** A study for a terminal. */
export function studyText({ title, method, tables, findings }: Study): string {
  const shown = tables.filter((table) => !table.shown).map(tableText);
  const parts = [`${printable(title)}\n${printable(method)}`, ...shown, findings.map(printable).join('\n')];
  return parts.filter(Boolean).join('\n\n');
}

export function studyResult({ name, settings, findings, tables }: Study): StudyResult {
  const rows = Object.fromEntries(tables.map((table) => [table.name, table.rows]));
  return { version: 1, study: name, settings, findings, tables: rows };
}

export function studyJson(study: Study): string {
  return `${JSON.stringify(studyResult(study))}\n`;
}

/** `a, b and c` */
export function inWords(items: readonly string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}
