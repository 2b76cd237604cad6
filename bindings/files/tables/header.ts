import { distance } from 'fastest-levenshtein';
import type { Problem } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { didYouMean } from '../../model/suggest.js';
import { columnCalled, noteOf, partsOf, splits } from './column-names.js';
import type { Condition } from './filter.js';
import type { NumberSpec } from './marks.js';
import { isNumeric } from './numbers.js';
import type { Cell } from './options.js';
import { cellText, isBlank, keyOf } from './text.js';
import { looksLikeUnit } from './unit-words.js';

export interface ColumnSpec extends NumberSpec {
  name: string;
  type: 'text' | 'number';
  /** Other names for it. Case, spacing, punctuation and a unit after the name never matter. */
  synonyms?: readonly string[];
  /** Names that count only where no column has one of those. */
  fallbacks?: readonly string[];
  optional?: boolean;
  /** The file's own name for it, as the user gives it, in place of all others; `A+B` names two columns. */
  from?: string;
  /** Whether a header that is one letter off is something else, and no typo. */
  exact?: boolean;
  /** Whether a column called `unit` is about this one. */
  main?: boolean;
}

export interface TableSpec {
  /** With none, the table is one of numbers, and may have no header row. */
  columns: readonly ColumnSpec[];
  /** What becomes of further columns. By default they are ignored with a warning. */
  others?: 'ignore' | 'number';
  /**
   * For a table of values by two keys, the columns that can hold each key. One key may run along the header instead, so
   * it is left to the caller which columns are needed, and what becomes of the further ones.
   */
  keys?: readonly [readonly string[], readonly string[]];
  /** Only the rows that meet these are read. */
  where?: readonly Condition[];
  /** The names that the table's sheet may have in a workbook. */
  sheets?: readonly string[];
  /** How many problems are listed before the rest are only counted. */
  mostProblems?: number;
}

export interface Header {
  /** The index of the first row after the header. */
  end: number;
  /** Empty if there is no header row. */
  names: string[];
  /** For each known column that is present, the columns that fit it best: more than one is a fault, unless `from` names them. */
  found: Map<ColumnSpec, number[]>;
  /** What the header says after a known column's name, by index. */
  notes: string[];
  complete: boolean;
  /** Higher for a likelier header; compares rows, and ways to split them. */
  score: number;
}

/** A header is looked for in this many rows. */
export const HEAD_ROWS = 100;

const knownKeys = new WeakMap<ColumnSpec, string[]>();

/** A column's name, its synonyms and its fallbacks, as keys. Each delimiter that is tried asks for them again. */
function keysOf(column: ColumnSpec): string[] {
  const { name, synonyms = [], fallbacks = [] } = column;
  return knownKeys.get(column) ?? knownKeys.set(column, [name, ...synonyms, ...fallbacks].map(keyOf)).get(column)!;
}

