import { Pricing } from '../bound/pricing';
import { Relaxation } from '../bound/relaxation';
import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Descent } from './descent';
import { Dive } from './dive';
import { Focus } from './focus';
import { Keeper } from './keeper';
import { Prover } from './prover';
import { Search } from './search';
import { SiteMoves } from './sites';
import { Window } from './window';

// What the search is busy with.
const RELAXING: i32 = 0;
const DIVING: i32 = 1;
const INHERITING: i32 = 2;
const DECODING: i32 = 3;
const DESCENDING: i32 = 4;
const PROVING: i32 = 5;
const RETURNING: i32 = 6;

/** The shares of rounds that dive again, with this much noise, and that only descend; the rest move whole centers. */
const DIVE_SHARE: f64 = 0.1;
const DIVE_NOISE: f64 = 0.6;
const DESCENT_SHARE: f64 = 0.25;
/** Fruitless windows for each period that a move of centers has changed. */
const LOCAL_PATIENCE: i32 = 2;
/** In typical fixed costs: the most by which the next round may start worse than the best. */
const TOLERANCE: f64 = 0.15;
/**
 * Storage joins the periods into one large flow. With more nodes than this, the first descent works on rough flows,
 * which are several times faster and a few hundredths of a percent off, for at most this share of the allowance.
 */
const ROUGH_NODES: i32 = 300;
const ROUGHNESS: f64 = 0.04;
const ROUGH_SHARE: f64 = 0.8;

/**
 * The best plan for one weighting, with a proved bound. The relaxation comes first, and a dive in it gives the first
 * pattern. Then rounds follow: a tabu move of whole centers or another dive, a descent, and a return to the pattern
 * before unless the new one is nearly as good as the best. Between rounds, branching raises the bound.
 */
export class Auto extends Search {
  prover: Prover;
  /** Patterns of neighbouring weightings. */
  inherited: Bytes[];

  private volume: Volume;
  private focus: Focus;
  private descent: Descent;
  private dive: Dive;
  private sites: SiteMoves;
  /** The pattern that rounds start from, the one to decode next, and the order in which a repair opens cells. */
  private current: Bytes;
  private candidate: Bytes;
  private preference: Doubles;
  private prices: Doubles;

  private phase: i32 = RELAXING;
  private inheritedLeft: i32 = 0;
  private rounds: i32 = 0;
  /** Whether the decoder holds flows for this weighting, whether they are rough, and whether a round is a site move. */
  private decoding: bool = false;
  private rough: bool = false;
  private local: bool = false;
  /** The best value when the last round ended. */
  private lastBest: f64 = Infinity;

  constructor(
    private decoder: Decoder,
    private repair: Repair,
    private keeper: Keeper,
    private random: Random,
  ) {
    super();
    const cells = decoder.pattern.length;
    const pricing = new Pricing(decoder);
    const volume = new Volume(decoder, new Relaxation(decoder, pricing));
    const focus = new Focus(decoder, random);
    this.volume = volume;
    this.focus = focus;
    this.prover = new Prover(decoder, volume, keeper);
    this.descent = new Descent(decoder, focus, new Window(decoder, pricing, keeper));
    this.dive = new Dive(decoder, volume, random);
    this.sites = new SiteMoves(decoder, focus, random);
    this.inherited = [bytes(cells), bytes(cells)];
    this.current = bytes(cells);
    this.candidate = bytes(cells);
    this.preference = doubles(cells);
    this.prices = doubles(cells);
  }

  /** Call after the weighting is folded. With `inheritedCount` above 0, the prover has inherited duals too. */
  begin(gap: f64, proofShare: f64, inheritedCount: i32): void {
    this.inheritedLeft = inheritedCount;
    this.rounds = 0;
    this.decoding = this.local = false;
    this.rough = this.decoder.state.holds && this.volume.center.length > ROUGH_NODES;
    this.lastBest = Infinity;
    this.focus.reset();
    this.prover.begin(gap, proofShare, inheritedCount > 0);
    this.phase = RELAXING;
  }

  step(): bool {
    const phase = this.phase;
    if (phase == RELAXING) {
      if (!this.prover.stepRoot()) this.beginFirstDive();
    } else if (phase == DIVING) {
      if (!this.dive.step()) this.endDive();
    } else if (phase == INHERITING) {
      if (this.complete()) this.inherit();
    } else if (phase == DECODING) {
      if (this.complete()) this.beginDescent();
    } else if (phase == DESCENDING) {
      if (this.rough && this.used > ROUGH_SHARE) this.sharpen();
      else if (!this.descent.step()) this.endRound();
    } else if (phase == PROVING) {
      if (!this.prover.stepBranching()) this.endProof();
    } else if (this.repair.complete(this.preference)) this.beginRound();
    return !this.prover.isClosed();
  }

