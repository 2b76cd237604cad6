import type { Triple } from '../../model/network/arrays.js';
import { indexOfLeast, OBJECTIVES, paretoFront, weightedValue } from '../../model/result/front.js';
import type { Objectives } from '../../model/result/types.js';
import type { Formulation } from './formulation.js';
import { landfillChoices } from './instance.js';
import { LOOSE } from './limits.js';
import type { MilpJob } from './milp.js';
import { approachLimits } from './nearest.js';
import type { Session, SlotOutcome } from './session.js';

export const AXES: Triple[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
/** The reward for slack in a limit, as a share of the range of cost. It rules out weakly dominated optima. */
const AUGMENTATION = 1e-3;
/** Limits are tried until the front is full or this many have been tried for each plan that was asked for. */
const TRIES_PER_PLAN = 10;

interface Solved extends SlotOutcome {
  limits: Triple;
}

/** The digits of `index` mirrored about the point. Bases 2 and 3 give Halton's points, which are even at any count. */
function radicalInverse(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + radicalInverse(Math.floor(index / base), base)) / base;
}

function within(plan: Objectives | undefined, limits: Triple): boolean {
  return plan !== undefined && OBJECTIVES.every((key, k) => plan[key] <= limits[k] * LOOSE);
}

/** The augmented ε-constraint method: the least cost under limits on risk and CO2 that sweep their ranges. */
class EpsilonFront {
  private readonly formulation: Formulation;
  private readonly known: SlotOutcome[] = [];

  constructor(
    private readonly session: Session,
    private readonly gap: number,
    private readonly deadline: number,
  ) {
    this.formulation = session.formulate(landfillChoices(session.instance));
  }

  /** The payoff table: each objective at its best, with ties broken by the other two. */
  async extremes(axes: Triple[]): Promise<void> {
    const { session } = this;
    for (const [k, weights] of axes.entries()) await this.solve(k, weights);
    const sizes = this.spans().map(({ most }) => most || 1);
    for (const k of axes.keys()) {
      const best = session.plans[k]?.[OBJECTIVES[k]];
      if (best === undefined) continue;
      const others = sizes.map((size, j) => (j === k ? 0 : 1 / size)) as Triple;
      await this.solve(k, others, [Infinity, Infinity, Infinity].with(k, best * LOOSE) as Triple);
    }
  }

  async sweep(wanted: number): Promise<void> {
    const { session } = this;
    const spans = this.spans();
    const ranges = spans.map(({ least, most }) => (most > least * LOOSE ? most - least : most || 1));
    const weights = ranges.map((range, k) => (k === 0 ? 1 : AUGMENTATION) / range) as Triple;
    const swept: Solved[] = [];
    for (let i = 1; i <= TRIES_PER_PLAN * wanted; i++) {
      const found = paretoFront(session.plans.filter(Boolean)).length;
      if (found >= wanted || this.outOfTime()) return;
      session.emit({ fraction: found / wanted });
      const limits = spans.map(({ least, most }, k) =>
        k === 0 ? Infinity : (least + (most - least) * radicalInverse(i, k + 1)) * LOOSE,
      ) as Triple;
      // Looser limits settle these if nothing met them, or if their optimum meets these too.
      const settles = (earlier: Solved): boolean =>
        earlier.limits.every((limit, k) => limit >= limits[k]) &&
        (earlier.status === 'infeasible' || within(earlier.plan, limits));
      if (swept.some(settles) || within(session.plans[0], limits)) continue;
      swept.push({ ...(await this.solve(AXES.length + swept.length, weights, limits)), limits });
    }
  }

  private spans(): { least: number; most: number }[] {
    return OBJECTIVES.map((key) => {
      const values = this.session.plans.filter(Boolean).map((plan) => plan[key]);
      return { least: Math.min(...values), most: Math.max(...values) };
    });
  }

  private outOfTime(): boolean {
    if (performance.now() < this.deadline) return false;
    this.session.cutShort = true;
    return true;
  }

  private async solve(slot: number, weights: Triple, limits?: Triple): Promise<SlotOutcome> {
    const { session, gap } = this;
    // One hard MILP must not use up the time of the whole front.
    const left = this.deadline - performance.now();
    const deadline = performance.now() + Math.max(left / 3, Math.min(left, 1000));
    const typical = Math.max(...session.plans.filter(Boolean).map((plan) => weightedValue(plan, weights))) || 1;
    const starts = this.known.filter(({ plan }) => limits && within(plan, limits));
    const start = starts[indexOfLeast(starts, ({ plan }) => weightedValue(plan!, weights))]?.solution;
    const job: MilpJob = { weights, typical, limits, gap, deadline, start };
    const outcome = await session.solve(slot, this.formulation, job);
    this.known.push(outcome);
    return outcome;
  }
}

/** Fills the session's slots with at most `wanted` plans of the Pareto front, the extremes first. */
export async function findFront(session: Session, wanted: number, gap: number, deadline: number): Promise<void> {
  if (!(await approachLimits(session, gap, deadline))) return;
  const front = new EpsilonFront(session, gap, deadline);
  await front.extremes(session.weightings);
  await front.sweep(wanted);
}
