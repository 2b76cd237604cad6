import { Plan } from '../network/plan';
import { copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';
import { exponential, Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { Assignment } from './assignment';
import { Reassign } from './reassign';

/** The temperature falls in so many steps, each by this factor. After each, the penalty adapts. */
const STEPS: i32 = 24;
const COOLING: f64 = 0.88;
/** The penalty rises by this factor after a step that was seldom feasible, and else falls. */
const PENALTY_FACTOR: f64 = 1.25;
const FEASIBLE_SHARE: f64 = 0.2;
/** A run that ends infeasible gets up to so many more steps, with the penalty trebling. */
const MENDING_STEPS: i32 = 12;
/** A run cools in time to end by this share of the stage, but makes at least so many moves in a step. */
const LAST_SHARE: f64 = 0.96;
const LEAST_MOVES: f64 = 10;
const QUANTILES: i32 = 1024;

/** Simulated annealing on an assignment (Kirkpatrick et al. 1983), with overflow at a penalty that adapts. */
export class Annealing {
  /** `[node]` the choices of the incumbent's plan, and what it sends. */
  best: Ints;
  bestTimetable: Doubles;
  /** The least value of a feasible plan in the last run. */
  reached: Value = Infinity;

  /** Whether the timetable is fixed although waste can wait; and then the best choices under it, and the last. */
  private isFrozen: bool = false;
  private kept: Ints;
  private cooled: Ints;
  private plan: Plan;
  /** Of the exponential distribution, so that a move need not work one out. */
  private quantiles: Doubles = doubles(QUANTILES);

  constructor(
    private assignment: Assignment,
    private moves: Reassign,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    const nodes = assignment.sources.choice.length;
    this.best = ints(nodes);
    this.bestTimetable = doubles(nodes);
    this.kept = ints(nodes);
    this.cooled = ints(nodes);
    this.plan = new Plan(assignment.decoder);
    for (let i = 0; i < QUANTILES; i++) this.quantiles[i] = exponential((f64(i) + 0.5) / f64(QUANTILES));
  }

  /** From the assignment as it is loaded, for about so much work, or what is left of the stage. Returns the last penalty. */
  run(heat: Value, work: f64): Price {
    const assignment = this.assignment;
    const clock = assignment.decoder.clock;
    const seeksOverflow = assignment.decoder.rules.seeksOverflow;
    const usedBefore = clock.usedOfStage();
    const stepWork = work / f64(STEPS);
    this.isFrozen = !assignment.isTimed && assignment.canWait();
    this.reached = Infinity;
    this.moves.adapt();
    for (let step = 1; step <= STEPS && !this.isCutShort(); step++) {
      const until = usedBefore + ((LAST_SHARE - usedBefore) * f64(step)) / f64(STEPS);
      const share = this.step(heat, stepWork, until);
      heat *= COOLING;
      if (!seeksOverflow) this.scalePenalty(share < FEASIBLE_SHARE ? PENALTY_FACTOR : 1 / PENALTY_FACTOR);
    }
    const penalty = assignment.penalty;
    copy(this.cooled, assignment.sources.choice);
    for (
      let step = 0;
      step < MENDING_STEPS && this.reached == Infinity && !seeksOverflow && !this.isCutShort();
      step++
    ) {
      this.scalePenalty(3);
      this.step(heat, stepWork, Infinity);
    }
    if (this.isFrozen) this.thaw();
    return penalty;
  }

  /** Offers the assignment if it is feasible, and returns whether it is. */
  offer(): bool {
    const assignment = this.assignment;
    const leastOverflow = assignment.decoder.leastOverflow;
    const seeksOverflow = assignment.decoder.rules.seeksOverflow;
    const extra = assignment.overflow() - (seeksOverflow ? leastOverflow.least : leastOverflow.units);
    if (!seeksOverflow && extra > leastOverflow.tolerance) return false;
    const value = seeksOverflow ? extra : assignment.cost();
    this.reached = min(this.reached, value);
    if (value >= this.incumbent.bestValue * (1 - 1e-10) && (seeksOverflow || extra >= -leastOverflow.tolerance))
      return true;
    copy(this.best, assignment.sources.choice);
    for (let node = 0; node < this.best.length; node++) this.bestTimetable[node] = assignment.sent(node);
    assignment.write(this.plan);
    this.incumbent.offerPlan(this.plan);
    return true;
  }

  /** Offers the best choices under the fixed timetable, and the last ones, whose excess storage may take up. */
  private thaw(): void {
    const assignment = this.assignment;
    const penalty = assignment.decoder.weighting.overflowCost;
    const hasKept = this.reached < Infinity;
    this.reached = Infinity;
    if (hasKept) {
      assignment.load(this.kept, penalty);
      this.offer();
    }
    if (this.incumbent.isProved() || this.incumbent.hasLowered) return;
    assignment.load(this.cooled, penalty);
    this.offer();
  }

  private consider(): bool {
    if (!this.isFrozen) return this.offer();
    const assignment = this.assignment;
    const isFeasible = assignment.overflow() == 0 || assignment.decoder.rules.seeksOverflow;
    if (isFeasible && assignment.value() < this.reached) {
      this.reached = assignment.value();
      copy(this.kept, assignment.sources.choice);
    }
    return isFeasible;
  }

  private isCutShort(): bool {
    return this.incumbent.isProved() || this.incumbent.hasLowered || this.reached == 0;
  }

  /** Returns the share of the moves after which the assignment was feasible. */
  private step(temperature: Value, work: f64, untilUsed: f64): f64 {
    const assignment = this.assignment;
    const clock = assignment.decoder.clock;
    const end = clock.work + work;
    let isFeasible = this.consider();
    let feasible: f64 = 0;
    let moves: f64 = 0;
    do {
      if (this.moves.attempt(temperature * this.quantiles[this.random.below(QUANTILES)])) {
        assignment.commit();
        isFeasible = this.consider();
        if (this.isCutShort()) break;
      }
      feasible += f64(i32(isFeasible));
      moves++;
      clock.checkpoint();
    } while (clock.work < end && (clock.usedOfStage() < untilUsed || moves < LEAST_MOVES));
    clock.evaluations += moves;
    return feasible / max(1, moves);
  }

  private scalePenalty(factor: f64): void {
    const weighting = this.assignment.decoder.weighting;
    const penalty: Price = factor * this.assignment.penalty;
    this.assignment.setPenalty(max(1e-6 * weighting.dearest, min(penalty, weighting.overflowCost)));
  }
}
