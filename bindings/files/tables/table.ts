import { InputError, type Problem } from '../../model/errors.js';
import { listed, printable, quoted } from '../../model/format.js';
import { headerProblems, isComment, otherColumns, type Header, type TableSpec } from './header.js';
import { DecimalMarks, MARK_NAMES, type NumberColumn } from './marks.js';
import { isNumeric, plainNumber, readingsOf } from './numbers.js';
import type { Cell, TableOptions } from './options.js';
import { ProblemList } from './problems.js';
import { cellText, isBlank, isSpreadsheetError, isTotal, tidy } from './text.js';
import { isOtherUnit, isPerTime, looksLikeUnit, type Unit } from './units.js';

/** The data rows under a header. Rows `r` and columns `c` count from 0; column −1 is one that is absent, and blank. */
export class Table {
  /** The names as written; empty if there is no header row. */
  readonly header: readonly string[];
  /** The columns that have a name, but not a known one; without a header row, all. */
  readonly others: number[];
  readonly problems: ProblemList;
  readonly marks: DecimalMarks;
  private readonly indices = new Map<string, number>();
  private rows: Cell[][] = [];
  private rowNumbers: number[] = [];
  private nextRow: number;
  private width: number;
  /** The number of cells in the first data row. */
  private usualWidth?: number;
  private firstRow = 0;
  /** What is wrong with the first data row, should the others turn out to have fewer cells. */
  private suspect?: () => Problem;
  private unitsRow: string[] = [];
  private readonly warned = new Set<string>();

  constructor(
    /** The file, or the file and sheet. */
    readonly name: string,
    private readonly found: Header,
    private readonly spec: TableSpec,
    delimiter: string | undefined,
    private readonly options: TableOptions,
  ) {
    this.header = found.names;
    this.width = found.names.length;
    this.nextRow = found.end + 1;
    this.others = otherColumns(found);
    this.problems = new ProblemList(name, spec.mostProblems);
    this.marks = new DecimalMarks(delimiter, options);
    const problems = headerProblems(name, found, spec);
    if (problems.length > 0) throw new InputError(problems);
    for (const [column, [index]] of found.found) {
      this.indices.set(column.name, index);
      if (column.type === 'number') this.marks.add(index, column.unit);
    }
    if (spec.others === 'number' || spec.columns.length === 0) for (const c of this.others) this.marks.add(c);
    else if (!spec.others) this.warnOfIgnored(this.others);
    this.checkUnits(found.notes, found.end);
  }

  get length(): number {
    return this.rows.length;
  }

  /** The index of a column of the spec, or −1. */
  column(name: string): number {
    return this.indices.get(name) ?? -1;
  }

  isBlank(r: number, c: number): boolean {
    return c < 0 || isBlank(this.rows[r][c]);
  }

  text(r: number, c: number): string {
    return c < 0 ? '' : cellText(this.rows[r][c]);
  }

  /** Undefined for a blank cell. What is not surely a number is reported, and gives NaN. */
  number(r: number, c: number): number | undefined {
    const cell = c < 0 ? undefined : this.rows[r][c];
    if (typeof cell !== 'string') return cell;
    const column = this.marks.columns[c] ?? this.marks.add(c);
    const plain = plainNumber(cell, column.mark === '.' && this.marks.given !== ',');
    if (plain >= 0) return plain;
    return isBlank(cell) ? undefined : this.spelledNumber(r, column, cell);
  }

  isError(r: number, c: number): boolean {
    return isSpreadsheetError(String(this.rows[r][c]));
  }

  /** Whether a cell holds a number that only `--decimal` can settle. */
  isAmbiguous(r: number, c: number): boolean {
    const column = this.marks.columns[c];
    if (!column || this.marks.markOf(column)) return false;
    const { '.': byPoint, ',': byComma } = readingsOf(this.text(r, c), column.unitPattern);
    return Math.abs(byPoint - byComma) > 0;
  }

  /** As a spreadsheet numbers it. */
  rowNumber(r: number): number {
    return this.rowNumbers[r];
  }

