import { Decoder } from '../network/decoder';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles, Ints } from '../runtime/arrays';
import { Price } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { PatternDesign } from '../search/pattern-design';
import { Visited } from '../search/visited';
import { Ascent } from './ascent';
import { Packing } from './packing';

/** For the packing bound on all plans, and on one pattern's: the first step as a share of the mean dual, and the iterations. */
const FIRST_STEP: f64 = 0.02;
const MOST_ITERATIONS: i32 = 600;
const PATTERN_STEP: f64 = 0.007;
const PATTERN_ITERATIONS: i32 = 80;
/** How often a pattern is drawn from that bound's averages, with this much noise, and from what share a cell opens. */
const DRAW_SHARE: f64 = 0.5;
const DRAW_NOISE: f64 = 0.9;
const OPEN_ABOVE: f64 = 0.6;
/** How often the walk goes back to a best pattern, and how often that is the split flows'. */
const RETURN_SHARE: f64 = 0.2;
const SPLIT_BEST_SHARE: f64 = 0.3;
/** The walk may pass patterns that are this many times as far from the least value as the best plan is. */
const REACH: f64 = 1.6;
const MOST_TRIES: i32 = 200;
/** The chance of trying a pattern again, over the number of its visits. */
const REVISIT_SHARE: f64 = 0.2;

/** Finds patterns that could beat the best single-sourced plan: their split flows, at least, must be worth less. */
export class Prospects {
  /** Whether packing.ts applies. */
  private packs: bool = false;
  private meanDual: Price = 0;
  private packing: Packing;
  private ascent: Ascent;
  /** `[cell]` how much of it the packing bound uses on average, and a pattern drawn from that. */
  private share: Doubles;
  private drawn: Bytes;
  /** The visits to each pattern; Infinity once it is proved to be no better. */
  private visited: Visited;

  constructor(
    private decoder: Decoder,
    private split: PatternDesign,
    private repair: Repair,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    const packing = new Packing(decoder);
    packing.derive();
    this.packing = packing;
    this.ascent = new Ascent(packing, decoder.clock);
    this.share = doubles(decoder.pattern.length);
    this.drawn = bytes(decoder.pattern.length);
    this.visited = new Visited(decoder.pattern.length);
  }

  /** For a new weighting. */
  begin(packs: bool, meanDual: Price): void {
    this.packs = packs;
    this.meanDual = meanDual;
    this.visited.clear();
  }

  /** Raises the bound by packing, from the duals of the usual relaxation. */
  raiseBound(duals: Doubles): void {
    if (!this.packs) return;
    this.packing.startFrom(duals);
    this.incumbent.raiseBound(this.ascent.run(FIRST_STEP * this.meanDual, MOST_ITERATIONS, this.incumbent.cutoff()));
    copy(this.share, this.ascent.share);
  }

  /** Moves the decoder to a pattern that is worth trying; false if it finds none for now. */
  find(): bool {
    const split = this.split;
    const random = this.random;
    const least = split.incumbent.bestValue;
    if (this.packs && random.uniform() < DRAW_SHARE) {
      this.draw();
      if (this.visit()) return true;
    } else if (random.uniform() < RETURN_SHARE) {
      split.hold(random.uniform() < SPLIT_BEST_SHARE ? split.incumbent.best.pattern : this.incumbent.best.pattern);
      split.route();
    }
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      if (!split.propose(least + REACH * random.uniform() * (this.incumbent.bestValue - least))) continue;
      split.conclude(true);
      if (this.visit()) return true;
    }
    return this.visited.recall(split) < Infinity && random.uniform() < REVISIT_SHARE && this.decoder.isFeasible();
  }

  /** False if packing proves that the decoder's pattern cannot beat the best plan. Else it improves these choices for it. */
  screen(choices: Ints): bool {
    if (!this.packs) return true;
    const best = this.incumbent.bestValue;
    this.packing.startFromFlows();
    if (this.ascent.run(PATTERN_STEP * this.meanDual, PATTERN_ITERATIONS, best) < best) {
      this.packing.overrule(choices);
      return true;
    }
    this.visited.recall(this.split);
    this.visited.note(Infinity);
    return false;
  }

  private draw(): void {
    const preference = this.repair.preference;
    for (let cell = 0; cell < this.drawn.length; cell++) {
      preference[cell] = this.share[cell] + DRAW_NOISE * (this.random.uniform() - 0.5);
      this.drawn[cell] = preference[cell] > OPEN_ABOVE ? 1 : 0;
    }
    this.repair.moveTo(this.drawn);
    this.split.conclude(true);
  }

  /** Whether the decoder's pattern is worth trying, which then counts as a visit. */
  private visit(): bool {
    if (this.decoder.value() >= this.incumbent.bestValue) return false;
    const visits = this.visited.recall(this.split);
    if (visits > 0 && !(visits * this.random.uniform() < REVISIT_SHARE)) return false;
    this.visited.note(visits + 1);
    return true;
  }
}
