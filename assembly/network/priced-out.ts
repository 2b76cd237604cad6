import { Bytes, bytes, copy, Doubles, doubles } from '../runtime/arrays';
import { Decoder } from './decoder';

/** Each try counts this many times more as an ordinary price. */
const WIDENING: f64 = 100;

/**
 * Keeps what is priced out from spoiling the arithmetic. The penalties of the flow must outweigh every link that a plan
 * needs, but a penalty that outweighs a price of 10¹⁵ leaves no digits for the real costs. So they are set from the
 * ordinary prices alone, and "ordinary" is widened until those suffice for a feasible plan.
 */
export class PricedOut {
  /** Whether a plan seems to need something that is priced out. The decoder is then left with feasible flows. */
  isNeeded: bool = false;
  private pattern: Bytes;
  private load: Doubles;

  constructor(private decoder: Decoder) {
    this.pattern = bytes(decoder.pattern.length);
    this.load = doubles(decoder.network.C);
  }

  /** Call after each fold. It changes the decoder's flows only if something is priced out. */
  setAside(): void {
    const decoder = this.decoder;
    const weighting = decoder.weighting;
    decoder.rules.readmitAll();
    const ordinaryAtFirst = weighting.ordinary;
    this.isNeeded = false;
    if (weighting.leastPricedOut == Infinity) return;
    while (!this.ordinarySuffices() && weighting.leastPricedOut < Infinity) {
      weighting.setOrdinary(max(WIDENING * weighting.ordinary, weighting.leastPricedOut));
    }
    decoder.score();
    const value = decoder.scoredValue();
    copy(decoder.rules.fallback, decoder.used);
    // No plan that pays more for one center than this whole plan costs is the best.
    const network = decoder.network;
    let rarest: f64 = 1;
    for (let t = 0; t < network.T; t += network.horizon + 1) rarest = min(rarest, network.probability[t]);
    for (let c = 0; c < network.C; c++) {
      if (weighting.build[c] + rarest * weighting.operating[c] > 2 * value) decoder.rules.exclude(c);
    }
    weighting.setOrdinary(max(weighting.ordinary, (WIDENING * value) / max(1, weighting.magnitudes.totalUnits)));
    this.isNeeded = weighting.ordinary > ordinaryAtFirst && this.ordinarySuffices();
  }

  /** With all ordinary centers; or if building is limited, with those that are used most, or else the fallback's. */
  private ordinarySuffices(): bool {
    const decoder = this.decoder;
    const building = decoder.rules.building;
    this.openOrdinary();
    if (this.suffices() || !decoder.rules.allows(decoder.state)) return decoder.isFeasible();
    for (let tries = 0; tries < 2; tries++) {
      const load = this.load.fill(0);
      for (let cell = 0; cell < this.pattern.length; cell++) {
        if (decoder.network.capacity[cell] == 0) continue;
        load[cell % decoder.network.W] +=
          tries == 0 ? decoder.state.shipments.load[cell] : f64(decoder.rules.fallback[cell]);
      }
      building.choose(load);
      this.openOrdinary();
      building.confine(this.pattern);
      if (this.suffices()) return true;
    }
    return false;
  }

  private openOrdinary(): void {
    const decoder = this.decoder;
    for (let cell = 0; cell < this.pattern.length; cell++) {
      const opens = decoder.rules.mayOpen(cell) && decoder.weighting.isOrdinaryCenter(cell % decoder.network.W);
      this.pattern[cell] = opens ? 1 : 0;
    }
  }

  private suffices(): bool {
    this.decoder.restart(this.pattern, 0);
    this.decoder.settle(Infinity);
    return this.decoder.isFeasible();
  }
}
