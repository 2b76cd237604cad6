import type { Argv } from 'yargs';
import { ALGORITHMS, toSettings, type SolveOptions } from '../bindings/solve/options.js';
import { namingFlags, typedNumber } from './flags.js';
import {
  KEEP_FLAGS,
  keptCenters,
  LIMIT_FLAGS,
  limitsOf,
  RULE_FLAGS,
  ruleFlags,
  rulesOf,
  type RuleFlags,
} from './rule-flags.js';

type OwnOptions = Pick<SolveOptions, 'algorithm' | 'plans' | 'seed' | 'threads' | 'timeLimit' | 'gap' | 'evaluations'>;

export interface SolveFlags extends OwnOptions, RuleFlags {
  weights?: string;
  params?: string;
}

/** Each flag by itself, for commands that take only some of them. */
export const SOLVE_FLAGS = {
  algorithm: { type: 'string', describe: `${ALGORITHMS.join(', ')} (default auto)` },
  weights: { type: 'string', describe: 'One plan, with the least weighted sum of cost, risk and CO2: 1,0.1,0.5' },
  plans: { type: 'number', describe: 'The most plans in the front (default 100)' },
  seed: { type: 'number', describe: 'The seed of the search (default 1)' },
  threads: { type: 'number', describe: 'Threads to use (default: all cores, once the job is big enough)' },
  'time-limit': { type: 'number', describe: 'Seconds; without it the work is fixed and repeatable' },
  gap: { type: 'number', describe: 'With weights, stop at this proved gap; 0.01 is 1% (default 1e-6)' },
  evaluations: { type: 'number', describe: 'Patterns that goa, ts and mgotsa evaluate' },
  params: { type: 'string', describe: 'A JSON file of parameters for goa, ts and mgotsa, as tune writes it' },
} as const;

export function solveFlags<Flags>(parser: Argv<Flags>): Argv<Flags & SolveFlags> {
  const own = parser.options(SOLVE_FLAGS).group(Object.keys(SOLVE_FLAGS), 'Solver:');
  return ruleFlags(own, RULE_FLAGS, LIMIT_FLAGS, KEEP_FLAGS) as Argv<Flags & SolveFlags>;
}

/** The checked options that the flags stand for. Reads the files of `--params` and `--keep`. */
export async function solveOptions(flags: SolveFlags): Promise<SolveOptions> {
  const { algorithm, plans, seed, threads, timeLimit, gap, evaluations } = flags;
  const weights = flags.weights?.split(',').map(typedNumber);
  const [rules, limits] = [rulesOf(flags), limitsOf(flags)];
  const options: SolveOptions = {
    algorithm,
    weights,
    plans,
    seed,
    threads,
    timeLimit,
    gap,
    evaluations,
    rules,
    limits,
  };
  namingFlags(() => toSettings(options));
  options.keep = await keptCenters(flags);
  if (flags.params === undefined) return options;
  const { loadParams } = await import('../bindings/files/params.node.js');
  return { ...options, params: await loadParams(flags.params) };
}
