import type { Network } from '../model/network/types.js';
import type { Result } from '../model/result/types.js';
import { extrasFor } from './explain/extras.js';
import { factsOf } from './explain/facts.js';
import { hasHedge, hedgeOf } from './explain/hedge.js';
import { withHelp } from './explain/ranking.js';
import { scorersFor } from './explain/scorers.js';
import { rankedWorth } from './explain/worth.js';
import type { SolveOptions } from './options.js';
import { summarise } from './summary.js';

/** The summary of a solve that has just ended, with as much of its explanation as is quick to work out. */
export async function briefing(network: Network, result: Result, options: SolveOptions): Promise<string> {
  const { threads, gap, signal } = options;
  const extras = extrasFor(network, result, options.timeLimit);
  const scorers = scorersFor(network, result);
  const explanation = factsOf(scorers, result, result.recommended, extras.facts);
  if (!explanation.plan) return summarise(network, result, explanation);

  const plan = result.plans[result.recommended];
  if (extras.worth && !signal?.aborted) {
    explanation.worth = await rankedWorth(scorers.network, plan);
    explanation.plan = withHelp(scorers, explanation.plan, explanation.worth);
  }
  if (extras.hedge && hasHedge(network, result)) {
    const hedge = await hedgeOf(scorers, result, plan, { threads, gap, signal, ...extras.hedge }).catch((error) => {
      if (!signal?.aborted) throw error;
      return undefined;
    });
    if (!signal?.aborted) explanation.hedge = hedge;
  }
  const leftOut = [
    !extras.facts && result.status === 'overflow' && 'why it overflows',
    !explanation.today && network.hospitals.some(({ servedBy }) => servedBy) && "today's figures",
    !explanation.worth && 'what more capacity is worth',
    !explanation.hedge && hasHedge(network, result) && 'what the hedge is worth',
  ].filter(Boolean);
  const pointer = `\n\nLeft out to save time: ${leftOut.join('; ')}. Use --out RESULT, then medwaste explain NETWORK RESULT.`;
  return summarise(network, result, explanation) + (leftOut.length > 0 ? pointer : '');
}
