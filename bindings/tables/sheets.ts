import type { Row } from './csv-writer.js';
import type { NamedBytes } from './options.js';

export interface SheetColumn {
  name: string;
  /** Excel's number format; `@` keeps what is typed into the column as text. */
  format?: string;
  /** Shown by a spreadsheet while one of the column's cells is selected. */
  help?: string;
}

/** A table to write, as a sheet or as a CSV file. */
export interface Sheet {
  name: string;
  columns: readonly SheetColumn[];
  rows: readonly Row[];
}

export async function asCsvFiles(sheets: readonly Sheet[]): Promise<NamedBytes[]> {
  const { csvBytes } = await import('./csv-writer.js');
  return sheets.map(({ name, columns, rows }) => ({
    name: `${name}.csv`,
    bytes: csvBytes([columns.map(({ name }) => name), ...rows]),
  }));
}

export async function asWorkbook(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { workbookBytes } = await import('./xlsx-writer.js');
  return workbookBytes(sheets);
}
