import type { Hospital, Network } from '../../model/network/types.js';
import type { TableOptions } from '../tables/options.js';

/** A network that is not validated yet, and whose waste may be still to come from a forecast. */
export interface NetworkDraft extends Omit<Network, 'periods' | 'hospitals'> {
  periods?: string[];
  hospitals: (Omit<Hospital, 'waste'> & Partial<Hospital>)[];
}

export interface NetworkOptions extends TableOptions {
  /** Whether `onWarning` is also told of what is legal but implausible, by file, row and column. */
  plausibility?: boolean;
}

export interface DraftOptions extends NetworkOptions {
  /** The periods of a forecast, which take the place of those of a `waste` table. That table is then not read. */
  periods?: readonly string[];
  /** The days of each of these periods, by which amounts per day are converted. */
  periodDays?: readonly number[];
}

/** A draft as if it had no waste at all, which is how it is judged. */
export function withNoWaste(draft: NetworkDraft, periods = draft.periods ?? ['1']): Network {
  const waste = new Array<number>(Array.isArray(periods) ? periods.length : 0).fill(0);
  return { ...draft, periods, hospitals: draft.hospitals.map((place) => ({ ...place, waste })) };
}
