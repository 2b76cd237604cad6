import { Doubles } from '../runtime/arrays';

// The scalar twin of kernels.simd.ts.

export function raiseTable(table: Doubles, low: Doubles, lowCount: i32, high: Doubles, highCount: i32): f64 {
  let least: f64 = Infinity;
  for (let i = 0, entry = 0; i < highCount; i++) {
    for (let j = 0; j < lowCount; j++, entry++) {
      if (high[i] + low[j] > table[entry]) table[entry] = high[i] + low[j];
      if (table[entry] < least) least = table[entry];
    }
  }
  return least;
}
