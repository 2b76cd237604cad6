import type { Result } from '../../model/result/types.js';
import { accountOf } from './account.js';
import { conditionsOf } from './conditions.js';
import type { Scorers } from './scorers.js';
import { todayOf } from './today.js';
import type { Explanation } from './types.js';

/** All of an explanation that needs no solver. Unless `isThorough`, the causes of overflow and today are left out. */
export function factsOf(scorers: Scorers, result: Result, index: number, isThorough = true): Explanation {
  const { status, unmet, overflowBoundKg, plans } = result;
  const conditions = conditionsOf(scorers.network, result);
  if (status === 'outside-limits') return { ...conditions, unmet };
  return {
    ...conditions,
    overflowBoundKg,
    plan: { index, ...accountOf(scorers, result, plans[index], isThorough) },
    today: isThorough ? todayOf(scorers) : undefined,
  };
}
