import { printable } from '../../model/format.js';
import type { ObjectiveName } from '../../model/network/fields.js';
import type { Network, Place } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';
import type { Account, Today } from '../explain/types.js';

/** A plan, and all that it was chosen from. */
export interface Choice {
  /** Under the result's rules. */
  network: Network;
  result: Result;
  index: number;
  account: Account;
  today?: Today;
  /** The objectives that have data. The others only show defaults, and are not compared. */
  objectives: readonly ObjectiveName[];
  /** The indices of the plans within the reader's own limits, and the one recommended among them. */
  within: readonly number[];
  recommended?: number;
  /** Makes a user's text fit to stand in a sentence; by default `printable`. */
  show?: (text: string) => string;
}

/** Names stand in a sentence only while they are this few and this short. Beyond that it counts them. */
const MOST_NAMES = 5;
const MOST_LETTERS = 70;

/** The names of the places with these ids, unless they are too much for a sentence. */
export function fewNames(
  { show = printable }: Choice,
  places: readonly Place[],
  ids: readonly string[],
): string[] | undefined {
  if (ids.length > MOST_NAMES) return undefined;
  const names = ids.map((id) => {
    const { name } = places.find((place) => place.id === id)!;
    const isShared = places.some((place) => place.name === name && place.id !== id);
    return name && isShared ? `${show(name)} (${show(id)})` : show(name || id);
  });
  return names.length === 1 || names.join('').length <= MOST_LETTERS ? names : undefined;
}
