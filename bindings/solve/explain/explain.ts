import { InputError } from '../../model/errors.js';
import { parseNetwork } from '../../model/network/parse.js';
import type { Network } from '../../model/network/types.js';
import { parseResult } from '../../model/result/parse.js';
import type { Result } from '../../model/result/types.js';
import { didYouMean } from '../../model/suggest.js';
import { toSettings, type SolveOptions } from '../options.js';
import { factsOf } from './facts.js';
import { hasHedge, hedgeOf } from './hedge.js';
import { withHelp } from './ranking.js';
import { scorersFor } from './scorers.js';
import type { Explanation } from './types.js';
import { verify } from './verify.js';
import { rankedWorth } from './worth.js';

/** `threads` and `timeLimit` are for the two solves that measure the hedge. On `signal`, the promise is rejected. */
export interface ExplainOptions extends Pick<SolveOptions, 'threads' | 'timeLimit' | 'signal'> {
  /** An index into the result's `plans`. Default: the recommended one. */
  plan?: number;
}

const OPTIONS = ['plan', 'threads', 'timeLimit', 'signal'];

function checkOptions(options: ExplainOptions): void {
  const { threads, timeLimit, signal } = options;
  const unknown = Object.keys(options).filter((key) => !OPTIONS.includes(key));
  if (unknown.length > 0) {
    throw new InputError(unknown.map((place) => ({ place, cause: `is not an option${didYouMean(place, OPTIONS)}` })));
  }
  toSettings({ threads, timeLimit, signal });
}

/**
 * Why a plan overflows, what more capacity is worth, and how the plan compares with today and with the plan for the mean
 * waste. Throws an InputError unless the result is sound on this network.
 */
export async function explain(network: Network, result: Result, options: ExplainOptions = {}): Promise<Explanation> {
  checkOptions(options);
  const [valid, parsed] = [parseNetwork(network), parseResult(result)];
  const { plan: index = parsed.recommended, ...effort } = options;
  const scorers = scorersFor(valid, parsed);
  if (parsed.status === 'outside-limits' && options.plan === undefined) return factsOf(scorers, parsed, index);
  verify(valid, parsed, index);

  const facts = factsOf(scorers, parsed, index);
  const plan = parsed.plans[index];
  const worth = await rankedWorth(scorers.network, plan, effort.signal);
  const hedge = hasHedge(valid, parsed) ? await hedgeOf(scorers, parsed, plan, effort) : undefined;
  effort.signal?.throwIfAborted();
  return { ...facts, plan: withHelp(scorers, facts.plan!, worth), worth, hedge };
}
