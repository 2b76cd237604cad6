import { Decoder } from '../network/decoder';
import { LIMIT_SLACK, Limits } from '../network/limits';
import { PricedOut } from '../network/priced-out';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { exponential, Random } from '../runtime/random';
import { Design } from '../search/design';
import { Incumbent } from '../search/incumbent';
import { Visited } from '../search/visited';
import { Fitter, MOST_PENALTY, PENALTY_GROWTH, sumOf } from './fitter';
import { Master } from './master';

/** The first searches, which look for the duals: at most so many, to this gap, each and all with these shares. */
const MOST_PROBES: i32 = 14;
const PROBE_GAP: f64 = 0.003;
const PROBE_SHARE: f64 = 0.05;
const PROBING_SHARE: f64 = 0.4;
const WALK_SHARE: f64 = 0.1;
/** The share of `proofShare` that the one long search gets. */
const PROOF_FACTOR: f64 = 0.65;
/** A later search strays from the best duals by up to this share, to find other designs. */
const STRAY: f64 = 0.5;
/** Once the penalty is this many times the objective's size, the question is only whether the limits can be met. */
const DOUBTFUL_PENALTY: f64 = 200;
/** A walk's first temperature, as a share of the value for each open cell. */
const TEMPERATURE: f64 = 0.04;

/**
 * The best plan within limits. For duals y ≥ 0, no such plan is worth less than the best plan without limits under the
 * weights w + y / scale, less what y charges at the limits. So searches without limits give the bound, and a master
 * problem over all plans seen gives the next duals. The best design often lies in a dent, which no weights favour: a
 * walk among neighbouring designs, each fitted to the limits, finds those.
 */
export class Limited {
  /** `[k]` a neighbouring weighting's to start from, and then the best known. */
  duals: Doubles = doubles(3);

  private all: Master = new Master(80);
  private fitter: Fitter;
  private visited: Visited;
  private penalty: Value = 0;
  private strayed: Doubles = doubles(3);
  /** The value and the duals of the design that is saved, where walks go on from. */
  private value: Value = Infinity;
  private ownDuals: Doubles = doubles(3);

  constructor(
    private decoder: Decoder,
    pricedOut: PricedOut,
    private design: Design,
    private limits: Limits,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    this.fitter = new Fitter(decoder, pricedOut, design, limits, incumbent);
    this.visited = new Visited(max(decoder.pattern.length, decoder.state.backlog.length));
  }

  run(proofShare: f64, inheritedCount: i32): void {
    this.begin(inheritedCount > 0);
    for (let probes = 0; probes < MOST_PROBES && !this.isOver(); probes++) {
      const isSettled = this.search(this.duals, PROBE_SHARE, PROBE_GAP, 0.15, probes > 0 ? 0 : inheritedCount);
      if (isSettled || this.decoder.clock.usedOfStage() > PROBING_SHARE) break;
    }
    for (let round = 0; !this.isOver(); round++) {
      // Limits that do not bind leave all the time to one search.
      const binds = sumOf(this.duals) > 0;
      if (binds) this.walk();
      if (this.isOver()) break;
      if (!binds) this.search(this.duals, 1, this.incumbent.gap, proofShare, 0);
      else if (round == 0 && proofShare > 0)
        this.search(this.duals, PROOF_FACTOR * proofShare, 0.3 * this.incumbent.gap, 0.8, 0);
      else this.search(this.stray(), 0.3 * PROBE_SHARE, PROBE_GAP, 0.15, 0);
    }
  }

  private begin(warm: bool): void {
    const limits = this.limits;
    const magnitudes = this.decoder.weighting.magnitudes;
    for (let k = 0; k < 3; k++)
      limits.scale[k] = max(limits.most[k] < Infinity ? limits.most[k] : 1, 1e-3 * magnitudes.of(k) + 1e-9);
    const size = magnitudes.weighted(this.incumbent.given);
    this.fitter.size = size > 0 ? size : 1;
    if (!warm) this.duals.fill(0);
    this.penalty = max(2 * sumOf(this.duals), this.fitter.size);
    this.value = Infinity;
    this.all.clear();
    this.visited.clear();
  }

