import { Decoder } from '../network/decoder';
import { copy, Doubles, doubles } from '../runtime/arrays';
import { Incumbent } from '../search/incumbent';
import { Pricing } from './pricing';
import { Relaxation } from './relaxation';
import { COLD_STEP, Volume, WARM_STEP } from './volume';

/** Iterations that bring the bound within about 0.05% of the linear relaxation's. */
const COLD_ITERATIONS: i32 = 90;
const WARM_ITERATIONS: i32 = 50;

/**
 * The relaxation with nothing fixed but the rules. Its bound is the first proof, and its averaged decisions guide every
 * algorithm. Whoever wants to go on from it calls `restore`, and may then change the volume algorithm freely.
 */
export class Root {
  volume: Volume;
  pricing: Pricing;
  /** `[node]` duals without their part for overflow: a neighbouring weighting's to start from, and then its own. */
  duals: Doubles;

  private onShare: Doubles;
  private builtShare: Doubles;

  constructor(
    private decoder: Decoder,
    private incumbent: Incumbent,
  ) {
    const pricing = new Pricing(decoder);
    this.pricing = pricing;
    this.volume = new Volume(decoder, new Relaxation(decoder, pricing));
    this.duals = doubles(decoder.network.T * decoder.network.H);
    this.onShare = doubles(decoder.pattern.length);
    this.builtShare = doubles(decoder.network.C);
  }

  /** Call after the weighting is folded; if `warm`, with `duals` filled in. The relaxation then describes the root. */
  solve(warm: bool): void {
    const volume = this.volume;
    this.pricing.reset();
    volume.relaxation.release();
    volume.guess();
    if (warm) this.addOverflowPart(volume.duals, this.duals, 1);
    volume.begin(warm ? WARM_STEP : COLD_STEP, 0);
    this.keep(volume.value);
    volume.ascend(warm ? WARM_ITERATIONS : COLD_ITERATIONS, Infinity);
    this.keep(volume.certify());
  }

  restore(): void {
    const volume = this.volume;
    volume.relaxation.release();
    this.addOverflowPart(volume.duals, this.duals, 1);
    copy(volume.onShare, this.onShare);
    copy(volume.builtShare, this.builtShare);
  }

  /** Where fixed costs hardly count, the duals of the decoder's flows prove them optimal at once. */
  tryFlowDuals(): void {
    this.volume.relaxation.release();
    this.incumbent.raiseBound(this.volume.relaxation.evaluateAtFlow());
  }

  private keep(bound: f64): void {
    this.incumbent.raiseBound(bound);
    this.addOverflowPart(this.duals, this.volume.duals, -1);
    copy(this.onShare, this.volume.onShare);
    copy(this.builtShare, this.volume.builtShare);
  }

  private addOverflowPart(to: Doubles, from: Doubles, sign: f64): void {
    const overflowDual = this.decoder.leastOverflow.nodeDual;
    const price = sign * this.decoder.weighting.overflowCost;
    for (let node = 0; node < to.length; node++) to[node] = from[node] + price * overflowDual[node];
  }
}
