import { platform } from '#platform';
import { Core } from '../wasm/core.js';
import { toCoreInput } from '../wasm/input.js';
import { toArrays } from '../model/network/arrays.js';
import type { Network } from '../model/network/types.js';
import { InputError } from '../model/errors.js';
import { OVERFLOW_TOLERANCE_KG, paretoFront } from '../model/result/front.js';
import { archiveSizeFor, checkMemory, threadsFor } from './budget.js';
import { findLeastOverflow } from './least-overflow.js';
import type { Found, Settings } from './options.js';
import { Pool } from './pool.js';
import { presenter } from './present.js';
import { Tracker } from './progress.js';
import { paperSchedule, weightedSchedule, type Job, type Schedule } from './schedule.js';
import { Sweep } from './sweep.js';
import { prepare, type Outcome, type Task } from './task.js';
import { Team } from './team.js';
import { Writing } from './writing.js';

function refuseForPaper({ rules }: Network, { algorithm, limits }: Settings): void {
  const refused = [limits && 'limits on cost, risk or CO2', rules?.singleSource && 'singleSource'].filter(Boolean);
  if (refused.length > 0)
    throw new InputError({
      place: 'algorithm',
      cause: `${algorithm} cannot plan with ${refused.join(', nor with ')}; use auto or exact`,
    });
}

function scheduleFor(job: Job, core: Core): Schedule {
  const { algorithm, weights } = job.settings;
  if (algorithm === 'goa' || algorithm === 'ts' || algorithm === 'mgotsa') return paperSchedule(job, algorithm);
  return weights ? weightedSchedule(job, weights) : new Sweep(job, core.magnitudes());
}

/** Runs the schedule's tasks and hands over their outcomes in the order of the tasks. */
async function follow(
  schedule: Schedule,
  team: Team,
  pool: Pool,
  take: (task: Task, outcome: Outcome) => void,
): Promise<void> {
  const out: { task: Task; outcome: Promise<Outcome> }[] = [];
  for (;;) {
    while (out.length < schedule.width && !team.stopped) {
      const task = schedule.next();
      if (!task) break;
      task.target = pool.target;
      out.push({ task, outcome: team.run(task) });
      // A fault is thrown when its task's turn comes.
      out.at(-1)?.outcome.catch(() => undefined);
    }
    const oldest = out.shift();
    if (!oldest) return;
    const outcome = await oldest.outcome;
    pool.add(outcome);
    take(oldest.task, outcome);
    if (schedule.accept(oldest.task, outcome)) return;
  }
}

/** Every algorithm but `exact`. `start` is when the time limit began, by `Date.now()`. */
export async function search(network: Network, settings: Settings, start: number): Promise<Found> {
  const { algorithm, weights, limits, signal, onProgress } = settings;
  if (algorithm !== 'auto') refuseForPaper(network, settings);
  const arrays = toArrays(network, platform.sharedDoubles);
  const input = toCoreInput(network, limits, arrays);
  const writing = new Writing(input, settings);
  const deadline = start + 1000 * (settings.timeLimit ?? Infinity) - writing.milliseconds;
  const job: Job = { input, settings, threads: threadsFor(input, settings), deadline, writing };
  const archiveSize = archiveSizeFor(input, settings, writing.plans);

  checkMemory(input, settings, archiveSize);

  const core = await Core.acquire();
  const team = new Team(core);
  const stop = (): void => team.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) stop();
    if (deadline + writing.spared(0) - Date.now() > 40) await team.hire(job.threads - 1, input, archiveSize);
    core.load(input, archiveSize);
    await prepare(core);
    const { first, boundUnits, target } = await findLeastOverflow(core, job, { stopped: () => team.stopped });
    const pool = new Pool(first, core.floor(), writing.plans, limits);
    pool.target = target;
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
    let overtime = 0;
    await follow(schedule, team, pool, (task, outcome) => {
      overtime = Math.max(overtime, Math.min(Date.now(), task.deadline) - deadline);
      tracker.end(task, outcome);
      searched ||= outcome.plans.length > 0 || outcome.miss !== undefined;
      cutShort ||= algorithm !== 'auto' && settings.evaluations !== undefined && !outcome.finished;
      if (tracker.isDue()) tell();
    });
    await team.dismiss();
    tell(true);
    if (failure) throw failure.error;

    const overflowKg = (pool.target?.units ?? boundUnits) / input.unitsPerKg;
    const overflowBoundKg = boundUnits / input.unitsPerKg;
    const isLeast = overflowKg - overflowBoundKg <= 0.1 * OVERFLOW_TOLERANCE_KG + 5e-7 * overflowKg;
    const miss = pool.plans.length === 0 ? pool.miss : undefined;
    const blending = algorithm === 'auto' && input.span === 0;
    const chosen = miss ? [] : weights ? [pool.best(weights)] : pool.front(writing.plansAfter(overtime), blending);
    const presented = chosen.map(presenter(network, arrays, input));
    return {
      plans: input.coarse ? paretoFront(presented) : presented,
      overflowKg,
      overflowBoundKg: isLeast ? undefined : overflowBoundKg,
      unmet: miss && { proved: miss.proved, nearest: miss.nearest },
      evaluations: tracker.endedEvaluations,
      stopped: signal?.aborted ? 'aborted' : cutShort || !searched ? 'time-limit' : undefined,
    };
  } finally {
    signal?.removeEventListener('abort', stop);
    await team.dismiss();
    core.release();
  }
}
