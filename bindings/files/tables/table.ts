import { InputError, type Problem } from '../../model/errors.js';
import { listed, printable, quoted } from '../../model/format.js';
import { columnCalled } from './column-names.js';
import { Filter } from './filter.js';
import { headerProblems, isComment, noColumn, otherColumns } from './header.js';
import type { Header, TableSpec } from './header.js';
import { DecimalMarks, type NumberSpec } from './marks.js';
import { isNumeric, itemsOf, plainNumber } from './numbers.js';
import type { Cell, Origin, TableOptions } from './options.js';
import { ProblemList } from './problems.js';
import { Quantities, type Fault, type Written } from './quantities.js';
import { Rows } from './rows.js';
import { cellText, isBlank, isSpreadsheetError, isTotal, keyOf, tidy, UNCALCULATED } from './text.js';
import { looksLikeUnit, termsOf } from './unit-words.js';
import { isOwnUnit, joinedNotes, type Unit } from './units.js';
import { RowWidths } from './widths.js';

const RECALCULATE =
  'is a formula that was never calculated; open the workbook in a spreadsheet program, recalculate it and save it';

/** The data rows under a header. Rows `r` and columns `c` count from 0; column −1 is one that is absent, and blank. */
export class Table {
  /** The file, or the file and sheet. */
  readonly name: string;
  /** The names as written; empty if there is no header row. */
  readonly header: readonly string[];
  /** The columns that have a name, but not a known one; without a header row, all. */
  others: number[];
  readonly problems: ProblemList;
  readonly marks: DecimalMarks;
  /** The conditions of `where`, each with its column; −1 for a key that runs along the header. */
  readonly filters: [Filter, number][];
  /** How many rows they have left out. */
  filtered = 0;
  private readonly quantities: Quantities;
  private readonly indices = new Map<string, number[]>();
  /** The column of the places, in which a total may be named; the first cell of a row may always name one. */
  private readonly labels: number;
  private rows = new Rows();
  private nextRow: number;
  private readonly widths?: RowWidths;
  private hasData = false;
  private unitsRow: string[] = [];
  /** The row that gives the units. */
  private unitsAt: number;
  private unitColumns?: number[];
  private readonly warned = new Set<string>();

  constructor(
    readonly origin: Origin,
    private readonly found: Header,
    private readonly spec: TableSpec,
    private readonly options: TableOptions,
  ) {
    this.name = origin.name;
    this.header = found.names;
    this.unitsAt = found.end;
    this.nextRow = found.end + 1;
    this.others = otherColumns(found);
    this.problems = new ProblemList(this.name, spec.mostProblems);
    this.marks = new DecimalMarks(origin.delimiter, options);
    this.quantities = new Quantities(this.marks, options);
    if (origin.delimiter !== undefined) {
      this.widths = new RowWidths(this.header, origin.delimiter, {
        report: (row, cause) => this.problems.add(() => ({ place: this.placeAt(row, -1), cause: cause() })),
        warn: (row, cause) => this.warn('short', this.placeAt(row, -1), cause),
      });
    }
    for (const [column, indices] of found.found) {
      this.indices.set(column.name, indices);
      if (column.type === 'number') for (const c of indices) this.addNumbers(c, column, found.notes[c], column.main);
    }
    const formula = this.header.indexOf(UNCALCULATED);
    if (formula >= 0)
      throw new InputError({ place: `${this.headerPlace()}, column ${formula + 1}`, cause: RECALCULATE });
    this.labels = this.column(spec.keys?.[0][0] ?? '');
    this.filters = Filter.all(spec.where).map((filter) => {
      const c = columnCalled(this.header, filter.column);
      return [filter, c < 0 ? this.column(filter.column) : c];
    });
    const lost = this.filters.filter(([{ column }, c]) => c < 0 && column !== spec.keys?.[0][0]);
    const problems = [...headerProblems(this.name, found, spec), ...lost.map(([{ column }]) => this.lacks(column))];
    if (problems.length > 0) throw new InputError(problems);
    this.others = this.others.filter((c) => !this.filters.some(([, used]) => used === c));
    if (spec.others === 'number' || spec.columns.length === 0) for (const c of this.others) this.marks.add(c);
    else if (!spec.others && !spec.keys) this.warnOfIgnored(this.others);
  }

  get length(): number {
    return this.rows.length;
  }

  /** Whether the header has every column that a long table needs. */
  get isComplete(): boolean {
    return this.found.complete;
  }

  /** The index of a column of the spec, or −1. */
  column(name: string): number {
    return this.columnsOf(name)[0] ?? -1;
  }

  /** All the columns that fill one of the spec: several where `from` names them. */
  columnsOf(name: string): readonly number[] {
    return this.indices.get(name) ?? [];
  }

  /** The problem that there is no such column. */
  lacks(name: string, advice?: string): Problem {
    return noColumn(this.name, this.found, name, advice);
  }

  isBlank(r: number, c: number): boolean {
    return c < 0 || isBlank(this.rows.at(r)[c]);
  }

