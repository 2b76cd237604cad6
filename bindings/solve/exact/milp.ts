import type { Highs } from 'highs';
import type { Triple } from '../../model/network/arrays.js';
import type { Formulation } from './formulation.js';
import { weigh } from './instance.js';
import { limitRows } from './limits.js';
import { MOST_COEFFICIENT, type Ceiling, type LinearProgram } from './program.js';

/** HiGHS's tolerances are absolute, so each objective is scaled until a plan's value is about this. */
const TYPICAL_VALUE = 1e6;
/** A scaled optimum below this is lost in those tolerances. */
const LEAST_TRUSTED = 100;
/** In place of HiGHS's 1e-6, by which a closed center can take a millionth of its capacity. */
const STRICT_TOLERANCE = 1e-9;

/** On a model of fewer columns, HiGHS's restarts take about as long as all the rest of its work. */
const RESTART_COLUMNS = 3000;

export interface Run {
  gap: number;
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** A solution to start from; its whole numbers are enough. */
  start?: Float64Array;
  /** For a second try, when an answer has leaned on the tolerances: tighter ones, and no presolve. */
  strict?: boolean;
  /** A solution whose whole numbers are to stay, which leaves an LP. */
  fixed?: Float64Array;
  /** They hold for this run only. */
  rows?: Ceiling[];
  onSolution?(solution: Float64Array): void;
  /** Called often, with the best bound so far. Returning true interrupts the solve. */
  onBound?(bound: number): boolean | void;
}

export interface MilpJob extends Run {
  weights: Triple;
  /** The weighted value of some plan, above 0. */
  typical: number;
  /** The most that each objective may be; Infinity leaves it free. */
  limits?: Triple;
}

export interface MilpOutcome {
  status: 'optimal' | 'infeasible' | 'time-limit' | 'interrupted';
  solution?: Float64Array;
  value: number;
  bound: number;
}

/** Minimises `costs · columns`, which is never below 0, in this thread. */
export function minimise(highs: Highs, program: LinearProgram, costs: Float64Array, run: Run): MilpOutcome {
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const statuses: Record<number, MilpOutcome['status']> = {
    [modelStatus.optimal]: 'optimal',
    [modelStatus.infeasible]: 'infeasible',
    [modelStatus.unboundedOrInfeasible]: 'infeasible',
    [modelStatus.timeLimit]: 'time-limit',
    [modelStatus.interrupted]: 'interrupted',
  };
  const finite = (bound = 0): number => (bound > 0 && bound < Infinity ? bound : 0);
  const data = program.toModel(costs, run.fixed);

  const outcome = highs.withModel(data, (model): MilpOutcome => {
    for (const { indices, values, most } of run.rows ?? []) model.addRow(-Infinity, most, { indices, values });
    model.options.set({ output_flag: false, mip_rel_gap: run.gap / (1 + run.gap) });
    model.options.set('mip_allow_restart', data.numCols >= RESTART_COLUMNS);
    if (run.strict) model.options.set({ mip_feasibility_tolerance: STRICT_TOLERANCE, presolve: 'off' });
    if (run.deadline < Infinity) model.options.set('time_limit', Math.max(0, run.deadline - performance.now()) / 1000);
    if (run.start) model.setSolution({ colValue: run.start });
    const ended = model.run({
      [callbackType.mipImprovingSolution]({ data: { mip_solution } }) {
        if (mip_solution) run.onSolution?.(mip_solution);
      },
      [callbackType.mipInterrupt](event) {
        if (run.onBound?.(finite(event.data.mip_dual_bound))) event.interrupt();
      },
    }).modelStatus;

    const status = statuses[ended];
    if (!status) throw new Error(`HiGHS ended with status ${ended}`);
    if (status === 'infeasible') return { status, value: Infinity, bound: 0 };
    const found = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const value = found ? model.getObjectiveValue() : Infinity;
    const bound = data.integrality ? Number(model.info.get('mip_dual_bound')) : status === 'optimal' ? value : 0;
    return { status, solution: found ? model.getSolution().colValue : undefined, value, bound: finite(bound) };
  });
  if (outcome.solution) run.onSolution?.(outcome.solution);
  return outcome;
}

/** Minimises a weighted sum of the objectives. */
export function solveMilp(highs: Highs, formulation: Formulation, job: MilpJob): MilpOutcome {
  const { program, objectives } = formulation;
  const scale = TYPICAL_VALUE / job.typical;
  const costs = Float64Array.from(objectives[0], (_, j) =>
    Math.min(MOST_COEFFICIENT, weigh(objectives, j, job.weights) * scale),
  );
  const trusted = (bound: number): number => (bound >= LEAST_TRUSTED ? bound / scale : 0);
  const rows = [...limitRows(objectives, job.limits), ...(job.rows ?? [])];
  const run: Run = { ...job, rows, onBound: (bound) => job.onBound?.(trusted(bound)) };
  const scaled = minimise(highs, program, costs, run);
  const value = scaled.value / scale;
  const misjudged = scaled.status === 'optimal' && value > 1e-100 && scaled.value < 2 * LEAST_TRUSTED;
  return misjudged
    ? solveMilp(highs, formulation, { ...job, typical: value })
    : { ...scaled, value, bound: trusted(scaled.bound) };
}
