import { COLD_ITERATIONS, FLOW_PRICE_SHARE, WARM_ITERATIONS } from '../bound/root';
import { Decoder } from '../network/decoder';
import { PricedOut } from '../network/priced-out';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { REFUSED } from '../search/archive';
import { Incumbent } from '../search/incumbent';
import { Guide } from './guide';
import { mirrorKeys, readKeys } from './keys';
import { drawWeights } from './weights';

/** The most of the allowance that goes on the first relaxation. */
const GUIDE_SHARE: f64 = 0.35;
/** How far a constructed position strays from the relaxation's keys, at most. */
const SCATTER: f64 = 0.3;
/** With screening, a pattern may be one typical fixed cost worse than the best for each so many fruitless evaluations a cell. */
const EVALUATIONS_A_CELL: f64 = 10;

/** What GOA, tabu search and MGOTSA share: the decoding of positions (see keys.ts), the budget, and the target. */
export class Run {
  /** Keys in a position. */
  length: i32;
  /** The best position for the present weights. */
  target: Doubles;
  /** The position that the decoder holds. */
  position: Doubles;
  /** Whether dual prices reject a pattern before it is solved; large networks then get rough flows too. */
  screens: bool = false;

  /** `[slot]` the positions of the archive's plans. */
  private archived: Doubles[] = [];
  private drawn: Doubles;
  private weights: Doubles = doubles(3);
  private pattern: Bytes;
  /** The last pattern before and after its repair, which a swarm that has converged asks for again and again. */
  private requested: Bytes;
  private repaired: Bytes;
  private constructs: bool = false;
  private usesGuide: bool = false;
  /** Whether the decoder has flows for the present weights. */
  private decoding: bool = false;
  /** The evaluations when the best plan last improved. */
  private improvedAt: f64 = 0;
  private budget: f64 = 0;
  private aims: i32 = 0;

  constructor(
    public decoder: Decoder,
    private repair: Repair,
    private pricedOut: PricedOut,
    public incumbent: Incumbent,
    public guide: Guide,
    public random: Random,
  ) {
    const cells = decoder.pattern.length;
    const length = cells + decoder.network.W;
    this.length = length;
    this.target = doubles(length);
    this.position = doubles(length);
    this.drawn = doubles(length);
    this.pattern = bytes(cells);
    this.requested = bytes(cells);
    this.repaired = bytes(cells);
  }

  /** `firstAim` picks the objective that a run for a front begins with. */
  begin(budget: f64, firstAim: i32, constructs: bool, screens: bool, movesNear: bool): void {
    this.usesGuide = constructs || screens || movesNear;
    this.improvedAt = 0;
    this.budget = budget;
    this.constructs = constructs;
    this.screens = screens;
    this.decoding = false;
    this.aims = 0;
    if (this.seeksFront()) this.weighCorner(firstAim % 3);
    else this.pricedOut.setAside();
    this.guide.consult(COLD_ITERATIONS, GUIDE_SHARE);
    // A constructed front begins with a plan for each objective, and the search starts from the last of them.
    while (this.seeksFront() && constructs && this.aims < 2 && this.decoder.clock.evaluations + 1 < budget) {
      this.start(this.position, 0, 0);
      this.decode();
      this.leaveWeights();
      this.weighCorner((firstAim + ++this.aims) % 3);
      this.guide.consult(COLD_ITERATIONS, GUIDE_SHARE);
    }
    if (this.aims > 0) this.aims = 3;
  }

  seeksFront(): bool {
    return this.incumbent.archive.capacity > 0;
  }

  isSpent(): bool {
    return this.decoder.clock.evaluations >= this.budget;
  }

  /** From 0 to 1, by evaluations or by time, whichever is further on. */
  progress(): f64 {
    return min(1, max(this.decoder.clock.evaluations / this.budget, this.decoder.clock.used));
  }

  /** With screening: the value from which a pattern is of no interest. It rises while the search finds nothing. */
  ceiling(): f64 {
    if (!this.screens) return Infinity;
    const fruitless = (this.decoder.clock.evaluations - this.improvedAt) / f64(this.pattern.length);
    return this.incumbent.bestValue + (this.guide.focus.typicalFixed * fruitless) / EVALUATIONS_A_CELL;
  }

  /** Writes a start: random keys, or the relaxation's with the share `scatter` of their noise. Padding stays 0. */
  start(keys: Doubles, at: i32, scatter: f64): void {
    const network = this.decoder.network;
    for (let row = 0; row < this.length; row += network.W) {
      for (let key = row; key < row + network.C; key++) {
        const drawn = this.random.uniform();
        keys[at + key] = this.constructs
          ? max(0, min(1, this.guide.keys[key] + scatter * SCATTER * (2 * drawn - 1)))
          : drawn;
      }
    }
  }