  text(r: number, c: number): string {
    return c < 0 ? '' : cellText(this.rows.at(r)[c]);
  }

  /** The texts of several columns as one label; empty if all are blank. */
  joined(r: number, columns: readonly number[]): string {
    return columns.length === 1
      ? this.text(r, columns[0])
      : columns
          .map((c) => this.text(r, c))
          .filter(Boolean)
          .join(' ');
  }

  /** A cell's number in its column's unit, or in `unit`, or with null as it is written; undefined for a blank cell. */
  quantity(r: number, c: number, unit?: Unit | null): number | Fault | undefined {
    const cell = c < 0 ? undefined : this.rows.at(r)[c];
    if (cell === undefined) return undefined;
    const column = this.marks.columns[c] ?? this.marks.add(c);
    if (column.note === '' && column.unitColumn < 0) {
      if (typeof cell === 'number') return cell;
      const plain = plainNumber(cell, (this.marks.given ?? column.mark) === column.mark ? column.mark : undefined);
      if (plain >= 0) return plain;
    }
    return isBlank(cell) ? undefined : this.quantities.read(this.written(r, c, unit));
  }

  /** As `quantity`, but what is not surely a number is reported, and gives NaN. */
  number(r: number, c: number, unit?: Unit): number | undefined {
    const value = this.quantity(r, c, unit);
    if (typeof value !== 'object') return value;
    if (!value.inHeader || this.isFirst(`fault ${c}`)) this.problems.add(() => this.problemOf(r, c, value));
    return NaN;
  }

  /**
   * The numbers in a cell of a column of text: one, or a list. NaN stands for one that was reported. `note` is what the
   * row says of their unit.
   */
  numbers(r: number, c: number, unit: Unit, note = ''): number | number[] {
    const read = (cell: Cell): number => {
      const value = this.quantities.read({ ...this.written(r, c, unit), cell, rowNote: note });
      if (typeof value === 'number') return value;
      this.problems.add(() => this.problemOf(r, c, value));
      return NaN;
    };
    this.weighNumbers(r, c);
    return itemsOf(this.rows.at(r)[c])?.map(read) ?? read(this.rows.at(r)[c]);
  }

  /** Lets such a cell show the decimal mark, for the sake of those that are read before it. */
  weighNumbers(r: number, c: number): void {
    const cell = this.rows.at(r)[c];
    for (const item of itemsOf(cell) ?? [cell]) this.marks.weigh(this.marks.add(c), item);
  }

  /** The days of the time for which a cell's amount is given, if it is not for a period. */
  perDays(r: number, c: number): number | undefined {
    const column = this.marks.columns[c];
    if (!column || this.isBlank(r, c)) return undefined;
    const cell = this.rows.at(r)[c];
    const isBare =
      column.note === '' &&
      column.unitColumn < 0 &&
      (typeof cell === 'number' || plainNumber(cell, column.mark ?? '.') >= 0);
    return isBare ? undefined : this.quantities.perDays(this.written(r, c));
  }

  isError(r: number, c: number): boolean {
    return isSpreadsheetError(String(this.rows.at(r)[c]));
  }

  /** As a spreadsheet numbers it. */
  rowNumber(r: number): number {
    return this.rows.number(r);
  }

  place(r: number, c = -1): string {
    return this.placeAt(this.rows.number(r), c);
  }

  headerPlace(c = -1): string {
    return this.placeAt(this.found.end, c);
  }

  problemOf(r: number, c: number, { cause, inHeader }: Omit<Fault, 'kind'>): Problem {
    if (inHeader) return { place: this.placeAt(this.unitsAt, c), cause: cause() };
    return { place: this.place(r, c), cause: this.rows.at(r)[c] === UNCALCULATED ? RECALCULATE : cause() };
  }

