import type { Compass } from './degrees.js';
import { plainNumber, readingsOf, type Mark } from './numbers.js';
import type { Cell, TableOptions } from './options.js';
import type { Rows } from './rows.js';
import { splitUnit } from './unit-words.js';
import type { Unit } from './units.js';

/** What the numbers of a column mean. */
export interface NumberSpec {
  /** The numbers are converted to it. Without one, they may have only a currency beside them. */
  unit?: Unit;
  /** For degrees, which may then have minutes and these letters. */
  compass?: Compass;
  /** The numbers that yes and no stand for, as far as they stand for any. */
  answers?: { yes?: number; no?: number };
}

/** A column of numbers, with what they show of its decimal mark. */
export interface NumberColumn extends NumberSpec {
  index: number;
  /** What the header says of the unit. */
  note: string;
  /** The column that gives each row's unit, or −1. */
  unitColumn: number;
  mark?: Mark;
  /** Whether it has numbers such as 1,234, which the mark decides. */
  doubtful: boolean;
}

export const MARK_NAMES: Record<Mark, string> = { '.': 'point', ',': 'comma' };

/** Works out the decimal mark of each column of a table, from numbers that can be read only one way. */
export class DecimalMarks {
  readonly columns: (NumberColumn | undefined)[] = [];
  /** The marks that the table's numbers prove. */
  readonly proved = new Set<Mark>();
  /** What the other tables of a network prove, for a table that proves nothing. */
  inherited?: Mark;
  readonly given?: Mark;
  /** In a comma-separated file, 1.234 has a decimal point unless something speaks against it. */
  private presumed?: Mark;

  constructor(
    readonly delimiter: string | undefined,
    { decimal }: TableOptions,
  ) {
    this.given = decimal && (decimal === 'point' ? '.' : ',');
  }

  add(index: number, { unit, compass, answers }: NumberSpec = {}): NumberColumn {
    return (this.columns[index] ??= { index, unit, compass, answers, note: '', unitColumn: -1, doubtful: false });
  }

  learn(rows: Rows, first = 0): void {
    for (const column of this.columns) {
      for (let r = first; column && !column.mark && r < rows.length; r++) this.weigh(column, rows.at(r)[column.index]);
    }
  }

  /** The mark by which a column's doubtful numbers are read, if there is ground for one. */
  markOf(column: NumberColumn): Mark | undefined {
    const own = column.mark ?? this.given;
    if (own || this.proved.size > 1) return own;
    return [...this.proved][0] ?? this.presumed ?? this.inherited;
  }

  get settled(): boolean {
    return this.columns.every((column) => !column?.doubtful || this.markOf(column));
  }

  /** Learns from one number of a column. */
  weigh(column: NumberColumn, cell: Cell | undefined): void {
    if (column.mark || typeof cell !== 'string' || cell === '' || plainNumber(cell) >= 0) return;
    const { '.': byPoint, ',': byComma } = readingsOf(splitUnit(cell.trim())[0]);
    if (Object.is(byPoint, byComma)) return;
    const smaller = Math.abs(byPoint) < Math.abs(byComma) ? '.' : ',';
    if (Number.isNaN(byComma)) column.mark = '.';
    else if (Number.isNaN(byPoint)) column.mark = ',';
    // Neither degrees nor percentages run into thousands.
    else if (column.unit === 'degrees' || column.unit === 'percent') column.mark = smaller;
    else column.doubtful = true;
    if (column.mark) this.proved.add(column.mark);
    else if (smaller === '.' && (this.delimiter === ',' || this.delimiter === ' ')) this.presumed = '.';
  }
}
