import { Plan } from '../network/plan';
import { copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { exponential, Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { Assignment } from './assignment';
import { Reassign } from './reassign';

/** The temperature falls in so many steps, each by this factor. */
const STEPS: i32 = 12;
const COOLING: f64 = 0.77;
/** The first temperature, as a share of an item's mean value, lies between this and 33 times as much. */
const LEAST_HEAT: f64 = 0.009;
/** The work of one cooling, for each node that may move: under a fixed timetable, and with flows. */
const NODE_WORK: f64 = 12000;
const TIMED_NODE_WORK: f64 = 50000;
/** A district has between so many items and twice as many. Sometimes all of the network is cooled instead. */
const DISTRICT_SIZE: i32 = 45;
const WHOLE_SHARE: f64 = 0.1;
const TWO_PERIOD_SHARE: f64 = 0.3;
/** With flows, the penalty rises by this factor after a step that was feasible less often than this, and else falls. */
const PENALTY_FACTOR: f64 = 1.5;
const FEASIBLE_SHARE: f64 = 0.2;
const OVERFLOW_FEASIBLE_SHARE: f64 = 0.7;
/** Without, the cells' penalties change after so many moves for each item: with excess, without, and with none anywhere. */
const REPRICING_SWEEPS: f64 = 0.25;
const RISE: f64 = 1.1;
const FALL: f64 = 0.997;
const FEASIBLE_FALL: f64 = 0.95;
/** A start with more items than this is not cooled as a whole. */
const MOST_COOLED_ITEMS: i32 = 800;
/** While it is infeasible, it gets cold steps with a rising penalty: so many with flows, and without, three times as many. */
const MENDING_HEAT: f64 = 0.002;
const MENDING_STEPS: i32 = 12;
/** A run ends by this share of the stage, but makes at least so many moves in a step. */
const LAST_SHARE: f64 = 0.98;
const LEAST_MOVES: f64 = 10;
/** A start that is better than the best plan by this share is offered at once. */
const WORTH_A_THAW: f64 = 0.03;
/** See `promise`. */
const IMPATIENCE: f64 = 3;
const QUANTILES: i32 = 1024;

/**
 * Simulated annealing on an assignment (Kirkpatrick et al. 1983), with overflow at a penalty that adapts. It heats and
 * cools one district after another, and keeps what improves, so that not every district must be lucky at once.
 */
export class Annealing {
  /** `[node]` the choices of the incumbent's plan, and what it sends. */
  best: Ints;
  bestTimetable: Doubles;

  /** The best feasible choices of this run, and their value. */
  private kept: Ints;
  private reached: Value = Infinity;
  /** Whether the timetable is fixed although waste can wait. The values are then not the true ones. */
  private isFrozen: bool = false;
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
    this.plan = new Plan(assignment.decoder);
    for (let i = 0; i < QUANTILES; i++) this.quantiles[i] = exponential((f64(i) + 0.5) / f64(QUANTILES));
  }

  /**
   * From the assignment as it is loaded, until the districts have been tried `patience` times over in vain.
   * `itemValue` is the scale of the temperatures.
   */
  run(itemValue: Value, patience: f64): void {
    const assignment = this.assignment;
    const sources = assignment.sources;
    const district = this.moves.district;
    this.isFrozen = !assignment.isTimed && assignment.canWait();
    this.reached = Infinity;
    this.moves.adapt();
    if (!this.consider() || assignment.decoder.rules.seeksOverflow) this.coolUntilFeasible(itemValue);
    // A large network's districts take long, so it gives a plan first.
    if (this.isFrozen && this.reached < (1 - WORTH_A_THAW) * this.incumbent.bestValue) patience = 0;
    for (
      let fruitless: f64 = 0;
      this.reached < Infinity && fruitless < this.promise() * patience * f64(sources.itemCount) && !this.isOver();
    ) {
      const before = this.reached;
      const size = i32(f64(DISTRICT_SIZE) * (1 + this.random.uniform()));
      assignment.change(this.kept);
      if (this.random.uniform() * f64(sources.itemCount) < WHOLE_SHARE * f64(size)) district.coverAll();
      else
        district.surround(
          sources.items[this.random.below(sources.itemCount)],
          size,
          1 + i32(this.random.uniform() < TWO_PERIOD_SHARE),
        );
      this.cool(itemValue);
      fruitless = this.reached < before * (1 - 1e-9) ? fruitless * 0.5 : fruitless + f64(district.itemCount);
    }
    if (this.isFrozen) {
      assignment.load(this.reached < Infinity ? this.kept : sources.choice, assignment.decoder.weighting.overflowCost);
      this.offer();
    }
  }

  /** Offers the assignment if it is feasible and better. It must be timed, unless nothing can wait. */
  offer(): void {
    const assignment = this.assignment;
    const leastOverflow = assignment.decoder.leastOverflow;
    const lowers =
      !assignment.decoder.rules.seeksOverflow && assignment.overflow() < leastOverflow.units - leastOverflow.tolerance;
    if (!lowers && !(this.valueIfFeasible(false) < this.incumbent.bestValue * (1 - 1e-10))) return;
    copy(this.best, assignment.sources.choice);
    for (let node = 0; node < this.best.length; node++) this.bestTimetable[node] = assignment.sent(node);
    assignment.write(this.plan);
    this.incumbent.offerPlan(this.plan);
  }

  /** Infinity if it is not. A fixed timetable has the target's overflow in it, so it allows no more. */
  private valueIfFeasible(isFrozen: bool): Value {
    const assignment = this.assignment;
    const leastOverflow = assignment.decoder.leastOverflow;
    if (assignment.decoder.rules.seeksOverflow) return assignment.overflow() - (isFrozen ? 0 : leastOverflow.least);
    const allowed = isFrozen ? 0 : leastOverflow.units + leastOverflow.tolerance;
    return assignment.overflow() <= allowed ? assignment.cost() : Infinity;
  }

  /** Returns whether the assignment is feasible. */
  private consider(): bool {
    const value = this.valueIfFeasible(this.isFrozen);
    if (value == Infinity) return false;
    if (value < this.reached) {
      this.reached = value;
      copy(this.kept, this.assignment.sources.choice);
    }
    if (!this.isFrozen) this.offer();
    return true;
  }

  /** From 1 down, as the run falls behind the best plan by more of that plan's gap. */
  private promise(): f64 {
    const best = this.incumbent.bestValue;
    return this.isFrozen || this.reached <= best
      ? 1
      : 1 / (1 + (IMPATIENCE * (this.reached - best)) / (best - this.incumbent.bound));
  }

  private isCutShort(): bool {
    return this.incumbent.isProved() || this.incumbent.hasLowered || this.reached == 0;
  }

  private isOver(): bool {
    return this.isCutShort() || this.assignment.decoder.clock.usedOfStage() > LAST_SHARE;
  }

  private coolUntilFeasible(itemValue: Value): void {
    const assignment = this.assignment;
    const district = this.moves.district;
    if (district.itemCount <= MOST_COOLED_ITEMS || assignment.decoder.rules.seeksOverflow) this.cool(itemValue);
    const steps = assignment.isTimed ? MENDING_STEPS : 3 * MENDING_STEPS;
    for (let step = 0; step < steps && this.reached == Infinity && !this.isCutShort(); step++) {
      if (!assignment.isTimed) district.coverExcess();
      assignment.adaptPenalty(assignment.isTimed ? 3 : 1.2, 1);
      this.step(MENDING_HEAT * itemValue, Infinity);
    }
  }

  private cool(itemValue: Value): void {
    const assignment = this.assignment;
    const adapts = assignment.isTimed && !assignment.decoder.rules.seeksOverflow;
    const wanted = assignment.decoder.state.canOverflow ? OVERFLOW_FEASIBLE_SHARE : FEASIBLE_SHARE;
    const usedBefore = assignment.decoder.clock.usedOfStage();
    const root = 1 + 1.4 * this.random.uniform();
    let temperature = LEAST_HEAT * root * root * root * root * itemValue;
    for (let step = 1; step <= STEPS && !this.isCutShort(); step++) {
      const share = this.step(temperature, usedBefore + ((LAST_SHARE - usedBefore) * f64(step)) / f64(STEPS));
      if (adapts) assignment.adaptPenalty(share < wanted ? PENALTY_FACTOR : 1 / PENALTY_FACTOR, 1);
      temperature *= COOLING;
    }
  }

  /** Returns the share of the moves after which the assignment was feasible. */
  private step(temperature: Value, untilUsed: f64): f64 {
    const assignment = this.assignment;
    const clock = assignment.decoder.clock;
    const items = f64(this.moves.district.itemCount);
    const end =
      clock.work +
      ((assignment.isTimed ? TIMED_NODE_WORK : NODE_WORK) * items * f64(assignment.sources.span)) / f64(STEPS);
    const reprices = !assignment.isTimed && !assignment.decoder.rules.seeksOverflow;
    let repricedAt: f64 = 0;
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
      if (++moves > repricedAt + REPRICING_SWEEPS * items && reprices) {
        assignment.adaptPenalty(RISE, isFeasible ? FEASIBLE_FALL : FALL);
        repricedAt = moves;
      }
      clock.checkpoint();
    } while (clock.work < end && (clock.usedOfStage() < untilUsed || moves < LEAST_MOVES));
    clock.evaluations += moves;
    return feasible / max(1, moves);
  }
}
