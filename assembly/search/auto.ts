import { BRANCHED, Branching, LEAF } from '../bound/branching';
import { Pricing } from '../bound/pricing';
import { ON, Relaxation } from '../bound/relaxation';
import { COLD_STEP, Volume } from '../bound/volume';
import { BALANCED, PAUSED } from '../flow/flow';
import { Decoder } from '../network/decoder';
import { Repair } from '../network/repair';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { Descent } from './descent';
import { Dive } from './dive';
import { Focus } from './focus';
import { Keeper } from './keeper';
import { Search } from './search';
import { SiteMoves } from './sites';
import { Window } from './window';
import { P } from '../knobs';

// What the search is busy with.
const RELAXING: i32 = 0;
const DIVING: i32 = 1;
const INHERITING: i32 = 2;
const DECODING: i32 = 3;
const DESCENDING: i32 = 4;
const RETURNING: i32 = 5;
const PROVING: i32 = 6;
const CHECKING_LEAF: i32 = 7;

/**
 * The best plan for one weighting, with a proved bound. The relaxation comes first, and a dive in it gives the first
 * pattern. Then rounds follow: a tabu move of whole centers or another dive, a descent, and a return to the pattern
 * before unless the new one is nearly as good as the best. Between rounds, branching raises the bound.
 */
export class Auto extends Search {
  /** `[node]` duals less their levels' part: a neighbouring weighting's to start from, and then this one's. */
  rootDuals: Doubles;
  /** Patterns of neighbouring weightings. */
  inherited: Bytes[];

  private volume: Volume;
  private branching: Branching;
  private focus: Focus;
  private descent: Descent;
  private dive: Dive;
  private sites: SiteMoves;
  private rootOnShare: Doubles;
  private rootBuiltShare: Doubles;
  private rootBound: f64 = 0;
  private candidate: Bytes;
  private preference: Doubles;
  private prices: Doubles;
  /** The pattern that rounds start from. */
  private current: Bytes;

