import { Ints, ints } from '../runtime/arrays';
import { Pseudoflow } from './pseudoflow';

/** An augmenting path. In each hop one hospital takes waste back from a cell and sends it to the next. */
export class Path {
  /** `[i]` the cells in order; hop i runs from cell i to cell i + 1. */
  private cells: Ints;
  private hospitals: Ints;
  private hops: i32 = 0;

  constructor(private flow: Pseudoflow) {
    this.cells = ints(flow.price.length + 1);
    this.hospitals = ints(flow.price.length);
  }

  begin(cell: i32): void {
    this.cells[0] = cell;
    this.hops = 0;
  }

  /**
   * Adds a hop. Among ties a hospital can be met twice in overlapping periods; the loop between has zero reduced
   * cost and is cut out, so that no arc is used twice.
   */
  extend(h: i32, cell: i32): void {
    const periodOf = this.flow.network.periodOf;
    const cells = this.cells;
    const to = periodOf[cell];
    let hop = this.hops;
    for (let i = hop - 1; i >= 0; i--) {
      if (this.hospitals[i] != h) continue;
      const from = periodOf[cells[hop]];
      const earlierFrom = periodOf[cells[i]];
      const earlierTo = periodOf[cells[i + 1]];
      if (max(min(from, to), min(earlierFrom, earlierTo)) <= min(max(from, to), max(earlierFrom, earlierTo))) hop = i;
    }
    this.hospitals[hop] = h;
    cells[hop + 1] = cell;
    this.hops = hop + 1;
  }

  /** Sends as much as the path takes, up to `units`: from its first cell to its last, or the other way. */
  augment(units: f64, reversed: bool): void {
    const flow = this.flow;
    const periodOf = flow.network.periodOf;
    const tail = reversed ? 1 : 0;
    for (let i = 0; i < this.hops; i++) {
      const h = this.hospitals[i];
      const from = this.cells[i + tail];
      const t = periodOf[from];
      const next = periodOf[this.cells[i + 1 - tail]];
      const shipped = flow.shipped(h, t, from);
      if (shipped < units) units = shipped;
      if (next != t) units = min(units, flow.room(h, t, next));
    }
    assert(units > 0);
    for (let i = 0; i < this.hops; i++)
      flow.move(this.hospitals[i], this.cells[i + tail], this.cells[i + 1 - tail], units);
  }
}