  place(r: number, c = -1): string {
    return this.placeAt(this.rowNumbers[r], c);
  }

  headerPlace(c = -1): string {
    return this.placeAt(this.found.end, c);
  }

  /** Notes a problem of a cell, or with `c` = −1 of a row. Give a cause that is dear to word as a function. */
  report(r: number, c: number, cause: string | (() => string)): void {
    this.problems.add(() => ({ place: this.place(r, c), cause: typeof cause === 'string' ? cause : cause() }));
  }

  /** Throws an InputError with the problems so far, if there are any. */
  check(): void {
    this.problems.check();
  }

  warnOfIgnored(columns: number[]): void {
    if (columns.length === 0) return;
    const names = listed(
      columns.map((c) => quoted(this.header[c])),
      8,
    );
    this.warn('ignored', this.name, `ignored the ${columns.length > 1 ? 'columns' : 'column'} ${names}`);
  }

  /** Makes columns of numbers of some of the others, each given with what its header says of the unit. */
  takeAsNumbers(notes: ReadonlyMap<number, string>, unit: Unit): void {
    for (const c of notes.keys()) this.marks.add(c, unit);
    this.marks.learn(this.rows);
    this.checkUnits(
      this.header.map((_, c) => notes.get(c) || (this.unitsRow[c] ?? '')),
      this.found.end,
    );
  }

  /** Takes the file's next rows, and keeps those that hold data. */
  append(rows: Cell[][]): void {
    const kept = rows.filter((row) => {
      const number = this.nextRow++;
      if (!this.holdsData(row, number) || !this.fitsHeader(row, number)) return false;
      this.rowNumbers.push(number);
      this.rows.push(row);
      return true;
    });
    this.marks.learn(kept);
  }

  /** Forgets the rows, but not what they showed. */
  clear(): void {
    [this.rows, this.rowNumbers] = [[], []];
  }

  private placeAt(row: number, c: number): string {
    const column = c < 0 ? '' : `, column ${this.header[c] ? printable(this.header[c].slice(0, 80)) : c + 1}`;
    return `${this.name}, row ${row}${column}`;
  }

  /** Gives a warning of each kind once. */
  warn(kind: string, place: string, cause: string): void {
    if (!this.warned.has(kind)) this.options.onWarning?.({ place, cause });
    this.warned.add(kind);
  }

  private checkUnits(notes: readonly string[], row: number): void {
    notes.forEach((note, c) => {
      const unit = this.marks.columns[c]?.unit;
      if (!unit) return;
      if (isOtherUnit(note, unit)) {
        const wanted = unit === 'money' ? 'whole units of money, with amounts in kg' : unit;
        const cause = `is in ${quoted(note)}, but must be in ${wanted}; convert the numbers and change the unit`;
        throw new InputError({ place: this.placeAt(row, c), cause });
      } else if (unit !== 'days' && isPerTime(note)) {
        this.warn(
          `unit ${c}`,
          this.placeAt(row, c),
          `is in ${quoted(note)}, and is taken as the amount for one period`,
        );
      }
    });
  }

  private holdsData(row: Cell[], number: number): boolean {
    let first = 0;
    while (first < row.length && isBlank(row[first])) first++;
    if (first === row.length) return false;
    if (this.isAside(row, first, number)) return false;
    if (this.usualWidth !== undefined) return true;
    const notes = row.map(cellText);
    const overNumbers = notes.filter(
      (note, c) =>
        note !== '' && (this.marks.columns[c] || (this.spec.others === 'periods' && this.others.includes(c))),
    );
    const ofUnits = notes.every((note) => note === '' || looksLikeUnit(note) || /^[dmy/.-]+$/i.test(note));
    if (ofUnits && overNumbers.length > 0 && !overNumbers.some(isNumeric)) {
      this.checkUnits((this.unitsRow = notes), number);
      return false;
    }
    [this.usualWidth, this.firstRow] = [row.length, number];
    if (this.header.length === 0) {
      this.width = row.length;
      for (const c of row.keys()) if (!isBlank(row[c])) this.others.push(this.marks.add(c).index);
    }
    return true;
  }

