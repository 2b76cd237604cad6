import { platform } from '#platform';
import { keeping } from '../model/network/keep.js';
import { parseNetwork } from '../model/network/parse.js';
import type { Network } from '../model/network/types.js';
import { networkOf } from '../model/result/check.js';
import { recommend, statusOf } from '../model/result/front.js';
import type { Limits, Plan, Result, ResultWithPlans } from '../model/result/types.js';
import { toSettings, type Found, type SolveOptions } from './options.js';
import { search } from './search.js';

/** As `solve`, but each plan's `periods` is built whenever it is read, so that a large result is never whole in memory. */
export async function solveLazily(network: Network, options?: SolveOptions): Promise<Result> {
  const [start, clockStart, cpuStart] = [performance.now(), Date.now(), platform.cpuSeconds()];
  const settings = toSettings(options);
  const ruled = networkOf(parseNetwork(network), settings);
  const { algorithm, seed, limits, keep, timeLimit = Infinity } = settings;
  const valid = keep ? keeping(ruled, keep) : ruled;
  settings.signal?.throwIfAborted();
  const { plans, overflowKg, ...found }: Found =
    algorithm === 'exact'
      ? await (await import('#exact')).solveExact(valid, settings, start + 1000 * timeLimit)
      : await search(valid, settings, clockStart);
  const seconds = (performance.now() - start) / 1000;
  const cpuSeconds = cpuStart === undefined ? seconds : (platform.cpuSeconds() ?? cpuStart) - cpuStart;
  const status = found.unmet ? 'outside-limits' : statusOf(overflowKg);
  const header = { version: 1, status, overflowKg, algorithm, seed, seconds, cpuSeconds } as const;
  const optional = Object.entries({ rules: valid.rules, limits, kept: keep && [...new Set(keep)], ...found });
  const given = Object.fromEntries(optional.filter(([, value]) => value !== undefined));
  return { ...header, ...given, recommended: recommend(plans), plans };
}

function spelledOut({ scenarios, ...plan }: Plan): Plan {
  return scenarios ? { ...plan, scenarios: scenarios.map((scenario) => ({ ...scenario })) } : plan;
}

/** The Pareto front of plans for a network or, given weights, the best plan for them. */
export function solve(network: Network, options: SolveOptions & { limits: Limits }): Promise<Result>;
export function solve(network: Network, options?: SolveOptions): Promise<ResultWithPlans>;
export async function solve(network: Network, options?: SolveOptions): Promise<Result> {
  const result = await solveLazily(network, options);
  return { ...result, plans: result.plans.map(spelledOut) };
}
