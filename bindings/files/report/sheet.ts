import type { Row } from '../tables/csv-writer.js';
import type { Sheet } from '../tables/sheets.js';

const AMOUNT = '#,##0.0##';
const AMOUNTS = /^(?:cost|risk|co2|kg|.*Kg)$/;

/** `header` is the names of the columns, with spaces between them. A column's name decides its number format. */
export function sheet(name: string, header: string, rows: Row[]): Sheet {
  const format = (column: string): string | undefined =>
    AMOUNTS.test(column) ? AMOUNT : column.endsWith('Percent') ? '0.00' : undefined;
  return { name, columns: header.split(' ').map((column) => ({ name: column, format: format(column) })), rows };
}

export const percent = (share: number | undefined): number | undefined =>
  share === undefined ? undefined : 100 * share;

/** The same sheet of several scenarios as one, with a first column that names them. */
export function byScenario(sheets: readonly Sheet[], names: readonly (string | undefined)[]): Sheet {
  if (names[0] === undefined) return sheets[0];
  const rows = sheets.flatMap(({ rows }, s) => rows.map((row): Row => [names[s], ...row]));
  return { name: sheets[0].name, columns: [{ name: 'scenario' }, ...sheets[0].columns], rows };
}
