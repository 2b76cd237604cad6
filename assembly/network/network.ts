import { Bytes, Doubles, doubles, Ints, ints } from '../runtime/arrays';

/**
 * The network's data, filled in by the bindings. H hospitals, C centers, D landfills, T periods.
 *
 * Waste is counted in whole units of `kgPerUnit`, so that sums of flows are exact and need no tolerance.
 * A *node* is a hospital in a period, `t·H + h`. A *cell* is a center in a period, `t·W + c`; its row is padded to
 * the SIMD width, and column C is an artificial center, which takes what a pattern cannot, at a penalty.
 * Arrays of the three objectives hold cost, then risk, then CO2.
 *
 * Scenarios lie one after another. Each has `horizon` periods and then an *end*: a period with no waste and no
 * capacity, which receives what is left. Period T is the last end. A scenario's waste, storage and capacity are
 * multiplied by its probability, so that sums over all periods are means.
 */
export class Network {
  W: i32;
  T: i32;
  /** `[node]` units. */
  waste: Doubles;
  storage: Doubles;
  severity: Doubles;
  /** `[cell]` units; 0 for a center that reaches no landfill. */
  capacity: Doubles;
  operatingCost: Doubles;
  /** `[k·C + c]`. */
  establishment: Doubles;
  /** `[k·C + c]` per kg. */
  treatment: Doubles;
  /** `[(k·H + h)·C + c]` per kg; Infinity on a closed link. */
  collection: Doubles;
  /** `[(k·C + c)·D + d]` per kg treated; Infinity on a closed link. */
  disposal: Doubles;
  /** `[t]` of its scenario; 0 at an end. */
  probability: Doubles;
  /** `[k]` what every plan pays for the centers that are forced. To the searches, those are free. */
  sunk: Doubles = doubles(3);
  /** `[cell]` its period, in place of a division. */
  periodOf: Ints;
  /** `[t]` the first period of its scenario. */
  firstOf: Ints;

  constructor(
    public H: i32,
    public C: i32,
    public D: i32,
    public horizon: i32,
    scenarios: i32,
    public kgPerUnit: f64,
  ) {
    const W = (C + 4) & ~3;
    const T = scenarios * (horizon + 1) - 1;
    this.W = W;
    this.T = T;
    this.waste = doubles(T * H);
    this.storage = doubles(T * H);
    this.severity = doubles(H);
    this.capacity = doubles(T * W);
    this.operatingCost = doubles(C);
    this.establishment = doubles(3 * C);
    this.treatment = doubles(3 * C);
    this.collection = doubles(3 * H * C);
    this.disposal = doubles(3 * C * D);
    this.probability = doubles(T + 1);
    const periodOf = ints((T + 1) * W);
    const firstOf = ints(T + 1);
    for (let t = 0; t <= T; t++) {
      periodOf.fill(t, t * W, (t + 1) * W);
      firstOf[t] = t - (t % (horizon + 1));
    }
    this.periodOf = periodOf;
    this.firstOf = firstOf;
  }

  /** The end of period t's scenario. */
  @inline endOf(t: i32): i32 {
    return this.firstOf[t] + this.horizon;
  }

  @inline isEnd(t: i32): bool {
    return this.endOf(t) == t;
  }

  /** objectives ← `variable`, plus building and operating this pattern. */
  addFixed(objectives: Doubles, variable: Doubles, pattern: Bytes): void {
    for (let k = 0; k < 3; k++) objectives[k] = variable[k] + this.sunk[k];
    for (let c = 0; c < this.C; c++) {
      let periods: f64 = 0;
      for (let t = 0; t < this.T; t++) periods += f64(pattern[t * this.W + c]) * this.probability[t];
      if (periods == 0) continue;
      objectives[0] += periods * this.operatingCost[c];
      for (let k = 0; k < 3; k++) objectives[k] += this.establishment[k * this.C + c];
    }
  }
}
