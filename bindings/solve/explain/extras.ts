import type { Network } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';

/** What a summary may work out after the search. */
export interface Extras {
  /** The causes of overflow, and today. */
  facts: boolean;
  worth: boolean;
  hedge?: { timeLimit?: number };
}

/** What each takes for one link in one period of one scenario. */
const FACTS_SECONDS = 3e-8;
const WORTH_SECONDS = 1e-7;
/** The most that each may take. It is estimated, not timed, so that a summary is the same on every run. */
const MOST_SECONDS = 0.1;
/** The share by which they may pass a time limit. */
const OVERRUN = 0.04;
/** The hedge takes two more solves, so only a network with at most this many links in all its periods gets it. */
const HEDGE_LINKS = 1e5;
const LEAST_HEDGE_SECONDS = 0.1;

function linksOf({ hospitals, centers, periods, scenarios }: Network): number {
  return hospitals.length * centers.length * periods.length * (scenarios?.length ?? 1);
}

/** Whether the worth of capacity can be worked out with no wait that anyone would notice. */
export function isWorthQuick(network: Network, seconds = MOST_SECONDS): boolean {
  return linksOf(network) * WORTH_SECONDS <= seconds;
}

export function extrasFor(network: Network, { seconds, stopped }: Result, timeLimit?: number): Extras {
  const links = linksOf(network);
  const unused = Math.max(0, (timeLimit ?? Infinity) - seconds);
  const spare = Math.min(MOST_SECONDS, unused + OVERRUN * (timeLimit ?? 0));
  const goesOn = stopped !== 'aborted';
  const hedges = goesOn && links <= HEDGE_LINKS && unused >= LEAST_HEDGE_SECONDS;
  return {
    facts: links * FACTS_SECONDS <= spare,
    worth: goesOn && isWorthQuick(network, spare),
    hedge: hedges ? { timeLimit: timeLimit && unused } : undefined,
  };
}
