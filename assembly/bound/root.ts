import { Decoder } from '../network/decoder';
import { PricedOut } from '../network/priced-out';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Incumbent } from '../search/incumbent';
import { Pricing } from './pricing';
import { Relaxation } from './relaxation';
import { COLD_STEP, Volume, WARM_STEP } from './volume';

/** Iterations that bring the bound within about 0.05% of the linear relaxation's. */
export const COLD_ITERATIONS: i32 = 70;
export const WARM_ITERATIONS: i32 = 40;
/** See `Decoder.guessPrices`. */
export const FLOW_PRICE_SHARE: f64 = 0.2;
/** So few are worth more of the allowance than the rest. */
const FEW_ITERATIONS: i32 = 20;
/** Quotas double the time of a dive. Unless they are urgent, they join only a root that took less of its share. */
const AMPLE_SHARE: f64 = 0.25;
/** Branching settles so few doubtful centers sooner than quotas do. */
const FEW_DOUBTS: i32 = 3;

/**
 * The relaxation with nothing fixed but the rules. Its bound is the first proof, and its averaged decisions guide every
 * algorithm. Whoever wants to go on from it calls `restore`, and may then change the volume algorithm freely.
 */
export class Root {
  volume: Volume;
  pricing: Pricing;
  /** `[part]` duals without their part for overflow: a neighbouring weighting's to start from, and then its own. */
  duals: Doubles;

  private onShare: Doubles;
  private builtShare: Doubles;

  constructor(
    private decoder: Decoder,
    public pricedOut: PricedOut,
    private incumbent: Incumbent,
  ) {
    const pricing = new Pricing(decoder);
    this.pricing = pricing;
    this.volume = new Volume(decoder, new Relaxation(decoder, pricing));
    this.duals = doubles(pricing.duals.length);
    this.onShare = doubles(decoder.pattern.length);
    this.builtShare = doubles(decoder.network.C);
  }

  /**
   * Call after the weighting is folded; if `warm`, with `duals` filled in. It ends early once the share `untilUsed`
   * of the stage is used. The relaxation then describes the root.
   */
  solve(warm: bool, iterations: i32, untilUsed: f64, mayUseQuotas: bool = true): void {
    const volume = this.volume;
    this.pricing.reset();
    volume.relaxation.release();
    const quotas = this.pricing.parts.quotas;
    const wantsQuotas = mayUseQuotas && quotas.areWorthwhile();
    volume.guess(wantsQuotas && quotas.areUrgent);
    if (warm) volume.addOverflowPart(volume.duals, this.duals, 1);
    volume.considerQueue();
    if (this.pricedOut.isNeeded) volume.preferFlowDuals();
    volume.begin(warm ? WARM_STEP : COLD_STEP, 0);
    this.keep(volume.value);
    this.ascend(iterations * volume.slowness(), untilUsed);
    if (wantsQuotas && !quotas.areUrgent && this.areQuotasDue(untilUsed)) {
      volume.divide(true);
      volume.begin(WARM_STEP, 0);
      this.ascend(iterations * volume.slowness(), untilUsed);
    }
    const charge = volume.relaxation.choice.charge;
    for (let c = 0; c < charge.length; c++) this.decoder.weighting.scarcity[c] = charge[c] < Infinity ? charge[c] : 0;
  }

  restore(): void {
    const volume = this.volume;
    volume.relaxation.release();
    volume.addOverflowPart(volume.duals, this.duals, 1);
    copy(volume.onShare, this.onShare);
    copy(volume.builtShare, this.builtShare);
  }

  /** Where fixed costs hardly count, the duals of the decoder's flows prove them optimal at once. */
  tryFlowDuals(): void {
    this.volume.relaxation.release();
    this.incumbent.raiseBound(this.volume.relaxation.evaluateAtFlow());
  }

  private areQuotasDue(untilUsed: f64): bool {
    let doubts = 0;
    for (let c = 0; c < this.builtShare.length; c++) doubts += i32(abs(this.builtShare[c] - 0.5) < 0.45);
    return doubts > FEW_DOUBTS && this.decoder.clock.usedOfStage() < AMPLE_SHARE * untilUsed;
  }

  private ascend(iterations: i32, untilUsed: f64): void {
    const volume = this.volume;
    for (let i = 0; i < iterations; i++) {
      if (this.decoder.clock.usedOfStage() >= (i < FEW_ITERATIONS ? 1.6 * untilUsed : untilUsed)) break;
      if (this.incumbent.isProved()) break;
      volume.ascend(1, Infinity);
    }
    this.keep((volume.value = volume.certify()));
  }

  private keep(bound: f64): void {
    this.incumbent.raiseBound(bound);
    this.volume.addOverflowPart(this.duals, this.volume.duals, -1);
    copy(this.onShare, this.volume.onShare);
    copy(this.builtShare, this.volume.builtShare);
  }
}
