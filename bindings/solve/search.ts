import { platform } from '#platform';
import { Core } from '../core/core.js';
import { toCoreInput, type CoreInput } from '../core/input.js';
import { toArrays } from '../network/arrays.js';
import type { Network } from '../network/types.js';
import type { Result } from '../result/types.js';
import { Expander } from './expand.js';
import type { Settings } from './options.js';
import { Pool } from './pool.js';
import { Tracker } from './progress.js';
import { defaultWork, FIXED_LANES, paperSchedule, weightedSchedule, type Job, type Schedule } from './schedule.js';
import { Sweep, SWEEP_WIDTH, SWEEP_WORK_SHARE } from './sweep.js';
import { prepare, type Outcome, type Task } from './task.js';
import { Team } from './team.js';

/** What it takes to expand one shipment and write it out. */
const SHIPMENT_MILLISECONDS = 6e-4;
/** The most of a time limit that goes on writing plans; past it, a front gets fewer. */
const WRITING_SHARE = 0.4;
/** A worker takes about 40 ms to start, so a shorter job than this gains nothing by it. */
const WORTH_A_WORKER_MILLISECONDS = 150;
const TEAM_BYTES = 1.6e9;

/** The plans to give and the time to search for, such that the limit also covers choosing and writing them. */
function budget({ H, T }: CoreInput, { weights, plans, timeLimit = Infinity }: Settings): [plans: number, ms: number] {
  const limit = 1000 * timeLimit;
  const perPlan = (1.3 * H + 20) * T * SHIPMENT_MILLISECONDS;
  const count = weights ? 1 : Math.min(plans, Math.max(3, Math.floor((WRITING_SHARE * limit) / perPlan)));
  const choosing = Math.min(0.1 * limit, weights ? 3 : 25);
  return [count, limit - count * perPlan - choosing];
}

function threadCount(input: CoreInput, settings: Settings): number {
  const { H, C, T, W } = input;
  const { algorithm, weights, timeLimit, evaluations } = settings;
  const sweeps = algorithm === 'auto' && !weights;
  const useful = timeLimit !== undefined ? Infinity : sweeps ? SWEEP_WIDTH : FIXED_LANES;
  if (settings.threads !== undefined) return Math.min(settings.threads, useful);
  const work =
    algorithm === 'auto'
      ? defaultWork(input) * (sweeps ? 48 * SWEEP_WORK_SHARE : 2)
      : (evaluations ?? Infinity) * 50 * H * T;
  if ((timeLimit === undefined ? work / 1e6 : 1000 * timeLimit) < WORTH_A_WORKER_MILLISECONDS) return 1;
  const bytesPerThread = 70 * H * C + 8 * T * W * W + 400 * H * T;
  return Math.max(1, Math.min(platform.cores(), useful, Math.floor(TEAM_BYTES / bytesPerThread)));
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
  const [plans, milliseconds] = budget(input, settings);
  const job: Job = { input, settings, threads: threadCount(input, settings), deadline: start + milliseconds };
  const archiveSize = weights
    ? 0
    : algorithm === 'auto'
      ? input.H * input.T > 5e4
        ? 4
        : 24
      : Math.max(3, Math.min(plans, 1000));

  const core = await Core.acquire();
  const team = new Team(core);
  const stop = (): void => team.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (signal?.aborted) stop();
    if (job.deadline - Date.now() > 40) await team.hire(job.threads - 1, input, archiveSize);
    core.load(input, archiveSize);
    await prepare(core);
    const pool = new Pool(core.plan(), plans);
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
      pool.add(outcome.plans, task.weights, outcome.bound);
      tracker.end(task, outcome);
      searched ||= outcome.plans.length > 0;
      cutShort ||= task.algorithm !== 'auto' && task.evaluations < Infinity && !outcome.finished;
      if (tracker.isDue()) tell();
    });
    await team.dismiss();
    tell(true);
    if (failure) throw failure.error;

    const expander = new Expander(network, input);
    const chosen = weights ? [pool.best(weights, algorithm === 'auto')] : pool.front(algorithm === 'auto');
    return {
      plans: chosen.map((choice) => expander.plan(choice)),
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
