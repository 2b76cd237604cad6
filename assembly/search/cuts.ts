import { indexOf } from '../flow/kernels.simd';
import { Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { raiseTable } from './kernels.simd';

export const MOST_SWITCHES: i32 = 10;

/** A set of switches, with bit i standing for switch i. */
export type Setting = i32;

export function includes(setting: Setting, i: i32): bool {
  return ((setting >> i) & 1) != 0;
}

/**
 * Lower bounds on the value of all 2^k settings of k switches. A *cut* says that a setting is worth at least a constant
 * plus the slopes of its switches; a setting's bound is the largest that any cut gives it.
 *
 * Settings are tried by their *priority*: the bound, plus a handicap for each switch. The handicap is a heuristic that
 * puts near settings first, and leaves out those that promise next to nothing.
 */
export class Cuts {
  /** `[i]` of the cut to be added next. */
  slopes: Doubles = doubles(MOST_SWITCHES);
  /** The setting not yet tried with the least priority. */
  next: Setting = 0;
  nextPriority: Value = 0;

  private priority: Doubles = doubles(1 << MOST_SWITCHES);
  /** A cut's sums over the lower and the upper half of the switches. */
  private lowSums: Doubles = doubles(1 << (MOST_SWITCHES >> 1));
  private highSums: Doubles = doubles(1 << (MOST_SWITCHES >> 1));
  private switches: i32 = 0;
  private handicap: Value = 0;

  begin(switches: i32, handicap: Value): void {
    this.switches = switches;
    this.handicap = handicap;
    // The kernel takes at least four entries; those beyond the settings are never chosen.
    for (let setting = 0; setting < 1 << max(switches, 2); setting++) {
      this.priority[setting] = setting >> switches == 0 ? -Infinity : Infinity;
    }
  }

  /** Keeps a setting from being tried. */
  strike(setting: Setting): void {
    this.priority[setting] = Infinity;
  }

  /** Adds the cut that came of trying `tried`, and chooses `next`. */
  add(tried: Setting, constant: Value): void {
    const lowBits = max(2, (this.switches + 1) >> 1);
    const highBits = max(0, this.switches - lowBits);
    this.sumSubsets(this.lowSums, 0, 0, lowBits);
    this.sumSubsets(this.highSums, constant, lowBits, highBits);
    this.priority[tried] = Infinity;
    this.nextPriority = raiseTable(this.priority, this.lowSums, 1 << lowBits, this.highSums, 1 << highBits);
    this.next = indexOf(this.priority, 0, this.nextPriority);
  }

  /** No plan with the setting `next` is worth less. */
  nextBound(): Value {
    let bound = this.nextPriority;
    for (let i = 0; i < this.switches; i++) if (includes(this.next, i)) bound -= this.handicap;
    return bound;
  }

  /** sums[subset] ← base + the slopes and handicaps of the subset's switches, which are counted from `first`. */
  private sumSubsets(sums: Doubles, base: Value, first: i32, bits: i32): void {
    sums[0] = base;
    for (let bit = 0; bit < bits; bit++) {
      const step = first + bit < this.switches ? this.slopes[first + bit] + this.handicap : 0;
      for (let subset = 0; subset < 1 << bit; subset++) sums[(1 << bit) + subset] = sums[subset] + step;
    }
  }
}
