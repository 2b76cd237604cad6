import { address, Doubles } from '../runtime/arrays';

// Each kernel works on one row of `width` numbers, a multiple of 4, from the given offsets.

function lesserLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, f64x2.shuffle(pair, pair, 1, 0)), 0);
}

/** to[c] ← min(to[c], from[c] − shift) */
export function lowerRow(to: Doubles, toAt: i32, from: Doubles, fromAt: i32, shift: f64, width: i32): void {
  const shifts = f64x2.splat(shift);
  let target = address(to, toAt);
  let source = address(from, fromAt);
  const end = address(to, toAt + width);
  do {
    v128.store(target, f64x2.pmin(v128.load(target), f64x2.sub(v128.load(source), shifts)));
    v128.store(target, f64x2.pmin(v128.load(target, 16), f64x2.sub(v128.load(source, 16), shifts)), 16);
    target += 32;
    source += 32;
  } while (target < end);
}

/** key[c] ← min(key[c], base + costs[from + c·stride] + bias[c]); returns the least key. */
export function relaxRow(
  key: Doubles,
  bias: Doubles,
  at: i32,
  costs: Doubles,
  from: i32,
  stride: i32,
  base: f64,
  width: i32,
): f64 {
  const bases = f64x2.splat(base);
  const step = usize(stride) << 3;
  let keys = address(key, at);
  let biases = address(bias, at);
  let source = address(costs, from);
  const end = address(key, at + width);
  let leastLow = f64x2.splat(Infinity);
  let leastHigh = leastLow;
  do {
    let low: v128;
    let high: v128;
    if (stride == 1) {
      low = v128.load(source);
      high = v128.load(source, 16);
    } else {
      low = v128.load64_lane(source + step, v128.load64_zero(source), 1);
      high = v128.load64_lane(source + 3 * step, v128.load64_zero(source + 2 * step), 1);
    }
    low = f64x2.pmin(v128.load(keys), f64x2.add(f64x2.add(bases, low), v128.load(biases)));
    high = f64x2.pmin(v128.load(keys, 16), f64x2.add(f64x2.add(bases, high), v128.load(biases, 16)));
    v128.store(keys, low);
    v128.store(keys, high, 16);
    leastLow = f64x2.pmin(leastLow, low);
    leastHigh = f64x2.pmin(leastHigh, high);
    keys += 32;
    biases += 32;
    source += step << 2;
  } while (keys < end);
  return lesserLane(f64x2.pmin(leastLow, leastHigh));
}

/** key[c] ← ∞, and bias[c] ← sign·price[c], or ∞ where the price is ∞. */
export function resetRow(key: Doubles, bias: Doubles, price: Doubles, at: i32, sign: f64, width: i32): void {
  const infinite = f64x2.splat(Infinity);
  const signs = f64x2.splat(sign);
  for (let c = at; c < at + width; c += 2) {
    const prices = v128.load(address(price, c));
    v128.store(address(key, c), infinite);
    v128.store(address(bias, c), v128.bitselect(infinite, f64x2.mul(signs, prices), f64x2.eq(prices, infinite)));
  }
}

/** The first index from `at` on that holds `value`, which must be there. */
export function indexOf(values: Doubles, at: i32, value: f64): i32 {
  const wanted = f64x2.splat(value);
  while (true) {
    const low = f64x2.eq(v128.load(address(values, at)), wanted);
    const high = f64x2.eq(v128.load(address(values, at), 16), wanted);
    const found = i32x4.bitmask(i32x4.shuffle(low, high, 0, 2, 4, 6));
    if (found != 0) return at + ctz(found);
    at += 4;
  }
}

/** The first column c with the least costs[c] + price[c]. */
export function cheapestColumn(costs: Doubles, from: i32, price: Doubles, at: i32, width: i32): i32 {
  let leastLow = f64x2.splat(Infinity);
  let leastHigh = leastLow;
  for (let c = 0; c < width; c += 4) {
    const source = address(costs, from + c);
    const prices = address(price, at + c);
    leastLow = f64x2.pmin(leastLow, f64x2.add(v128.load(source), v128.load(prices)));
    leastHigh = f64x2.pmin(leastHigh, f64x2.add(v128.load(source, 16), v128.load(prices, 16)));
  }
  const least = f64x2.splat(lesserLane(f64x2.pmin(leastLow, leastHigh)));
  let c = 0;
  while (true) {
    const sums = f64x2.add(v128.load(address(costs, from + c)), v128.load(address(price, at + c)));
    const found = i64x2.bitmask(f64x2.eq(sums, least));
    if (found != 0) return c + ctz(found);
    c += 2;
  }
}
