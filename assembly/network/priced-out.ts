import { Bytes, bytes } from '../runtime/arrays';
import { Decoder } from './decoder';

/** Each try counts this many times more as an ordinary price. */
const WIDENING: f64 = 100;

/**
 * Keeps what is priced out from spoiling the arithmetic. The penalties of the flow must outweigh every link that a plan
 * needs, but a penalty that outweighs a price of 10¹⁵ leaves no digits for the real costs. So they are set from the
 * ordinary prices alone, and "ordinary" is widened until those suffice for a feasible plan.
 */
export class PricedOut {
  private pattern: Bytes;

  constructor(private decoder: Decoder) {
    this.pattern = bytes(decoder.pattern.length);
  }

  /** Call after each fold. It changes the decoder's flows only if something is priced out. */
  setAside(): void {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    decoder.rules.readmitAll();
    while (weighting.leastPricedOut < Infinity && !this.ordinarySuffices()) {
      weighting.setOrdinary(max(WIDENING * weighting.ordinary, weighting.leastPricedOut));
    }
    if (weighting.leastPricedOut == Infinity) return;
    decoder.score();
    const value = decoder.scoredValue();
    // No plan that pays more for one center than this whole plan costs is the best.
    for (let c = 0; c < decoder.network.C; c++) if (weighting.fixedCost(c) > 2 * value) decoder.rules.exclude(c);
    weighting.setOrdinary(max(weighting.ordinary, (WIDENING * value) / max(1, weighting.magnitudes.totalUnits)));
  }

  private ordinarySuffices(): bool {
    const decoder = this.decoder;
    for (let cell = 0; cell < this.pattern.length; cell++) {
      const opens = decoder.rules.mayOpen(cell) && decoder.weighting.isOrdinaryCenter(cell % decoder.network.W);
      this.pattern[cell] = opens ? 1 : 0;
    }
    decoder.restart(this.pattern, 0);
    decoder.settle(Infinity);
    return decoder.isFeasible();
  }
}
