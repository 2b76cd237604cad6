// The only file that knows how arrays are stored. A StaticArray saves one load per access over a typed array;
// the pure-TypeScript baseline swaps this file for bench/baseline/arrays.ts.

export type Doubles = StaticArray<f64>;
export type Floats = StaticArray<f32>;
export type Ints = StaticArray<i32>;
export type Bytes = StaticArray<u8>;

/** The most that the runtime can allocate at once. */
const MOST_BYTES: u32 = 1 << 30;

/** From here on, memory has never been used. */
let freshFrom: usize = 0;

/** Drops all arrays and objects. */
export function dropAll(): void {
  freshFrom = max(freshFrom, heap.alloc(0));
  heap.reset();
}

/** Fresh memory is 0 already. Left alone, it takes no time and no room until it is written. */
function zeros<T>(length: i32): StaticArray<T> {
  if (u32(length) > MOST_BYTES >>> alignof<T>()) throw new RangeError('the array is too long');
  const size = usize(length) << alignof<T>();
  const start = __new(size, idof<StaticArray<T>>());
  if (start < freshFrom) memory.fill(start, 0, min(size, freshFrom - start));
  return changetype<StaticArray<T>>(start);
}

export function doubles(length: i32): Doubles {
  return zeros<f64>(length);
}

export function floats(length: i32): Floats {
  return zeros<f32>(length);
}

export function ints(length: i32): Ints {
  return zeros<i32>(length);
}

export function bytes(length: i32): Bytes {
  return zeros<u8>(length);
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
