import { address, Doubles } from '../runtime/arrays';

// Positions are rows of `length` numbers, a multiple of 4, at the given offsets.

export function squaredDistance(positions: Doubles, a: i32, b: i32, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let first = address(positions, a);
  let second = address(positions, b);
  for (const end = address(positions, a + length); first < end; first += 32, second += 32) {
    const lowGap = f64x2.sub(v128.load(first), v128.load(second));
    const highGap = f64x2.sub(v128.load(first, 16), v128.load(second, 16));
    low = f64x2.add(low, f64x2.mul(lowGap, lowGap));
    high = f64x2.add(high, f64x2.mul(highGap, highGap));
  }
  const sum = f64x2.add(low, high);
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Adds factor·(x_b − x_a) to the pull on a, and takes it from the pull on b. */
export function addPull(pulls: Doubles, positions: Doubles, a: i32, b: i32, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  const apart = usize(b - a) << 3;
  let pull = address(pulls, a);
  let position = address(positions, a);
  for (const end = address(pulls, a + length); pull < end; pull += 32, position += 32) {
    const low = f64x2.mul(factors, f64x2.sub(v128.load(position + apart), v128.load(position)));
    const high = f64x2.mul(factors, f64x2.sub(v128.load(position + apart, 16), v128.load(position, 16)));
    v128.store(pull, f64x2.add(v128.load(pull), low));
    v128.store(pull, f64x2.add(v128.load(pull, 16), high), 16);
    v128.store(pull + apart, f64x2.sub(v128.load(pull + apart), low));
    v128.store(pull + apart, f64x2.sub(v128.load(pull + apart, 16), high), 16);
  }
}
