import type { Row } from './csv-writer.js';

export interface SheetColumn {
  name: string;
  /** Excel's number format; `@` keeps what is typed into the column as text. */
  format?: string;
  /** Whether it holds text and counts as well, which do not take the format. */
  isMixed?: boolean;
  /** Shown by a spreadsheet while one of the column's cells is selected. */
  help?: string;
}

/** A table to write, as a sheet or as a CSV file. */
export interface Sheet {
  name: string;
  columns: readonly SheetColumn[];
  rows: readonly Row[];
  /** Whether a spreadsheet offers to sort and filter it. */
  hasFilter?: boolean;
}