  /** Notes a problem of a cell, or with `c` = −1 of a row. Give a cause that is dear to word as a function. */
  report(r: number, c: number, cause: string | (() => string)): void {
    this.problems.add(() => this.problemOf(r, c, { cause: typeof cause === 'string' ? () => cause : cause }));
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

  /** A value of `where` that no row had may be misspelt. */
  warnOfUnmet(): void {
    for (const [{ column, unmet }] of this.filters) {
      const values = listed([...unmet.values()].map(quoted), 8);
      if (unmet.size > 0) this.warn(`where ${column}`, '--where', `nothing in ${quoted(column)} is ${values}`);
    }
  }

  /** Makes columns of numbers of some of the others, each given with what its header says of the unit. */
  takeAsNumbers(notes: ReadonlyMap<number, string>, spec: NumberSpec): void {
    for (const [c, note] of notes) this.addNumbers(c, spec, joinedNotes(note, this.unitsRow[c]), true);
    this.marks.learn(this.rows);
  }

  /** Takes the file's next rows, and keeps those that hold data. */
  append(rows: Cell[][]): void {
    const first = this.length;
    for (const row of rows) {
      const number = this.nextRow++;
      if (this.holdsData(row, number) && this.widths?.fits(row, number) !== false && this.isWanted(row))
        this.rows.add(row, number);
    }
    this.marks.learn(this.rows, first);
  }

  /** Applies the conditions on the places to a column that has turned out to hold them. */
  takeAsPlaces(c: number): void {
    this.others = this.others.filter((other) => other !== c);
    for (const pair of this.filters) if (pair[1] < 0) pair[1] = c;
    const all = this.rows;
    this.clear();
    for (let r = 0; r < all.length; r++) if (this.isWanted(all.at(r))) this.rows.add(all.at(r), all.number(r));
  }

  /** Forgets the rows, but not what they showed. */
  clear(): void {
    this.rows = new Rows();
  }

  private placeAt(row: number, c: number): string {
    const column = c < 0 ? '' : `, column ${this.header[c] ? printable(this.header[c].slice(0, 80)) : c + 1}`;
    if (this.origin.features) return `${this.name}${row > 1 ? `, feature ${row - 1}` : ''}${column}`;
    return `${this.name}, row ${row}${column}`;
  }

  /** Gives a warning of each kind once. */
  warn(kind: string, place: string, cause: string): void {
    if (this.isFirst(kind)) this.options.onWarning?.({ place, cause });
  }

  /** True once for each kind. */
  isFirst(kind: string): boolean {
    return this.warned.size < this.warned.add(kind).size;
  }

  /** `isMain` lets a column called `unit` speak for it, as one called `capacity unit` always does. */
  private addNumbers(c: number, spec: NumberSpec, note = '', isMain = false): void {
    const column = this.marks.add(c, spec);
    if (!spec.unit) return;
    const isBare =
      spec.unit === 'km' &&
      keyOf(this.header[c]) !== 'km' &&
      !termsOf(note).terms.some(({ dimension }) => dimension === 'length');
    const written = isBare ? `${note} ${this.options.distanceUnit ?? ''}`.trim() : note;
    // A column with no note is read by the fast path.
    if (!isOwnUnit(written, spec.unit)) column.note = written;
    const keys = [`${keyOf(this.header[c])}unit`, ...(isMain ? ['unit'] : [])];
    this.unitColumns ??= [...this.header.keys()].filter((other) => /units?$/i.test(this.header[other]));
    column.unitColumn =
      this.unitColumns.find((other) => keys.includes(keyOf(this.header[other]).replace(/s$/, ''))) ?? -1;
    if (column.unitColumn >= 0) this.others = this.others.filter((other) => other !== column.unitColumn);
  }

  private written(r: number, c: number, unit?: Unit | null): Written {
    const column = this.marks.columns[c]!;
    return {
      cell: this.rows.at(r)[c],
      column,
      unit: unit === null ? undefined : (unit ?? column.unit),
      rowNote: this.text(r, column.unitColumn),
      warn: (kind, cause, ofHeader) => {
        // The columns of a wide table share one warning.
        const shared = this.others.includes(c) ? kind.replace(` ${c} `, ' ') : kind;
        this.warn(shared, ofHeader ? this.placeAt(this.unitsAt, c) : this.place(r, c), cause);
      },
    };
  }

  private isWanted(row: Cell[]): boolean {
    let wanted = true;
    // Every filter is asked, so that each sees which of its values there are.
    for (const [filter, c] of this.filters) if (c >= 0 && !filter.keeps(row[c])) wanted = false;
    if (!wanted) this.filtered++;
    return wanted;
  }

  private holdsData(row: Cell[], number: number): boolean {
    let first = 0;
    while (first < row.length && isBlank(row[first])) first++;
    if (first === row.length) return false;
    if (this.isAside(row, first, number) || (this.labels > first && this.isAside(row, this.labels, number)))
      return false;
    if (this.hasData) return true;
    // A header cell that is merged with the one below it stands in both rows.
    const notes = row.map(cellText).map((note, c) => (note === this.header[c] ? '' : note));
    const overNumbers = notes.filter(
      (note, c) =>
        note !== '' &&
        (this.marks.columns[c] || (this.spec.keys && !this.found.complete && c > 0 && this.others.includes(c))),
    );
    const ofUnits = notes.every((note) => note === '' || looksLikeUnit(note) || /^[dmy/.-]+$/i.test(note));
    if (ofUnits && overNumbers.length > 0 && !overNumbers.some(isNumeric)) {
      [this.unitsRow, this.unitsAt] = [notes, number];
      for (const column of this.marks.columns)
        if (column?.unit) column.note = joinedNotes(column.note, notes[column.index]);
      return false;
    }
    this.hasData = true;
    if (this.header.length === 0) {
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
      isNumeric(cell) &&
      this.marks.columns[c]?.unit !== 'degrees' &&
      !this.spec.keys?.[1].some((name) => this.column(name) === c);
    if (label.trim() === 'SUM' && !row.every((cell, c) => c === first || isBlank(cell) || isAmount(cell, c)))
      return false;
    this.warn('total', this.placeAt(number, -1), `skipped the row ${quoted(tidy(label))} as a total of other rows`);
    return true;
  }
}