  /** Moves the decoder to `position`, and offers its plan. */
  decode(): void {
    const pattern = this.readPattern();
    let repeated = this.decoding;
    for (let cell = 0; cell < pattern.length && repeated; cell++) repeated = pattern[cell] == this.requested[cell];
    copy(this.requested, pattern);
    if (this.decoding) this.repair.moveTo(repeated ? this.repaired : pattern);
    else this.decodeAfresh(pattern);
    copy(this.repaired, this.decoder.pattern);
    this.offer(false);
    this.decoder.clock.checkpoint();
  }

  /** As `decode`; but with screening, a position that is no better than the best is given up as early as can be. */
  judge(): void {
    const decoder = this.decoder;
    if (!this.screens || !this.decoding) return this.decode();
    const pattern = this.readPattern();
    const ceiling = this.seeksFront()
      ? this.ceiling() + this.guide.focus.typicalFixed
      : this.incumbent.bestValue * (1 - 1e-10);
    if (this.guide.bound(pattern) < ceiling) {
      decoder.mark();
      decoder.moveTo(pattern);
      if (decoder.settle(ceiling) && decoder.isFeasible()) {
        decoder.commit();
        decoder.trim();
        decoder.settle(Infinity);
        this.offer(false);
      } else decoder.rollback();
    }
    decoder.clock.evaluations++;
    decoder.clock.checkpoint();
  }

  private decodeAfresh(pattern: Bytes): void {
    const decoder = this.decoder;
    const roughness = this.screens ? decoder.usualRoughness() : 0;
    if (roughness > 0 && this.constructs && this.aims == 0 && decoder.leastOverflow.isTight) {
      // A draft gives a plan early, and is not counted as an evaluation.
      this.repair.draft(pattern, this.guide.root.volume.likelyBacklog());
      decoder.clock.evaluations--;
      this.offer(false);
    }
    if (this.constructs) decoder.guessPrices(this.guide.root.pricing.price, FLOW_PRICE_SHARE);
    this.repair.restart(pattern, roughness);
    this.decoding = true;
  }

  private readPattern(): Bytes {
    readKeys(this.decoder.network, this.position, this.pattern, this.repair.preference);
    this.repair.coverTotals(this.pattern);
    this.decoder.clock.work += f64(8 * this.pattern.length);
    return this.pattern;
  }

  /** Offers the decoder's plan. If it has `moved` from its position, keys are mirrored to describe it. */
  offer(moved: bool): void {
    const incumbent = this.incumbent;
    let before = incumbent.bestValue;
    incumbent.offer();
    if (incumbent.hasLowered) before = Infinity;
    incumbent.hasLowered = false;
    const archived = this.seeksFront() && incumbent.lastSlot != REFUSED;
    if (!archived && incumbent.bestValue == before) return;
    if (moved) mirrorKeys(this.decoder, this.position);
    if (incumbent.bestValue < before) {
      copy(this.target, this.position);
      this.improvedAt = this.decoder.clock.evaluations;
    }
    if (!archived) return;
    while (this.archived.length <= incumbent.lastSlot) this.archived.push(doubles(this.length));
    copy(this.archived[incumbent.lastSlot], this.position);
  }

  /**
   * For a front: draws the next target from the archive, sparse regions first, with weights near those that gave it.
   * The first draws go to the single objectives, so that the archive spans the front.
   */
  aim(): void {
    if (!this.seeksFront()) return;
    const slot = this.incumbent.archive.drawSparse(this.random);
    const atCorner = this.aims < 3;
    copy(this.target, this.archived[slot]);
    this.leaveWeights();
    if (atCorner) this.weighCorner(this.aims);
    else this.weighNear(this.incumbent.plans[slot].weights);
    this.aims++;
    if (atCorner || this.usesGuide) this.guide.consult(atCorner ? COLD_ITERATIONS : WARM_ITERATIONS, Infinity);
    if (!this.constructs) return;
    // The relaxation's position competes with the one drawn, and the better is the target.
    copy(this.drawn, this.target);
    this.start(this.position, 0, 0);
    this.decode();
    copy(this.position, this.drawn);
    if (!this.isSpent()) this.judge();
  }

  private leaveWeights(): void {
    this.incumbent.keepProof();
    this.decoding = false;
  }

  private weighNear(near: Doubles): void {
    const weights = this.weights;
    drawWeights(weights, near, this.decoder.weighting.magnitudes, this.random);
    this.weigh(weights[0], weights[1], weights[2]);
  }

  private weighCorner(k: i32): void {
    this.weigh(k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0);
  }

  private weigh(cost: f64, risk: f64, co2: f64): void {
    this.decoder.weighting.fold(cost, risk, co2);
    this.incumbent.adoptWeights();
    this.pricedOut.setAside();
  }
}
