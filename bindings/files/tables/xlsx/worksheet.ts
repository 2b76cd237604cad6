import { MOST_CELLS, MOST_COLUMNS, MOST_SHEET_ROWS, overLimit } from '../limits.js';
import type { Cell } from '../options.js';
import { UNCALCULATED, unescapeCharacters } from '../text.js';
import type { Format } from './formats.js';
import { attribute, tags, unescaped } from './xml.js';

/** What the sheets of a workbook have in common. */
export interface Shared {
  strings: string[];
  formats: (Format | undefined)[];
  /** The workbook asks to be calculated on opening, as those do that a program wrote with 0 for every formula. */
  stale: boolean;
}

/** Rows count from 1 and columns from 0. */
interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

function columnIndex(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = column * 26 + letters.charCodeAt(i) - 64;
  return column - 1;
}

/** The text of a string's runs, without the phonetic guide that Japanese text may have. */
export function stringText(xml: string): string {
  let text = '';
  for (const [, run = ''] of xml.matchAll(/<(?:\w+:)?(?:rPh\b.*?(?:rPh>|$)|t(?:\s[^<>]*)?(?<!\/)>([^<]*))/gs))
    text += run;
  return unescapeCharacters(unescaped(text));
}

/** An error, or a formula that was never calculated, is text, so that it passes for neither a blank nor a number. */
function cellOf(type: string, attributes: string, content: string, { strings, formats, stale }: Shared): Cell {
  if (type === 'inlineStr') return stringText(content);
  const value = unescaped(/[<:]v(?:\s[^<>]*)?(?<!\/)>([^<]*)</.exec(content)?.[1] ?? '');
  const isUnset = value === '' ? stale || type !== 'str' : stale && Number(value) === 0;
  if (isUnset && /[<:]f[\s>/]/.test(content)) return UNCALCULATED;
  if (value === '') return type === 'e' ? '#ERROR' : '';
  if (type === 'b') return String(value.trim() === '1' || value.trim() === 'true');
  if (type === 's') {
    if (strings[Number(value)] === undefined) throw new Error('a text is missing');
    return strings[Number(value)];
  }
  const number = type === 'n' && value.trim() !== '' ? Number(value) : NaN;
  if (!Number.isFinite(number)) return unescapeCharacters(value);
  return formats[Number(/\ss=["'](\d+)/.exec(attributes)?.[1] ?? 0)]?.(number) ?? number;
}

/**
 * Gives each row of a merged range the value of its first cell. A number also fills the range's columns; text does not,
 * since text across columns is a title or a note.
 */
class Merges {
  /** The lowest first. */
  private readonly waiting: Merge[];
  private open: (Merge & { value: Cell })[] = [];
  private filled = 0;

  constructor(
    private readonly place: string,
    xml: string,
  ) {
    const ranges = tags(xml, 'mergeCell').map((tag) =>
      /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(attribute(tag, 'ref') ?? ''),
    );
    this.waiting = ranges
      .filter((range) => range !== null)
      .map(([, a, top, b, bottom]) => ({ top: +top, left: columnIndex(a), bottom: +bottom, right: columnIndex(b) }))
      .sort((a, b) => b.top - a.top);
  }

  /** `row` has a value of its own; `numbers` are its columns that hold numbers. */
  fill(row: Cell[], number: number, numbers: ReadonlySet<number>): void {
    while (this.waiting.length > 0 && this.waiting.at(-1)!.top <= number) {
      const { top, left, bottom, right } = this.waiting.pop()!;
      const last = numbers.has(left) ? Math.min(right, MOST_COLUMNS - 1) : left;
      if (top === number && (row[left] ?? '') !== '')
        this.open.push({ top, left, bottom, right: last, value: row[left] });
    }
    if (this.open.length > 0) this.open = this.open.filter(({ bottom }) => bottom >= number);
    for (const { left, right, value } of this.open) {
      if ((this.filled += Math.max(right + 1 - row.length, right + 1 - left)) > MOST_CELLS)
        throw overLimit(this.place, MOST_CELLS, 'merged cells');
      while (row.length <= right) row.push('');
      row.fill(value, left, right + 1);
    }
  }
}

/** Every row of a sheet up to the last with a value. Throws plain errors for a damaged sheet. */
export function* rowsOf(place: string, xml: string, shared: Shared): Generator<Cell[]> {
  const merges = new Merges(place, xml.slice(xml.lastIndexOf('sheetData')));
  const openings = /<((?:\w+:)?)(row|c)(?=[\s>/])([^<>]*)>/g;
  const numbers = new Set<number>();
  let cells: Cell[] = [];
  let [row, column, given, widest] = [0, -1, 0, 0];
  for (;;) {
    const [, prefix, element, attributes] = openings.exec(xml) ?? [];
    if (element !== 'c') {
      if (cells.length > 0) {
        if (row <= given) throw new Error(`row ${row} is out of place`);
        while (++given < row) yield [];
        merges.fill(cells, row, numbers);
        yield cells;
      }
      if (!element) return;
      [row, column, cells] = [Number(/\sr=["'](\d+)/.exec(attributes)?.[1] ?? row + 1), -1, []];
      numbers.clear();
      if (row > MOST_SHEET_ROWS) throw overLimit(place, MOST_SHEET_ROWS, 'rows');
      continue;
    }
    const letters = /\sr=["']([A-Z]+)/.exec(attributes)?.[1];
    column = letters ? columnIndex(letters) : column + 1;
    if (attributes.endsWith('/')) continue;
    const end = xml.indexOf(`</${prefix}c>`, openings.lastIndex);
    if (end < 0) throw new Error(`row ${row} is cut off`);
    const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n';
    const cell = cellOf(type, attributes, xml.slice(openings.lastIndex, end), shared);
    openings.lastIndex = end;
    if (cell === '') continue;
    widest = Math.max(widest, column + 1);
    if (widest > MOST_COLUMNS) throw overLimit(place, MOST_COLUMNS, 'columns');
    if (row * widest > MOST_CELLS) throw overLimit(place, MOST_CELLS, 'cells up to its last row and column');
    while (cells.length < column) cells.push('');
    cells[column] = cell;
    if (type === 'n') numbers.add(column);
  }
}
