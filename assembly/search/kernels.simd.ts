import { address, Doubles } from '../runtime/arrays';

/**
 * table[i·lowCount + j] ← max(itself, high[i] + low[j]); returns the least entry. `lowCount` is a multiple of 4.
 */
export function raiseTable(table: Doubles, low: Doubles, lowCount: i32, high: Doubles, highCount: i32): f64 {
  let leastLow = f64x2.splat(Infinity);
  let leastHigh = leastLow;
  let entry = address(table, 0);
  for (let i = 0; i < highCount; i++) {
    const base = f64x2.splat(high[i]);
    for (let j = 0; j < lowCount; j += 4, entry += 32) {
      const first = f64x2.pmax(v128.load(entry), f64x2.add(base, v128.load(address(low, j))));
      const second = f64x2.pmax(v128.load(entry, 16), f64x2.add(base, v128.load(address(low, j), 16)));
      v128.store(entry, first);
      v128.store(entry, second, 16);
      leastLow = f64x2.pmin(leastLow, first);
      leastHigh = f64x2.pmin(leastHigh, second);
    }
  }
  const least = f64x2.pmin(leastLow, leastHigh);
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}
