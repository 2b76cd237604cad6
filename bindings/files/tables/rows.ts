import type { Cell } from './options.js';

const BLOCK_BITS = 10;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

/** A table's rows, each with its number in the file. They are kept in blocks, since one long array is slow to grow. */
export class Rows {
  length = 0;
  private readonly blocks: { rows: Cell[][]; numbers: number[] }[] = [];

  at(r: number): Cell[] {
    return this.blocks[r >> BLOCK_BITS].rows[r & IN_BLOCK];
  }

  number(r: number): number {
    return this.blocks[r >> BLOCK_BITS].numbers[r & IN_BLOCK];
  }

  add(row: Cell[], number: number): void {
    const block = (this.blocks[this.length++ >> BLOCK_BITS] ??= { rows: [], numbers: [] });
    block.rows.push(row);
    block.numbers.push(number);
  }
}
