import { Doubles, doubles, Ints, ints } from '../runtime/arrays';

/** A continuous knapsack: which hospitals' waste a center takes, given what it gains on a unit of each. */
export class Knapsack {
  count: i32 = 0;
  item: Ints;
  gain: Doubles;
  weight: Doubles;
  /** After `criticalGain`: what the items with exactly that gain may fill together. */
  remainder: f64 = 0;
  /** Pairs of gain and weight, in three zones that the partitions alternate between. */
  private zones: Doubles;

  constructor(size: i32) {
    this.item = ints(size + 16);
    this.gain = doubles(size);
    this.weight = doubles(size);
    this.zones = doubles(6 * size + 6);
  }

  /**
   * The gain of the item that fills the capacity, which is the capacity's price; 0 if all items fit.
   * A weighted quickselect without branches on the data, that tries `guess` first.
   */
  criticalGain(capacity: f64, guess: f64): f64 {
    const zones = this.zones;
    const size = 2 * this.gain.length + 2;
    let pivot = guess;
    let from = 0;
    let end = 2 * this.count;
    for (let isFirst = true; end > from; isFirst = false) {
      const highStart = from == 2 * size ? 0 : from + size;
      const lowStart = from == 0 ? 2 * size : from - size;
      // The first round reads the items where they are.
      const gains = isFirst ? this.gain : zones;
      const weights = isFirst ? this.weight : zones;
      const stride = isFirst ? 1 : 2;
      let high = highStart;
      let low = lowStart;
      let above: f64 = 0;
      let notBelow: f64 = 0;
      for (let i = from, stop = isFirst ? this.count : end; i < stop; i += stride) {
        const gain = gains[i];
        const weight = weights[i + stride - 1];
        zones[high] = zones[low] = gain;
        zones[high + 1] = zones[low + 1] = weight;
        const isHigh = i32(gain > pivot);
        const isLow = i32(gain < pivot);
        high += isHigh << 1;
        low += isLow << 1;
        above += weight * f64(isHigh);
        notBelow += weight * f64(1 - isLow);
      }
      if (above >= capacity) {
        from = highStart;
        end = high;
      } else if (notBelow >= capacity) {
        this.remainder = capacity - above;
        return pivot;
      } else {
        capacity -= notBelow;
        from = lowStart;
        end = low;
      }
      pivot = zones[((from + end) >> 2) << 1];
    }
    this.remainder = 0;
    return 0;
  }
}
