import { NONE } from '../flow/shipments';
import { Decoder } from '../network/decoder';
import { Bytes, bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';
import { Value } from '../runtime/quantities';
import { Random } from '../runtime/random';
import { Incumbent } from '../search/incumbent';
import { Ascent } from './ascent';
import { HomeRelaxation } from './home-relaxation';
import { choiceOf, Sources } from './sources';

const MOST_ITERATIONS: i32 = 1500;
/** As a share of the mean dual. */
const FIRST_STEP: f64 = 0.03;

/** Raises the bound of home-relaxation.ts, and draws plans from its averaged decisions. */
export class Homes {
  /** `[node]` as of the last `draw`. */
  choices: Ints;

  private relaxation: HomeRelaxation;
  private ascent: Ascent;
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
    this.ascent = new Ascent(relaxation, decoder.clock);
    this.worth = doubles(decoder.network.C);
    this.isChosen = bytes(decoder.network.C);
    this.choices = ints(sources.choice.length).fill(NONE);
  }

  /** `meanDual` is about what a unit costs in all. */
  solve(meanDual: f64): void {
    const relaxation = this.relaxation;
    relaxation.duals.fill(0).fill(meanDual, 0, relaxation.pricesAt);
    this.incumbent.raiseBound(this.ascent.run(FIRST_STEP * meanDual, MOST_ITERATIONS, Infinity));
  }

  /** Builds each center about as often as the relaxation does, and gives each item its cheapest at the relaxation's prices. False if an item finds none. */
  draw(noise: f64): bool {
    const network = this.decoder.network;
    const building = this.decoder.rules.building;
    const sources = this.sources;
    const worth = this.worth;
    this.decoder.clock.work += 100;
    for (let c = 0; c < network.C; c++)
      worth[c] = this.ascent.share[c] > 0.4 + noise * (this.random.uniform() - 0.5) ? this.ascent.share[c] : 0;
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
    for (let c = 0; c < this.ascent.share.length; c++) {
      if ((this.isChosen[c] != 0) != isChosen || !this.decoder.rules.building.fits(c)) continue;
      const cost = this.relaxation.cost(i, c, 0);
      if (cost >= least) continue;
      least = cost;
      best = c;
    }
    return best;
  }
}
