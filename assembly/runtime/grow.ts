import { copy, Doubles, doubles, Ints, ints } from './arrays';

// The stub runtime never frees; doubling keeps the waste below the final size.

export function doubledInts(array: Ints): Ints {
  const larger = ints(2 * array.length);
  copy(larger, array);
  return larger;
}

export function doubledDoubles(array: Doubles): Doubles {
  const larger = doubles(2 * array.length);
  copy(larger, array);
  return larger;
}
