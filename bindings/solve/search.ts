import { Core } from '../wasm/core.js';
import { toCoreInput } from '../wasm/input.js';
import { toArrays } from '../model/network/arrays.js';
import type { Network } from '../model/network/types.js';
import { paretoFront } from '../model/result/front.js';
import type { Result } from '../model/result/types.js';
import { archiveSizeFor, checkMemory, threadsFor, timeFor } from './budget.js';
import { Expander } from './expand.js';
import type { Settings } from './options.js';
import { Pool } from './pool.js';
import { Tracker } from './progress.js';
import { paperSchedule, weightedSchedule, type Job, type Schedule } from './schedule.js';
import { Sweep } from './sweep.js';
import { prepare, type Outcome, type Task } from './task.js';
import { Team } from './team.js';

function scheduleFor(job: Job, core: Core): Schedule {
  const { algorithm, weights } = job.settings;
  if (algorithm === 'goa' || algorithm === 'ts' || algorithm === 'mgotsa') return paperSchedule(job, algorithm);
  return weights ? weightedSchedule(job, weights) : new Sweep(job, core.magnitudes());
}

/** Runs the schedule's tasks and hands over their outcomes in the order of the tasks. */
async function follow(
  schedule: Schedule,
  team: Team,
  deadline: number,
  take: (task: Task, outcome: Outcome) => void,
): Promise<void> {
  const out: { task: Task; outcome: Promise<Outcome> }[] = [];
  for (;;) {
    while (out.length < schedule.width && !team.stopped && Date.now() < deadline) {
      const task = schedule.next();
      if (!task) break;
      out.push({ task, outcome: team.run(task) });
      // A fault is thrown when its task's turn comes.
      out.at(-1)?.outcome.catch(() => undefined);
    }
    const oldest = out.shift();
    if (!oldest) return;
    const outcome = await oldest.outcome;
    take(oldest.task, outcome);
    if (schedule.accept(oldest.task, outcome)) return;
  }
}

/** Every algorithm but `exact`. `start` is when the time limit began, by `Date.now()`. */
export async function search(
  network: Network,
  settings: Settings,
  start: number,
): Promise<Pick<Result, 'plans' | 'overflowKg' | 'stopped' | 'evaluations'>> {
  const { algorithm, weights, signal, onProgress } = settings;
  const input = toCoreInput(toArrays(network));
  const { plans, milliseconds, grace } = timeFor(input, settings);
  const job: Job = { input, settings, threads: threadsFor(input, settings), deadline: start + milliseconds, grace };
  const archiveSize = archiveSizeFor(input, settings, plans);

  checkMemory(input, settings, archiveSize);

  const core = await Core.acquire();
  const team = new Team(core);
  const stop = (): void => team.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) stop();
    if (job.deadline - Date.now() > 40) await team.hire(job.threads - 1, input, archiveSize);
    core.load(input, archiveSize);
    await prepare(core);
    const pool = new Pool(core.plan(), core.floor(), plans);
    const schedule = scheduleFor(job, core);
    const tracker = new Tracker(settings, pool, schedule.expected, start);
    let failure: { error: unknown } | undefined;
    const tell = (done = false): void => {
      try {
        if (!failure) onProgress?.(tracker.progress(done));
      } catch (error) {
        failure = { error };
        stop();
      }
    };
    if (onProgress) {
      team.onReport = (task, report) => {
        tracker.note(task, report);
        if (!(schedule instanceof Sweep) || tracker.isDue()) tell();
      };
    }
    let searched = false;
    let cutShort = false;
    await follow(schedule, team, job.deadline, (task, outcome) => {
      pool.add(outcome.plans, outcome.proofs);
      tracker.end(task, outcome);
      searched ||= outcome.plans.length > 0;
      cutShort ||= algorithm !== 'auto' && settings.evaluations !== undefined && !outcome.finished;
      if (tracker.isDue()) tell();
    });
    await team.dismiss();
    tell(true);
    if (failure) throw failure.error;

    const expander = new Expander(network, input);
    const chosen = weights ? [pool.best(weights)] : pool.front(algorithm === 'auto');
    const expanded = chosen.map((choice) => expander.plan(choice));
    return {
      plans: input.coarse ? paretoFront(expanded.map((await import('./reconcile.js')).reconciler(network))) : expanded,
      overflowKg: core.exports.overflowUnits() / input.unitsPerKg,
      evaluations: tracker.endedEvaluations,
      stopped: signal?.aborted ? 'aborted' : cutShort || !searched ? 'time-limit' : undefined,
    };
  } finally {
    signal?.removeEventListener('abort', stop);
    await team.dismiss();
    core.release();
  }
}
