import { InputError } from '../../model/errors.js';
import { counted } from '../../model/format.js';
import type { Network } from '../../model/network/types.js';
import { checkResult } from '../../model/result/check.js';
import type { Result } from '../../model/result/types.js';
import { unmetSentences } from '../wording/conditions.js';

/** Throws unless the result has a plan to show. */
export function needPlans({ status, unmet, limits }: Result, currency?: string): void {
  if (status !== 'outside-limits') return;
  const cause = ['has no plan to show.', ...unmetSentences(unmet!, { limits, currency })].join(' ');
  throw new InputError({ place: 'result', cause });
}

/** Throws unless the result has a plan at this index, and its plans are feasible on this network and scored right. */
export function verify(network: Network, result: Result, index: number): void {
  needPlans(result, network.currency);
  if (!Number.isInteger(index) || !result.plans[index]) {
    const cause = `must be an index from 0 to ${result.plans.length - 1}, not ${JSON.stringify(index)}`;
    throw new InputError({ place: 'plan', cause });
  }
  const problems = checkResult(network, result);
  if (problems.length === 0) return;
  const cause = `does not fit the network (${counted(problems.length, 'problem')}); medwaste check lists them all`;
  throw new InputError([...problems.slice(0, 10), { place: 'result', cause }]);
}
