import type { PaperAlgorithm } from '../wasm/core.js';
import type { CoreInput } from '../wasm/input.js';
import type { Triple } from '../model/network/arrays.js';
import type { Settings } from './options.js';
import type { Outcome, Task } from './task.js';
import type { Writing } from './writing.js';

/** A solve, as far as the choice of its tasks goes. */
export interface Job {
  input: CoreInput;
  settings: Settings;
  threads: number;
  /** When searching must end, by `Date.now()`; Infinity without a time limit. */
  deadline: number;
  writing: Writing;
}

/**
 * Hands out tasks. Outcomes come back in the order of the tasks, and at most `width` tasks are out at once. So without
 * a time limit each task depends on the same earlier outcomes, however many threads there are.
 */
export interface Schedule {
  width: number;
  /** About how many tasks there will be, for the progress bar. */
  expected: number;
  /** Undefined if there is none, at least until another outcome is in. */
  next(): Task | undefined;
  /** Returns true if the solve is over. */
  accept(task: Task, outcome: Outcome): boolean;
}

/** The work that one search for one weighting gets without a time limit; a unit is about a nanosecond. */
export function defaultWork({ H, C, T }: CoreInput): number {
  return 4e6 * Math.sqrt(H * C * T);
}

/**
 * The evaluations of the paper's algorithms when neither they nor a time limit are given. Large networks get fewer,
 * unless screening makes most of them cheap; and so does GOA, whose patterns lie far apart.
 */
function defaultEvaluations({ input: { H, C, T }, settings }: Job, algorithm: PaperAlgorithm): number {
  const least = settings.params[algorithm].screening ? 10 * C * T : 0;
  return Math.round(Math.min(100_000, Math.max(1000, least, 2e7 / (H * T))) / (algorithm === 'goa' ? 5 : 1));
}

/** Without a time limit there are always this many searches side by side; with one, as many as threads. */
export const FIXED_LANES = 2;

function sideBySide(job: Job, makeTask: (id: number, lanes: number) => Task, endsSolve: boolean): Schedule {
  const { evaluations = Infinity, algorithm } = job.settings;
  const wanted = job.deadline < Infinity ? job.threads : FIXED_LANES;
  const lanes = algorithm === 'auto' ? wanted : Math.min(wanted, evaluations);
  let id = 0;
  return {
    width: lanes,
    expected: lanes,
    next: () => (id < lanes ? makeTask(id++, lanes) : undefined),
    accept: (_, { finished }) => endsSolve && finished,
  };
}

/** `auto` for one weighting: searches from different seeds, of which the first also raises the bound. */
export function weightedSchedule(job: Job, weights: Triple): Schedule {
  const { deadline, settings } = job;
  const work = deadline < Infinity ? Infinity : defaultWork(job.input);
  const common = { algorithm: 'auto', seed: settings.seed, gap: settings.gap } as const;
  const proofShare = (id: number, lanes: number): number => (id > 0 ? 0 : lanes > 1 ? 0.8 : 0.25);
  return sideBySide(
    job,
    (id, lanes) => ({ ...common, id, weights, deadline, work, proofShare: proofShare(id, lanes) }),
    true,
  );
}

/** The paper's algorithms: independent runs that share the evaluations, and whose archives are merged. */
export function paperSchedule(job: Job, algorithm: PaperAlgorithm): Schedule {
  const { deadline, settings } = job;
  const total = settings.evaluations ?? (deadline < Infinity ? Infinity : defaultEvaluations(job, algorithm));
  const common = { algorithm, seed: settings.seed, params: settings.params[algorithm], deadline };
  // For a front the core chooses the weights itself.
  const weights = settings.weights ?? [1, 0, 0];
  return sideBySide(
    job,
    (id, lanes) => ({ ...common, id, weights, evaluations: Math.floor((total + id) / lanes) }),
    false,
  );
}
