import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Price, Units, Value } from '../runtime/quantities';

const MOST_STEPS: i32 = 1000;

/** A knapsack whose items go in whole or not at all, by depth-first branch and bound (Horowitz and Sahni 1974). */
export class WholeKnapsack {
  /** `[i]` by falling gain for each unit; after `solve`, 1 if it is taken. */
  count: i32 = 0;
  item: Ints;
  taken: Bytes;
  steps: i32 = 0;

  private gain: Doubles;
  private weight: Doubles;
  /** `[i]` sums over the items before it. */
  private weightBefore: Doubles;
  private profitBefore: Doubles;
  /** The items in the knapsack at hand. */
  private chosen: Ints;

  constructor(size: i32) {
    this.item = ints(size);
    this.taken = bytes(size);
    this.gain = doubles(size + 1);
    this.weight = doubles(size);
    this.weightBefore = doubles(size + 1);
    this.profitBefore = doubles(size + 1);
    this.chosen = ints(size);
  }

  add(item: i32, gain: Price, weight: Units): void {
    let at = this.count++;
    for (; at > 0 && this.gain[at - 1] < gain; at--) {
      this.item[at] = this.item[at - 1];
      this.gain[at] = this.gain[at - 1];
      this.weight[at] = this.weight[at - 1];
    }
    this.item[at] = item;
    this.gain[at] = gain;
    this.weight[at] = weight;
  }

  /** The greatest profit; or if that takes too long, an upper bound on it. Profits up to `useless` may all count as that. */
  solve(capacity: Units, useless: Value): Value {
    const count = this.count;
    const weightBefore = this.weightBefore;
    const profitBefore = this.profitBefore;
    const weight = this.weight;
    const gain = this.gain;
    const chosen = this.chosen;
    for (let i = 0; i < count; i++) {
      weightBefore[i + 1] = weightBefore[i] + weight[i];
      profitBefore[i + 1] = profitBefore[i] + weight[i] * gain[i];
    }
    gain[count] = 0;
    this.taken.fill(0, 0, count);
    let best = useless;
    let rootBound: Value = 0;
    let room = capacity;
    let profit: Value = 0;
    let depth = 0;
    let next = 0;
    for (this.steps = 1; this.steps < MOST_STEPS; this.steps++) {
      // The items from `next` to `end` all fit, and a share of the one after them bounds the rest.
      let end = next;
      while (end < count && weightBefore[end + 1] - weightBefore[next] <= room) end++;
      const left = room - (weightBefore[end] - weightBefore[next]);
      const filled = profit + profitBefore[end] - profitBefore[next];
      const bound = filled + left * gain[end];
      if (this.steps == 1) rootBound = bound;
      if (bound > best) {
        for (; next < end; next++) chosen[depth++] = next;
        room = left;
        profit = filled;
        if (next++ < count) continue;
        best = profit;
        this.taken.fill(0, 0, count);
        for (let i = 0; i < depth; i++) this.taken[chosen[i]] = 1;
      }
      if (depth == 0) return best;
      const last = chosen[--depth];
      room += weight[last];
      profit -= weight[last] * gain[last];
      next = last + 1;
    }
    return rootBound;
  }
}
