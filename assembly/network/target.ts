import { Bytes, bytes, copy, doubles } from '../runtime/arrays';
import { Units } from '../runtime/quantities';
import { BestCenters } from './best-centers';
import { Decoder } from './decoder';
import { LeastOverflow } from './least-overflow';
import { Rules } from './rules';

/** Sets how much a feasible plan may overflow, and all that follows from it. Most methods lose the decoder's flows and weights. */
export class Target {
  private leastOverflow: LeastOverflow;
  private rules: Rules;
  private bestCenters: BestCenters;
  /** The cells at hand. */
  private pattern: Bytes;
  private usualTarget: Units = -1;
  /** Whether the fallback's centers are proved to overflow least. */
  private areBest: bool = false;

  constructor(private decoder: Decoder) {
    this.leastOverflow = decoder.leastOverflow;
    this.rules = decoder.rules;
    this.bestCenters = new BestCenters(decoder.network, decoder.rules.building, decoder.leastOverflow);
    this.pattern = bytes(decoder.pattern.length);
  }

  /** Finds the least overflow with all centers open, and aims at that. The flows are then those of such a plan. */
  prepare(): void {
    this.route(this.pattern.fill(1));
    this.leastOverflow.least = this.leastOverflow.units;
    this.adopt(this.leastOverflow.least, true);
  }

  /** Where building is limited: routes the waste to the largest centers that may be built, which become the fallback. */
  routeLargest(): void {
    const network = this.decoder.network;
    const rules = this.rules;
    const worth = doubles(network.C);
    for (let cell = 0; cell < this.pattern.length; cell++) {
      rules.fallback[cell] = rules.mayOpen(cell) ? 1 : 0;
      if (rules.mayOpen(cell))
        worth[cell % network.W] += rules.mustOpen(cell) ? 1e3 * network.capacity[cell] : network.capacity[cell];
    }
    rules.building.choose(worth);
    rules.building.confine(rules.fallback);
    this.leastOverflow.route(rules.fallback);
  }

  /**
   * From now on, a plan is feasible if it overflows no more than `target`, as the rules' fallback does. If `isUsual`, that
   * fallback is the one that always comes with this target, so what follows from it need be found only once.
   */
  aim(target: Units, isUsual: bool): void {
    const leastOverflow = this.leastOverflow;
    const isKnown = isUsual && target == this.usualTarget && target == leastOverflow.units && !this.rules.seeksOverflow;
    this.rules.seeksOverflow = false;
    this.usualTarget = -1;
    if (target > leastOverflow.least) {
      if (!isKnown) {
        this.route(this.fallbackCenters());
        this.areBest = leastOverflow.solved == target && this.bestCenters.prove(this.pattern);
      }
      this.release(target);
    } else if (!leastOverflow.isTight || leastOverflow.units > leastOverflow.least) this.prepare();
    if (isUsual) this.usualTarget = target;
  }

  /**
   * Right after `aim`: permits only the fallback's centers, until `release`. The target is then tight, which makes the
   * searches much quicker. It must be the least overflow of those centers.
   */
  confine(): void {
    this.fallbackCenters();
    this.adopt(this.leastOverflow.units, true);
  }

  release(target: Units): void {
    this.pattern.fill(1);
    this.adopt(target, this.areBest);
  }

  /** Sets `pattern` to all cells of the fallback's centers, and of those that no limit applies to. */
  private fallbackCenters(): Bytes {
    const building = this.rules.building;
    building.clear();
    for (let cell = 0; cell < this.pattern.length; cell++)
      if (this.rules.fallback[cell] != 0) building.add(cell % this.decoder.network.W);
    building.confine(this.pattern.fill(1));
    return this.pattern;
  }

  /** From now on the value is the overflow above the least. Opens a pattern that meets the target, and routes it. */
  seekOverflow(pattern: Bytes): void {
    const state = this.decoder.state;
    const leastOverflow = this.leastOverflow;
    const isTight = leastOverflow.isTight;
    const canOverflow = state.canOverflow;
    const canStore = state.canStore;
    this.rules.seeksOverflow = true;
    state.leastOverflow[0] += leastOverflow.least - leastOverflow.units;
    this.decoder.reset(pattern, 0);
    leastOverflow.route(this.decoder.pattern);
    leastOverflow.isTight = isTight;
    state.canOverflow = canOverflow;
    state.canStore = canStore;
  }

  private route(pattern: Bytes): void {
    this.decoder.weighting.fold(0, 0, 0);
    this.leastOverflow.solve(pattern);
    this.decoder.weighting.magnitudes.measure(this.leastOverflow.mostBacklog, this.leastOverflow.cellDual);
  }

  /** Permits the cells of `pattern`. */
  private adopt(target: Units, isTight: bool): void {
    copy(this.rules.permitted, this.pattern);
    this.leastOverflow.aim(target, isTight);
    this.rules.derive();
  }
}
