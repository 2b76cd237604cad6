import type { Core, CorePlan, Target } from '../wasm/core.js';
import { defaultWork, type Job } from './schedule.js';
import { aim, runTask, type Control } from './task.js';

/** The most of the time, or of one search's work, that goes on the least overflow. */
const SHARE = 0.3;
/** An overflow this near to its bound is the least. */
const GAP = 1e-7;

export interface LeastOverflow {
  /** A plan that keeps all rules, with the least overflow found. */
  first: CorePlan;
  /** No plan overflows less. */
  boundUnits: number;
  /** Undefined where the rules leave nothing to search for. */
  target?: Target;
}

/** Call once the core is prepared. It is left aimed at the target. */
export async function findLeastOverflow(
  core: Core,
  { input, settings, deadline }: Job,
  control: Control,
): Promise<LeastOverflow> {
  let first = core.plan();
  let boundUnits = core.exports.leastOverflowUnits();
  if (input.span === 0 && !input.arrays.limited[0].includes(1)) return { first, boundUnits };
  let target = core.target(first.overflowUnits);
  if (input.span > 0 || first.overflowUnits > boundUnits) {
    const allowance = {
      deadline,
      milliseconds: SHARE * (deadline - Date.now()),
      work: deadline < Infinity ? Infinity : SHARE * defaultWork(input),
    };
    const task = { algorithm: 'overflow', id: 0, seed: settings.seed, gap: GAP, proofShare: 0, target } as const;
    const outcome = await runTask(core, { ...task, ...allowance, weights: [0, 0, 0] }, control);
    [first] = outcome.plans;
    target = outcome.target!;
    boundUnits += outcome.bound ?? 0;
  }
  await aim(core, target);
  return { first, boundUnits, target };
}
