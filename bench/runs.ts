import type { Triple } from '../bindings/model/network/arrays.js';
import type { Network } from '../bindings/model/network/types.js';
import { provedGap, weightedValue } from '../bindings/model/result/front.js';
import type { Result } from '../bindings/model/result/types.js';
import type { SolveOptions } from '../bindings/solve/options.js';
import { solveLazily } from '../bindings/solve/solve.js';
import { solveCommand } from './command.js';
import { median, type BenchContext, type Table } from './suite.js';

export const COST: Triple = [1, 0, 0];

export const bestValue = ({ plans }: Result, weights: Triple): number =>
  Math.min(...plans.map((plan) => weightedValue(plan, weights)));
export const percentAbove = (value: number, reference: number): number => 100 * (value / reference - 1);
export const gapPercent = ({ plans }: Result): number => 100 * ((plans[0] && provedGap(plans[0])) ?? Infinity);

/** Solves cases over seeds, and collects a row for each figure. */
export class Runs {
  readonly rows: Table['rows'] = [];

  constructor(private readonly context: BenchContext) {}

  /** `most` caps the seeds of a case that takes long. */
  async solve(network: Network, timeLimit: number, options: SolveOptions = {}, most = Infinity): Promise<Result[]> {
    const { quick, seeds } = this.context;
    const results: Result[] = [];
    for (let seed = 1; seed <= Math.min(seeds, most); seed++) {
      results.push(await solveLazily(network, { ...options, seed, timeLimit: quick ? 0.02 : timeLimit }));
    }
    return results;
  }

  /** The same for a front, each in a new process. */
  commands(network: Network, timeLimit: number): Result[] {
    const flags = (i: number): string[] => ['--time-limit', `${timeLimit}`, '--seed', `${i + 1}`];
    return Array.from({ length: this.context.seeds }, (_, i) => solveCommand(network, flags(i)).result);
  }

  /** `figures` holds one list of seeds for each sub-case; the row shows the sub-case with the worst median. */
  add(name: string, limit: number, figure: string, figures: number[][]): void {
    const round = (value: number): number => Math.round(1000 * value) / 1000 || 0;
    const measured = { median: round(Math.max(...figures.map(median))), worst: round(Math.max(...figures.flat())) };
    this.rows.push({ case: name, s: limit, figure, ...measured });
  }
}
