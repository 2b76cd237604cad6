import { Floats, Ints } from '../runtime/arrays';

// The scalar twin of kernels.simd.ts.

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
