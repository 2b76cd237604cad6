import type { Algorithm } from '../../model/result/types.js';
import { toSettings } from '../../solve/options.js';
import { ADDITIONS, type FullParams, type Params } from '../../model/params.js';
import type { RunOptions } from './types.js';

export const PAPER_ALGORITHMS = ['goa', 'ts', 'mgotsa'] as const;

export function isPaperAlgorithm(name: string): name is keyof FullParams {
  return (PAPER_ALGORITHMS as readonly string[]).includes(name);
}

/** The later options win; parameters, rules and limits are merged one by one. */
export function mergeOptions(earlier: RunOptions, later: RunOptions = {}): RunOptions {
  const params: Params = {};
  for (const name of PAPER_ALGORITHMS) params[name] = { ...earlier.params?.[name], ...later.params?.[name] };
  const [rules, limits] = [
    { ...earlier.rules, ...later.rules },
    { ...earlier.limits, ...later.limits },
  ];
  return { ...earlier, ...later, params, rules, limits };
}

/** An addition at its default is left out, so that a batch stored before there were additions keeps its keys. */
function keyed(params: object): object {
  const defaults: Record<string, number> = ADDITIONS;
  return Object.fromEntries(Object.entries(params).filter(([name, value]) => defaults[name] !== value));
}

/** Only what the algorithm reads, with every default filled in: two runs are the same if these are. */
export function effectiveOptions(options: RunOptions): RunOptions & { algorithm: Algorithm } {
  const { algorithm, weights, plans, timeLimit, gap, evaluations, params, limits, rules, keep } = toSettings(options);
  const own = isPaperAlgorithm(algorithm)
    ? { evaluations, params: { [algorithm]: keyed(params[algorithm]) } }
    : { gap };
  // These are absent from the key unless they are given, and their order does not count.
  const given = Object.entries(rules ?? {}).filter(([, value]) => value !== undefined);
  const conditions = {
    rules: given.length > 0 ? Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined,
    limits,
    keep: keep && [...new Set(keep)].sort(),
  };
  return { algorithm, ...(weights ? { weights } : { plans }), timeLimit, ...own, ...conditions };
}
