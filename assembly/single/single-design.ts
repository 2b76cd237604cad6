import { Root } from '../bound/root';
import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Plan } from '../network/plan';
import { Repair } from '../network/repair';
import { Bytes, copy, Doubles, Ints, ints } from '../runtime/arrays';
import { Price, Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Design } from '../search/design';
import { Incumbent } from '../search/incumbent';
import { PatternDesign } from '../search/pattern-design';
import { overflowAlone } from './alone';
import { Annealing } from './annealing';
import { Assignment } from './assignment';
import { Homes } from './homes';
import { Prospects } from './prospects';
import { Reassign } from './reassign';
import { Rounding } from './rounding';

/** The share of the stage for the search with split flows: this, and a part of `proofShare`. */
const SPLIT_SHARE: f64 = 0.12;
const SPLIT_PROOF_FACTOR: f64 = 0.25;
/** The shares of the stage for the two bounds that know of single sourcing. */
const HOMES_SHARE: f64 = 0.15;
const PACKING_SHARE: f64 = 0.08;
/** How many times over a run tries the districts in vain: from a new start, and from the best plan. */
const FRESH_PATIENCE: f64 = 1;
const BEST_PATIENCE: f64 = 3;
/** The share of the work that goes on new starts; where hospitals keep one center, the share of those that homes.ts gives. */
const FRESH_SHARE: f64 = 0.6;
const HOMES_START_SHARE: f64 = 0.8;
/** With more nodes than this, flows are slow, and most runs keep the timetable fixed. */
const TIMED_NODES: f64 = 400;
/** While the least overflow is sought, temperatures go by this share of an item's mean waste. */
const OVERFLOW_HEAT: f64 = 0.1;
/** A run's first penalty, in mean costs of a unit; the same where the target is above 0. */
const FIRST_PENALTY: f64 = 0.5;
const OVERFLOW_PENALTY: f64 = 20;

/**
 * Who sends where, under single sourcing. The search with split flows gives a bound and good patterns. Annealing starts
 * by turns from the best plan, and from the rounded flows of a pattern that could beat it.
 */
export class SingleDesign extends Design {
  /** Its `best` is the fallback too: the bindings fill in choices that meet the target. */
  annealing: Annealing;
  assignment: Assignment;

  private moves: Reassign;
  private rounding: Rounding;
  private prospects: Prospects;
  private homes: Homes | null;
  private held: Ints;
  private saved: Ints;
  /** What a unit costs in all, with split flows. */
  private meanDual: Price = 0;

  constructor(
    private decoder: Decoder,
    private split: PatternDesign,
    private root: Root,
    repair: Repair,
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
    this.prospects = new Prospects(decoder, split, repair, incumbent, random);
    this.homes = span > 1 ? new Homes(decoder, assignment.sources, incumbent, random) : null;
    this.held = ints(assignment.sources.choice.length);
    this.saved = ints(assignment.sources.choice.length);
  }

  /** The least overflow, from the decoder's flows, under a weighting of zeros. */
  seekOverflow(): void {
    const decoder = this.decoder;
    const assignment = this.assignment;
    const meanItem = decoder.weighting.magnitudes.totalUnits / f64(max(1, assignment.sources.itemCount));
    this.incumbent.raiseBound(overflowAlone(decoder, assignment.sources.span > 1) - decoder.leastOverflow.least);
    this.moves.nearest.sort();
    // Where the split flows overflow, every cell is full, and no fixed timetable would fit.
    assignment.load(this.rounding.round(), 1, decoder.state.totalOverflow() > 0 ? null : this.rounding.timetable);
    while (true) {
      this.annealing.run(OVERFLOW_HEAT * meanItem, FRESH_PATIENCE);
      decoder.clock.checkpoint();
      if (this.incumbent.isOver()) return;
      assignment.load(this.annealing.best, 1);
    }
  }

  search(proofShare: f64, inheritedCount: i32): void {
    const annealing = this.annealing;
    const clock = this.decoder.clock;
    this.moves.nearest.sort();
    this.holdBest();
    if (this.route()) annealing.offer();
    if (this.incumbent.hasLowered) return;
    this.searchSplit(proofShare, inheritedCount);
    if (this.assignment.sources.itemCount == 0) return;
    const homes = this.decoder.leastOverflow.units == 0 ? this.homes : null;
    clock.enter(HOMES_SHARE);
    if (homes) homes.solve(this.meanDual);
    clock.leave();
    this.rounding.round();
    if (homes && homes.draw(0)) this.anneal(homes.choices, this.rounding.timetable, FRESH_PATIENCE);
    else this.annealFromFlows();
    clock.enter(PACKING_SHARE);
    this.prospects.raiseBound(this.root.duals);
    clock.leave();
    let workOnBest: f64 = 0;
    for (const workBefore = clock.work; !this.incumbent.isOver(); clock.checkpoint()) {
      const before = clock.work;
      if (workOnBest < (1 - FRESH_SHARE) * (before - workBefore)) {
        this.anneal(annealing.best, annealing.bestTimetable, BEST_PATIENCE);
        workOnBest += clock.work - before;
      } else if (homes && this.random.uniform() < HOMES_START_SHARE && homes.draw(this.random.uniform())) {
        this.anneal(homes.choices, this.rounding.timetable, FRESH_PATIENCE);
      } else if (this.prospects.find()) this.annealFromFlows();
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
    this.meanDual = split.incumbent.bestValue / max(1, this.decoder.weighting.magnitudes.totalUnits);
    this.prospects.begin(!this.assignment.canWait() && this.assignment.sources.span == 1, this.meanDual);
  }

  private annealFromFlows(): void {
    const choices = this.rounding.round();
    if (this.prospects.screen(choices)) this.anneal(choices, this.rounding.timetable, FRESH_PATIENCE);
  }

  /** The timetable is one that meets the target, and suits these choices. */
  private anneal(choices: Ints, timetable: Doubles, patience: f64): void {
    const weighting = this.decoder.weighting;
    const sources = this.assignment.sources;
    const timedShare = TIMED_NODES / f64(sources.itemCount * sources.span);
    const isFrozen =
      this.assignment.canWait() &&
      (this.decoder.leastOverflow.units == 0 || this.random.uniform() < 0.5) &&
      this.random.uniform() > timedShare * timedShare &&
      this.covers(choices, timetable);
    // Few assignments reach a target above 0, so the search must keep close to them.
    const share = this.decoder.leastOverflow.units > 0 ? OVERFLOW_PENALTY : FIRST_PENALTY;
    const penalty = share * max(max(weighting.typical, this.meanDual), 1e-3 * weighting.dearest);
    this.assignment.load(choices, min(penalty, weighting.overflowCost), isFrozen ? timetable : null);
    this.annealing.run(this.split.incumbent.bestValue / f64(sources.itemCount), patience);
  }

  private covers(choices: Ints, timetable: Doubles): bool {
    for (let node = 0; node < choices.length; node++) if (choices[node] == NONE && timetable[node] > 0) return false;
    return true;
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
