import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Bytes, bytes, copy, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { HomeRelaxation } from './home-relaxation';
import { choiceOf, Sources } from './sources';

const MOST_ITERATIONS: i32 = 1500;
/** The first step, as a share of the mean dual, and how it changes after a gain and after so many misses. */
const FIRST_STEP: f64 = 0.03;
const LEAST_STEP: f64 = 2e-5;
const GROW: f64 = 1.1;
const SHRINK: f64 = 0.75;
const MISSES: i32 = 8;
/** The weight of the newest subgradient in the average falls from a half to this. */
const LEAST_WEIGHT: f64 = 0.03;
/** The spring that holds a cell's price, beside an item's dual. */
const PRICE_SPRING: f64 = 1;

/** Raises the bound of home-relaxation.ts by the volume algorithm, and draws plans from its averaged decisions. */
export class Homes {
  /** `[node]` as of the last `draw`. */
  choices: Ints;

  private relaxation: HomeRelaxation;
  private best: Doubles;
  private direction: Doubles;
  /** `[c]` how much of it is built, on average. */
  private share: Doubles;
  private worth: Doubles;
  private isChosen: Bytes;

  constructor(
    private decoder: Decoder,
    private sources: Sources,
    private incumbent: Incumbent,
    private random: Random,
  ) {
    const relaxation = new HomeRelaxation(decoder, sources);
    relaxation.derive();
    this.relaxation = relaxation;
    this.best = doubles(relaxation.duals.length);
    this.direction = doubles(relaxation.duals.length);
    this.share = doubles(decoder.network.C);
    this.worth = doubles(decoder.network.C);
    this.isChosen = bytes(decoder.network.C);
    this.choices = ints(sources.choice.length).fill(NONE);
  }

  /** `meanDual` is about what a unit costs in all. */
  solve(meanDual: f64): void {
    const relaxation = this.relaxation;
    const clock = this.decoder.clock;
    let value: Value = -Infinity;
    let step = FIRST_STEP * meanDual;
    let misses = 0;
    this.direction.fill(0);
    relaxation.duals.fill(0).fill(meanDual, 0, relaxation.pricesAt);
    for (let i = 0; i < MOST_ITERATIONS && step > LEAST_STEP * meanDual && (i == 0 || !clock.isStageOver()); i++) {
      const trial = relaxation.evaluate();
      const along = this.average(i == 0 ? 1 : max(LEAST_WEIGHT, 0.5 / (1 + f64(i) / 10)));
      if (trial > value) {
        copy(this.best, relaxation.duals);
        this.incumbent.raiseBound((value = trial));
        if (along >= 0) step *= GROW;
        misses = 0;
      } else if (++misses % i32(MISSES) == 0) step *= SHRINK;
      this.stepFromBest(step);
      clock.checkpoint();
    }
    copy(relaxation.duals, this.best);
  }

  /** Builds each center about as often as the relaxation does, and gives each item its cheapest at the relaxation's prices. False if an item finds none. */
  draw(noise: f64): bool {
    const network = this.decoder.network;
    const building = this.decoder.rules.building;
    const sources = this.sources;
    const worth = this.worth;
    this.decoder.clock.work += 100;
    for (let c = 0; c < network.C; c++)
      worth[c] = this.share[c] > 0.4 + noise * (this.random.uniform() - 0.5) ? this.share[c] : 0;
    for (let c = 0; c < network.C; c++) this.isChosen[c] = worth[c] > 0 ? 1 : 0;
    building.choose(worth);
    for (let i = 0; i < sources.itemCount; i++) {
      let home = this.cheapest(i, true);
      if (home == NONE) home = this.cheapest(i, false);
      if (home == NONE) return false;
      building.add(home);
      for (let k = 0; k < sources.span; k++)
        this.choices[sources.items[i] + k * network.H] = choiceOf(
          home,
          sources.arisen[sources.items[i] + k * network.H] > 0,
        );
    }
    return true;
  }

  private cheapest(i: i32, isChosen: bool): i32 {
    let best = NONE;
    let least: Value = Infinity;
    for (let c = 0; c < this.share.length; c++) {
      if ((this.isChosen[c] != 0) != isChosen || !this.decoder.rules.building.fits(c)) continue;
      const cost = this.relaxation.cost(i, c, 0);
      if (cost >= least) continue;
      least = cost;
      best = c;
    }
    return best;
  }

  /** Returns the product of the subgradient with the direction before. */
  private average(weight: f64): f64 {
    const relaxation = this.relaxation;
    const direction = this.direction;
    let along: f64 = 0;
    for (let i = 0; i < direction.length; i++) {
      if (relaxation.size[i] == 0) continue;
      along += (direction[i] * relaxation.slope[i]) / relaxation.size[i];
      direction[i] = (1 - weight) * direction[i] + weight * relaxation.slope[i];
    }
    for (let c = 0; c < this.share.length; c++)
      this.share[c] = (1 - weight) * this.share[c] + weight * relaxation.share[c];
    return along;
  }

  /** Each dual moves by its share of the direction, over the waste that it prices; a price stays at least 0. */
  private stepFromBest(step: f64): void {
    const relaxation = this.relaxation;
    const duals = relaxation.duals;
    let norm: f64 = 0;
    let total: f64 = 0;
    for (let i = 0; i < duals.length; i++) {
      const isPrice = i >= relaxation.pricesAt;
      const isStuck = relaxation.size[i] == 0 || (isPrice && this.best[i] == 0 && this.direction[i] < 0);
      duals[i] = isStuck ? 0 : this.direction[i] / (relaxation.size[i] * (isPrice ? PRICE_SPRING : 1));
      norm += duals[i] * this.direction[i];
      if (!isPrice) total += relaxation.size[i];
    }
    const stride = norm > 0 ? step / sqrt(norm / total) : 0;
    for (let i = 0; i < duals.length; i++) duals[i] = max(0, this.best[i] + stride * duals[i]);
    this.decoder.clock.work += f64(10 * duals.length);
  }
}
