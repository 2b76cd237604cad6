import type { Network } from '../../model/network/types.js';
import type { Result } from '../../model/result/types.js';

/** What a summary may work out after the search. */
export interface Extras {
  /** The causes of overflow, and today. */
  facts: boolean;
  worth: boolean;
  hedge?: { timeLimit?: number };
}

// Times are estimated from the size, not measured, so that a seed gives the same summary on every run.

/** What each takes for one link in one period of one scenario. */
const FACTS_LINK_SECONDS = 1e-6;
const WORTH_LINK_SECONDS = 2e-6;
const WORTH_START_SECONDS = 0.01;
/** The most that each may take in a summary. */
const MOST_FACTS_SECONDS = 0.5;
const MOST_WORTH_SECONDS = 0.1;
/** The most that a report or the page spends on the worth, unless it is asked to. */
const MOST_WAIT_SECONDS = 1;
/** The share by which they may together pass a time limit. */
const OVERRUN = 0.06;
/** The hedge takes two more solves, so only a network with at most this many links in all its periods gets it. */
const MOST_HEDGE_LINKS = 1e5;
const LEAST_HEDGE_SECONDS = 0.1;

function linksOf({ hospitals, centers, periods, scenarios }: Network): number {
  return hospitals.length * centers.length * periods.length * (scenarios?.length ?? 1);
}

const worthSeconds = (network: Network): number => WORTH_START_SECONDS + linksOf(network) * WORTH_LINK_SECONDS;

export function isWorthQuick(network: Network): boolean {
  return worthSeconds(network) <= MOST_WAIT_SECONDS;
}

export function extrasFor(network: Network, { seconds, stopped }: Result, timeLimit?: number): Extras {
  const links = linksOf(network);
  const [facts, worth] = [links * FACTS_LINK_SECONDS, worthSeconds(network)];
  const unused = Math.max(0, (timeLimit ?? Infinity) - seconds);
  const spare = unused + OVERRUN * (timeLimit ?? 0);
  const forHedge = unused - facts - worth;
  const goesOn = stopped !== 'aborted';
  const hedges = goesOn && links <= MOST_HEDGE_LINKS && forHedge >= LEAST_HEDGE_SECONDS;
  return {
    facts: facts <= Math.min(MOST_FACTS_SECONDS, spare),
    worth: goesOn && worth <= Math.min(MOST_WORTH_SECONDS, spare - facts),
    hedge: hedges ? { timeLimit: timeLimit && forHedge } : undefined,
  };
}
