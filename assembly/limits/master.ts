import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';

// The tableau's rows: one for each limit, the sum of the shares, the reduced costs. Its first columns: the right-hand
// side, the excess z, and a slack for each limit.
const SUM: i32 = 3;
const COSTS: i32 = 4;
const EXCESS: i32 = 1;
const SLACKS: i32 = 2;
const PLANS: i32 = 5;
const TOLERANCE: f64 = 1e-11;
/** It aims this far inside the limits, so that rounding leaves the mix within them. */
const MARGIN: f64 = 1e-12;

/**
 * The best mix of some plans under the limits (Dantzig and Wolfe's master problem), by the simplex method:
 *
 *     min Σ share·value + penalty·z   with   Σ share·excess[k] ≤ z,   Σ share = 1,   share ≥ 0,   z ≥ 0.
 *
 * Its duals say how much weight each limit should add to its objective for the next plan.
 */
export class Master {
  size: i32 = 0;
  /** After `solve`: the optimum, z, `[k]` the duals, and `[plan]` the shares. */
  value: Value = 0;
  excess: f64 = 0;
  duals: Doubles = doubles(3);
  shares: Doubles;

  /** `[4·plan]` three excesses, then the value. */
  private plans: Doubles;
  private tableau: Doubles;
  private basis: Ints = ints(4);
  private width: i32;
  private nextReplaced: i32 = 0;

  constructor(public capacity: i32) {
    this.width = PLANS + capacity;
    this.plans = doubles(4 * capacity);
    this.shares = doubles(capacity);
    this.tableau = doubles(5 * (PLANS + capacity));
  }

  clear(): void {
    this.size = this.nextReplaced = 0;
    this.shares.fill(0);
  }

  /** Returns the plan's place. When it is full, an old plan that has no share gives way. */
  add(value: Value, excess: Doubles): i32 {
    let at = this.size;
    if (at < this.capacity) this.size++;
    else {
      do at = this.nextReplaced++ % this.capacity;
      while (this.shares[at] > 0);
    }
    for (let k = 0; k < 3; k++) this.plans[4 * at + k] = excess[k] + MARGIN;
    this.plans[4 * at + 3] = value;
    return at;
  }

  solve(penalty: Value): void {
    this.begin(penalty);
    const tableau = this.tableau;
    const width = this.width;
    for (let steps = 0; steps < 100; steps++) {
      let column = EXCESS;
      for (let j = SLACKS; j < PLANS + this.size; j++)
        if (tableau[COSTS * width + j] < tableau[COSTS * width + column]) column = j;
      const row = tableau[COSTS * width + column] < -1e-3 * TOLERANCE ? this.leavingRow(column) : -1;
      if (row < 0) break;
      this.pivot(row, column);
    }
    this.shares.fill(0);
    this.excess = 0;
    let sum: f64 = 0;
    for (let row = 0; row <= SUM; row++) {
      const amount = max(0, tableau[row * width]);
      if (this.basis[row] == EXCESS) this.excess = amount;
      if (this.basis[row] >= PLANS) sum += this.shares[this.basis[row] - PLANS] = amount > 1e-13 ? amount : 0;
    }
    this.value = penalty * this.excess;
    for (let plan = 0; plan < this.size; plan++) this.value += (this.shares[plan] /= sum) * this.plans[4 * plan + 3];
    for (let k = 0; k < 3; k++) this.duals[k] = penalty * max(0, tableau[COSTS * width + SLACKS + k]);
  }

  /** Costs are counted in penalties. The first basis is the first plan alone. */
  private begin(penalty: Value): void {
    const tableau = this.tableau.fill(0);
    const width = this.width;
    let worst = 0;
    for (let k = 0; k < 3; k++) {
      tableau[k * width + EXCESS] = -1;
      tableau[k * width + SLACKS + k] = 1;
      this.basis[k] = SLACKS + k;
      for (let plan = 0; plan < this.size; plan++) tableau[k * width + PLANS + plan] = this.plans[4 * plan + k];
      if (this.plans[k] > this.plans[worst]) worst = k;
    }
    tableau[SUM * width] = tableau[COSTS * width + EXCESS] = 1;
    for (let plan = 0; plan < this.size; plan++) {
      tableau[SUM * width + PLANS + plan] = 1;
      tableau[COSTS * width + PLANS + plan] = this.plans[4 * plan + 3] / penalty;
    }
    this.pivot(SUM, PLANS);
    if (this.plans[worst] > 0) this.pivot(worst, EXCESS);
  }

  private leavingRow(column: i32): i32 {
    let leaving = -1;
    let least: f64 = Infinity;
    for (let row = 0; row <= SUM; row++) {
      const entry = this.tableau[row * this.width + column];
      if (entry <= TOLERANCE || this.tableau[row * this.width] / entry >= least) continue;
      least = this.tableau[row * this.width] / entry;
      leaving = row;
    }
    return leaving;
  }

  private pivot(row: i32, column: i32): void {
    const tableau = this.tableau;
    const width = this.width;
    const columns = PLANS + this.size;
    const entry = tableau[row * width + column];
    for (let j = 0; j < columns; j++) tableau[row * width + j] /= entry;
    for (let other = 0; other <= COSTS; other++) {
      const factor = other == row ? 0 : tableau[other * width + column];
      for (let j = 0; j < columns && factor != 0; j++) tableau[other * width + j] -= factor * tableau[row * width + j];
    }
    this.basis[row] = column;
  }
}
