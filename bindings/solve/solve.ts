import { platform } from '#platform';
import { parseNetwork } from '../model/network/parse.js';
import type { Network } from '../model/network/types.js';
import { recommend, statusOf } from '../model/result/front.js';
import type { Result } from '../model/result/types.js';
import { toSettings, type SolveOptions } from './options.js';
import { search } from './search.js';

/** As `solve`, but each plan's `periods` is built whenever it is read, so that a large result is never whole in memory. */
export async function solveLazily(network: Network, options?: SolveOptions): Promise<Result> {
  const [start, clockStart, cpuStart] = [performance.now(), Date.now(), platform.cpuSeconds()];
  const settings = toSettings(options);
  const valid = parseNetwork(network);
  settings.signal?.throwIfAborted();
  const { algorithm, seed, timeLimit = Infinity } = settings;
  const { plans, overflowKg, stopped, ...counts } =
    algorithm === 'exact'
      ? await (await import('#exact')).solveExact(valid, settings, start + 1000 * timeLimit)
      : await search(valid, settings, clockStart);
  const seconds = (performance.now() - start) / 1000;
  const cpuSeconds = cpuStart === undefined ? seconds : (platform.cpuSeconds() ?? cpuStart) - cpuStart;
  const header = {
    version: 1,
    status: statusOf(overflowKg),
    overflowKg,
    algorithm,
    seed,
    seconds,
    cpuSeconds,
  } as const;
  return { ...header, ...counts, ...(stopped && { stopped }), recommended: recommend(plans), plans };
}

/** The Pareto front of plans for a network or, given weights, the best plan for them. */
export async function solve(network: Network, options?: SolveOptions): Promise<Result> {
  const result = await solveLazily(network, options);
  return { ...result, plans: result.plans.map((plan) => ({ ...plan })) };
}