  private beginFirstDive(): void {
    this.sites.reset(this.volume);
    this.dive.begin(0);
    this.phase = DIVING;
  }

  private endDive(): void {
    if (this.rounds == 0) {
      this.volume.certify();
      this.focus.learn(this.volume);
    }
    this.dive.round(this.candidate);
    copy(this.preference, this.volume.onShare);
    this.decode(this.candidate, this.inheritedLeft > 0 ? INHERITING : DECODING);
  }

  private decode(pattern: Bytes, phase: i32): void {
    this.repair.coverTotals(pattern, this.preference);
    this.phase = phase;
    if (this.decoding) this.decoder.moveTo(pattern);
    // The relaxation's prices also pay for fixed costs, which the flow's need not; a fifth of them is a good start.
    else this.restart(pattern, this.volume.relaxation.pricing.price, 0.2);
  }

  private restart(pattern: Bytes, prices: Doubles, share: f64): void {
    const decoder = this.decoder;
    for (let cell = 0; cell < pattern.length; cell++) {
      const level = decoder.shortage.cellLevel[cell] * decoder.weighting.overflowCost;
      this.prices[cell] = prices[cell] < Infinity ? share * max(0, prices[cell] - level) : 0;
    }
    // In overflow every center runs full and paths are at their longest, so a very large network gets rougher still.
    const coarser = decoder.state.spills ? min(6, max(1, f64(this.volume.center.length) / 20000)) : 1;
    decoder.restart(pattern, this.prices, this.rough ? coarser * ROUGHNESS : 0);
    this.decoding = true;
  }

  /** Goes on from the best pattern with exact flows. */
  private sharpen(): void {
    this.rough = false;
    copy(this.candidate, this.keeper.best.pattern);
    this.restart(this.candidate, this.decoder.state.price, 0.9);
    this.phase = DECODING;
  }

  private complete(): bool {
    if (!this.repair.complete(this.preference)) return false;
    this.keeper.offer();
    return true;
  }

  /** Tries each inherited pattern, then goes on from the best so far. */
  private inherit(): void {
    if (this.inheritedLeft > 0) this.decode(this.inherited[--this.inheritedLeft], INHERITING);
    else {
      copy(this.candidate, this.keeper.best.pattern);
      this.decode(this.candidate, DECODING);
    }
  }

  /** In the first round on all periods, later on those that differ from the current pattern. */
  private beginDescent(): void {
    const network = this.decoder.network;
    const sites = this.sites;
    const credit = this.descent.credit;
    const patience = this.local ? LOCAL_PATIENCE : i32(ceil(sqrt(f64(network.C))));
    if (this.rounds == 0) this.prover.tryFlowDuals();
    credit.fill(this.rounds == 0 ? patience : 0);
    for (let cell = 0; cell < this.current.length && this.rounds > 0; cell++) {
      if (this.current[cell] != this.decoder.pattern[cell]) credit[network.periodOf[cell]] = patience;
    }
    this.descent.begin(patience, !this.local ? -1 : sites.dropped >= 0 ? sites.dropped : sites.added);
    this.phase = DESCENDING;
  }

  private endRound(): void {
    const best = this.keeper.bestValue;
    const deservesFullDescent = this.local && best < this.lastBest * (1 - 1e-9);
    this.local = false;
    this.focus.banned.fill(0);
    if (this.rough) this.sharpen();
    else if (deservesFullDescent) this.beginDescent();
    else {
      const tolerance = TOLERANCE * this.focus.typicalFixed * this.random.uniform();
      if (this.rounds++ == 0 || this.decoder.value() <= best + tolerance) copy(this.current, this.decoder.pattern);
      this.lastBest = best;
      if (this.prover.isDue()) this.phase = PROVING;
      else this.endProof();
    }
  }

  private endProof(): void {
    if (this.keeper.bestValue < this.lastBest) copy(this.current, this.keeper.best.pattern);
    this.decoder.moveTo(this.current);
    this.phase = RETURNING;
  }

  private beginRound(): void {
    const draw = this.random.uniform();
    if (draw < DIVE_SHARE) {
      this.prover.restoreRoot();
      this.dive.begin(DIVE_NOISE);
      this.phase = DIVING;
    } else if (draw < DIVE_SHARE + DESCENT_SHARE) {
      this.descent.credit.fill(1);
      this.descent.begin(LOCAL_PATIENCE, -1);
      this.phase = DESCENDING;
    } else {
      this.sites.propose(this.candidate, this.preference);
      this.local = true;
      this.decode(this.candidate, DECODING);
    }
  }
}
