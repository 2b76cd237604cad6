import type { Network } from '../model/network/types.js';
import type { Result } from '../model/result/types.js';
import { extrasFor } from './explain/extras.js';
import { factsOf } from './explain/facts.js';
import { hasHedge, hedgeOf } from './explain/hedge.js';
import { withHelp } from './explain/ranking.js';
import { scorersFor } from './explain/scorers.js';
import { rankedWorth } from './explain/worth.js';
import type { SolveOptions } from './options.js';
import { arraysOf } from './present.js';
import { summarise } from './summary.js';

/** Work that is cut short gives nothing. */
async function unlessAborted<Value>(work: () => Promise<Value>, signal?: AbortSignal): Promise<Value | undefined> {
  try {
    signal?.throwIfAborted();
    const value = await work();
    return signal?.aborted ? undefined : value;
  } catch (error) {
    if (signal?.aborted) return undefined;
    throw error;
  }
}

/** The summary of a solve that has just ended, with as much of its explanation as is quick to work out. */
export async function briefing(network: Network, result: Result, options: SolveOptions): Promise<string> {
  const { threads, gap, signal } = options;
  const extras = extrasFor(network, result, options.timeLimit);
  // With `keep`, the solve's arrays are those of another network.
  const scorers = scorersFor(network, result, result.kept ? undefined : arraysOf.get(result.plans[0]));
  const explanation = factsOf(scorers, result, result.recommended, extras.facts);
  if (!explanation.plan) return summarise(network, result, explanation);

  const plan = result.plans[result.recommended];
  if (extras.worth) explanation.worth = await unlessAborted(() => rankedWorth(scorers.network, plan, signal), signal);
  if (explanation.worth) explanation.plan = withHelp(scorers, explanation.plan, explanation.worth);
  if (extras.hedge && hasHedge(network, result)) {
    const effort = { threads, gap, signal, ...extras.hedge };
    explanation.hedge = await unlessAborted(() => hedgeOf(scorers, result, plan, effort), signal);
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
