import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { Bytes, copy, Doubles, Ints, ints } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Design } from '../search/design';
import { Incumbent } from '../search/incumbent';
import { PatternDesign } from '../search/pattern-design';
import { Visited } from '../search/visited';
import { overflowAlone } from './alone';
import { Annealing } from './annealing';
import { Assignment } from './assignment';
import { Reassign } from './reassign';
import { Rounding } from './rounding';

/** The share of the stage for the search with split flows: this, and a part of `proofShare`. */
const SPLIT_SHARE: f64 = 0.12;
const SPLIT_PROOF_FACTOR: f64 = 0.25;
/** Moves for each item in the first run, and the factor by which runs grow. */
const FIRST_SWEEPS: f64 = 30;
const GROWTH: f64 = 1.15;
/** A run's first temperature, as a share of an item's mean cost, lies between these. */
const LEAST_HEAT: f64 = 0.02;
const MOST_HEAT: f64 = 0.3;
const PATTERN_TRIES: i32 = 200;

/**
 * Who sends where, under single sourcing. The search with split flows gives the bound and good patterns. Annealing
 * starts by turns from the best plan, and from the rounded flows of a pattern that could beat it.
 */
export class SingleDesign extends Design {
  /** Its `best` is the fallback too: the bindings fill in choices that meet the target. */
  annealing: Annealing;
  assignment: Assignment;

  private moves: Reassign;
  private rounding: Rounding;
  private visited: Visited;
  private held: Ints;
  private saved: Ints;
  private penalty: Price = 0;

  constructor(
    private decoder: Decoder,
    private split: PatternDesign,
    span: i32,
    incumbent: Incumbent,
    private random: Random,
  ) {
    super(incumbent);
    const assignment = new Assignment(decoder, span);
    const moves = new Reassign(assignment, random);
    this.assignment = assignment;
    this.moves = moves;
    this.annealing = new Annealing(assignment, moves, incumbent, random);
    this.rounding = new Rounding(decoder, assignment.sources);
    this.visited = new Visited(decoder.pattern.length);
    this.held = ints(assignment.sources.choice.length);
    this.saved = ints(assignment.sources.choice.length);
  }

  /** The least overflow, from the decoder's flows, under a weighting of zeros. */
  seekOverflow(): void {
    const decoder = this.decoder;
    const sources = this.assignment.sources;
    const meanItem = decoder.weighting.magnitudes.totalUnits / f64(max(1, sources.itemCount));
    this.incumbent.raiseBound(overflowAlone(decoder, sources.span > 1) - decoder.leastOverflow.least);
    this.moves.nearest.sort();
    this.assignment.load(this.rounding.round(), 1);
    this.annealing.offer();
    for (let sweeps = 0.2 * FIRST_SWEEPS; !this.incumbent.isOver(); sweeps *= GROWTH) {
      this.annealing.run(this.drawHeat() * meanItem, sweeps);
      this.assignment.load(this.annealing.best, 1);
    }
  }

  search(proofShare: f64, inheritedCount: i32): void {
    const incumbent = this.incumbent;
    const clock = this.decoder.clock;
    const sources = this.assignment.sources;
    this.moves.nearest.sort();
    this.holdBest();
    if (this.route()) this.annealing.offer();
    this.searchSplit(proofShare, inheritedCount);
    if (sources.itemCount == 0) return;
    const meanCost = this.split.incumbent.bestValue / f64(sources.itemCount);
    this.penalty =
      2 *
      max(
        this.decoder.weighting.typical,
        this.split.incumbent.bestValue / this.decoder.weighting.magnitudes.totalUnits,
      );
    this.visited.clear();
    let sweeps = FIRST_SWEEPS;
    let roundedWork: f64 = 0;
    for (let runs = 0; runs == 0 || !incumbent.isOver(); runs++) {
      const before = clock.work;
      if (roundedWork <= 0.5 * clock.workOfStage() && (runs == 0 || this.findPattern())) {
        const visits = this.visited.recall(this.split);
        this.visited.note(visits + 1);
        this.anneal(this.rounding.round(), meanCost, FIRST_SWEEPS * (1 + visits));
        roundedWork += clock.work - before;
      } else {
        roundedWork += clock.work - before;
        this.anneal(this.annealing.best, meanCost, (sweeps *= GROWTH));
      }
    }
  }

  private searchSplit(proofShare: f64, inheritedCount: i32): void {
    const split = this.split;
    split.incumbent.adoptWeights();
    split.incumbent.gap = this.incumbent.gap;
    this.decoder.clock.enter(SPLIT_SHARE + SPLIT_PROOF_FACTOR * proofShare);
    split.search(proofShare, inheritedCount);
    this.decoder.clock.leave();
    split.holdBest();
    split.route();
  }

  /** Walks to another pattern whose split flows are worth less than the best plan, since only such a one can beat it. */
  private findPattern(): bool {
    const split = this.split;
    const least = split.incumbent.bestValue;
    if (this.random.uniform() < 0.1) {
      split.hold(this.random.uniform() < 0.5 ? split.incumbent.best.pattern : this.incumbent.best.pattern);
      return split.route();
    }
    for (let tries = 0; tries < PATTERN_TRIES; tries++) {
      if (!split.propose(least + this.random.uniform() * (this.incumbent.bestValue - least))) continue;
      split.conclude(true);
      return true;
    }
    return this.decoder.isFeasible();
  }

  private anneal(choices: Ints, meanCost: Value, sweeps: f64): void {
    this.assignment.load(
      choices,
      min(max(this.penalty, 1e-6 * this.decoder.weighting.dearest), this.decoder.weighting.overflowCost),
    );
    this.annealing.run(this.drawHeat() * meanCost, sweeps);
    this.penalty = sqrt(this.penalty * min(this.assignment.penalty, 4 * this.penalty));
  }

  private drawHeat(): f64 {
    return LEAST_HEAT * Math.pow(MOST_HEAT / LEAST_HEAT, this.random.uniform());
  }

  holdBest(): void {
    copy(this.held, this.annealing.best);
  }

  save(): void {
    copy(this.saved, this.held);
  }

  restore(): void {
    copy(this.held, this.saved);
  }

  route(): bool {
    this.assignment.load(this.held, this.decoder.weighting.overflowCost);
    this.moves.adapt();
    return this.isFeasible();
  }

  write(plan: Plan): void {
    this.assignment.write(plan);
  }

  paid(): Bytes {
    return this.assignment.sources.pattern;
  }

  propose(ceiling: Value): bool {
    const assignment = this.assignment;
    this.decoder.clock.evaluations++;
    this.decoder.clock.work += 20;
    if (assignment.sources.itemCount == 0 || !this.moves.attempt(ceiling - assignment.cost())) return false;
    // Less overflow would lower the target, which is for `search` to do.
    if (
      this.isFeasible() &&
      assignment.overflow() >= this.decoder.leastOverflow.units - this.decoder.leastOverflow.tolerance
    )
      return true;
    assignment.rollback();
    return false;
  }

  conclude(keeps: bool): void {
    if (!keeps) return this.assignment.rollback();
    this.assignment.commit();
    copy(this.held, this.assignment.sources.choice);
  }

  fingerprint(salt: Doubles): f64 {
    const cell = this.assignment.sources.cell;
    let sum: f64 = 0;
    for (let node = 0; node < cell.length; node++) sum += salt[node] * f64(cell[node] + 1);
    return sum;
  }

  private isFeasible(): bool {
    const leastOverflow = this.decoder.leastOverflow;
    return this.assignment.overflow() <= leastOverflow.units + leastOverflow.tolerance;
  }
}
