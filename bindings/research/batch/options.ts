import type { Algorithm } from '../../model/result/types.js';
import { toSettings } from '../../solve/options.js';
import type { FullParams, Params } from '../../model/params.js';
import type { RunOptions } from './types.js';

export const PAPER_ALGORITHMS = ['goa', 'ts', 'mgotsa'] as const;

export function isPaperAlgorithm(name: string): name is keyof FullParams {
  return (PAPER_ALGORITHMS as readonly string[]).includes(name);
}

/** The later options win; parameters are merged one by one. */
export function mergeOptions(earlier: RunOptions, later: RunOptions = {}): RunOptions {
  const params: Params = {};
  for (const name of PAPER_ALGORITHMS) params[name] = { ...earlier.params?.[name], ...later.params?.[name] };
  return { ...earlier, ...later, params };
}

/** Only what the algorithm reads, with every default filled in: two runs are the same if these are. */
export function effectiveOptions(options: RunOptions): RunOptions & { algorithm: Algorithm } {
  const { algorithm, weights, plans, timeLimit, gap, evaluations, params } = toSettings(options);
  const own = isPaperAlgorithm(algorithm) ? { evaluations, params: { [algorithm]: params[algorithm] } } : { gap };
  return { algorithm, ...(weights ? { weights } : { plans }), timeLimit, ...own };
}