  private phase: i32 = RELAXING;
  private rootIterations: i32 = 0;
  private inheritedLeft: i32 = 0;
  private gap: f64 = 0;
  private proofShare: f64 = 0;
  private proofWork: f64 = 0;
  private startWork: f64 = 0;
  private rounds: i32 = 0;
  /** Whether the decoder holds flows for this weighting, and whether the round is about a few centers. */
  private decoding: bool = false;
  private local: bool = false;
  /** Whether flows are found roughly, which on large networks is several times faster and a hundredth of a percent off. */
  private rough: bool = false;
  /** The best value when a full descent last ended. */
  private polishedValue: f64 = Infinity;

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
    this.branching = new Branching(decoder, volume);
    this.descent = new Descent(decoder, focus, new Window(decoder, pricing, keeper));
    this.dive = new Dive(decoder, volume, random);
    this.sites = new SiteMoves(decoder, focus, random);
    this.rootDuals = doubles(volume.center.length);
    this.rootOnShare = doubles(cells);
    this.rootBuiltShare = doubles(decoder.network.C);
    this.inherited = [bytes(cells), bytes(cells)];
    this.candidate = bytes(cells);
    this.current = bytes(cells);
    this.preference = doubles(cells);
    this.prices = doubles(cells);
  }

  /** Call after the weighting is folded. With `inheritedCount` above 0, `rootDuals` and `inherited` are filled in. */
  begin(gap: f64, proofShare: f64, inheritedCount: i32): void {
    const volume = this.volume;
    this.gap = gap;
    this.proofShare = proofShare;
    this.inheritedLeft = inheritedCount;
    this.startWork = this.decoder.state.work;
    this.proofWork = 0;
    this.rounds = 0;
    this.decoding = this.local = false;
    this.polishedValue = Infinity;
    this.rough = this.decoder.state.holds && f64(volume.center.length) > P(47);
    this.focus.reset();
    volume.relaxation.pricing.reset();
    volume.relaxation.release();
    volume.guess();
    if (inheritedCount > 0) this.addLevels(volume.center, this.rootDuals, 1);
    volume.begin(inheritedCount > 0 ? P(30) : COLD_STEP, 0);
    this.addLevels(this.rootDuals, volume.center, -1);
    this.rootBound = volume.value;
    this.rootIterations = i32(inheritedCount > 0 ? P(31) : P(32));
    this.phase = RELAXING;
  }

  /** No plan's value under the given weights is below this. */
  bound(): f64 {
    return max(0, this.rawBound() - this.decoder.weighting.tieAllowance);
  }

  step(): bool {
    if (this.rough && this.used > P(46) && this.phase == DESCENDING) this.sharpen();
    const phase = this.phase;
    if (phase == RELAXING) this.relax();
    else if (phase == DIVING) {
      if (!this.dive.step()) this.endDive();
    } else if (phase == INHERITING) {
      if (this.complete()) this.inherit();
    } else if (phase == DECODING) {
      if (this.complete()) this.beginDescent();
    } else if (phase == DESCENDING) {
      if (!this.descent.step()) this.endRound();
    } else if (phase == RETURNING) {
      if (this.repair.complete(this.preference)) this.beginRound();
    } else if (phase == PROVING) this.prove();
    else this.checkLeaf();
    return max(0, this.rawBound()) < this.cutoff();
  }

  private rawBound(): f64 {
    return min(
      this.keeper.bestValue,
      this.phase == RELAXING ? this.rootBound : max(this.rootBound, this.branching.bound()),
    );
  }

  /** A bound this high closes the gap. */
  private cutoff(): f64 {
    const best = this.keeper.bestValue;
    const tied = this.decoder.weighting.tieAllowance;
    return best <= tied ? 0 : min(best * (1 - 1e-8), best / (1 + this.gap) + tied);
  }

  private addLevels(to: Doubles, from: Doubles, sign: f64): void {
    const level = this.decoder.shortage.nodeLevel;
    for (let node = 0; node < to.length; node++)
      to[node] = from[node] + sign * level[node] * this.decoder.weighting.overflowCost;
  }

  private relax(): void {
    const volume = this.volume;
    if (volume.iterations < this.rootIterations) {
      volume.iterate();
      return;
    }
    this.rootBound = max(this.rootBound, volume.certify());
    this.addLevels(this.rootDuals, volume.center, -1);
    copy(this.rootOnShare, volume.onShare);
    copy(this.rootBuiltShare, volume.builtShare);
    this.focus.learn(volume);
    this.sites.reset(volume);
    this.branching.begin(this.rootBound);
    this.dive.begin(P(33));
    this.phase = DIVING;
  }

  private endDive(): void {
    this.volume.certify();
    if (this.rounds == 0) this.focus.learn(this.volume);
    this.dive.round(this.candidate);
    copy(this.preference, this.volume.onShare);
    this.local = false;
    this.decode(this.candidate, this.inheritedLeft > 0 ? INHERITING : DECODING);
  }

  private decode(pattern: Bytes, phase: i32): void {
    const decoder = this.decoder;
    this.repair.coverTotals(pattern, this.preference);
    this.phase = phase;
    if (this.decoding) {
      decoder.moveTo(pattern);
      return;
    }
    // The relaxation's prices also pay for fixed costs, which the flow's need not; a part of them is a good start.
    this.restart(pattern, this.volume.relaxation.pricing.price, P(20));
  }

  private restart(pattern: Bytes, prices: Doubles, share: f64): void {
    const decoder = this.decoder;
    for (let cell = 0; cell < pattern.length; cell++) {
      const level = decoder.shortage.cellLevel[cell] * decoder.weighting.overflowCost;
      this.prices[cell] = prices[cell] < Infinity ? share * max(0, prices[cell] - level) : 0;
    }
    decoder.restart(pattern, this.prices, this.rough ? P(43) : 0);
    this.decoding = true;
  }

  /** Goes on from the best pattern with exact flows. */
  private sharpen(): void {
    this.rough = this.local = false;
    this.focus.banned.fill(0);
    copy(this.candidate, this.keeper.best.pattern);
    this.restart(this.candidate, this.decoder.state.price, P(45));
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

  private beginDescent(): void {
    if (this.rounds == 0) {
      this.volume.relaxation.release();
      this.rootBound = max(this.rootBound, this.relaxAtFlow());
    }
    const W = this.decoder.network.W;
    const credit = this.descent.credit;
    const patience = this.local ? i32(P(34)) : i32(ceil(P(35) * sqrt(f64(W))));
    credit.fill(this.rounds == 0 ? patience : 0);
    for (let cell = 0; cell < this.current.length && this.rounds > 0; cell++) {
      if (this.current[cell] != this.decoder.pattern[cell]) credit[this.decoder.network.periodOf[cell]] = patience;
    }
    this.descent.begin(patience, !this.local ? -1 : this.sites.dropped >= 0 ? this.sites.dropped : this.sites.added);
    this.phase = DESCENDING;
  }

  /** The relaxation's value at the flow's own duals: the flow's value, if the rulings or the costs leave no choice. */
  private relaxAtFlow(): f64 {
    const relaxation = this.volume.relaxation;
    for (let t = 0; t < this.decoder.network.T; t++) this.decoder.flow.nodeValues(t, relaxation.pricing.duals);
    return relaxation.evaluate(true);
  }

  private endRound(): void {
    const decoder = this.decoder;
    const best = this.keeper.bestValue;
    this.focus.banned.fill(0);
    if (this.rough && f64(this.rounds) >= P(44)) {
      this.sharpen();
      return;
    }
    if (this.local && best < this.polishedValue * (1 - 1e-9)) {
      // A new best deserves a full descent.
      this.local = false;
      this.beginDescent();
      return;
    }
    this.polishedValue = best;
    const tolerance = P(36) * this.focus.typicalFixed * this.random.uniform();
    if (this.rounds++ == 0 || decoder.value() <= best + tolerance) copy(this.current, decoder.pattern);
    this.phase = this.wantsProof() ? PROVING : RETURNING;
    if (this.phase == RETURNING) decoder.moveTo(this.current);
  }

  private wantsProof(): bool {
    return this.branching.canGoOn() && this.proofWork < this.proofShare * (this.decoder.state.work - this.startWork);
  }

  private beginRound(): void {
    const draw = this.random.uniform();
    const volume = this.volume;
    if (draw < P(37)) {
      volume.relaxation.release();
      this.addLevels(volume.center, this.rootDuals, 1);
      copy(volume.onShare, this.rootOnShare);
      copy(volume.builtShare, this.rootBuiltShare);
      this.dive.begin(P(38));
      this.phase = DIVING;
    } else if (draw < P(37) + P(39)) {
      this.local = false;
      this.descent.credit.fill(1);
      this.descent.begin(2, -1);
      this.phase = DESCENDING;
    } else this.moveSites();
  }

  private moveSites(): void {
    const network = this.decoder.network;
    const sites = this.sites;
    sites.propose(this.candidate);
    if (sites.dropped >= 0) this.focus.banned[sites.dropped] = 1;
    for (let c = 0; c < network.C; c++) {
      for (let cell = c; cell < this.candidate.length; cell += network.W) {
        this.preference[cell] =
          c == sites.dropped ? -Infinity : -this.focus.resistance(cell, c) + P(40) * this.random.uniform();
      }
    }
    this.local = true;
    this.decode(this.candidate, DECODING);
  }

  private prove(): void {
    const decoder = this.decoder;
    const before = decoder.state.work;
    const outcome = this.branching.step(this.cutoff());
    this.proofWork += decoder.state.work - before + 50;
    if (outcome == LEAF) {
      const rulings = this.volume.relaxation.cellRuling;
      for (let cell = 0; cell < rulings.length; cell++) this.candidate[cell] = rulings[cell] == ON ? 1 : 0;
      decoder.mark();
      decoder.moveTo(this.candidate);
      decoder.evaluations++;
      this.phase = CHECKING_LEAF;
    } else if (outcome == BRANCHED && !this.wantsProof()) {
      decoder.moveTo(this.current);
      this.phase = RETURNING;
    }
  }

  private checkLeaf(): void {
    const decoder = this.decoder;
    const outcome = decoder.settle(this.keeper.bestValue);
    if (outcome == PAUSED) return;
    if (outcome == BALANCED && decoder.isSound()) {
      this.keeper.offer();
      copy(this.current, decoder.pattern);
    }
    this.branching.closeLeaf(outcome == BALANCED && !decoder.isSound() ? Infinity : this.relaxAtFlow());
    decoder.rollback();
    this.phase = this.branching.canGoOn() ? PROVING : RETURNING;
  }
}
