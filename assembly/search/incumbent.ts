import { Decoder } from '../network/decoder';
import { Limits } from '../network/limits';
import { Plan } from '../network/plan';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Units, Value } from '../runtime/quantities';
import { Archive, REFUSED } from './archive';

const MOST_PROOFS: i32 = 40;

/**
 * What a search has found: the best plan for its weights, the bound proved for them, and the Pareto archive.
 *
 * One search may use another that solves a relaxation of its problem. The inner one's incumbent then has the outer
 * one's as `outer`, and passes on every bound, and every plan too unless it `splits` where that is forbidden.
 */
export class Incumbent {
  best: Plan;
  /** Its weighted value; Infinity while there is none. */
  bestValue: Value = Infinity;
  /** When it last fell noticeably, on the stage's work clock. */
  improvedAt: f64 = 0;
  /** No feasible plan is worth less under the weights in use. It is never cut down to `bestValue`. */
  bound: Value = 0;
  /** The search may end once `bestValue` is proved to be within this share of the optimum. */
  gap: f64 = 0;
  /** Whether a plan has overflowed less than the target, which is then lowered. The plans before it are forgotten. */
  hasLowered: bool = false;
  /** The bounds of weights that the task has left: three weights and a bound for each. */
  proofs: Doubles = doubles(4 * MOST_PROOFS);
  proofCount: i32 = 0;
  archive: Archive;
  /** `[slot]` of the archive; made when first needed. */
  plans: Plan[] = [];
  /** Where the last offer went in the archive, or REFUSED. */
  lastSlot: i32 = REFUSED;

  /** As in weighting.ts, when `adoptWeights` was last called. */
  given: Doubles = doubles(3);
  weights: Doubles = doubles(3);
  private tieAllowance: Value = 0;

  /** Whether the search is kept to some of the plans, so that its bound says nothing about the rest. */
  isConfined: bool = false;
  outer: Incumbent | null = null;
  splits: bool = false;
  /** By how much a bound here exceeds the one that it proves outside. */
  offset: Value = 0;
  /** If set, only plans within them count. */
  limits: Limits | null = null;

  /** With a capacity of 0, only the best plan is kept. */
  constructor(
    private decoder: Decoder,
    capacity: i32,
  ) {
    this.best = new Plan(decoder);
    this.archive = new Archive(capacity);
  }

  /** For a new task. */
  clear(): void {
    this.proofCount = 0;
    this.archive.clear();
    this.adoptWeights();
  }

  /** Call after a fold. It forgets the bound, and which plan was best. */
  adoptWeights(): void {
    const weighting = this.decoder.weighting;
    copy(this.given, weighting.given);
    copy(this.weights, weighting.weights);
    this.tieAllowance = weighting.tieAllowance;
    this.bestValue = Infinity;
    this.bound = this.improvedAt = 0;
    this.hasLowered = this.isConfined = false;
  }

  /** Keeps the bound of the present weights, before they change or the task ends. */
  keepProof(): void {
    if (this.bound <= 0 || this.proofCount == MOST_PROOFS) return;
    for (let k = 0; k < 3; k++) this.proofs[4 * this.proofCount + k] = this.given[k];
    this.proofs[4 * this.proofCount++ + 3] = this.givenBound();
  }

  raiseBound(bound: Value): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    const outer = this.outer;
    if (outer) outer.raiseBound(this.splits ? bound : this.givenBound() - this.offset);
  }

  /** A bound this high closes the gap. */
  cutoff(): Value {
    const best = this.bestValue;
    const tied = this.tieAllowance;
    return best <= tied ? 0 : min(best * (1 - 1e-8), best / (1 + this.gap) + tied);
  }

  isProved(): bool {
    return this.bound >= this.cutoff();
  }

  /** Whether the search should end: it has its proof or must begin again, or has a plan and has used up its stage. */
  isOver(): bool {
    if (this.isProved() || this.hasLowered) return true;
    return this.bestValue < Infinity && this.decoder.clock.isStageOver();
  }

  /** The bound under the weights as given, which break no ties. */
  givenBound(): Value {
    return this.isConfined ? 0 : max(0, this.bound - this.tieAllowance);
  }

  valueOf(objectives: Doubles): Value {
    const weights = this.weights;
    return weights[0] * objectives[0] + weights[1] * objectives[1] + weights[2] * objectives[2];
  }

  /** Considers the decoder's plan, which must be settled and feasible. */
  offer(): void {
    const decoder = this.decoder;
    if (!decoder.leastOverflow.isTight && !decoder.rules.seeksOverflow)
      this.noteOverflow(decoder.state.totalOverflow());
    if (this.archive.capacity == 0 && decoder.value() >= this.bestValue) return;
    decoder.score();
    if (this.improves(decoder.scoredValue())) {
      this.best.take();
      this.passOn();
    }
    if (this.archives(decoder.objectives)) this.plans[this.lastSlot].take();
  }

  /** Considers a plan that overflows no more than the target. */
  offerPlan(plan: Plan): void {
    const leastOverflow = this.decoder.leastOverflow;
    const seeksOverflow = this.decoder.rules.seeksOverflow;
    if (!seeksOverflow && this.noteOverflow(plan.overflow)) copy(this.decoder.rules.fallback, plan.pattern);
    const limits = this.limits;
    if (limits && !limits.admit(plan.objectives)) return;
    if (this.improves(seeksOverflow ? plan.overflow - leastOverflow.least : this.valueOf(plan.objectives))) {
      this.best.become(plan);
      this.passOn();
    }
    if (this.archives(plan.objectives)) this.plans[this.lastSlot].become(plan);
  }

  /** Lowers the target to this overflow if it is less, and returns whether it is. */
  private noteOverflow(overflow: Units): bool {
    const leastOverflow = this.decoder.leastOverflow;
    if (this.splits || overflow >= leastOverflow.units - leastOverflow.tolerance) return false;
    leastOverflow.moveTarget(overflow);
    this.forgetPlans();
    return true;
  }

  private forgetPlans(): void {
    const limits = this.limits;
    const outer = this.outer;
    this.hasLowered = true;
    this.bestValue = Infinity;
    this.archive.clear();
    if (limits) limits.clear();
    if (outer) outer.forgetPlans();
  }

  private improves(value: Value): bool {
    if (value >= this.bestValue) return false;
    if (value < this.bestValue * (1 - 1e-5)) this.improvedAt = this.decoder.clock.workOfStage();
    this.bestValue = value;
    return true;
  }

  private passOn(): void {
    const rules = this.decoder.rules;
    if (rules.building.isLimited) copy(rules.fallback, this.best.pattern);
    const outer = this.outer;
    if (outer && !this.splits) outer.offerPlan(this.best);
  }

  /** Offers a point to the archive, and returns whether its plan must be stored at `lastSlot`. */
  private archives(objectives: Doubles): bool {
    if (this.archive.capacity == 0) return false;
    this.decoder.clock.work += f64(10 * this.archive.size);
    this.lastSlot = this.archive.offer(objectives[0], objectives[1], objectives[2]);
    while (this.plans.length <= this.lastSlot) this.plans.push(new Plan(this.decoder));
    return this.lastSlot != REFUSED;
  }
}
