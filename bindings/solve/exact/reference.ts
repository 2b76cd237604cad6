// HiGHS in the calling thread, as a yardstick for tests and benchmarks of the other algorithms.
import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { weightedValue } from '../../model/result/front.js';
import type { Limits, Plan } from '../../model/result/types.js';
import { Findings } from './findings.js';
import { Formulation } from './formulation.js';
import { bestLandfills, toInstance, weigh } from './instance.js';
import { solveMilp } from './milp.js';
import { solveOverflow } from './overflow.js';
import { loadHighs } from './program.js';
import { runExact } from './run.js';

export interface PatternValue {
  /** The least overflow that the pattern allows. */
  overflowKg: number;
  /** The weighted value of the best flows with that overflow, backlog included. */
  flowValue: number;
  /** The weighted cost of running and establishing every center that is on, used or not. */
  fixedValue: number;
}

/**
 * The LP of a fixed pattern, in which hospitals may split their waste. `on[(s·T + t)·C + c]` is nonzero where center c
 * runs in period t of scenario s.
 */
export async function patternValue(network: Network, on: ArrayLike<number>, weights: Triple): Promise<PatternValue> {
  const open = toInstance(network);
  const instance = { ...open, sourceSpan: 0, capacity: open.capacity.map((kg, i) => (on[i] ? kg : 0)) };
  const { C, probability, operatingCost, establishment } = instance;
  const least = await solveOverflow(instance);
  const formulation = new Formulation(instance, least, bestLandfills(instance, weights), 'none');
  const dearest = formulation.objectives[0].reduce(
    (most, _, j) => Math.max(most, weigh(formulation.objectives, j, weights)),
    0,
  );
  const job = { weights, typical: 1000 * dearest || 1, gap: 0, deadline: Infinity };
  const fixed = network.centers.map((_, c) => {
    const runs = probability.reduce((sum, share, p) => sum + (on[p * C + c] ? share : 0), 0);
    return runs > 0 ? runs * weights[0] * operatingCost[c] + weigh(establishment, c, weights) : 0;
  });
  return {
    overflowKg: least.kg,
    flowValue: solveMilp(await loadHighs(), formulation, job).value,
    fixedValue: fixed.reduce((sum, value) => sum + value),
  };
}

export interface Optimum {
  value: number;
  bound: number;
  overflowKg: number;
  plan: Plan;
}

/** The best plan for these weights. Blocks the thread, so it is for small networks. Throws if the limits bar all plans. */
export async function optimum(network: Network, weights: Triple, limits?: Limits): Promise<Optimum> {
  const findings = new Findings();
  await runExact({ network, weights, limits, plans: 1, gap: 1e-9 }, Infinity, (event) => findings.take(event));
  const { plans, overflowKg } = findings.outcome();
  if (plans.length === 0) throw new Error('No plan is within the limits');
  return { value: weightedValue(plans[0], weights), bound: plans[0].bound ?? 0, overflowKg, plan: plans[0] };
}

export interface TracePoint {
  /** Since the network was handed over; loading HiGHS is not counted. */
  seconds: number;
  cpuSeconds: number;
  /** The best plan's value; Infinity before there is one. */
  value: number;
  bound: number;
}

/** One run of `exact` until `gap` is proved or `seconds` are up, with a point for each better plan or bound. */
export async function traceExact(
  network: Network,
  weights: Triple,
  seconds: number,
  gap: number,
): Promise<TracePoint[]> {
  await loadHighs();
  const [started, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const trace: TracePoint[] = [];
  let [value, bound] = [Infinity, 0];
  await runExact({ network, weights, plans: 1, gap }, started + 1000 * seconds, (event) => {
    if ('plan' in event) value = weightedValue(event.plan, weights);
    else if ('plans' in event) value = weightedValue(event.plans[0], weights);
    else if ('bound' in event) bound = event.bound;
    else return;
    const { user, system } = process.cpuUsage(cpuAtStart);
    trace.push({ seconds: (performance.now() - started) / 1000, cpuSeconds: (user + system) / 1e6, value, bound });
  });
  return trace;
}
