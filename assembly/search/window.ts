import { Pricing } from '../bound/pricing';
import { BALANCED, PAUSED } from '../flow/flow';
import { indexOf } from '../flow/kernels.simd';
import { Decoder } from '../network/decoder';
import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Keeper } from './keeper';
import { raiseTable } from './kernels.simd';

export const MOST_CELLS: i32 = 10;
const MOST_TRIALS: i32 = 40;
// In mean operating costs: how far past the value to beat a trial goes on, which gives a deeper cut; and what a switch
// is taken to cost beyond its bound, which puts near patterns first and leaves out those that promise next to nothing.
const CUT_DEPTH: f64 = 0.02;
const SWITCH_DOUBT: f64 = 0.03;

/**
 * The best of the 2^k ways to set a window of k cells, found with few flow solves. The dual prices of any flow, even
 * one given up half way, bound the value of all 2^k patterns from below (a Benders cut). So each trial screens the
 * rest, and only the pattern with the least bound is tried next.
 */
export class Window {
  cells: Ints = ints(MOST_CELLS);
  size: i32 = 0;
  improved: bool = false;

  /** `[mask]` a lower bound on the value with the cells of the mask switched from how they first were. */
  private bounds: Doubles = doubles(1 << MOST_CELLS);
  private low: Doubles = doubles(1 << (MOST_CELLS >> 1));
  private high: Doubles = doubles(1 << (MOST_CELLS >> 1));
  /** `[i]` the fixed cost of having cell i open. A building cost that several cells share is split among them. */
  private fixed: Doubles = doubles(MOST_CELLS);
  private change: Doubles = doubles(MOST_CELLS);
  /** The fixed cost with the whole window closed. */
  private outside: f64 = 0;
  private firstOpen: i32 = 0;
  /** The mask that the decoder holds, the mask to try next, and its bound. */
  private held: i32 = 0;
  private next: i32 = 0;
  private nextBound: f64 = 0;
  private typicalFixed: f64 = 0;
  private trials: i32 = 0;
  /** The value of the pattern held, and whether a trial is under way. */
  private value: f64 = 0;
  private trying: bool = false;

  constructor(
    private decoder: Decoder,
    private pricing: Pricing,
    private keeper: Keeper,
  ) {}

  /** Call once `cells` are chosen, in order of their periods, on a sound and settled decoder. */
  begin(): void {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    this.outside = decoder.fixed;
    this.firstOpen = this.held = this.trials = 0;
    this.typicalFixed = 0;
    this.improved = this.trying = false;
    this.value = decoder.value();
    for (let i = 0; i < this.size; i++) {
      const c = this.cells[i] % decoder.network.W;
      let sharing = 0;
      let open = 0;
      for (let j = 0; j < this.size; j++) {
        if (this.cells[j] % decoder.network.W != c) continue;
        sharing++;
        open += decoder.pattern[this.cells[j]];
      }
      const build = decoder.runs[c] == open ? weighting.build[c] : 0;
      this.fixed[i] = weighting.operating[c] + build / f64(sharing);
      this.typicalFixed += weighting.operating[c] / f64(this.size);
      if (decoder.pattern[this.cells[i]] == 0) continue;
      this.firstOpen |= 1 << i;
      this.outside -= weighting.operating[c] + build / f64(open);
    }
    for (let mask = 0; mask < 1 << max(this.size, 2); mask++)
      this.bounds[mask] = mask >> this.size == 0 ? -Infinity : Infinity;
    this.cut(0);
  }

  /** Tries the most promising pattern and keeps it if it is better. Returns false once none is promising. */
  step(): bool {
    const decoder = this.decoder;
    const toBeat = this.value * (1 - 1e-10);
    const mask = this.next;
    if (!this.trying) {
      if (this.nextBound >= toBeat || this.trials >= MOST_TRIALS) return false;
      this.trying = true;
      this.trials++;
      decoder.evaluations++;
      decoder.mark();
      this.switchCells(mask ^ this.held, ~(mask ^ this.firstOpen));
      this.switchCells(mask ^ this.held, mask ^ this.firstOpen);
    }
    const outcome = decoder.settle(this.value + CUT_DEPTH * this.typicalFixed);
    if (outcome == PAUSED) return true;
    this.trying = false;
    const sound = outcome == BALANCED && decoder.isSound();
    const predicted = this.nextBound - f64(this.size) * SWITCH_DOUBT * this.typicalFixed;
    assert(!sound || predicted <= decoder.value() + 1e-6 * this.value, 'a cut lies above the value that it bounds');
    if (sound) this.keeper.offer();
    this.cut(mask);
    if (sound && decoder.value() < toBeat) {
      decoder.commit();
      this.held = mask;
      this.value = decoder.value();
      this.improved = true;
    } else decoder.rollback();
    return true;
  }

  private switchCells(differing: i32, among: i32): void {
    for (let i = 0; i < this.size; i++) if ((((differing & among) >> i) & 1) != 0) this.decoder.toggle(this.cells[i]);
  }

  /** Raises all bounds by the dual prices of the decoder, which holds `mask`, and chooses the next mask. */
  private cut(mask: i32): void {
    const decoder = this.decoder;
    const state = decoder.state;
    const W = decoder.network.W;
    // The bound is `base` plus the change of each cell that is switched.
    let base = this.outside + state.dualValue();
    let priced = -1;
    for (let i = 0; i < this.size; i++) {
      const cell = this.cells[i];
      const t = decoder.network.periodOf[cell];
      let saving: f64;
      if (decoder.pattern[cell] != 0) base += saving = state.capacity[cell] * state.price[cell];
      else {
        if (t != priced) {
          decoder.flow.nodeValues(t, this.pricing.duals);
          this.pricing.refresh((priced = t));
        }
        saving = this.pricing.saving(t, cell - t * W);
      }
      const reduced = this.fixed[i] - saving;
      const wasOpen = ((this.firstOpen >> i) & 1) != 0;
      if (wasOpen) base += reduced;
      this.change[i] = (wasOpen ? -reduced : reduced) + SWITCH_DOUBT * this.typicalFixed;
    }
    const lowBits = max(2, (this.size + 1) >> 1);
    const highBits = max(0, this.size - lowBits);
    this.expand(this.low, 0, 0, lowBits);
    this.expand(this.high, base, lowBits, highBits);
    this.bounds[mask] = Infinity;
    this.nextBound = raiseTable(this.bounds, this.low, 1 << lowBits, this.high, 1 << highBits);
    this.next = indexOf(this.bounds, 0, this.nextBound);
    state.work += 200 + 0.5 * f64(i32(1 << this.size));
  }

  /** sums[mask] ← base + the changes of the mask's cells, counted from cell `first`. */
  private expand(sums: Doubles, base: f64, first: i32, bits: i32): void {
    sums[0] = base;
    for (let bit = 0; bit < bits; bit++) {
      const change = first + bit < this.size ? this.change[first + bit] : 0;
      for (let mask = 0; mask < 1 << bit; mask++) sums[(1 << bit) + mask] = sums[mask] + change;
    }
  }
}
