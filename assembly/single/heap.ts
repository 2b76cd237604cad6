import { Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { doubledDoubles, doubledInts } from '../runtime/grow';

/** A binary heap of numbers by their keys. A number may be in it more than once. */
export class Heap {
  size: i32 = 0;
  private keys: Doubles = doubles(64);
  private entries: Ints = ints(64);

  @inline leastKey(): f64 {
    return this.size > 0 ? this.keys[0] : Infinity;
  }

  push(key: f64, entry: i32): void {
    if (this.size == this.keys.length) {
      this.keys = doubledDoubles(this.keys);
      this.entries = doubledInts(this.entries);
    }
    const keys = this.keys;
    const entries = this.entries;
    let at = this.size++;
    for (; at > 0 && keys[(at - 1) >> 1] > key; at = (at - 1) >> 1) {
      keys[at] = keys[(at - 1) >> 1];
      entries[at] = entries[(at - 1) >> 1];
    }
    keys[at] = key;
    entries[at] = entry;
  }

  pop(): i32 {
    const keys = this.keys;
    const entries = this.entries;
    const least = entries[0];
    const size = --this.size;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[size]) break;
      keys[at] = keys[child];
      entries[at] = entries[child];
      at = child;
    }
    keys[at] = keys[size];
    entries[at] = entries[size];
    return least;
  }
}
