import Papa from 'papaparse';
import { guarded } from './text.js';

/** `undefined` leaves the cell empty. */
export type Row = readonly (string | number | undefined)[];

/** Rows as lines of CSV. Numbers keep every digit, NaN is left empty, and no text becomes a formula. */
export function csvText(rows: readonly Row[]): string {
  if (rows.length === 0) return '';
  const cell = (value: Row[number]): string => {
    if (typeof value === 'string') return guarded(value, 'csv');
    return value === undefined || Number.isNaN(value) ? '' : String(value);
  };
  // A spreadsheet that splits at semicolons or tabs must not find a formula after one.
  const quotes = (text: string): boolean => /[;\t]/.test(text);
  return `${Papa.unparse(
    rows.map((row) => row.map(cell)),
    { newline: '\n', quotes },
  )}\n`;
}

/** A CSV file. Excel needs a byte-order mark to read more than ASCII; other programs are spared it if they can be. */
export function csvBytes(rows: readonly Row[]): Uint8Array {
  const text = csvText(rows);
  return new TextEncoder().encode(/[^\0-~]/.test(text) ? `\ufeff${text}` : text);
}
