import { address, Doubles, Floats, Ints } from '../runtime/arrays';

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

/** Σ max(0, gain − price)·weight, summed in two lanes. */
export function surplus(gain: Doubles, weight: Doubles, count: i32, price: f64): f64 {
  const prices = f64x2.splat(price);
  const zeros = f64x2.splat(0);
  let sums = zeros;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const above = f64x2.pmax(zeros, f64x2.sub(v128.load(address(gain, i)), prices));
    sums = f64x2.add(sums, f64x2.mul(above, v128.load(address(weight, i))));
  }
  const last = i < count && gain[i] > price ? (gain[i] - price) * weight[i] : 0;
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + last;
}

/** The sum of whole numbers, which is the same in any order. */
export function total(units: Doubles, count: i32): f64 {
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) sums = f64x2.add(sums, v128.load(address(units, i)));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + (i < count ? units[i] : 0);
}

/** rough[at + i] ← scale·max(duals[first + i], duals[second + i]), where a part with no waste counts as 0. */
export function roughenDuals(
  rough: Floats,
  at: i32,
  duals: Doubles,
  most: Doubles,
  first: i32,
  second: i32,
  count: i32,
  scale: f64,
): void {
  const zeros = f64x2.splat(0);
  const scales = f64x2.splat(scale);
  // An odd count writes one number into the padding, whose costs are infinite.
  for (let i = 0; i < count; i += 2) {
    const a = v128.and(v128.load(address(duals, first + i)), f64x2.gt(v128.load(address(most, first + i)), zeros));
    const b = v128.and(v128.load(address(duals, second + i)), f64x2.gt(v128.load(address(most, second + i)), zeros));
    v128.store64_lane(address(rough, at + i), f32x4.demote_f64x2_zero(f64x2.mul(f64x2.pmax(a, b), scales)), 0);
  }
}