function matchRow(row: Cell[], end: number, spec: TableSpec, keys: string[][]): Header {
  const { columns } = spec;
  const names = row.map(cellText);
  const notes: string[] = [];
  const best = new Map<ColumnSpec, { rank: number; indices: number[] }>();
  for (const column of columns) {
    const indices =
      column.from === undefined ? [] : partsOf(column.from, names).map((part) => columnCalled(names, part));
    if (indices.length === 0 || indices.includes(-1)) continue;
    best.set(column, { rank: 0, indices });
    for (const index of indices) notes[index] = noteOf(names[index]);
  }
  const taken = new Set([...best.values()].flatMap(({ indices }) => indices));
  names.forEach((name, index) => {
    if (name === '' || name.length > 200) return;
    const ways = splits(name);
    // A cell goes to the column that it names most exactly.
    const fits = columns.flatMap((column, c) => {
      if (column.from !== undefined || (taken.has(index) && column.optional)) return [];
      const way = ways.findIndex(([key]) => key !== '' && keys[c].includes(key));
      if (name === column.name) return [{ column, rank: 0, note: '' }];
      if (way < 0) return [];
      // `hospital id` is a likelier id than `hospital`.
      const rank = (way > 0 ? 3 : 1) - Number(ways[way][0].endsWith('id')) / 2;
      const at = keys[c].indexOf(ways[way][0]);
      const step = at === 0 ? 0 : at <= (column.synonyms?.length ?? 0) ? 3 : 6;
      return [{ column, rank: rank + step, note: ways[way][1] }];
    });
    const fit = fits.sort((a, b) => a.note.length - b.note.length || a.rank - b.rank)[0];
    if (!fit) return;
    notes[index] = fit.note || noteOf(name);
    const rival = best.get(fit.column);
    if (!rival || fit.rank < rival.rank) best.set(fit.column, { rank: fit.rank, indices: [index] });
    else if (fit.rank === rival.rank) rival.indices.push(index);
  });
  const found = new Map([...best].map(([column, { indices }]) => [column, indices]));
  const has = (name: string): boolean => [...found.keys()].some((column) => column.name === name);
  const complete =
    found.size > 0 &&
    columns.every((column) => found.has(column) || (column.optional && column.from === undefined)) &&
    (spec.keys ?? []).every((key) => key.some(has));
  return { end, names, found, notes, complete, score: found.size + (complete ? 1000 : 0) };
}

const filled = (row: Cell[]): Cell[] => row.filter((cell) => !isBlank(cell));

/** A line that begins with #, unless that is a spreadsheet's error such as #DIV/0! or #N/A. */
export function isComment(firstCell: string): boolean {
  return firstCell.startsWith('#') && !/^#(?:N\/A|[A-Z/0]+[!?])$/.test(firstCell);
}

/** The header of a table of numbers is the row before them, if that is as wide as they are. */
function headerOfNumbers(rows: Cell[][]): Header {
  const numbers = rows.map((row) => (isComment(String(row[0])) ? 0 : filled(row).filter(isNumeric).length));
  const widths = rows.filter((_, r) => numbers[r] > 0).map((row) => filled(row).length);
  const width = widths.sort((a, b) => a - b)[widths.length >> 1] ?? 0;
  const first = rows.findIndex(
    (row, r) => numbers[r] > 0 && (filled(row).length >= width || numbers[r] === filled(row).length),
  );
  const head = rows.slice(0, first < 0 ? rows.length : first).map((row) => row.map(cellText));
  const above = head
    // pandas and R leave the name of their index column blank.
    .filter(
      (row) => filled(row).length >= Math.max(1, row[0] === '' && width > 2 ? width - 1 : width) && !isComment(row[0]),
    );
  const names =
    above.findLast((row) => !filled(row).every((cell) => looksLikeUnit(String(cell)))) ?? above.at(-1) ?? [];
  // A row with a blank may be the first after the header, and must not be passed over.
  const end = names.length > 0 && first >= 0 ? head.indexOf(names) + 1 : head.length;
  const all = rows.slice(end).flatMap(filled);
  const score = width < 2 ? 0 : numbers.slice(end).reduce((sum, count) => sum + count, 0) / all.length;
  return { end, names, found: new Map(), notes: [], complete: first >= 0, score };
}

/** The first row that is as wide as the table, if it looks like the top edge of a wide one; else −1. */
function topEdge(rows: Cell[][]): number {
  const widths = rows.map((row) => filled(row).length && filled(row).length + Number(isBlank(row[0])));
  const sorted = widths.filter(Boolean).sort((a, b) => a - b);
  const first = widths.findIndex((width) => width > 1 && width >= sorted[sorted.length >> 1]);
  return first >= 0 && (isBlank(rows[first][0]) || !rows[first].some(isNumeric)) ? first : -1;
}

