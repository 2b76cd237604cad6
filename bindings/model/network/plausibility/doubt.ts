import { counted } from '../../format.js';
import type { Path } from '../../validator.js';

/** Something legal that is likely to be a mistake. The path is that of `networkProblems`, or `[list, field]` for a column. */
export interface Doubt {
  path: Path;
  cause: string;
}

const MOST_OF_A_KIND = 10;

/** The doubts about the first few items; the last of them counts the rest. */
export function firstFew<Item>(items: readonly Item[], doubt: (item: Item) => Doubt): Doubt[] {
  const doubts = items.slice(0, MOST_OF_A_KIND).map(doubt);
  const rest = items.length - doubts.length;
  if (rest > 0) doubts.at(-1)!.cause += `. The same holds for ${counted(rest, 'other')}`;
  return doubts;
}

/** The lower one of an even count; NaN of none. */
export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1] ?? NaN;
}

/** At most `most` items, evenly spread. */
export function sample<Item>(items: readonly Item[], most: number): readonly Item[] {
  return items.length <= most
    ? items
    : Array.from({ length: most }, (_, k) => items[Math.floor((k * items.length) / most)]);
}
