import writeXlsxFile, { type Cell, type Feature } from 'write-excel-file/universal';
import {
  getCellAddress,
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeAttributeValue,
} from 'write-excel-file/utility';
import { InputError } from '../../model/errors.js';
import { formatNumber, quoted } from '../../model/format.js';
import { MOST_SHEET_ROWS } from './limits.js';
import type { Sheet } from './sheet.js';
import { escapeCharacters, guarded } from './text.js';

const MOST_CELL_CHARACTERS = 32_767;

function storedText(text: string): string {
  const value = guarded(text, 'xlsx');
  if (value.length > MOST_CELL_CHARACTERS) {
    throw new InputError({
      place: quoted(text),
      cause: 'is longer than a cell of a workbook can be; write CSV files or JSON',
    });
  }
  // The library keeps its texts in a plain object, where `constructor` is taken already. It drops non-characters
  // on writing: one of them tells such a text apart, and those of the user are escaped.
  if (value in Object.prototype) return `${value}\uffff`;
  return /[^ -^`-~]/.test(value) ? escapeCharacters(value, /\p{Noncharacter_Code_Point}/u) : value;
}

function sheetData({ name, columns, rows }: Sheet): Cell[][] {
  if (rows.length >= MOST_SHEET_ROWS) {
    const cause = `would have ${formatNumber(rows.length)} rows, and a sheet holds ${formatNumber(MOST_SHEET_ROWS)}; write a folder of CSV files`;
    throw new InputError({ place: `sheet ${quoted(name)}`, cause });
  }
  const header = columns.map((column): Cell => ({
    value: column.name,
    fontWeight: 'bold',
    backgroundColor: '#DDE7EE',
  }));
  const body = rows.map((row, r) =>
    row.map((cell, c): Cell => {
      if (cell === undefined || Number.isNaN(cell)) return null;
      const { format } = columns[c];
      const value = typeof cell === 'string' ? storedText(cell) : cell;
      // A format on every text would double the time that a long sheet takes.
      if (format === '@' && r >= 1000) return value;
      return format && (format === '@') === (typeof cell === 'string') ? { value, format } : value;
    }),
  );
  return [header, ...body];
}

function widths({ columns, rows }: Sheet): { width: number }[] {
  const length = (cell: string | number = ''): number =>
    typeof cell === 'string' ? cell.length : Math.min(14, String(cell).length + 2);
  return columns.map(({ name }, c) => ({
    width: Math.min(100, Math.max(8, name.length, ...rows.slice(0, 1000).map((row) => length(row[c]))) + 2),
  }));
}

/** Gives the empty cells of each text column the style of its first one, so that 007 stays 007 in a new row. */
function withTextColumns(xml: string, { columns }: Sheet): string {
  const head = xml.slice(0, 10_000);
  return columns.reduce((styled, { format }, c) => {
    const style = format === '@' && new RegExp(`<c r="${getCellAddress(1, c)}" s="(\\d+)"`).exec(head)?.[1];
    return style ? styled.replace(`<col min="${c + 1}" `, `$&style="${style}" `) : styled;
  }, xml);
}

/** Each column's help as an input message, which is a data validation that allows anything. */
function helpMessages(sheets: readonly Sheet[]): Feature<Blob> {
  const transform = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string => {
    const messages = sheets[sheetIndex].columns.flatMap(({ name, help }, c) => {
      const range = `${getCellAddress(0, c)}:${getCellAddress(MOST_SHEET_ROWS - 1, c)}`;
      return help
        ? `<dataValidation showInputMessage="1" promptTitle="${name}" prompt="${sanitizeAttributeValue(help)}" sqref="${range}"/>`
        : [];
    });
    if (messages.length === 0) return xml;
    const markup = `<dataValidations count="${messages.length}">${messages.join('')}</dataValidations>`;
    return insertElementMarkupAccordingToOrderOfSiblings(
      withTextColumns(xml, sheets[sheetIndex]),
      markup,
      getOrderOfSiblings('xl/worksheets/sheet{id}.xml', 'worksheet')!,
      'worksheet',
    );
  };
  return { files: { transform: { 'xl/worksheets/sheet{id}.xml': { transform } } } };
}

export async function workbookBytes(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const contents = sheets.map((sheet) => ({
    sheet: sheet.name,
    data: sheetData(sheet),
    columns: widths(sheet),
    stickyRowsCount: 1,
  }));
  const blob = await writeXlsxFile(contents, { features: [helpMessages(sheets)] }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
