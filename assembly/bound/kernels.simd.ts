import { address, Floats, Ints } from '../runtime/arrays';

/** Lists the h with duals[h] − costs[h] > threshold and returns how many. `count` is a multiple of 16. */
export function listGainers(
  list: Ints,
  duals: Floats,
  dualsAt: i32,
  costs: Floats,
  costsAt: i32,
  count: i32,
  threshold: f32,
): i32 {
  const thresholds = f32x4.splat(threshold);
  let found = 0;
  for (let start = 0; start < count; start += 64) {
    // One word of 64 flags, so that the loop over its bits is mispredicted once.
    let flags: u64 = 0;
    for (let h = start; h < start + 64 && h < count; h += 16) {
      const d = address(duals, dualsAt + h);
      const c = address(costs, costsAt + h);
      const first = i16x8.narrow_i32x4_s(
        f32x4.gt(f32x4.sub(v128.load(d), v128.load(c)), thresholds),
        f32x4.gt(f32x4.sub(v128.load(d, 16), v128.load(c, 16)), thresholds),
      );
      const second = i16x8.narrow_i32x4_s(
        f32x4.gt(f32x4.sub(v128.load(d, 32), v128.load(c, 32)), thresholds),
        f32x4.gt(f32x4.sub(v128.load(d, 48), v128.load(c, 48)), thresholds),
      );
      flags |= u64(i8x16.bitmask(i8x16.narrow_i16x8_s(first, second))) << u64(h - start);
    }
    for (; flags != 0; flags &= flags - 1) list[found++] = start + i32(ctz(flags));
  }
  return found;
}
