import { Plan } from '../network/plan';
import { copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { Assignment } from './assignment';
import { Reassign } from './reassign';

/** The temperature falls in so many steps, to this share of the first. After each, the penalty adapts. */
const STEPS: i32 = 24;
const COOLING: f64 = 0.05;
/** The penalty rises by this factor after a step that was seldom feasible, and else falls. */
const PENALTY_FACTOR: f64 = 1.25;
const FEASIBLE_SHARE: f64 = 0.2;
/** A run that ends infeasible gets up to so many more steps, with the penalty doubling. */
const MENDING_STEPS: i32 = 12;
const QUANTILES: i32 = 1024;

/** Simulated annealing on an assignment (Kirkpatrick et al. 1983), with overflow at a penalty that adapts. */
export class Annealing {
  /** `[node]` the choices of the incumbent's plan. */
  best: Ints;
  /** The least value of a feasible plan in the last run. */
  reached: Value = Infinity;

  private plan: Plan;
  /** Of the exponential distribution, in place of a logarithm for each move. */
  private quantiles: Doubles = doubles(QUANTILES);

  constructor(
    private assignment: Assignment,
    private moves: Reassign,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    this.best = ints(assignment.sources.choice.length);
    this.plan = new Plan(assignment.decoder);
    for (let i = 0; i < QUANTILES; i++) this.quantiles[i] = -Math.log((f64(i) + 0.5) / f64(QUANTILES));
  }

  /** About `sweeps` moves for each item, from the assignment as it is loaded. */
  run(heat: Value, sweeps: f64): void {
    const assignment = this.assignment;
    const seeksOverflow = assignment.decoder.rules.seeksOverflow;
    const moves = i32(min(1e9, ceil((sweeps * f64(assignment.sources.itemCount)) / f64(STEPS))));
    this.reached = Infinity;
    this.moves.adapt();
    this.offer();
    let share: f64 = 0;
    for (let step = 0; step < STEPS && !this.isCutShort(); step++) {
      share = this.step(heat * Math.pow(COOLING, f64(step) / f64(STEPS - 1)), moves);
      if (!seeksOverflow) this.scalePenalty(share < FEASIBLE_SHARE ? PENALTY_FACTOR : 1 / PENALTY_FACTOR);
    }
    for (let step = 0; step < MENDING_STEPS && this.reached == Infinity && !this.incumbent.isProved(); step++) {
      this.scalePenalty(3);
      this.step(heat * COOLING, moves);
    }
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
    if (value >= this.incumbent.bestValue * (1 - 1e-10) && extra >= -leastOverflow.tolerance) return true;
    copy(this.best, assignment.sources.choice);
    assignment.write(this.plan);
    this.incumbent.offerPlan(this.plan);
    return true;
  }

  private isCutShort(): bool {
    return (
      this.incumbent.isProved() || this.incumbent.hasLowered || (this.reached < Infinity && this.incumbent.isOver())
    );
  }

  /** Returns the share of the moves after which the assignment was feasible. */
  private step(temperature: Value, moves: i32): f64 {
    const assignment = this.assignment;
    const clock = assignment.decoder.clock;
    let isFeasible = this.offer();
    let feasible = 0;
    for (let i = 0; i < moves; i++) {
      if (this.moves.attempt(temperature * this.quantiles[this.random.below(QUANTILES)])) {
        assignment.commit();
        isFeasible = this.offer();
        if (this.incumbent.isProved()) break;
      }
      feasible += i32(isFeasible);
      clock.evaluations++;
      clock.checkpoint();
    }
    return f64(feasible) / f64(moves);
  }

  private scalePenalty(factor: f64): void {
    const weighting = this.assignment.decoder.weighting;
    const penalty: Price = factor * this.assignment.penalty;
    this.assignment.setPenalty(max(1e-6 * weighting.dearest, min(penalty, weighting.overflowCost)));
  }
}
