import type { Triple } from '../../model/network/arrays.js';
import type { Network } from '../../model/network/types.js';
import { bestFor, weightedValue } from '../../model/result/front.js';
import { Scorer } from '../../model/result/score.js';
import type { Objectives, Plan } from '../../model/result/types.js';
import { Drafter, type Draft } from './draft.js';
import type { ExactEvent } from './findings.js';
import { Formulation } from './formulation.js';
import { greedyTargets } from './greedy.js';
import { simpleBound, toInstance, type Instance } from './instance.js';
import { OverflowSearch, sameOverflow } from './least-overflow.js';
import { LOOSE, meets, ratioTo, tighter } from './limits.js';
import { solveMilp, type MilpJob, type MilpOutcome } from './milp.js';
import { loadHighs } from './program.js';
import { startFrom, targetsOf } from './solution.js';

export interface SlotOutcome extends MilpOutcome {
  /** The best plan of this solve. */
  plan?: Plan;
}

/** Thrown when a MILP has come on a plan with less overflow than the least found, which outdates its formulation. */
export class LessOverflow extends Error {}

/** A plan that spends no slack on overflow is preferred to one that does, up to this factor in value. */
const TIDYING = 1 + 2e-7;

const figuresOf = ({ cost, risk, co2 }: Objectives): Objectives => ({ cost, risk, co2 });

/** The MILPs of one network, and the plans that they have given. */
export class Session {
  /** By slot. All have the least overflow found, and are within the limits. */
  plans: Plan[] = [];
  /** Of the plans with that overflow, the one with the least ratio to the limits. */
  nearest!: Plan;
  /** Whether a solve has run out of time. */
  cutShort = false;
  /** Whether the running MILP has lowered the overflow, and so should end. */
  isOutdated = false;
  readonly instance: Instance;
  private readonly bounds: number[] = [];
  private readonly scorer: Scorer;
  private readonly drafters: Drafter[];
  private overflow!: OverflowSearch;
  /** Whether it took a MILP to find any plan with the least overflow, or within the limits. */
  private arePlansScarce = false;

  /** The first slots are those of `weightings`. */
  constructor(
    network: Network,
    readonly weightings: Triple[],
    readonly limits: Triple | undefined,
    readonly emit: (event: ExactEvent) => void,
  ) {
    this.instance = toInstance(network);
    this.scorer = new Scorer(network);
    this.drafters = weightings.map((weights) => new Drafter(this.instance, this.scorer, weights));
  }

  /** Finds the least overflow, as far as it can by the deadline, and a first plan and bound for each weighting. */
  async start(deadline: number): Promise<void> {
    const overflow = (this.overflow = await OverflowSearch.start(this.drafters[0]));
    this.refill();
    this.arePlansScarce = !overflow.least.prices || this.plans.length === 0;
    const onBound = (): void => this.emit({ overflowBoundKg: overflow.openBound });
    if (!(await overflow.close(deadline, () => this.refill(), onBound))) this.cutShort = true;
  }

  formulate(landfills: number[][]): Formulation {
    return new Formulation(this.instance, this.overflow.least, landfills);
  }

  /** Runs one MILP within the session's limits. Its bound is passed on, unless the job has limits of its own. */
  async solve(slot: number, formulation: Formulation, job: MilpJob): Promise<SlotOutcome> {
    const { weights } = job;
    const highs = await loadHighs();
    const drafter = new Drafter(this.instance, this.scorer, weights);
    // A plan that is within the limits only by the tolerance must stay feasible.
    const allowance = LOOSE * (this.plans.length > 0 ? Math.max(1, ratioTo(this.nearest, this.limits)) : 1);
    const limits = tighter(job.limits, this.limits?.map((limit) => limit * allowance) as Triple | undefined);
    const isWithin = (found: Plan): boolean => meets(found, job.limits) && meets(found, this.limits);
    let plan: Plan | undefined;
    let isLastSound = false;
    const onSolution = (solution: Float64Array): void => {
      const found = this.read(formulation, solution, drafter);
      isLastSound = found !== undefined && isWithin(found);
      if (!found || !isLastSound || (plan && weightedValue(found, weights) >= weightedValue(plan, weights))) return;
      plan = found;
      this.offer(slot, plan, weights);
    };
    const onBound = (bound: number): boolean | void => {
      if (!job.limits) this.prove(slot, weights, bound);
      return this.isOutdated || job.onBound?.(bound);
    };
    const attempt = (strict: boolean): MilpOutcome => {
      const start = job.start ?? this.startFor(formulation, weights, limits);
      const outcome = solveMilp(highs, formulation, { ...job, limits, strict, start, onSolution, onBound });
      onBound(outcome.bound);
      this.conclude(outcome);
      return outcome;
    };
    let outcome = attempt(false);
    const isRefuted = outcome.status === 'infeasible' && this.plans.some((known) => ratioTo(known, limits) <= 1);
    const isDoubtful = isRefuted || (outcome.status === 'optimal' && !isLastSound);
    if (isDoubtful) outcome = attempt(true);
    if (plan && outcome.status === 'optimal' && formulation.least.slackKg) {
      // The optimum spends the slack, which would show as milligrams of overflow at hospitals that need have none.
      const rows = [formulation.overflowRow(formulation.least.kg)];
      const { solution } = solveMilp(highs, formulation, {
        ...job,
        limits,
        rows,
        fixed: outcome.solution,
        start: undefined,
      });
      const tidied = solution && this.read(formulation, solution, drafter);
      if (tidied && isWithin(tidied)) this.offer(slot, (plan = tidied), weights, TIDYING);
    }
    return { ...outcome, plan };
  }

