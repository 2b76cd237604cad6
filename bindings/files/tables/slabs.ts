import { MOST_CELLS, MOST_COLUMNS, MOST_SHEET_ROWS, overLimit } from './limits.js';
import { attribute, tags } from './xml.js';

/** Past some 100,000 rows of one sheet, read-excel-file takes quadratic time and can overflow the stack. */
const SLAB_ROWS = 5000;

/** Consecutive rows of a sheet, numbered from 1 as a sheet of their own. */
export interface Slab {
  xml: string;
  rows: number;
}

/** For each cell style, the number format if it changes what a number stands for: `000` pads an id, `%` scales. */
export type Formats = (string | undefined)[];

export function tellingFormats(styles: string): Formats {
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

function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + last : last;
}

function columnNumber(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + letters.charCodeAt(i) - 64;
  return column;
}

/** A cell from its attributes after the address on. What the library would turn into a blank or a wrong number becomes text. */
function cellXml(attributes: string, content: string, formats: Formats): string {
  const asText = (text: string): string => ` t="str"><v>${text}</v></c>`;
  const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n';
  if (type === 'inlineStr') return ` t="inlineStr">${content}</c>`;
  const value = /[<:]v(?:\s[^<>]*)?>([^<]+)</.exec(content)?.[1];
  if (type === 'e' || type === 'd') return asText(value ?? '#ERROR');
  if (!value) return type !== 'str' && /[<:]f[\s>/]/.test(content) ? asText('#FORMULA never calculated') : '/>';
  if (type !== 'n') return ` t="${type}"><v>${value}</v></c>`;
  const style = /\ss=["'](\d+)/.exec(attributes)?.[1];
  const format = formats[Number(style)];
  if (format === '%') return asText(`${Number((Number(value) * 100).toPrecision(15))}%`);
  if (format && /^\d+$/.test(value)) return asText(value.padStart(format.length, '0'));
  return `${Number(style) < formats.length ? ` s="${style}"` : ''}><v>${value}</v></c>`;
}

/**
 * Cuts a sheet into slabs that are safe for read-excel-file. It gives a blank for an error or for a formula that was
 * never calculated, needs an address on every cell, and allocates the whole rectangle up to the farthest one.
 */
export function* slabsOf(place: string, sheet: string, formats: Formats): Generator<Slab> {
  const openings = /<((?:\w+:)?)(row|c)(?=[\s>/])([^<>]*)>/g;
  let [xml, before, row, column, lastRow, lastColumn] = ['', 0, 0, 0, 0, 0];
  const slab = (rows: number): Slab => ({
    xml: `<worksheet><sheetData>${xml && `${xml}</row>`}</sheetData></worksheet>`,
    rows,
  });
  for (let match = openings.exec(sheet); match; match = openings.exec(sheet)) {
    const [, prefix, element, attributes] = match;
    if (element === 'row') {
      [row, column] = [Number(/\sr=["'](\d+)/.exec(attributes)?.[1] ?? row + 1), 0];
      if (row > MOST_SHEET_ROWS) throw overLimit(place, MOST_SHEET_ROWS, 'rows');
      continue;
    }
    const letters = /\sr=["']([A-Z]+)/.exec(attributes)?.[1];
    column = letters ? columnNumber(letters) : column + 1;
    if (attributes.endsWith('/')) continue;
    const end = sheet.indexOf(`</${prefix}c>`, openings.lastIndex);
    if (end < 0 || row < Math.max(1, lastRow)) throw new Error(`row ${row} is cut off or out of place`);
    const cell = cellXml(attributes, sheet.slice(openings.lastIndex, end), formats);
    openings.lastIndex = end;
    if (cell === '/>') continue;
    lastColumn = Math.max(lastColumn, column);
    if (column > MOST_COLUMNS) throw overLimit(place, MOST_COLUMNS, 'columns');
    if (row * lastColumn > MOST_CELLS) throw overLimit(place, MOST_CELLS, 'cells up to its last row and column');
    while (row > before + SLAB_ROWS) {
      yield slab(SLAB_ROWS);
      [xml, before] = ['', before + SLAB_ROWS];
    }
    if (row > lastRow) xml += `${xml && '</row>'}<row r="${row - before}">`;
    xml += `<c r="${columnLetters(column)}${row - before}"${cell}`;
    lastRow = row;
  }
  yield slab(lastRow - before);
}
