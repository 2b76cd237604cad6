import { distance } from 'fastest-levenshtein';
import type { Problem } from '../../model/errors.js';
import { listed, quoted } from '../../model/format.js';
import { didYouMean } from '../../model/suggest.js';
import { isNumeric } from './numbers.js';
import type { Cell } from './options.js';
import { cellText, isBlank, keyOf } from './text.js';
import { looksLikeUnit, type Unit } from './units.js';

export interface ColumnSpec {
  name: string;
  type: 'text' | 'number';
  /** Other names for it. Case, spacing, punctuation and a unit after the name never matter. */
  synonyms?: readonly string[];
  optional?: boolean;
  /** May stand beside a number; a header that gives another unit is refused. */
  unit?: Unit;
}

export interface TableSpec {
  /** With none, the table is one of numbers, and may have no header row. */
  columns: readonly ColumnSpec[];
  /** What becomes of further columns. By default they are ignored with a warning; `periods` leaves it to the caller. */
  others?: 'ignore' | 'number' | 'periods';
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
  /** For each known column that is present, the columns that fit it best: more than one is a fault. */
  found: Map<ColumnSpec, number[]>;
  /** What the header says after a known column's name, by index. */
  notes: string[];
  complete: boolean;
  /** Higher for a likelier header; compares rows, and ways to split them. */
  score: number;
}

/** A header is looked for in this many rows. */
export const HEAD_ROWS = 100;

/** The ways to read a header cell as a name and a note: `Capacity (kg)`, `capacity_kg`, `capacity kg/day`. */
function splits(text: string): [key: string, note: string][] {
  const ways: [string, string][] = [[keyOf(text), '']];
  const bracket = /^([^([]+)[([](.*)[)\]]\W*$/s.exec(text);
  if (bracket) ways.push([keyOf(bracket[1]), bracket[2]]);
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').split(/[\s_,]+/);
  for (let n = Math.min(words.length - 1, 4); n > 0; n--) {
    const note = words.slice(n).join(' ');
    const unit = note.replace(/^(?:in|per) /i, '').split(/[ /]/)[0];
    if (looksLikeUnit(unit) && !/^(?:date|text|number|count|units?)$/i.test(unit)) {
      ways.push([keyOf(words.slice(0, n).join('')), note]);
    }
  }
  return ways;
}

function matchRow(row: Cell[], end: number, { columns }: TableSpec, keys: string[][]): Header {
  const names = row.map(cellText);
  const notes: string[] = [];
  const best = new Map<ColumnSpec, { rank: number; indices: number[] }>();
  names.forEach((name, index) => {
    if (name === '' || name.length > 200) return;
    const ways = splits(name);
    // A cell goes to the column that it names most exactly.
    const fits = columns.flatMap((column, c) => {
      const way = ways.findIndex(([key]) => key !== '' && keys[c].includes(key));
      if (name === column.name) return [{ column, rank: 0, note: '' }];
      if (way < 0) return [];
      // `hospital id` is a likelier id than `hospital`.
      const rank = (way > 0 ? 3 : 1) - Number(ways[way][0].endsWith('id')) / 2;
      return [{ column, rank: ways[way][0] === keys[c][0] ? rank : rank + 3, note: ways[way][1] }];
    });
    const fit = fits.sort((a, b) => a.note.length - b.note.length || a.rank - b.rank)[0];
    if (!fit) return;
    notes[index] = fit.note || (ways[1]?.[1] ?? '');
    const rival = best.get(fit.column);
    if (!rival || fit.rank < rival.rank) best.set(fit.column, { rank: fit.rank, indices: [index] });
    else if (fit.rank === rival.rank) rival.indices.push(index);
  });
  const found = new Map([...best].map(([column, { indices }]) => [column, indices]));
  const complete = found.size > 0 && columns.every((column) => column.optional || found.has(column));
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
  const end = first < 0 ? rows.length : first;
  const above = rows
    .slice(0, end)
    .map((row) => row.map(cellText))
    // pandas and R leave the name of their index column blank.
    .filter(
      (row) => filled(row).length >= Math.max(1, row[0] === '' && width > 2 ? width - 1 : width) && !isComment(row[0]),
    );
  const names =
    above.findLast((row) => !filled(row).every((cell) => looksLikeUnit(String(cell)))) ?? above.at(-1) ?? [];
  const all = rows.slice(end).flatMap(filled);
  const score = width < 2 ? 0 : numbers.slice(end).reduce((sum, count) => sum + count, 0) / all.length;
  return { end, names, found: new Map(), notes: [], complete: first >= 0, score };
}

/** The likeliest header among a table's first rows. */
export function findHeader(head: Cell[][], spec: TableSpec): Header {
  const rows = head.slice(0, HEAD_ROWS);
  if (spec.columns.length === 0) return headerOfNumbers(rows);
  const keys = spec.columns.map(({ name, synonyms = [] }) => [name, ...synonyms].map(keyOf));
  let best: Header = { end: 0, names: [], found: new Map(), notes: [], complete: false, score: -1 };
  let widestText = 0;
  for (const [r, row] of rows.entries()) {
    const width = filled(row).length;
    if (width === 0) continue;
    const hasNumbers = row.some(isNumeric);
    // Numbers under a whole header are data, whatever the rows further down say.
    if (hasNumbers && best.complete && best.found.size > 1) break;
    const header = matchRow(row, r + 1, spec, keys);
    // One word among numbers, such as the state ID, makes no header, unless the numbers may be periods.
    if (hasNumbers && header.found.size < 2 && width <= widestText && spec.others !== 'periods') continue;
    if (!hasNumbers) widestText = Math.max(widestText, width);
    header.score += Math.min(width, 2) / 10;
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

/** Columns that are missing, misspelt or there twice. */
export function headerProblems(table: string, header: Header, spec: TableSpec): Problem[] {
  const { names, found, end } = header;
  const place = `${table}, row ${end}`;
  const others = otherColumns(header).map((index) => names[index]);
  return spec.columns.flatMap((column) => {
    const { name, synonyms = [], optional } = column;
    const indices = found.get(column) ?? [];
    if (indices.length > 1) {
      const both = indices.slice(0, 2).map((index) => `${index + 1} (${quoted(names[index])})`);
      return [{ place, cause: `columns ${both.join(' and ')} both stand for ${quoted(name)}; rename or remove one` }];
    }
    if (indices.length === 1) return [];
    const keys = [keyOf(name), ...synonyms.map(keyOf).filter((key) => key.length > 5)];
    const typo = others.find((other) =>
      splits(other.slice(0, 200)).some(([typed]) => keys.some((key) => isOneTypoFrom(typed, key))),
    );
    if (typo !== undefined) {
      const cause = `is not a known column; did you mean ${quoted(name)}? If it is something else, rename it`;
      return [{ place: `${place}, column ${quoted(typo)}`, cause }];
    }
    const hint = didYouMean(name, others) || `; the row has ${listed(names.filter(Boolean).map(quoted), 12)}`;
    return optional ? [] : [{ place, cause: `there is no column ${quoted(name)}${hint}` }];
  });
}