/** The likeliest header among a table's first rows. */
export function findHeader(head: Cell[][], spec: TableSpec): Header {
  const rows = head.slice(0, HEAD_ROWS);
  if (spec.columns.length === 0) return headerOfNumbers(rows);
  const keys = spec.columns.map(keysOf);
  let best: Header = { end: 0, names: [], found: new Map(), notes: [], complete: false, score: -1 };
  let widestText = 0;
  const edge = spec.keys ? topEdge(rows) : -1;
  for (const [r, row] of rows.entries()) {
    const width = filled(row).length;
    if (width === 0) continue;
    const hasNumbers = row.some(isNumeric);
    // Numbers under a whole header are data, whatever the rows further down say.
    if (hasNumbers && best.complete && best.found.size > 1) break;
    const header = matchRow(row, r + 1, spec, keys);
    // One word among numbers, such as the state ID, makes no header, unless the numbers may be periods.
    if (hasNumbers && header.found.size < 2 && width <= widestText && !spec.keys) continue;
    if (!hasNumbers) widestText = Math.max(widestText, width);
    header.score += Math.min(width, 2) / 10;
    // The header of a wide table may have no known name at all, and must still win over a title that is one.
    if (spec.keys && width === 1) header.score = row.length === 2 && isBlank(row[0]) ? 0.2 : 0;
    if (r < edge && !header.complete) header.score = 0;
    if (header.score > best.score) best = header;
  }
  return best;
}

export function isOneTypoFrom(typed: string, known: string): boolean {
  const edits = Math.abs(typed.length - known.length) > 1 ? Infinity : distance(typed, known);
  if (edits !== 2) return edits === 1 && known.length > 2;
  const at = [...typed].findIndex((letter, i) => letter !== known[i]);
  return known.length > 3 && typed.slice(0, at) + typed[at + 1] + typed[at] + typed.slice(at + 2) === known;
}

/** The columns that have a name, but not a known one. */
export function otherColumns({ names, found }: Header): number[] {
  const known = new Set([...found.values()].flat());
  return [...names.keys()].filter((index) => names[index] !== '' && !known.has(index));
}

/** `advice` says what to do if no column has nearly this name. */
export function noColumn(table: string, header: Header, name: string, advice = ''): Problem {
  const names = header.names.filter(Boolean);
  const others = otherColumns(header).map((index) => header.names[index]);
  const split =
    names.length === 1 ? '; if these are several columns, name the mark between them with --delimiter' : advice;
  const hint =
    (name.length > 3 && didYouMean(name, others)) || `; the row has ${listed(names.map(quoted), 12)}${split}`;
  return { place: `${table}, row ${header.end}`, cause: `there is no column ${quoted(name)}${hint}` };
}

/** Columns that are missing, misspelt or there twice. */
export function headerProblems(table: string, header: Header, spec: TableSpec): Problem[] {
  const { names, found, end } = header;
  const place = `${table}, row ${end}`;
  const others = otherColumns(header).map((index) => names[index]);
  return spec.columns.flatMap((column) => {
    const { name, synonyms = [], optional } = column;
    const indices = found.get(column) ?? [];
    if (column.from !== undefined)
      return partsOf(column.from, names).flatMap((part) =>
        columnCalled(names, part) < 0 ? noColumn(table, header, part) : [],
      );
    if (indices.length > 1) {
      const both = indices.slice(0, 2).map((index) => `${index + 1} (${quoted(names[index])})`);
      return [{ place, cause: `columns ${both.join(' and ')} both stand for ${quoted(name)}; rename or remove one` }];
    }
    if (indices.length === 1 || column.exact) return [];
    const keys = [keyOf(name), ...synonyms.map(keyOf).filter((key) => key.length > 5)];
    const typo = others.find((other) =>
      splits(other.slice(0, 200)).some(([typed]) => keys.some((key) => isOneTypoFrom(typed, key))),
    );
    if (typo !== undefined) {
      const cause = `is not a known column; did you mean ${quoted(name)}? If it is something else, rename it`;
      return [{ place: `${place}, column ${quoted(typo)}`, cause }];
    }
    return optional ? [] : [noColumn(table, header, name)];
  });
}
