import type { CorePlan, Miss, Proof, Target } from '../wasm/core.js';
import type { Triple } from '../model/network/arrays.js';
import { bestFor, indexOfBest, OBJECTIVES, paretoFront, provedGap, weightedValue } from '../model/result/front.js';
import type { Limits, Objectives } from '../model/result/types.js';
import { blends } from './blend.js';
import { select } from './select.js';
import type { Outcome } from './task.js';

export type Choice = CorePlan & Partial<Proof>;

/** What the pool's plans may take up before it is thinned. */
const MOST_BYTES = 400e6;
/** A plan shows the bound of a weighting if it is within this share of the best found for it. */
const NEARLY_BEST = 1e-3;

/** Gathers the plans and bounds of all tasks, and chooses the result from them. */
export class Pool {
  /** Within the limits, and with the target's overflow. Dominated ones go only when the pool is full. */
  plans: CorePlan[] = [];
  /** Undefined where the least overflow is known without a search. */
  target?: Target;
  /** Under limits: the nearest that any plan has come. */
  miss?: Miss;

  private readonly proofs = new Map<string, Proof>();
  private readonly capacity: number;

  /** `first` has the least overflow known. */
  constructor(
    first: CorePlan,
    private readonly floor: Objectives,
    wanted: number,
    limits: Limits = {},
  ) {
    const excess = Math.max(
      ...OBJECTIVES.map((key) => (first[key] > (limits[key] ?? Infinity) ? first[key] / limits[key]! - 1 : 0)),
    );
    if (excess === 0) this.plans = [first];
    else this.miss = { proved: false, nearest: { cost: first.cost, risk: first.risk, co2: first.co2 }, excess };
    const fitting = Math.floor(MOST_BYTES / (12 * first.parts[0].links.length + first.pattern.length));
    this.capacity = Math.max(2 * wanted + 10, Math.min(fitting, 1000));
  }

  add({ plans, proofs, target, miss }: Outcome): void {
    // A task that has lowered the target makes all plans before it worthless; one that began before that is too late.
    if (target && target.units < this.target!.units) [this.target, this.plans, this.miss] = [target, [], undefined];
    const isCurrent = !target || target.units === this.target!.units;
    if (isCurrent) this.plans = this.plans.concat(plans);
    if (isCurrent && miss) {
      const nearer = this.miss && this.miss.excess < miss.excess ? this.miss : miss;
      this.miss = { ...nearer, proved: miss.proved || Boolean(this.miss?.proved) };
    }
    for (const { weights, bound } of proofs) {
      this.proofs.set(weights.join(), { weights, bound: Math.max(bound, this.bound(weights)) });
    }
    if (this.plans.length > this.capacity) this.plans = paretoFront(this.plans);
    if (this.plans.length > this.capacity) this.plans = select(this.plans, this.capacity >> 1, this.weightings());
  }

  bound(weights: Triple): number {
    return Math.max(this.proofs.get(weights.join())?.bound ?? 0, weightedValue(this.floor, weights));
  }

  best(weights: Triple): Choice {
    return { ...bestFor(paretoFront(this.plans), weights), weights, bound: this.bound(weights) };
  }

  front(wanted: number, blending: boolean): Choice[] {
    const plans = paretoFront(this.plans);
    const mixed = new Set(blending ? blends(plans, Math.min(2000, 4 * wanted)) : []);
    const front = paretoFront([...plans, ...mixed]);
    const corners = front.filter((plan) => !mixed.has(plan));
    const chosen: Choice[] = select(front, wanted, this.weightings(), corners.length > 0 ? corners : front);
    // A bound on a single objective says the most, so it goes first; after that, the smaller gap.
    const rank = (plan: Choice): number =>
      plan.weights?.filter((weight) => weight > 0).length === 1 ? -1 : (provedGap(plan) ?? Infinity);
    for (const { weights, bound } of this.proofs.values()) {
      const index = indexOfBest(chosen, weights);
      const value = weightedValue(chosen[index], weights);
      if (value > weightedValue(bestFor(plans, weights), weights) * (1 + NEARLY_BEST)) continue;
      const proved = { ...chosen[index], weights, bound };
      if (rank(proved) < rank(chosen[index])) chosen[index] = proved;
    }
    return chosen;
  }

  private weightings(): Triple[] {
    return [...this.proofs.values()].map(({ weights }) => weights);
  }
}
