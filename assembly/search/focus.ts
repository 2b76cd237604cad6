import { Volume } from '../bound/volume';
import { Decoder } from '../network/decoder';
import { copy, Doubles, doubles, Floats, floats, Bytes, bytes } from '../runtime/arrays';
import { Random } from '../runtime/random';
import { MOST_SWITCHES } from './cuts';
import { Window } from './window';

/** Hospitals sampled to tell how far apart two centers are. */
const PROBES: i32 = 24;
/** The share of windows that span two periods, where waste can be stored. */
const TWO_PERIOD_SHARE: f64 = 0.5;
// In typical fixed costs: the most that chance adds to the score of a window's middle and of its other cells, and the
// most that a unit of distance adds.
const MIDDLE_NOISE: f64 = 0.5;
const CELL_NOISE: f64 = 0.25;
const LOCALITY: f64 = 0.3;

/** Chooses windows: cells near one another in space and time whose setting the relaxation does not insist on. */
export class Focus {
  /** `[c]` 1 for a center that must stay closed. */
  banned: Bytes;
  /** `[cell]` the relaxation's reduced cost. */
  reducedCost: Doubles;
  /** `[c·C + c']` in units of about the distance between neighbours; valid where `measured[c]`. */
  private distance: Floats;
  private measured: Bytes;
  private scores: Doubles = doubles(MOST_SWITCHES);
  typicalFixed: f64 = 1;

  constructor(
    private decoder: Decoder,
    private random: Random,
  ) {
    const network = decoder.network;
    this.banned = bytes(network.C);
    this.reducedCost = doubles(network.T * network.W);
    this.distance = floats(network.C * network.C);
    this.measured = bytes(network.C);
  }

  /** For a new weighting: takes its doubts from the relaxation's last exact value, and its scale from what that uses. */
  learn(volume: Volume): void {
    const weighting = this.decoder.weighting;
    const network = this.decoder.network;
    this.measured.fill(0);
    this.banned.fill(0);
    copy(this.reducedCost, volume.relaxation.reducedCost);
    let sum: f64 = 0;
    let count: f64 = 0;
    for (let cell = 0; cell < this.reducedCost.length; cell++) {
      const c = cell % network.W;
      if (volume.onShare[cell] < 0.05) continue;
      sum +=
        weighting.cellCost[cell] +
        (weighting.burden(c) * network.probability[network.periodOf[cell]]) / f64(network.horizon);
      count++;
    }
    this.typicalFixed = sum > 0 ? sum / count : 1;
  }

  /** What the relaxation thinks that switching a cell costs, in typical fixed costs. */
  resistance(cell: i32, c: i32): f64 {
    const decoder = this.decoder;
    const open = decoder.pattern[cell] != 0;
    const build = decoder.runs[c] == (open ? 1 : 0) ? decoder.weighting.burden(c) : 0;
    return (open ? -this.reducedCost[cell] - build : this.reducedCost[cell] + build) / this.typicalFixed;
  }

  /** A center of period t whose cell is in doubt. */
  doubtful(t: i32): i32 {
    const network = this.decoder.network;
    let best = 0;
    let least: f64 = Infinity;
    for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
      if (!this.isFree(cell, c)) continue;
      const score = this.resistance(cell, c) + MIDDLE_NOISE * this.random.uniform();
      if (score < least) {
        least = score;
        best = c;
      }
    }
    return best;
  }

  /** Fills the window around center `middle` in period `period`. */
  choose(window: Window, period: i32, middle: i32): void {
    const network = this.decoder.network;
    const random = this.random;
    const cells = window.cells;
    const scores = this.scores;
    const locality = LOCALITY * random.uniform();
    const reach = this.decoder.state.canStore && random.uniform() < TWO_PERIOD_SHARE ? 1 : 0;
    const first = random.uniform() < 0.5 ? period - reach : period;
    let size = 0;
    for (let t = max(0, first); t <= min(network.T - 1, first + reach); t++) {
      for (let c = 0, cell = t * network.W; c < network.C; c++, cell++) {
        if (!this.isFree(cell, c)) continue;
        const score = this.resistance(cell, c) + locality * this.apart(middle, c) + CELL_NOISE * random.uniform();
        if (size == MOST_SWITCHES && score >= scores[size - 1]) continue;
        let at = size < MOST_SWITCHES ? size++ : size - 1;
        for (; at > 0 && scores[at - 1] > score; at--) {
          scores[at] = scores[at - 1];
          cells[at] = cells[at - 1];
        }
        scores[at] = score;
        cells[at] = cell;
      }
    }
    for (let i = 1; i < size; i++) {
      const cell = cells[i];
      let at = i;
      for (; at > 0 && cells[at - 1] > cell; at--) cells[at] = cells[at - 1];
      cells[at] = cell;
    }
    window.size = size;
    this.decoder.clock.work += f64(20 * network.C * (2 + reach));
  }

  apart(a: i32, b: i32): f64 {
    if (this.measured[a] == 0) this.measure(a);
    return f64(this.distance[a * this.decoder.network.C + b]);
  }

  private isFree(cell: i32, c: i32): bool {
    return this.decoder.rules.isFree(cell) && this.banned[c] == 0;
  }

  /** Two centers are near if the difference of their costs varies little among hospitals; no coordinates are needed. */
  private measure(from: i32): void {
    const network = this.decoder.network;
    const column = this.decoder.weighting.column;
    const H = network.H;
    const C = network.C;
    let total: f64 = 0;
    for (let c = 0; c < C; c++) {
      let sum: f64 = 0;
      let squares: f64 = 0;
      let count: f64 = 0;
      for (let h = 0; h < H; h += 1 + i32(f64(H) / f64(PROBES))) {
        const difference = column[from * H + h] - column[c * H + h];
        if (!(abs(difference) <= this.decoder.weighting.dearest)) continue;
        sum += difference;
        squares += difference * difference;
        count++;
      }
      const spread =
        count > 1 ? sqrt(max(0, squares - (sum * sum) / count) / count) / this.decoder.weighting.dearest : 1;
      this.distance[from * C + c] = f32(spread);
      total += spread;
    }
    const scale = total > 0 ? (sqrt(f64(C)) * f64(C)) / total / 4 : 0;
    for (let c = 0; c < C; c++) this.distance[from * C + c] = f32(f64(this.distance[from * C + c]) * scale);
    this.measured[from] = 1;
  }
}