  /** Whether a row is a total, a comment, a code fence or the header once more. */
  private isAside(row: Cell[], first: number, number: number): boolean {
    const label = row[first];
    if (typeof label !== 'string') return false;
    if (this.spec.columns.length === 0 && isComment(label)) return true;
    // Most rows begin with an id or a number, and are spared the tests below.
    const last = label.charCodeAt(label.length - 1);
    if (last >= 48 && last <= 57) return false;
    if (label.startsWith('```') || label === '\x1a') return true;
    if (label === this.header[first] && this.marks.columns.length > 0) {
      return this.header.every((name, c) => name === cellText(row[c]));
    }
    if (label.length > 40 || !isTotal(label.trim())) return false;
    // SUM in capitals is also the name of a hospital, whose row says more than amounts.
    const isAmount = (cell: Cell, c: number): boolean =>
      isNumeric(cell) && this.marks.columns[c]?.unit !== 'degrees' && c !== this.column('period');
    if (label.trim() === 'SUM' && !row.every((cell, c) => c === first || isBlank(cell) || isAmount(cell, c)))
      return false;
    this.warn('total', this.placeAt(number, -1), `skipped the row ${quoted(tidy(label))} as a total of other rows`);
    return true;
  }

  /** A delimiter inside a cell, as in 1,234 without quotes, shifts all the cells after it. */
  private fitsHeader(row: Cell[], number: number): boolean {
    const { delimiter } = this.marks;
    if (delimiter === undefined || (row.length === this.width && !this.suspect)) return true;
    const counts = `has ${row.length} cells, but the ${this.header.length > 0 ? 'header' : 'first row'} has ${this.width}`;
    const place = this.placeAt(number, -1);
    const split = (): Problem => ({
      place,
      cause: `${counts}; a cell that holds ${quoted(delimiter)} must be in quotes`,
    });
    if (this.suspect && row.length !== this.usualWidth) {
      this.problems.add(this.suspect);
      this.suspect = undefined;
    }
    if (row.length <= this.width) {
      if (this.header.slice(row.length).some(Boolean)) {
        this.warn('short', place, `${counts}; the last cells of such rows are taken as blank`);
      }
      return true;
    }
    if (row.slice(this.width).every(isBlank)) {
      // Blank cells past the header are harmless, unless only this row has them and two of its cells could be one number.
      if (delimiter !== ',' || !/(?:^|,)-?\d+,\d+(?:[.,]|$)/.test(row.join())) return true;
      if (number === this.firstRow) this.suspect = split;
      if (row.length === this.usualWidth) return true;
    }
    this.problems.add(split);
    return false;
  }

  private spelledNumber(r: number, column: NumberColumn, cell: string): number {
    const readings = readingsOf(cellText(cell), column.unitPattern);
    const { '.': byPoint, ',': byComma } = readings;
    if (byPoint === byComma) return byPoint;
    const { given, proved } = this.marks;
    const doubtful = !Number.isNaN(byPoint + byComma);
    const mark = this.marks.markOf(column);
    if (mark && !Number.isNaN(readings[mark])) {
      // Once a number is read by a mark, the rest of its column must agree.
      column.mark = mark;
      if (doubtful && given && proved.has(given === '.' ? ',' : '.')) {
        const cause = `read ${quoted(cell)} as ${readings[mark]}; check it, since other numbers here contradict --decimal ${MARK_NAMES[given]}`;
        this.warn(`mark ${column.index}`, this.place(r, column.index), cause);
      }
      return readings[mark];
    }
    this.report(r, column.index, () => {
      const text = quoted(tidy(cell));
      if (doubtful)
        return `${text} is ambiguous: it is ${byPoint} with --decimal point, and ${byComma} with --decimal comma`;
      if (!mark || (Number.isNaN(byPoint) && Number.isNaN(byComma)))
        return `${text} is not a number${column.unit === 'kg' || column.unit === 'km' ? ` of ${column.unit}` : ''}`;
      return `${text} does not fit the decimal ${MARK_NAMES[mark]} of other numbers in this column; write them all one way`;
    });
    return NaN;
  }
}
