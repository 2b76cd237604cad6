import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Network } from './network';

export const NO_SITE: i32 = -1;

/**
 * The limits on building: how many, for how much, and one at each site. The bindings fill them in, with what forced
 * centers take already deducted. It also keeps a *tally* of one set of centers, which each user starts anew.
 */
export class Building {
  /** `[c]` 1 if a limit applies to it; its share of the budget; and its site, or NO_SITE. */
  limited: Bytes;
  price: Doubles;
  site: Ints;
  mostBuilt: f64 = Infinity;
  budget: f64 = Infinity;
  isLimited: bool = false;

  /** Of the tally: what is left, `[c]` 1 for its centers, and `[site]` 1 where it has one. */
  countLeft: f64 = 0;
  budgetLeft: f64 = 0;
  tallied: Bytes;
  private occupied: Bytes;

  constructor(private network: Network) {
    this.limited = bytes(network.C);
    this.price = doubles(network.C);
    this.site = ints(network.C).fill(NO_SITE);
    this.tallied = bytes(network.C);
    this.occupied = bytes(network.C);
  }

  /** Call once the arrays are filled in. */
  limit(mostBuilt: f64, budget: f64): void {
    this.mostBuilt = mostBuilt;
    this.budget = budget;
    for (let c = 0; c < this.limited.length; c++) if (this.limited[c] != 0) this.isLimited = true;
  }

  clear(): void {
    this.countLeft = this.mostBuilt;
    this.budgetLeft = this.budget;
    this.tallied.fill(0);
    this.occupied.fill(0);
  }

  /** Whether center c is in the tally, or could join it. */
  fits(c: i32): bool {
    if (this.limited[c] == 0 || this.tallied[c] != 0) return true;
    const site = this.site[c];
    return this.countLeft >= 1 && this.price[c] <= this.budgetLeft && (site == NO_SITE || this.occupied[site] == 0);
  }

  /** Adds center c to the tally if it fits, and returns whether it does. */
  add(c: i32): bool {
    if (this.limited[c] == 0 || this.tallied[c] != 0) return true;
    if (!this.fits(c)) return false;
    this.tallied[c] = 1;
    this.countLeft--;
    this.budgetLeft -= this.price[c];
    if (this.site[c] != NO_SITE) this.occupied[this.site[c]] = 1;
    return true;
  }

  /** Tallies the centers with `runs[c]` above 0, and returns whether they all fit. */
  admits(runs: Ints): bool {
    if (!this.isLimited) return true;
    this.clear();
    for (let c = 0; c < runs.length; c++) if (runs[c] > 0 && !this.add(c)) return false;
    return true;
  }

  shareSite(a: i32, b: i32): bool {
    return a != b && this.site[a] != NO_SITE && this.site[a] == this.site[b];
  }

  /**
   * Tallies the centers with a `worth` above 0 as far as they fit, first those that are worth most for their share of
   * the limits. It uses up `worth`.
   */
  choose(worth: Doubles): void {
    this.clear();
    while (true) {
      let best = -1;
      let most: f64 = 0;
      for (let c = 0; c < worth.length; c++) {
        const share = 1 / this.mostBuilt + (this.price[c] > 0 ? this.price[c] / this.budget : 0) + 1e-9;
        if (this.limited[c] == 0 || worth[c] / share <= most) continue;
        most = worth[c] / share;
        best = c;
      }
      if (best < 0) return;
      worth[best] = 0;
      this.add(best);
    }
  }

  /** Closes the cells of the centers that a limit applies to and that are not in the tally. */
  confine(pattern: Bytes): void {
    for (let c = 0; c < this.limited.length; c++) {
      if (this.limited[c] == 0 || this.tallied[c] != 0) continue;
      for (let cell = c; cell < pattern.length; cell += this.network.W) pattern[cell] = 0;
    }
  }
}
