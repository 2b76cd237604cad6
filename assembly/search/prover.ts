import { BRANCHED, Branching, LEAF } from '../bound/branching';
import { ON } from '../bound/relaxation';
import { COLD_STEP, Volume, WARM_STEP } from '../bound/volume';
import { BALANCED, PAUSED } from '../flow/flow';
import { Decoder } from '../network/decoder';
import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Keeper } from './keeper';

/** Iterations that bring the root's bound within about 0.05% of the linear relaxation's. */
const COLD_ITERATIONS: i32 = 90;
const WARM_ITERATIONS: i32 = 50;

/** Proves how good the best plan is: first by the relaxation with nothing ruled (the root), then by branching. */
export class Prover {
  /** `[node]` duals less their levels' part: a neighbouring weighting's to start from, and then the root's. */
  rootDuals: Doubles;

  private branching: Branching;
  private rootOnShare: Doubles;
  private rootBuiltShare: Doubles;
  private rootBound: f64 = 0;
  /** Until the root is solved, the iterations that it gets; then 0. */
  private rootIterations: i32 = 0;
  private gap: f64 = 0;
  /** The share of all work that branching gets, and the work that it has had. */
  private share: f64 = 0;
  private work: f64 = 0;
  private leaf: Bytes;
  private checkingLeaf: bool = false;

  constructor(
    private decoder: Decoder,
    private volume: Volume,
    private keeper: Keeper,
  ) {
    this.branching = new Branching(decoder, volume);
    this.rootDuals = doubles(volume.center.length);
    this.rootOnShare = doubles(decoder.pattern.length);
    this.rootBuiltShare = doubles(decoder.network.C);
    this.leaf = bytes(decoder.pattern.length);
  }

  /** Call after the weighting is folded. If `warm`, `rootDuals` is filled in. */
  begin(gap: f64, share: f64, warm: bool): void {
    const volume = this.volume;
    this.gap = gap;
    this.share = share;
    this.work = 0;
    this.checkingLeaf = false;
    volume.relaxation.pricing.reset();
    volume.relaxation.release();
    volume.guess();
    if (warm) this.addLevels(volume.center, this.rootDuals, 1);
    volume.begin(warm ? WARM_STEP : COLD_STEP, 0);
    this.addLevels(this.rootDuals, volume.center, -1);
    this.rootBound = volume.value;
    this.rootIterations = warm ? WARM_ITERATIONS : COLD_ITERATIONS;
  }

  /** No plan's value under the given weights is below this. */
  bound(): f64 {
    return max(0, this.foldedBound() - this.decoder.weighting.tieAllowance);
  }

  isClosed(): bool {
    return this.foldedBound() >= this.cutoff();
  }

  /** One iteration at the root; returns false once it is solved, and the relaxation describes it. */
  stepRoot(): bool {
    const volume = this.volume;
    if (volume.iterations < this.rootIterations) {
      volume.iterate();
      return true;
    }
    this.rootIterations = 0;
    this.rootBound = max(this.rootBound, volume.certify());
    this.addLevels(this.rootDuals, volume.center, -1);
    copy(this.rootOnShare, volume.onShare);
    copy(this.rootBuiltShare, volume.builtShare);
    this.branching.begin(this.rootBound);
    return false;
  }

  /** Puts the volume algorithm back where the root left it. */
  restoreRoot(): void {
    const volume = this.volume;
    volume.relaxation.release();
    this.addLevels(volume.center, this.rootDuals, 1);
    copy(volume.onShare, this.rootOnShare);
    copy(volume.builtShare, this.rootBuiltShare);
  }

  /** Where fixed costs do not count, the duals of the decoder's flows prove them optimal at once. */
  tryFlowDuals(): void {
    this.volume.relaxation.release();
    this.rootBound = max(this.rootBound, this.relaxAtFlow());
  }

  isDue(): bool {
    return this.branching.canGoOn() && this.work < this.share * this.decoder.state.work;
  }

  /** A step of branching, on a settled decoder; returns false, between branches, once it has had its share. */
  stepBranching(): bool {
    const before = this.decoder.state.work;
    let between: bool;
    if (this.checkingLeaf) between = this.checkLeaf();
    else {
      const outcome = this.branching.step(this.cutoff());
      if (outcome == LEAF) this.decodeLeaf();
      between = outcome == BRANCHED;
    }
    this.work += this.decoder.state.work - before + 50;
    return !between || this.isDue();
  }

  /** The bound under the weights in use, which break ties. */
  private foldedBound(): f64 {
    const proved = this.rootIterations > 0 ? this.rootBound : max(this.rootBound, this.branching.bound());
    return max(0, min(this.keeper.bestValue, proved));
  }

  /** A bound this high closes the gap. */
  private cutoff(): f64 {
    const best = this.keeper.bestValue;
    const tied = this.decoder.weighting.tieAllowance;
    return best <= tied ? 0 : min(best * (1 - 1e-8), best / (1 + this.gap) + tied);
  }

  private addLevels(to: Doubles, from: Doubles, sign: f64): void {
    const level = this.decoder.shortage.nodeLevel;
    const price = sign * this.decoder.weighting.overflowCost;
    for (let node = 0; node < to.length; node++) to[node] = from[node] + price * level[node];
  }

  /** The relaxation's value at the flow's own duals: a bound that does not rest on the flow's precision. */
  private relaxAtFlow(): f64 {
    const relaxation = this.volume.relaxation;
    for (let t = 0; t < this.decoder.network.T; t++) this.decoder.flow.nodeValues(t, relaxation.pricing.duals);
    return relaxation.evaluate(true);
  }

  private decodeLeaf(): void {
    const rulings = this.volume.relaxation.cellRuling;
    for (let cell = 0; cell < rulings.length; cell++) this.leaf[cell] = rulings[cell] == ON ? 1 : 0;
    this.decoder.mark();
    this.decoder.moveTo(this.leaf);
    this.decoder.evaluations++;
    this.checkingLeaf = true;
  }

  /** False if it paused. */
  private checkLeaf(): bool {
    const decoder = this.decoder;
    const outcome = decoder.settle(this.keeper.bestValue);
    if (outcome == PAUSED) return false;
    if (outcome == BALANCED && decoder.isSound()) this.keeper.offer();
    this.branching.closeLeaf(outcome == BALANCED && !decoder.isSound() ? Infinity : this.relaxAtFlow());
    decoder.rollback();
    this.checkingLeaf = false;
    return true;
  }
}
