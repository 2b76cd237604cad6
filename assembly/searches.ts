import { Root } from './bound/root';
import { Savings } from './bound/savings';
import { Limited } from './limits/limited';
import { Decoder } from './network/decoder';
import { Limits } from './network/limits';
import { PricedOut } from './network/priced-out';
import { Repair } from './network/repair';
import { Target } from './network/target';
import { Guide } from './paper/guide';
import { Run } from './paper/run';
import { Bytes, Doubles } from './runtime/arrays';
import { Value } from './runtime/quantities';
import { Random } from './runtime/random';
import { Auto } from './search/auto';
import { Design } from './search/design';
import { Incumbent } from './search/incumbent';
import { Moves } from './search/moves';
import { PatternDesign } from './search/pattern-design';
import { Siting } from './search/siting';
import { SingleDesign } from './single/single-design';
import { Worth } from './worth';

/** The shares of a walk's moves that exchange two centers, and that keep to what is near and in doubt. */
const SWAP_SHARE: f64 = 0.7;
const NEAR_SHARE: f64 = 0.8;
/** Under single sourcing, the share of the search for the least overflow that goes on the limits on building. */
const SITING_SHARE: f64 = 0.4;
/** The share for `searchConfined`. A task that is mostly for the proof leaves it to the others. */
const CONFINED_SHARE: f64 = 0.4;
const PROVING_SHARE: f64 = 0.6;

/**
 * Puts the searches together. Each that the rules and limits call for uses the next as its relaxation, and has an
 * incumbent of its own: within limits, then with single sourcing, then `Auto`. The first reports to `found`.
 */
export class Searches {
  random: Random;
  pricedOut: PricedOut;
  root: Root;
  auto: Auto;
  paper: Run;
  single: SingleDesign | null = null;
  limited: Limited | null = null;

  private design: Design;
  private split: Incumbent;
  private siting: Siting;

  /** `span` is the number of periods in which a hospital keeps one center; 0 if it may split its waste. */
  constructor(
    private decoder: Decoder,
    private target: Target,
    private found: Incumbent,
    private limits: Limits,
    span: i32,
  ) {
    const unlimited = limits.areSet() ? new Incumbent(decoder, 0) : found;
    const split = span > 0 ? new Incumbent(decoder, 0) : unlimited;
    const random = new Random();
    const repair = new Repair(decoder);
    const pricedOut = new PricedOut(decoder);
    const root = new Root(decoder, pricedOut, split);
    const auto = new Auto(decoder, repair, root, split, random);
    const moves = new Moves(decoder, auto.focus, random, SWAP_SHARE, NEAR_SHARE);
    const patterns = new PatternDesign(decoder, auto, moves, new Savings(decoder, root.pricing), split);
    let design: Design = patterns;
    let single: SingleDesign | null = null;
    if (span > 0) {
      design = single = new SingleDesign(decoder, patterns, root, repair, span, unlimited, random);
      split.outer = unlimited;
      split.splits = true;
    }
    this.random = random;
    this.pricedOut = pricedOut;
    this.root = root;
    this.auto = auto;
    this.design = design;
    this.split = split;
    this.siting = new Siting(decoder, target, root, auto.branching, auto.dive, split, random);
    this.paper = new Run(decoder, repair, pricedOut, found, new Guide(decoder, root, random), random);
    this.single = single;
    if (limits.areSet()) {
      this.limited = new Limited(decoder, pricedOut, design, limits, found, random);
      unlimited.outer = found;
    }
  }

  /** The least overflow that the rules allow. The decoder must be aimed at the overflow of the rules' fallback. */
  seekOverflow(gap: f64): void {
    const decoder = this.decoder;
    const single = this.single;
    const split = this.split;
    this.found.limits = null;
    for (let each: Incumbent | null = split; each; each = each.outer) {
      each.adoptWeights();
      each.gap = gap;
      each.offset = 0;
    }
    if (!single) return this.siting.run();
    decoder.clock.enter(SITING_SHARE);
    this.siting.run();
    decoder.clock.leave();
    decoder.moveTo(split.best.pattern);
    decoder.settle(Infinity);
    single.seekOverflow();
  }

  /** The best plan for the weights that `found` has adopted. Only `Auto` alone can be brief, and only with an inheritance. */
  search(gap: f64, proofShare: f64, inheritedCount: i32, isBrief: bool): void {
    const found = this.found;
    const limited = this.limited;
    found.gap = gap;
    found.limits = limited ? this.limits : null;
    if (inheritedCount == 0 && proofShare < PROVING_SHARE && this.gainsByConfining()) this.searchConfined();
    while (true) {
      if (limited) limited.run(proofShare, inheritedCount);
      else {
        this.pricedOut.setAside();
        if (isBrief && inheritedCount > 0 && !this.single) this.auto.runBriefly();
        else this.design.search(proofShare, inheritedCount);
      }
      if (!found.hasLowered) return;
      this.target.aim(this.decoder.leastOverflow.units, false);
      this.decoder.weighting.fold(found.given[0], found.given[1], found.given[2]);
      this.beginAgain(found.givenBound());
      inheritedCount = 0;
    }
  }

  /** Routes the waste to all cells, or by the fallback's choices, and finds what `kg` more in some cells would save. */
  findWorth(widened: Bytes, kg: f64): Doubles {
    const decoder = this.decoder;
    const single = this.single;
    this.pricedOut.setAside();
    decoder.rules.readmitAll();
    if (single) {
      decoder.state.canStore = true;
      single.holdBest();
      single.route();
    } else {
      decoder.restart(decoder.rules.fallback.fill(1), 0);
      decoder.settle(Infinity);
    }
    const worth = new Worth(decoder, single ? single.assignment : null);
    worth.measure(widened, kg);
    return worth.savings;
  }

  private gainsByConfining(): bool {
    const leastOverflow = this.decoder.leastOverflow;
    const isSlow = !leastOverflow.isTight && this.decoder.usualRoughness() > 0;
    return isSlow && this.found == this.split && leastOverflow.solved == leastOverflow.units;
  }

  /** A first plan from the centers that gave the least overflow, since a large search among all is slow to give one. */
  private searchConfined(): void {
    const decoder = this.decoder;
    const found = this.found;
    this.target.confine();
    this.pricedOut.setAside();
    found.isConfined = true;
    decoder.clock.enter(CONFINED_SHARE);
    this.design.search(0, 0);
    decoder.clock.leave();
    this.target.release(decoder.leastOverflow.units);
    decoder.weighting.fold(found.given[0], found.given[1], found.given[2]);
    this.beginAgain(0);
  }

  /** The best plan stays. */
  private beginAgain(bound: Value): void {
    const found = this.found;
    const hasBest = found.bestValue < Infinity;
    found.adoptWeights();
    if (hasBest) found.bestValue = found.valueOf(found.best.objectives);
    found.raiseBound(bound);
    this.decoder.clock.restartStage();
  }
}
