import { Doubles, Floats, Ints } from '../runtime/arrays';

// The scalar twins of kernels.simd.ts.

export function listGainers(
  list: Ints,
  duals: Floats,
  dualsAt: i32,
  costs: Floats,
  costsAt: i32,
  count: i32,
  threshold: f32,
): i32 {
  let found = 0;
  for (let h = 0; h < count; h++) {
    if (f32(duals[dualsAt + h] - costs[costsAt + h]) > threshold) list[found++] = h;
  }
  return found;
}

export function surplus(gain: Doubles, weight: Doubles, count: i32, price: f64): f64 {
  let even: f64 = 0;
  let odd: f64 = 0;
  let i = 0;
  for (; i + 1 < count; i += 2) {
    if (gain[i] > price) even += (gain[i] - price) * weight[i];
    if (gain[i + 1] > price) odd += (gain[i + 1] - price) * weight[i + 1];
  }
  return even + odd + (i < count && gain[i] > price ? (gain[i] - price) * weight[i] : 0);
}

export function total(units: Doubles, count: i32): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < count; i++) sum += units[i];
  return sum;
}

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
  for (let i = 0; i < count; i++) {
    const a = most[first + i] > 0 ? duals[first + i] : 0;
    const b = most[second + i] > 0 ? duals[second + i] : 0;
    rough[at + i] = f32((a < b ? b : a) * scale);
  }
}
