import { isMainThread } from 'node:worker_threads';
import type { Job, Outcome, PlanSummary, Reply, Snapshot } from './types.js';
import { withRules } from '../../model/network/rules.js';
import type { Network } from '../../model/network/types.js';
import { resultJson } from '../../model/result/json.js';
import { overflowOf, Scorer } from '../../model/result/score.js';
import type { Objectives, Plan, Result } from '../../model/result/types.js';
import { exhaustion } from '../../platform/limits.node.js';
import type { Progress } from '../../solve/options.js';
import { solveLazily } from '../../solve/solve.js';
import { threadCpuSeconds } from './clock.node.js';
import { toFailure } from './failure.js';

const TRACE_STEPS = 25;

function snapshot(evaluations: number, seconds: number, plans: Objectives[]): Snapshot {
  return { evaluations, seconds, front: plans.map(({ cost, risk, co2 }) => [cost, risk, co2]) };
}

/** Keeps the first report after each step of the budget. */
function tracer({ evaluations: budget }: Job['options'], trace: Snapshot[]): (progress: Progress) => void {
  let step = 0;
  return ({ fraction, evaluations, seconds, front }) => {
    const reached = Math.floor(budget ? (TRACE_STEPS * evaluations) / budget : TRACE_STEPS * fraction);
    if (reached <= step || reached >= TRACE_STEPS || front.length === 0) return;
    step = reached;
    trace.push(snapshot(evaluations, seconds, front));
  };
}

/** Leaves `periods` unread, since reading it builds it. */
function summary({ cost, risk, co2, weights, bound, established, scenarios }: Plan): PlanSummary {
  const figures = scenarios?.map(({ name, cost, risk, co2, overflowKg }) => ({ name, cost, risk, co2, overflowKg }));
  return { cost, risk, co2, weights, bound, established, scenarios: figures };
}

function peakOverflow(network: Network, result: Result): number {
  const plan = result.plans[result.recommended];
  const scorer = new Scorer(withRules(network, result.rules));
  return (plan.scenarios ?? [plan])
    .flatMap(
      ({ periods }, s) => overflowOf(network, scorer.score({ established: plan.established, periods }, s)).periods,
    )
    .reduce((most, { kg }) => Math.max(most, kg), 0);
}

async function solveJob(job: Job, network: Network): Promise<Reply> {
  const trace: Snapshot[] = [];
  const onProgress = job.trace ? tracer(job.options, trace) : undefined;
  const before = threadCpuSeconds();
  const result = await solveLazily(network, { ...job.options, threads: 1, onProgress });
  const { status, overflowKg, seconds, evaluations, stopped, recommended, plans } = result;
  // On a main thread the job has the process to itself. Elsewhere the process's time includes other runs.
  const [clock, cpuSeconds]: [Outcome['clock'], number] = isMainThread
    ? ['process', result.cpuSeconds]
    : before === undefined
      ? ['wall', seconds]
      : ['thread', threadCpuSeconds()! - before];
  const figures = { status, overflowKg, seconds, cpuSeconds, clock, evaluations, stopped, recommended };
  const { overflowBoundKg, rules, limits, kept, unmet } = result;
  const peakOverflowKg = status === 'overflow' ? peakOverflow(network, result) : undefined;
  const outcome: Outcome = {
    ...figures,
    peakOverflowKg,
    overflowBoundKg,
    rules,
    limits,
    kept,
    unmet,
    plans: plans.map(summary),
  };
  if (job.trace) outcome.trace = [...trace, snapshot(evaluations ?? 0, seconds, plans)];
  return job.keepResults ? { outcome, result: [...resultJson({ ...result, cpuSeconds })].join('') } : { outcome };
}

/** Solves one job on this thread. `network` is JSON text. */
export async function execute(job: Job, network: string): Promise<Reply> {
  try {
    return await solveJob(job, JSON.parse(network));
  } catch (error) {
    return toFailure(exhaustion(error) ?? error);
  }
}