  /** Where the limits cannot be met, it goes on for a while to come nearer to them. */
  private isOver(): bool {
    return this.incumbent.isOver() || (this.limits.areImpossible && this.decoder.clock.used > PROBING_SHARE);
  }

  /** A search without limits, whose design is then fitted to them. Returns whether the duals are about the best. */
  private search(duals: Doubles, share: f64, gap: f64, proofShare: f64, inheritedCount: i32): bool {
    const design = this.design;
    const inner = design.incumbent;
    const fitter = this.fitter;
    const isDoubtful = this.incumbent.bestValue == Infinity && sumOf(duals) > DOUBTFUL_PENALTY * fitter.size;
    inner.offset = fitter.weigh(duals, isDoubtful ? 0 : 1);
    inner.adoptWeights();
    inner.gap = isDoubtful ? 0.1 * gap : gap;
    this.decoder.clock.enter(share);
    design.search(proofShare, inheritedCount);
    this.decoder.clock.leave();
    if (isDoubtful && inner.givenBound() > inner.offset) this.limits.areImpossible = true;
    if (this.incumbent.hasLowered || this.incumbent.isProved()) return true;

    const reached = inner.bestValue - inner.offset;
    fitter.enter(this.all, inner.best.objectives);
    if (sumOf(duals) == 0) fitter.size = max(fitter.size, reached);
    design.holdBest();
    if (isDoubtful) fitter.weigh(duals);
    if (design.route()) this.consider(fitter.fit(duals, Infinity, this.all), this.value);
    this.findDuals();
    return (
      this.all.value - reached <= 0.3 * PROBE_GAP * inner.bestValue && (isDoubtful || this.all.excess <= LIMIT_SLACK)
    );
  }

  private findDuals(): void {
    const all = this.all;
    all.solve(this.penalty);
    if (all.excess > LIMIT_SLACK)
      all.solve((this.penalty = min(PENALTY_GROWTH * this.penalty, MOST_PENALTY * this.fitter.size)));
    copy(this.duals, all.duals);
  }

  private stray(): Doubles {
    for (let k = 0; k < 3; k++) this.strayed[k] = this.duals[k] * (1 + STRAY * (2 * this.random.uniform() - 1));
    return this.strayed;
  }

  /** Saves the design that was just fitted if its value is below `ceiling`. */
  private consider(value: Value, ceiling: Value): void {
    if (value >= ceiling) return;
    this.value = value;
    copy(this.ownDuals, this.fitter.duals);
    this.design.save();
  }

  /** Simulated annealing. Under the present design's duals, a neighbour's flows bound its value before it is fitted. */
  private walk(): void {
    const clock = this.decoder.clock;
    const design = this.design;
    let charge = this.returnToSaved();
    if (charge == Infinity) return;
    const paid = design.paid();
    let cells: f64 = 1;
    for (let cell = 0; cell < paid.length; cell++) cells += f64(paid[cell]);
    const heat = (TEMPERATURE * (this.value + charge)) / cells;
    clock.enter(WALK_SHARE);
    while (!clock.isStageOver() && !this.isOver() && charge < Infinity) {
      const ceiling = this.value + heat * (1 - clock.usedOfStage()) * exponential(1 - this.random.uniform());
      clock.checkpoint();
      if (!design.propose(ceiling + charge)) continue;
      const isPromising = this.visited.recall(design) < ceiling;
      design.conclude(isPromising);
      if (!isPromising) continue;
      const value = this.fitter.fit(this.ownDuals, ceiling, null);
      this.visited.note(value);
      this.consider(value, ceiling);
      charge = this.returnToSaved();
    }
    clock.leave();
  }

  /** Routes the saved design under its own duals, and returns their charge; Infinity if that fails. */
  private returnToSaved(): Value {
    if (this.value == Infinity) return Infinity;
    const charge = this.fitter.weigh(this.ownDuals);
    this.design.restore();
    return this.design.route() ? charge : Infinity;
  }
}
