import type { Argv } from 'yargs';
import { ALGORITHMS, toSettings, type SolveOptions } from '../bindings/solve/options.js';
import { namingFlags, typedNumber } from './flags.js';

export interface SolveFlags extends Omit<SolveOptions, 'weights' | 'params' | 'signal' | 'onProgress'> {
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
  return parser.options(SOLVE_FLAGS).group(Object.keys(SOLVE_FLAGS), 'Solver:') as Argv<Flags & SolveFlags>;
}

/** The checked options that the flags stand for. Reads the file of `--params`. */
export async function solveOptions(flags: SolveFlags): Promise<SolveOptions> {
  const { algorithm, plans, seed, threads, timeLimit, gap, evaluations } = flags;
  const weights = flags.weights?.split(',').map(typedNumber);
  const options = { algorithm, weights, plans, seed, threads, timeLimit, gap, evaluations };
  namingFlags(() => toSettings(options));
  if (flags.params === undefined) return options;
  const { loadParams } = await import('../bindings/files/params.node.js');
  return { ...options, params: await loadParams(flags.params) };
}
