import type { NetworkSource, RunOptions } from '../batch/types.js';
import { InputError } from '../../model/errors.js';
import { counted, formatNumber } from '../../model/format.js';

/** What `compare` and `tune` have in common: every contender gets the same networks, seeds and budget. */
export interface Design {
  networks: NetworkSource[];
  seeds: number[];
  options: Omit<RunOptions, 'algorithm'>;
}

export const DEFAULT_EVALUATIONS = 20_000;

/** The options with exactly one budget: evaluations or time. */
export function withBudget(options: Design['options']): Design['options'] {
  const { evaluations, timeLimit } = options;
  if (timeLimit === undefined) return { ...options, evaluations: evaluations ?? DEFAULT_EVALUATIONS };
  if (evaluations === undefined) return options;
  throw new InputError({
    place: '',
    cause: 'Give a number of evaluations or a time limit, not both: only one can be equal',
  });
}

export function describeDesign({ networks, seeds, options }: Design): string {
  const { evaluations, timeLimit = 0 } = options;
  const budget = evaluations ? counted(evaluations, 'evaluation') : `${formatNumber(timeLimit)} s`;
  return `${counted(networks.length, 'network')} × ${counted(seeds.length, 'seed')}, ${budget} a run on one thread`;
}

export function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return groups;
}
