import type { NamedBytes } from './options.js';
import type { Sheet } from './sheet.js';

export type { Sheet, SheetColumn } from './sheet.js';

export async function asCsvFiles(sheets: readonly Sheet[]): Promise<NamedBytes[]> {
  const { csvBytes } = await import('./csv-writer.js');
  return sheets.map(({ name, columns, rows }) => ({
    name: `${name}.csv`,
    // A reader cannot tell a short row from one that has lost a cell.
    bytes: csvBytes([columns.map(({ name }) => name), ...rows.map((row) => columns.map((_, c) => row[c]))]),
  }));
}

export async function asWorkbook(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { workbookBytes } = await import('./xlsx/writer.js');
  return workbookBytes(sheets);
}
