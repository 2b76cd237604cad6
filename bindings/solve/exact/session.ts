import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { OBJECTIVES, weightedValue } from '../../model/result/front.js';
import { Scorer } from '../../model/result/score.js';
import type { Plan } from '../../model/result/types.js';
import { Drafter, GREEDY, type Targets } from './draft.js';
import { Formulation } from './formulation.js';
import { simpleBound, toInstance, type Instance } from './instance.js';
import { solveMilp, type MilpJob, type MilpOutcome } from './milp.js';
import { noOverflow, solveOverflow, type LeastOverflow } from './overflow.js';
import { loadHighs } from './program.js';

/**
 * What a run makes known as it goes, so that it can be ended at any moment. Each MILP has a slot, in which a later
 * plan or bound replaces the earlier one.
 */
export type ExactEvent =
  | { overflowKg: number }
  | { slot: number; plan: Plan }
  | { slot: number; weights: Triple; bound: number }
  | { fraction: number };

export interface SlotOutcome extends MilpOutcome {
  /** The best plan of this solve. */
  plan?: Plan;
}

/** The MILPs of one network, and the plans that they have given. */
export class Session {
  readonly plans: Plan[] = [];
  /** Whether a solve has run out of time. */
  cutShort = false;
  private readonly bounds: number[] = [];
  private readonly scorer: Scorer;
  private least: LeastOverflow;
  private anyPlan = GREEDY;
  readonly instance: Instance;

  constructor(
    network: Network,
    readonly emit: (event: ExactEvent) => void,
  ) {
    this.instance = toInstance(network);
    this.scorer = new Scorer(network);
    this.least = noOverflow(this.instance);
  }

  /** Finds the least overflow, and puts a plan that reaches it, with a first bound, in a slot for each weighting. */
  async start(weightings: Triple[]): Promise<void> {
    const drafters = weightings.map((weights) => new Drafter(this.instance, weights));
    if (this.scorer.score(drafters[0].draft(GREEDY)).overflowKg > 0) {
      const solved = await solveOverflow(this.instance);
      [this.least, this.anyPlan] = [solved, solved.targets];
    }
    weightings.forEach((weights, slot) => {
      const plan = this.toPlan(drafters[slot], GREEDY) ?? this.toPlan(drafters[slot], this.anyPlan);
      if (plan) this.offer(slot, plan, weights);
      else if (slot === 0) throw new Error("HiGHS's solution of the overflow LP gave no feasible plan");
      this.prove(slot, weights, simpleBound(this.instance, weights, this.least.kg));
    });
    this.emit({ overflowKg: this.least.kg });
  }

  formulate(landfills: number[][]): Formulation {
    return new Formulation(this.instance, this.least, landfills);
  }

  /** Runs one MILP. Its bound holds for all plans, and is passed on, unless it limits an objective. */
  async solve(slot: number, formulation: Formulation, job: MilpJob): Promise<SlotOutcome> {
    const { weights, limits } = job;
    const drafter = new Drafter(this.instance, weights);
    let plan: Plan | undefined;
    const outcome = solveMilp(await loadHighs(), formulation, {
      ...job,
      onSolution: (solution) => {
        // Tolerances let a sliver through a closed center. Opening that center for it is the last resort.
        const targets = formulation.targets(solution);
        const found = this.toPlan(drafter, targets, false) ?? this.toPlan(drafter, targets);
        if (!found || OBJECTIVES.some((key, k) => limits && found[key] > limits[k] * (1 + 1e-6))) return;
        if (plan && weightedValue(found, weights) >= weightedValue(plan, weights)) return;
        plan = found;
        this.offer(slot, plan, weights);
      },
      onBound: (bound) => void (limits || this.prove(slot, weights, bound)),
    });
    if (!limits) this.prove(slot, weights, outcome.bound);
    this.cutShort ||= outcome.status === 'stopped';
    return { ...outcome, plan };
  }

  /** Undefined if the LP's tolerances have let the plan miss the least overflow. */
  private toPlan(drafter: Drafter, targets: Targets, mayOpen = true): Plan | undefined {
    const decisions = drafter.draft(targets, mayOpen);
    const { cost, risk, co2, overflowKg, problems } = this.scorer.score(decisions);
    const feasible = problems.length === 0 && Math.abs(overflowKg - this.least.kg) <= 5e-4 + 5e-7 * this.least.kg;
    return feasible ? { cost, risk, co2, ...decisions } : undefined;
  }

  private offer(slot: number, plan: Plan, weights: Triple): void {
    const held = this.plans[slot];
    if (held && weightedValue(held, weights) <= weightedValue(plan, weights)) return;
    this.plans[slot] = plan;
    this.emit({ slot, plan });
  }

  private prove(slot: number, weights: Triple, bound: number): void {
    if (bound <= this.bounds[slot]) return;
    this.bounds[slot] = bound;
    this.emit({ slot, weights, bound });
  }
}
