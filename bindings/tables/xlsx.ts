import { strFromU8, strToU8, zipSync } from 'fflate';
import { readSheet } from 'read-excel-file/universal';
import { InputError } from '../errors.js';
import { printable, quoted } from '../format.js';
import { MOST_CELLS, MOST_SHEET_ROWS, overLimit } from './limits.js';
import type { Cell, NamedBytes } from './options.js';
import { xmlParts } from './zip.js';

export interface Workbook {
  name: string;
  sheets: string[];
  /** Dates come in ISO form; an error such as #N/A comes as that text. */
  rows(sheet: string): Promise<Cell[][]>;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The opening tags of an element, with any namespace prefix. */
function tags(xml: string, element: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${element}(?=[\\s/>])[^<>]*>`, 'g')) ?? [];
}

function attribute(tag: string, name: string): string | undefined {
  const value = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`).exec(tag);
  return (value?.[1] ?? value?.[2])?.replace(/&(?:#(\w+)|(\w+));/g, (all, code, entity) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity] ?? all),
  );
}

/** The number format of each cell style that changes what a number stands for: `000` pads an id, `%` scales. */
function tellingFormats(styles: string): (string | undefined)[] {
  const codes = new Map(
    tags(styles, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  );
  const cellStyles = styles.slice(styles.search(/<(?:\w+:)?cellXfs/), styles.search(/<\/(?:\w+:)?cellXfs/));
  return tags(cellStyles, 'xf').map((tag) => {
    const id = attribute(tag, 'numFmtId');
    const code = id === '9' || id === '10' ? '%' : (codes.get(id) ?? '');
    return /^0{2,30}$/.test(code) ? code : /^[0#.,]*%$/.test(code) ? '%' : undefined;
  });
}

const columnLetters = (column: number): string =>
  (column > 26 ? columnLetters(Math.floor((column - 1) / 26)) : '') + String.fromCharCode(65 + ((column - 1) % 26));

/**
 * Readies a sheet for read-excel-file, which gives a blank for an error or for a formula that was never calculated,
 * needs an address on every cell, and allocates the whole rectangle up to the farthest one.
 */
function prepared(place: string, xml: string, formats: (string | undefined)[]): string {
  let [row, column, lastRow, lastColumn] = [0, 0, 0, 0];
  const elements =
    /<((?:\w+:)?)(?:row(?=[\s>/])([^<>]*)>|c(?=[\s>/])([^<>]*?)(?:\/>|>((?:[^<]|<(?!\/?\1c[\s>/]))*)<\/\1c>))/g;
  return xml.replace(elements, (all, prefix: string, ofRow?: string, ofCell = '', content = '') => {
    if (ofRow !== undefined) {
      [row, column] = [Number(/\sr=["'](\d+)/.exec(ofRow)?.[1] ?? row + 1), 0];
      if (row > MOST_SHEET_ROWS) throw overLimit(place, MOST_SHEET_ROWS, 'rows');
      return `<${prefix}row r="${row}"${ofRow.endsWith('/') ? '/' : ''}>`;
    }
    const letters = /\sr=["']([A-Z]+)/.exec(ofCell)?.[1];
    if (letters) column = 0;
    for (let i = 0; letters && i < letters.length; i++) column = column * 26 + letters.charCodeAt(i) - 64;
    if (!letters) column++;
    if (content === '') return '';
    [lastRow, lastColumn] = [Math.max(lastRow, row), Math.max(lastColumn, column)];
    if (lastRow * lastColumn > MOST_CELLS) throw overLimit(place, MOST_CELLS, 'cells up to its last row and column');
    const address = (): string => `<${prefix}c r="${columnLetters(column)}${row}"`;
    const asText = (text: string): string => `${address()} t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    const type = /\st=["'](\w+)/.exec(ofCell)?.[1] ?? 'n';
    if (type !== 's' && type !== 'inlineStr') {
      const value = /[<:]v(?:\s[^<>]*)?>([^<]+)</.exec(content)?.[1];
      if (type === 'e' || type === 'd') return asText(value ?? '#ERROR');
      if (!value && type !== 'str' && /[<:]f[\s>/]/.test(content)) return asText('#FORMULA never calculated');
      const format = value && type === 'n' && formats[Number(/\ss=["'](\d+)/.exec(ofCell)?.[1])];
      if (format === '%') return asText(`${Number((Number(value) * 100).toPrecision(15))}%`);
      if (format && /^\d+$/.test(value)) return asText(value.padStart(format.length, '0'));
    }
    return letters ? all : `${address()}${ofCell}>${content}</${prefix}c>`;
  });
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || (typeof value === 'number' && Number.isFinite(value))) return value;
  if (!(value instanceof Date)) return String(value ?? '');
  const toSeconds = new Date(Math.round(value.getTime() / 1000) * 1000);
  return toSeconds.toJSON()?.replace(/T00:00:00.000Z|.000Z/, '') ?? '#DATE';
}

async function unlessDamaged<Value>(place: string, read: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = error instanceof RangeError ? '' : ` (${printable(String((error as Error).message).slice(0, 120))})`;
    throw new InputError({
      place,
      cause: `is damaged or is not an .xlsx workbook${reason}; open it and save it again as .xlsx`,
    });
  }
}

/** Opens a workbook. A sheet is unpacked only when its rows are asked for. */
export function openWorkbook(file: NamedBytes): Promise<Workbook> {
  return unlessDamaged(file.name, () => {
    const parts = xmlParts(file);
    const unpack = (path: string): Uint8Array => {
      if (!parts.has(path)) throw new Error(`it has no ${path}`);
      return parts.get(path)!();
    };
    const common = Object.fromEntries(
      ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'].map((path) => [path, unpack(path)]),
    );
    const [book, relations] = Object.values(common).map((part) => strFromU8(part));
    const sheetPaths = new Map<string | undefined, string>();
    let formats: (string | undefined)[] = [];
    for (const tag of tags(relations, 'Relationship')) {
      const path = `xl/${attribute(tag, 'Target')}`.replace('xl//', '');
      const type = attribute(tag, 'Type')?.split('/').at(-1);
      if (type === 'worksheet') sheetPaths.set(attribute(tag, 'Id'), path);
      if ((type === 'styles' || type === 'sharedStrings') && parts.has(path)) common[path] = unpack(path);
      if (type === 'styles' && parts.has(path)) formats = tellingFormats(strFromU8(common[path]));
    }
    const sheets = tags(book, 'sheet')
      .map((tag, i) => ({
        name: attribute(tag, 'name') ?? '',
        number: i + 1,
        path: sheetPaths.get(attribute(tag, 'id')),
      }))
      .filter(({ path }) => path);
    if (sheets.length === 0) throw new Error('it has no sheets');
    const rows = (sheet: string): Promise<Cell[][]> => {
      const place = `${file.name}, sheet ${quoted(sheet)}`;
      const { number, path = '' } = sheets.find(({ name }) => name === sheet)!;
      return unlessDamaged(place, async () => {
        const xml = prepared(place, strFromU8(unpack(path)), formats);
        const repacked = zipSync({ ...common, [path]: strToU8(xml) }, { level: 0 });
        const data = await readSheet(repacked.buffer as ArrayBuffer, number, { trim: false });
        return data.map((row) => row.map(toCell));
      });
    };
    return { name: file.name, sheets: sheets.map(({ name }) => name), rows };
  });
}
