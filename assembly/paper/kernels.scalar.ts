import { Doubles } from '../runtime/arrays';

// The scalar twins of kernels.simd.ts. Sums are taken in the same order, so both give the same bits.

export function squaredDistance(positions: Doubles, a: i32, b: i32, length: i32): f64 {
  let sum0: f64 = 0;
  let sum1: f64 = 0;
  let sum2: f64 = 0;
  let sum3: f64 = 0;
  for (let i = 0; i < length; i += 4) {
    const gap0 = positions[a + i] - positions[b + i];
    const gap1 = positions[a + i + 1] - positions[b + i + 1];
    const gap2 = positions[a + i + 2] - positions[b + i + 2];
    const gap3 = positions[a + i + 3] - positions[b + i + 3];
    sum0 += gap0 * gap0;
    sum1 += gap1 * gap1;
    sum2 += gap2 * gap2;
    sum3 += gap3 * gap3;
  }
  return sum0 + sum2 + (sum1 + sum3);
}

export function addPull(pulls: Doubles, positions: Doubles, a: i32, b: i32, factor: f64, length: i32): void {
  for (let i = 0; i < length; i++) {
    const pull = factor * (positions[b + i] - positions[a + i]);
    pulls[a + i] += pull;
    pulls[b + i] -= pull;
  }
}
