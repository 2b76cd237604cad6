import { counted } from '../../model/format.js';

const MOST_NAMED = 10;

/** Counts the rows that a warning is about, and keeps the numbers of the first few. */
export class RowTally {
  count = 0;
  private readonly first: number[] = [];

  add(row: number): void {
    if (this.count++ < MOST_NAMED) this.first.push(row);
  }

  /** `row 4`, or `12 rows (4, 9, …)`. */
  toString(): string {
    if (this.count === 1) return `row ${this.first[0]}`;
    return `${counted(this.count, 'row')} (${this.first.join(', ')}${this.count > MOST_NAMED ? ', …' : ''})`;
  }
}
