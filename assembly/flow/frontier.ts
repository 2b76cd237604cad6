import { Doubles, doubles } from '../runtime/arrays';
import { Cell, Price } from '../runtime/quantities';
import { indexOf, relaxRow, resetRow } from './kernels.simd';

/**
 * The priority queue of Dijkstra's algorithm: a row of keys for each period, and the least key of each row. Only the
 * periods from `first` to `last`, which the search has reached, hold valid keys.
 */
export class Frontier {
  /** `[cell]` its tentative distance; Infinity once it is settled. */
  key: Doubles;
  /** `[cell]` what an arc pays to enter it: its price, negated in a backward search; Infinity if closed or settled. */
  entry: Doubles;
  first: i32 = 0;
  last: i32 = 0;
  /** After `nearest`: the period of the nearest cell. */
  nearestPeriod: i32 = 0;

  private leastKey: Doubles;

  constructor(
    private price: Doubles,
    private W: i32,
    periods: i32,
  ) {
    this.key = doubles(price.length);
    this.entry = doubles(price.length);
    this.leastKey = doubles(periods);
  }

  /** Makes all cells of period t unreached. */
  clear(t: i32, forward: bool): void {
    resetRow(this.key, this.entry, this.price, t * this.W, forward ? 1 : -1, this.W);
    this.leastKey[t] = Infinity;
  }

  /** The least key; Infinity if no cell is left that can be reached. */
  nearest(): Price {
    const leastKey = this.leastKey;
    let period = this.last;
    let least = leastKey[period];
    for (let t = period - 1; t >= this.first; t--) {
      if (leastKey[t] < least) least = leastKey[(period = t)];
    }
    this.nearestPeriod = period;
    return least;
  }

  @inline nearestCell(): Cell {
    return indexOf(this.key, this.nearestPeriod * this.W, this.leastKey[this.nearestPeriod]);
  }

  /** The period's least key is stale until its next `relaxAll`. */
  @inline remove(cell: Cell): void {
    this.key[cell] = this.entry[cell] = Infinity;
  }

  /** Offers each center c of period t the key `base + costs[from + c·stride] + entry`. */
  @inline relaxAll(t: i32, costs: Doubles, from: i32, stride: i32, base: Price): void {
    this.leastKey[t] = relaxRow(this.key, this.entry, t * this.W, costs, from, stride, base, this.W);
  }

  /** `key` must be below the cell's own. */
  @inline lower(cell: Cell, t: i32, key: Price): void {
    this.key[cell] = key;
    if (key < this.leastKey[t]) this.leastKey[t] = key;
  }
}
