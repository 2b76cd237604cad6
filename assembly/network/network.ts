import { Doubles, doubles, Ints, ints } from '../runtime/arrays';

/**
 * The network's data, filled in by the bindings. H hospitals, C centers, D landfills, T periods.
 *
 * Waste is counted in whole units of `kgPerUnit`, so that sums of flows are exact and need no tolerance.
 * A *node* is a hospital in a period, `t·H + h`. A *cell* is a center in a period, `t·W + c`; its row is padded to
 * the SIMD width, and column C is an artificial center, which takes what a pattern cannot, at a penalty.
 * Arrays of the three objectives hold cost, then risk, then CO2.
 */
export class Network {
  W: i32;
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
  /** `[(k·C + c)·D + d]` per kg; Infinity on a closed link. */
  disposal: Doubles;
  /** `[cell]` its period, in place of a division. Period T holds one cell, the end of the horizon. */
  periodOf: Ints;

  constructor(
    public H: i32,
    public C: i32,
    public D: i32,
    public T: i32,
    public kgPerUnit: f64,
  ) {
    const W = (C + 4) & ~3;
    this.W = W;
    this.waste = doubles(T * H);
    this.storage = doubles(H);
    this.severity = doubles(H);
    this.capacity = doubles(T * W);
    this.operatingCost = doubles(C);
    this.establishment = doubles(3 * C);
    this.treatment = doubles(3 * C);
    this.collection = doubles(3 * H * C);
    this.disposal = doubles(3 * C * D);
    const periodOf = ints((T + 1) * W);
    for (let t = 0; t <= T; t++) periodOf.fill(t, t * W, (t + 1) * W);
    this.periodOf = periodOf;
  }
}
