import { NONE } from '../flow/shipments';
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
import { Homes } from './homes';
import { Reassign } from './reassign';
import { Rounding } from './rounding';

/** The share of the stage for the search with split flows: this, and a part of `proofShare`. */
const SPLIT_SHARE: f64 = 0.12;
const SPLIT_PROOF_FACTOR: f64 = 0.25;
/** The share of the stage for the relaxation of hospitals that keep one center. */
const HOMES_SHARE: f64 = 0.15;
/** The work for each node in a run from a new pattern, and the factor by which runs from the best plan grow. */
const NODE_WORK: f64 = 6000;
const GROWTH: f64 = 1.15;
/** The share of the work that goes on runs from new patterns. */
const FRESH_SHARE: f64 = 0.5;
/** With more nodes than this, flows are slow, and most runs keep the timetable fixed. */
const TIMED_NODES: f64 = 400;
/** A run's first temperature, as a share of an item's mean cost, lies between this and 16 times as much. */
const LEAST_HEAT: f64 = 0.02;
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
  private homes: Homes | null;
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
    this.homes = span > 1 ? new Homes(decoder, assignment.sources, incumbent, random) : null;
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
    this.assignment.load(this.rounding.round(), 1, this.rounding.timetable);
    for (let work = 0.2 * this.freshWork(); ; work *= GROWTH) {
      this.annealing.run(0.1 * this.drawHeat() * meanItem, work);
      if (this.incumbent.isOver()) return;
      this.assignment.load(this.annealing.best, 1);
    }
  }

  search(proofShare: f64, inheritedCount: i32): void {
    const incumbent = this.incumbent;
    const annealing = this.annealing;
    const clock = this.decoder.clock;
    this.moves.nearest.sort();
    this.holdBest();
    if (this.route()) annealing.offer();
    if (incumbent.hasLowered) return;
    this.searchSplit(proofShare, inheritedCount);
    if (this.assignment.sources.itemCount == 0) return;
    const meanDual = this.split.incumbent.bestValue / this.decoder.weighting.magnitudes.totalUnits;
    const homes = this.decoder.leastOverflow.units == 0 ? this.homes : null;
    if (homes) {
      clock.enter(HOMES_SHARE);
      homes.solve(meanDual);
      clock.leave();
    }
    this.penalty = 2 * max(this.decoder.weighting.typical, meanDual);
    this.visited.clear();
    this.anneal(this.rounding.round(), this.rounding.timetable, this.freshWork());
    let bestWork = this.freshWork();
    let workOnBest: f64 = 0;
    for (const workBefore = clock.work; !incumbent.isOver();) {
      const before = clock.work;
      clock.checkpoint();
      if (workOnBest < (1 - FRESH_SHARE) * (before - workBefore)) {
        this.anneal(annealing.best, annealing.bestTimetable, (bestWork *= GROWTH));
        workOnBest += clock.work - before;
      } else if (homes && this.random.uniform() < 0.8 && homes.draw(this.random.uniform())) {
        this.anneal(homes.choices, this.rounding.timetable, this.freshWork());
      } else if (this.findPattern()) {
        const visits = this.visited.recall(this.split);
        this.visited.note(visits + 1);
        this.anneal(this.rounding.round(), this.rounding.timetable, (1 + visits) * this.freshWork());
      }
    }
  }

  private freshWork(): f64 {
    const sources = this.assignment.sources;
    return NODE_WORK * f64(sources.itemCount * sources.span);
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

  /** The timetable is one that meets the target, and suits these choices. */
  private anneal(choices: Ints, timetable: Doubles, work: f64): void {
    const weighting = this.decoder.weighting;
    const sources = this.assignment.sources;
    const timedShare = TIMED_NODES / f64(sources.itemCount * sources.span);
    const isTimed =
      !this.assignment.canWait() || this.random.uniform() < timedShare * timedShare || !this.covers(choices, timetable);
    const meanCost = this.split.incumbent.bestValue / f64(sources.itemCount);
    this.assignment.load(
      choices,
      min(max(this.penalty, 1e-6 * weighting.dearest), weighting.overflowCost),
      isTimed ? null : timetable,
    );
    const penalty = this.annealing.run(this.drawHeat() * meanCost, work);
    this.penalty = sqrt(this.penalty * min(penalty, 4 * this.penalty));
  }

  private covers(choices: Ints, timetable: Doubles): bool {
    for (let node = 0; node < choices.length; node++) if (choices[node] == NONE && timetable[node] > 0) return false;
    return true;
  }

  private drawHeat(): f64 {
    const root = 1 + this.random.uniform();
    return LEAST_HEAT * root * root * root * root;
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
