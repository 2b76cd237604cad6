import { indexOfLeast } from '../../model/result/front.js';
import { Scorer } from '../../model/result/score.js';
import { limitsBuilding } from './building.js';
import { Drafter, type Draft } from './draft.js';
import { Formulation } from './formulation.js';
import { greedyTargets, largestBuildings } from './greedy.js';
import { bestLandfills, type Instance } from './instance.js';
import { minimise, type MilpOutcome } from './milp.js';
import { noOverflow, solveOverflow, type LeastOverflow } from './overflow.js';
import { loadHighs } from './program.js';
import { startFrom, targetsOf } from './solution.js';

/** The relative gap at which the least overflow counts as proved; well inside `sameOverflow`. */
const GAP = 1e-8;
/**
 * In units of flow, so about 1e-8 of a typical amount. With less slack than ten times its tolerance, HiGHS now and then
 * finds the constraint on the overflow infeasible.
 */
const SLACK = 1e-5;

/** The kg by which a plan's overflow may differ from the result's: half of the checker's, or less for tiny amounts. */
const tolerance = ({ unit }: Instance, kg: number): number => Math.min(5e-4, 1e-2 * unit) + 5e-7 * kg;

/** Whether two plans can stand in one result. */
export function sameOverflow(instance: Instance, kg: number, least: number): boolean {
  return Math.abs(kg - least) <= tolerance(instance, least);
}

/** Whether the rules can keep every plan above the overflow LP's optimum. */
function isCombinatorial({ sourceSpan, network }: Instance): boolean {
  return sourceSpan > 0 || limitsBuilding(network);
}

/** Closes in on the least overflow that the rules allow: plans from above, and the LP and then a MILP from below. */
export class OverflowSearch {
  /** No plan overflows less. */
  bound: number;

  private constructor(
    private readonly drafter: Drafter,
    private readonly relaxed: LeastOverflow,
    /** The plan with the least overflow so far. */
    public best: Draft,
  ) {
    this.bound = relaxed.kg;
  }

  /** Starts with greedy plans and, if they overflow, with the LP. */
  static async start(drafter: Drafter): Promise<OverflowSearch> {
    const { instance } = drafter;
    const drafts = [drafter.draft(greedyTargets(drafter))];
    const overflows = (): boolean => drafts.every((draft) => draft?.overflowKg !== 0);
    if (overflows() && limitsBuilding(instance.network))
      drafts.push(drafter.draft(greedyTargets(drafter, largestBuildings(instance))));
    const solved = overflows() ? await solveOverflow(instance) : undefined;
    if (solved && instance.sourceSpan === 0) drafts.push(drafter.draft(solved.targets));
    const best = drafts[indexOfLeast(drafts, (draft) => draft?.overflowKg ?? Infinity)];
    const search = best && new OverflowSearch(drafter, solved ?? noOverflow(instance), best);
    if (search && sameOverflow(instance, best.overflowKg, search.least.kg)) return search;
    throw new Error("HiGHS's solution of the overflow LP gave no feasible plan");
  }

  /** The least found. It has the LP's prices if a plan reaches the LP's optimum. */
  get least(): LeastOverflow {
    const [{ instance }, kg] = [this.drafter, this.best.overflowKg];
    if (!isCombinatorial(instance) || !this.isBelowBest(this.relaxed.kg)) return this.relaxed;
    return { kg, slackKg: Math.min(SLACK * instance.unit + 1e-11 * kg, tolerance(instance, kg) / 4) };
  }

  /** Undefined once the least is proved. */
  get openBound(): number | undefined {
    return sameOverflow(this.drafter.instance, this.bound, this.least.kg) ? undefined : this.bound;
  }

  /** Keeps a plan that overflows less than the best, and says whether it does. */
  take(draft: Draft | undefined): boolean {
    if (!draft || !this.isBelowBest(draft.overflowKg)) return false;
    this.best = draft;
    return true;
  }

  /** Runs the MILP of the least overflow, where there is need. False if time ran out. */
  async close(deadline: number, onPlan?: () => void, onBound?: () => void): Promise<boolean> {
    if (this.least.prices) return true;
    const { instance } = this.drafter;
    const highs = await loadHighs();
    const formulation = new Formulation(instance, this.least, bestLandfills(instance, [1, 0, 0]), 'building');
    const { program, overflow } = formulation;
    const costs = Float64Array.from(program.lower, (_, j) => overflow.get(j) ?? 0);
    const prove = (units: number): void => {
      if (units * instance.unit <= this.bound) return;
      this.bound = units * instance.unit;
      onBound?.();
    };
    const solve = (strict: boolean): MilpOutcome['status'] => {
      const { status, bound } = minimise(highs, program, costs, {
        gap: GAP,
        deadline,
        strict,
        start: startFrom(formulation, this.best.plan),
        onSolution: (solution) => void (this.take(this.drafter.draft(targetsOf(formulation, solution))) && onPlan?.()),
        onBound: prove,
      });
      prove(bound);
      return status;
    };
    return solve(false) !== 'time-limit' && (this.openBound === undefined || solve(true) !== 'time-limit');
  }

  /** By more than rounding, which is a tenth of what HiGHS tolerates in a row. */
  private isBelowBest(kg: number): boolean {
    return kg < this.best.overflowKg * (1 - 1e-11) - Math.min(1e-4, 1e-7 * this.drafter.instance.unit);
  }
}

/** The least overflow that the rules allow, however long it takes to prove. */
export async function leastOverflow(instance: Instance): Promise<LeastOverflow> {
  if (!isCombinatorial(instance)) return solveOverflow(instance);
  const search = await OverflowSearch.start(new Drafter(instance, new Scorer(instance.network), [1, 0, 0]));
  await search.close(Infinity);
  return search.least;
}
