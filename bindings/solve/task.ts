import { platform } from '#platform';
import type { Core, CorePlan, Inheritance, Miss, PaperAlgorithm, Proof, Target } from '../wasm/core.js';
import type { Triple } from '../model/network/arrays.js';
import type { Objectives } from '../model/result/types.js';
import type { MgotsaParams } from '../model/params.js';

interface TaskBase {
  /** Numbers the tasks of a solve; with the seed it gives the task's random numbers. */
  id: number;
  seed: number;
  weights: Triple;
  /** By `Date.now()`, which all threads share; Infinity without a time limit. */
  deadline: number;
  /** Its allowance from when it starts. Only the deadline ends it before it has a plan, within the limits or not. */
  milliseconds?: number;
  /** Where the least overflow needs a search: the least found. */
  target?: Target;
}

export interface AutoTask extends TaskBase {
  /** `overflow` seeks the least overflow, under weights of 0. */
  algorithm: 'auto' | 'overflow';
  /** Its allowance, on the core's work clock. */
  work: number;
  gap: number;
  /** The share of the work that goes into raising the bound. */
  proofShare: number;
  inheritance?: Inheritance;
  /** Whether it has time for only one descent. */
  brief?: boolean;
}

export interface PaperTask extends TaskBase {
  algorithm: PaperAlgorithm;
  evaluations: number;
  params: Partial<MgotsaParams>;
}

/** One search on one thread. Without a deadline its outcome depends on nothing else. */
export type Task = AutoTask | PaperTask;

const isAuto = (task: Task): task is AutoTask => 'work' in task;

export interface Report<Point = Objectives> {
  /** The share of its allowance that the task has used. */
  share: number;
  evaluations: number;
  /** The best for the weights first. */
  plans: Point[];
  bound?: number;
}

export interface Outcome extends Report<CorePlan> {
  /** Whether it ended by itself: the gap is closed, or the evaluations are spent. */
  finished: boolean;
  proofs: Proof[];
  duals?: Float64Array;
  /** If the task was given one: the same, or lower. */
  target?: Target;
  miss?: Miss;
}

export interface Control {
  stopped(): boolean;
  report?(report: Report): void;
}

/** About a millisecond. Slices are counted in work, never in time, so that a search pauses at the same places. */
const SLICE_WORK = 1e6;
/** A busy machine can stall a thread for so long. A shorter allowance lasts until some work has been done in it. */
const STALL_MILLISECONDS = 20;
const LEAST_WORK_A_MILLISECOND = 0.4e6;
const PAUSE_MILLISECONDS = 2;
const REPORT_MILLISECONDS = 100;
const REPORT_SHARE = 0.02;

let lastPause = 0;

async function pauseIfDue(interval = PAUSE_MILLISECONDS): Promise<void> {
  if (performance.now() - lastPause < interval) return;
  await platform.pause();
  lastPause = performance.now();
}

/** Runs what the core has started to its end. An abort is thrown. */
export async function finish(core: Core, signal?: AbortSignal): Promise<void> {
  while (core.advance(SLICE_WORK)) {
    await pauseIfDue();
    signal?.throwIfAborted();
  }
}

/** Sets the overflow that plans may have, and the scales that follow from it. */
export async function aim(core: Core, target: Target): Promise<void> {
  core.startAiming(target);
  await finish(core);
}

/** Finds the least overflow with all centers open, and a first plan. Nothing cuts it short, as there is no feasible plan before it ends. */
export async function prepare(core: Core): Promise<void> {
  core.startPreparing();
  await finish(core);
}

export async function runTask(core: Core, task: Task, control: Control): Promise<Outcome> {
  const { exports } = core;
  const [start, preciseStart] = [Date.now(), performance.now()];
  const auto = isAuto(task);
  if (task.target) await aim(core, task.target);
  exports.reset(...task.weights, task.seed | 0, task.id);
  if (!auto) core.startPaper(task.algorithm, task.evaluations, task.id, task.params);
  else if (task.algorithm === 'overflow') core.startOverflow(task.gap);
  else core.startAuto(task.gap, task.proofShare, task.inheritance, task.brief);

  const milliseconds = Math.max(1, Math.min(task.deadline - start, task.milliseconds ?? Infinity));
  const leastWork = auto && task.milliseconds! < STALL_MILLISECONDS ? LEAST_WORK_A_MILLISECOND * milliseconds : 0;
  const elapsed = (): number =>
    Math.min((performance.now() - preciseStart) / milliseconds, leastWork ? exports.work() / leastWork : Infinity);
  const used = (): number =>
    Math.max(elapsed(), auto ? exports.work() / task.work : exports.evaluations() / task.evaluations);
  const report = <Point>(read: (index: number) => Point): Report<Point> => ({
    share: Math.min(1, used()),
    evaluations: exports.evaluations(),
    plans: core.planNumbers().map(read),
    bound: exports.bound(),
  });

  // A short allowance of time gets shorter slices.
  const slice = Math.min(1, milliseconds / 10) * SLICE_WORK;
  const stride = auto ? Infinity : Math.ceil(task.evaluations * REPORT_SHARE);
  let [untilEvaluations, lastReport] = [stride, start - REPORT_MILLISECONDS + 10];
  let finished = false;
  const hasPlan = (): boolean => Boolean(exports.hasBest()) || exports.nearestExcess() < Infinity;
  const isOver = (): boolean => Date.now() >= task.deadline || (hasPlan() && (auto ? used() : elapsed()) >= 1);
  // Before the search for the least overflow has a plan, there is none that keeps the rules.
  const isNeeded = (): boolean => task.algorithm === 'overflow' && !exports.hasBest();
  while (isNeeded() || (!control.stopped() && !isOver())) {
    finished = !core.advance(slice, untilEvaluations, used());
    if (finished) break;
    const milestone = exports.evaluations() >= untilEvaluations;
    if (milestone) untilEvaluations += stride;
    if (milestone || Date.now() - lastReport >= Math.min(REPORT_MILLISECONDS, milliseconds * REPORT_SHARE)) {
      lastReport = Date.now();
      control.report?.(report((index) => core.objectives(index)));
    }
    // Other threads get their next task only while this one pauses.
    await pauseIfDue(Math.min(PAUSE_MILLISECONDS, milliseconds / 20));
  }
  await pauseIfDue();
  const outcome = report((index) => core.plan(index));
  const target = task.target && core.target(task.algorithm === 'overflow' ? outcome.plans[0].overflowUnits : undefined);
  return {
    ...outcome,
    proofs: core.collectProofs(),
    finished,
    duals: auto ? core.duals() : undefined,
    target,
    miss: core.miss(),
  };
}
