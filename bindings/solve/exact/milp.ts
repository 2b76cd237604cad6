import type { Highs } from 'highs';
import type { Triple } from '../../model/network/arrays.js';
import { weigh } from './instance.js';
import type { Formulation } from './formulation.js';

/** HiGHS's tolerances are absolute, so each objective is scaled until a plan's value is about this. */
const TYPICAL_VALUE = 1e6;
/** A scaled optimum below this is lost in those tolerances. */
const LEAST_TRUSTED = 100;
/** HiGHS refuses much larger coefficients, and no good plan pays one of this size. */
const MOST_COEFFICIENT = 1e14;

/** On a model of fewer columns, HiGHS's restarts take about as long as all the rest of its work. */
const RESTART_COLUMNS = 3000;

export interface MilpJob {
  weights: Triple;
  /** The weighted value of some plan, above 0. */
  typical: number;
  /** The most that each objective may be; Infinity leaves it free. */
  limits?: Triple;
  gap: number;
  /** On the clock of `performance.now()`. */
  deadline: number;
  /** A solution to start from. */
  start?: Float64Array;
  onSolution?(solution: Float64Array, value: number): void;
  /** Called often, with the best bound so far. Returning true ends the solve. */
  onBound?(bound: number): boolean | void;
}

export interface MilpOutcome {
  status: 'optimal' | 'infeasible' | 'stopped';
  solution?: Float64Array;
  value: number;
  bound: number;
}

/** Minimises a weighted sum of the objectives, in this thread. */
export function solveMilp(highs: Highs, formulation: Formulation, job: MilpJob): MilpOutcome {
  const { program, objectives } = formulation;
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const scaled = (weights: Triple, factor: number): Float64Array =>
    Float64Array.from(objectives[0], (_, j) => Math.min(MOST_COEFFICIENT, weigh(objectives, j, weights) * factor));
  const scale = TYPICAL_VALUE / job.typical;
  const trusted = (bound = 0): number => (bound >= LEAST_TRUSTED && bound < Infinity ? bound / scale : 0);
  const data = program.toModel(scaled(job.weights, scale));

  const outcome = highs.withModel(data, (model): MilpOutcome => {
    job.limits?.forEach((limit, k) => {
      if (limit === Infinity) return;
      // A limit of 0 only bars the columns that would count against it.
      const row = limit > 0 ? scaled([0, 0, 0].with(k, 1) as Triple, 1e4 / limit) : objectives[k].map(Math.sign);
      const indices = [...row.keys()].filter((j) => row[j] > 0);
      model.addRow(-Infinity, limit > 0 ? 1e4 : 0, { indices, values: indices.map((j) => row[j]) });
    });
    model.options.set({ output_flag: false, mip_rel_gap: job.gap / (1 + job.gap) });
    model.options.set('mip_allow_restart', data.numCols >= RESTART_COLUMNS);
    if (job.deadline < Infinity) model.options.set('time_limit', Math.max(0, job.deadline - performance.now()) / 1000);
    if (job.start) model.setSolution({ colValue: job.start });
    const ended = model.run({
      [callbackType.mipImprovingSolution]({ data: { mip_solution, objective_function_value = 0 } }) {
        if (mip_solution) job.onSolution?.(mip_solution, objective_function_value / scale);
      },
      [callbackType.mipInterrupt](event) {
        if (job.onBound?.(trusted(event.data.mip_dual_bound))) event.interrupt();
      },
    }).modelStatus;

    if (ended === modelStatus.infeasible || ended === modelStatus.unboundedOrInfeasible) {
      return { status: 'infeasible', value: Infinity, bound: 0 };
    }
    const optimal = ended === modelStatus.optimal;
    if (!optimal && ended !== modelStatus.timeLimit && ended !== modelStatus.interrupted) {
      throw new Error(`HiGHS ended with status ${ended}`);
    }
    const found = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const value = found ? model.getObjectiveValue() : Infinity;
    const bound = data.integrality ? Number(model.info.get('mip_dual_bound')) : optimal ? value : 0;
    const solution = found ? model.getSolution().colValue : undefined;
    return { status: optimal ? 'optimal' : 'stopped', solution, value: value / scale, bound: trusted(bound) };
  });

  if (outcome.solution) job.onSolution?.(outcome.solution, outcome.value);
  const misjudged = outcome.status === 'optimal' && outcome.value > 0 && outcome.value * scale < 2 * LEAST_TRUSTED;
  return misjudged && outcome.value > 1e-100
    ? solveMilp(highs, formulation, { ...job, typical: outcome.value })
    : outcome;
}