  /** The plan of a solution; undefined if the LP's tolerances have let it miss the least overflow. */
  read(formulation: Formulation, solution: Float64Array, drafter = this.drafters[0]): Plan | undefined {
    const targets = targetsOf(formulation, solution);
    // Tolerances let a sliver through a closed center. Opening that center for it is the last resort.
    for (const mayOpen of [false, true]) {
      const draft = drafter.draft(targets, mayOpen);
      if (this.hasLeastOverflow(draft)) return this.compareToLimits(draft!.plan);
      if (!this.overflow.take(draft)) continue;
      this.isOutdated = true;
      this.refill();
      break;
    }
    return undefined;
  }

  /** To be called after each MILP. */
  conclude({ status }: MilpOutcome): void {
    this.cutShort ||= status === 'time-limit';
    if (!this.isOutdated) return;
    this.isOutdated = false;
    throw new LessOverflow();
  }

  /** Replaces all plans by drafts that overflow as little as the best plan. */
  private refill(): void {
    const { best, least, openBound } = this.overflow;
    const drafts = this.drafters.map((drafter, slot) => {
      this.prove(slot, this.weightings[slot], simpleBound(this.instance, this.weightings[slot], least.kg));
      const greedy = drafter.draft(greedyTargets(drafter));
      const draft = this.hasLeastOverflow(greedy) ? greedy : drafter.draft(best.targets);
      return this.hasLeastOverflow(draft) ? draft!.plan : best.plan;
    });
    this.nearest = drafts.reduce((a, b) => (ratioTo(b, this.limits) < ratioTo(a, this.limits) ? b : a));
    const plans = drafts.map((plan) => (meets(plan, this.limits) ? plan : this.nearest));
    this.plans = meets(this.nearest, this.limits) ? plans : [];
    const nearest = figuresOf(this.nearest);
    this.emit({ overflowKg: least.kg, overflowBoundKg: openBound, plans: [...this.plans], nearest });
  }

  private hasLeastOverflow(draft: Draft | undefined): boolean {
    return draft !== undefined && sameOverflow(this.instance, draft.overflowKg, this.overflow.least.kg);
  }

  /** Keeps a plan that is the nearest to the limits so far. The first one within them fills the first slots. */
  private compareToLimits(plan: Plan): Plan {
    if (ratioTo(plan, this.limits) >= ratioTo(this.nearest, this.limits)) return plan;
    this.nearest = plan;
    if (!meets(plan, this.limits)) this.emit({ nearest: figuresOf(plan) });
    else this.weightings.forEach((weights, slot) => this.offer(slot, plan, weights));
    return plan;
  }

  /** Where plans are scarce, HiGHS starts from the best one that is known. Elsewhere that only slows it. */
  private startFor(formulation: Formulation, weights: Triple, limits?: Triple): Float64Array | undefined {
    if (!this.arePlansScarce) return undefined;
    const known = this.plans.filter((plan) => meets(plan, limits));
    return known.length > 0 ? startFrom(formulation, bestFor(known, weights)) : undefined;
  }

  private offer(slot: number, plan: Plan, weights: Triple, preference = 1): void {
    const held = this.plans[slot];
    if (held && preference * weightedValue(held, weights) <= weightedValue(plan, weights)) return;
    this.plans[slot] = plan;
    this.emit({ slot, plan });
  }

  private prove(slot: number, weights: Triple, bound: number): void {
    if (bound <= this.bounds[slot]) return;
    this.bounds[slot] = bound;
    this.emit({ slot, weights, bound });
  }
}
