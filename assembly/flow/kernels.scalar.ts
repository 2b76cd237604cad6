import { Doubles } from '../runtime/arrays';

// The scalar twins of kernels.simd.ts, which says what each does.

export function lowerRow(to: Doubles, toAt: i32, from: Doubles, fromAt: i32, shift: f64, width: i32): void {
  for (let c = 0; c < width; c++) {
    const value = from[fromAt + c] - shift;
    if (value < to[toAt + c]) to[toAt + c] = value;
  }
}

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
  let least: f64 = Infinity;
  for (let c = at, source = from; c < at + width; c++, source += stride) {
    const offered = base + costs[source] + bias[c];
    let value = key[c];
    if (offered < value) key[c] = value = offered;
    if (value < least) least = value;
  }
  return least;
}

export function resetRow(key: Doubles, bias: Doubles, price: Doubles, at: i32, sign: f64, width: i32): void {
  for (let c = at; c < at + width; c++) {
    key[c] = Infinity;
    bias[c] = price[c] == Infinity ? Infinity : sign * price[c];
  }
}

export function indexOf(values: Doubles, at: i32, value: f64): i32 {
  while (values[at] != value) at++;
  return at;
}

export function cheapestColumn(costs: Doubles, from: i32, price: Doubles, at: i32, width: i32): i32 {
  let best = 0;
  let least: f64 = Infinity;
  for (let c = 0; c < width; c++) {
    const sum = costs[from + c] + price[at + c];
    if (sum < least) {
      least = sum;
      best = c;
    }
  }
  return best;
}
