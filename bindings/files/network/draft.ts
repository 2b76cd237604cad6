import type { Hospital, Network } from '../../model/network/types.js';
import type { TableOptions } from '../tables/options.js';

/** A network that is not validated yet, and whose waste may be still to come from a forecast. */
export interface NetworkDraft extends Omit<Network, 'periods' | 'hospitals'> {
  periods?: string[];
  hospitals: (Omit<Hospital, 'waste'> & Partial<Hospital>)[];
}

export interface DraftOptions extends TableOptions {
  /** The periods of a forecast, which take the place of those of a `waste` table. That table is then not read. */
  periods?: readonly string[];
}
