// The only file that knows how arrays are stored. A StaticArray saves one load per access over a typed array;
// the pure-TypeScript baseline swaps this file for bench/baseline/arrays.ts.

export type Doubles = StaticArray<f64>;
export type Floats = StaticArray<f32>;
export type Ints = StaticArray<i32>;
export type Bytes = StaticArray<u8>;

export function doubles(length: i32): Doubles {
  return new StaticArray<f64>(length);
}

export function floats(length: i32): Floats {
  return new StaticArray<f32>(length);
}

export function ints(length: i32): Ints {
  return new StaticArray<i32>(length);
}

export function bytes(length: i32): Bytes {
  return new StaticArray<u8>(length);
}

/** Copies all of `from` to the start of `to`. */
export function copy<T>(to: StaticArray<T>, from: StaticArray<T>): void {
  assert(to.length >= from.length);
  memory.copy(changetype<usize>(to), changetype<usize>(from), usize(from.length) << alignof<T>());
}

/** The address of an element, for SIMD loads and stores. */
export function address<T>(array: StaticArray<T>, index: i32): usize {
  return changetype<usize>(array) + (usize(index) << alignof<T>());
}
