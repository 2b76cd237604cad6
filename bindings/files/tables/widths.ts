import { quoted } from '../../model/format.js';
import type { Cell } from './options.js';
import { isBlank } from './text.js';

/** Is told what is wrong with a row, by its number. */
export interface WidthListener {
  report(row: number, cause: () => string): void;
  warn(row: number, cause: string): void;
}

/** Holds the rows of a CSV file to the header's width. A delimiter in a cell, as in 1,234 without quotes, shifts the rest. */
export class RowWidths {
  /** The number of cells in the first data row. */
  private usual?: number;
  /** What is wrong with the first data row, should the others turn out to have fewer cells. */
  private suspect?: [row: number, cause: () => string];

  constructor(
    /** Empty if there is none; the first row then sets the width. */
    private readonly header: readonly string[],
    private readonly delimiter: string,
    private readonly listener: WidthListener,
  ) {}

  fits(row: Cell[], number: number): boolean {
    const { header, delimiter, listener } = this;
    const isFirst = this.usual === undefined;
    this.usual ??= row.length;
    const width = header.length || this.usual;
    if (row.length === width && !this.suspect) return true;
    const counts = `has ${row.length} cells, but the ${header.length > 0 ? 'header' : 'first row'} has ${width}`;
    const split = (): string => `${counts}; a cell that holds ${quoted(delimiter)} must be in quotes`;
    if (this.suspect && row.length !== this.usual) {
      listener.report(...this.suspect);
      this.suspect = undefined;
    }
    if (row.length <= width) {
      if (header.slice(row.length).some(Boolean))
        listener.warn(number, `${counts}; the last cells of such rows are taken as blank`);
      return true;
    }
    if (row.slice(width).every(isBlank)) {
      // Blank cells past the header are harmless, unless only this row has them and two of its cells could be one number.
      if (delimiter !== ',' || !/(?:^|,)-?\d+,\d+(?:[.,]|$)/.test(row.join())) return true;
      if (isFirst) this.suspect = [number, split];
      if (row.length === this.usual) return true;
    }
    listener.report(number, split);
    return false;
  }
}
