import { plainNumber, readingsOf, type Mark } from './numbers.js';
import type { Cell, TableOptions } from './options.js';
import { unitInCell, type Unit } from './units.js';

/** What a column's own numbers show of its decimal mark. */
export interface NumberColumn {
  index: number;
  unit?: Unit;
  unitPattern?: RegExp;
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

  add(index: number, unit?: Unit): NumberColumn {
    return (this.columns[index] ??= { index, unit, unitPattern: unit && unitInCell(unit), doubtful: false });
  }

  learn(rows: Cell[][]): void {
    for (const column of this.columns) {
      for (let r = 0; column && !column.mark && r < rows.length; r++) {
        const cell = rows[r][column.index];
        if (typeof cell === 'string' && cell !== '' && Number.isNaN(plainNumber(cell, false))) this.weigh(column, cell);
      }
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

  private weigh(column: NumberColumn, cell: string): void {
    const { '.': byPoint, ',': byComma } = readingsOf(cell, column.unitPattern);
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
