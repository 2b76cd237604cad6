import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';

const AMOUNTS = /^(?:cost|risk|co2|kg|.*Kg|.*Cost)$/;

/** `header` is the names of the columns, with spaces between them. */
export function sheet(name: string, header: string, rows: Row[]): Sheet {
  return { name, columns: header.split(' ').map((column) => ({ name: column })), rows };
}

/** Two decimals, or as many more as show four digits of the largest amount. */
function amountFormat(most: number): string {
  const decimals = most > 0 ? Math.min(9, Math.max(2, 3 - Math.floor(Math.log10(most)))) : 2;
  return `#,##0.${'0'.repeat(decimals)}`;
}

/** The sheet with a filter, and with number formats by the names of its columns. */
export function asTable({ name, columns, rows }: Sheet): Sheet {
  const format = (column: string, c: number): string | undefined => {
    if (column === 'km') return '#,##0.0';
    if (column.endsWith('Percent')) return '0.00';
    if (!AMOUNTS.test(column)) return undefined;
    return amountFormat(rows.reduce((most, row) => Math.max(most, Math.abs(Number(row[c] ?? 0))), 0));
  };
  return { name, columns: columns.map(({ name }, c) => ({ name, format: format(name, c) })), rows, hasFilter: true };
}

/** A sheet of items, whose values may be text, counts or amounts. */
export function itemSheet(name: string, rows: Row[]): Sheet {
  return { name, columns: [{ name: 'item' }, { name: 'value', format: '#,##0.00##', isMixed: true }], rows };
}

export const percent = (share: number | undefined): number | undefined =>
  share === undefined ? undefined : 100 * share;

/** The same sheet of several scenarios as one, with a first column that names them. */
export function byScenario(sheets: readonly Sheet[], names: readonly (string | undefined)[]): Sheet {
  if (names[0] === undefined) return sheets[0];
  const rows = sheets.flatMap(({ rows }, s) => rows.map((row): Row => [names[s], ...row]));
  return { name: sheets[0].name, columns: [{ name: 'scenario' }, ...sheets[0].columns], rows };
}
